// Tell the student when Python is starting or a lesson has a newer edition, and keep their work.
(async () => {
  const SLOW_AFTER_MS = 180_000;
  const STARTING = ["unknown", "starting", "restarting"];
  const [notes, wait, slow, newer] = ["notes", "wait", "slow", "newer"].map((name) =>
    document.getElementById(`swm-${name}`),
  );
  const lessons = JSON.parse(notes.dataset.lessons);
  const pause = () => new Promise((resolve) => setTimeout(resolve, 250));

  // The address names the open notebook, so a reload comes back to it. Others stay closed,
  // since each would start a Python of its own.
  function pointAt(path) {
    const address = new URL(location);
    if (address.searchParams.get("path") !== path) {
      address.search = `path=${encodeURIComponent(path)}`;
      history.replaceState(history.state, "", address);
    }
    const page = lessons.includes(path) ? path.replace(/\.[^.]*$/, "") : "index";
    wait.querySelector("a").href = `../../${encodeURIComponent(page)}.html`;
  }

  pointAt(new URL(location).searchParams.get("path") ?? lessons[0]);
  while (!window.jupyterapp) await pause();
  const { commands, restored, serviceManager, shell } = window.jupyterapp;
  await restored;

  const isOutdated = new WeakMap(); // For each notebook that has been in view.

  // A copy in the browser's storage hides the published one, so compare their stamps.
  async function compareEditions(panel) {
    isOutdated.set(panel, false);
    await panel.context.ready;
    const { path, model } = panel.context;
    if (!lessons.includes(path)) return;
    const response = await fetch(`../files/${encodeURIComponent(path)}`, { cache: "no-cache" });
    const published = (await response.json()).metadata.swm_teach_edition;
    isOutdated.set(panel, model.getMetadata("swm_teach_edition") !== published);
  }

  // JupyterLab calls a notebook saved even if it was edited during the save, and autosave would
  // then pass over that edit.
  function keepLateEdits({ context }) {
    let edited = false;
    context.model.contentChanged.connect(() => (edited = true));
    context.saveState.connect((_, state) => {
      if (state === "started") edited = false;
      if (state === "completed" && edited) context.model.dirty = true;
    });
  }

  // Renaming the student's copy uncovers the published one.
  async function getNewLesson(panel) {
    isOutdated.set(panel, false);
    const { path } = panel.context;
    const taken = (await serviceManager.contents.get("")).content.map((file) => file.name);
    const stem = path.replace(/\.ipynb$/, "");
    let aside = `${stem}-old.ipynb`;
    for (let number = 2; taken.includes(aside); number++) aside = `${stem}-old-${number}.ipynb`;
    await panel.context.save();
    await panel.context.rename(aside);
    await commands.execute("docmanager:open", { path });
  }

  newer.querySelector("[name=get]").onclick = () => getNewLesson(shell.currentWidget);
  newer.querySelector("[name=later]").onclick = () => isOutdated.set(shell.currentWidget, false);

  for (let lastReady = Date.now(); ; await pause()) {
    const panel = shell.currentWidget;
    const session = panel?.context && panel.sessionContext; // Only a notebook has both.
    if (session) pointAt(panel.context.path);
    if (session && !isOutdated.has(panel)) {
      keepLateEdits(panel);
      compareEditions(panel);
    }
    newer.hidden = !isOutdated.get(panel);

    const kernel = session?.session?.kernel;
    wait.hidden = kernel ? !STARTING.includes(kernel.status) : !session || session.isReady;
    if (wait.hidden) lastReady = Date.now();
    slow.hidden = Date.now() - lastReady < SLOW_AFTER_MS;
  }
})();
