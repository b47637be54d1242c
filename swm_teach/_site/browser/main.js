// One notebook is open at a time, and `open` is the only way to another.
// live.py joins the scripts into one module, with this one last.

let lesson = null; // The open notebook, as {panel, lock, finishSaving}.
let expectedPath = null; // The notebook that `open` is opening.
let lastLink = null; // The {path, id} of the link that was just clicked. Its id is "#A-heading".
let lastTask = Promise.resolve();

// Opening and closing take several steps, so each task waits for the one before.
const inTurn = (task) => (lastTask = lastTask.then(task).catch(console.error));
const pathInAddress = () =>
  new URLSearchParams(location.search).get("path") || lessonLinks[0].dataset.path;
const addressOf = (path) => `?path=${encodeURIComponent(path)}`;
const goTo = (path, options) => inTurn(() => open(path, options));

async function open(path, { fragment, getLock = lockIfFree } = {}) {
  for (const name of ["elsewhere", "missing"]) element(name).hidden = true;
  if (path === lesson?.panel.context.path) return app.shell.activateById(lesson.panel.id);
  const file = await app.serviceManager.contents.get(path, { content: false }).catch(() => null);
  if (!file) return refuse("missing", path);
  if (file.type !== "notebook") return app.commands.execute("filebrowser:open-path", { path });

  const lock = await getLock(path, onStolen);
  if (!lock) return refuseAsElsewhere(path);
  try {
    await saveAndClose();
    await handPythonTo(path);
    expectedPath = path;
    const panel = await app.commands.execute("docmanager:open", { path, factory: "Notebook" });
    adopt(panel, lock);
    if (fragment) scrollWhenDrawn(panel, fragment);
  } catch (error) {
    lock.release();
    throw error;
  }
}

// Make `panel` the open lesson.
function adopt(panel, lock) {
  const { context } = panel;
  lesson = { panel, lock, finishSaving: guardSaves(context) };
  watchPython(panel);
  showTitle(context.path);
  element("wait").hidden = !isStarting || !element("failed").hidden;
  app.shell.collapseLeft();
  if (pathInAddress() !== context.path) history.pushState(null, "", addressOf(context.path));

  context.pathChanged.connect(() => inTurn(followRename));
  context.disposed.connect(() => {
    lesson.lock?.release();
    lesson = null;
    showTitle("");
    element("newer").hidden = true;
  });
  context.ready.then(async () => {
    if ((await isOutdated(context)) && !context.isDisposed) element("newer").hidden = false;
  });
}

async function followRename() {
  const { path } = lesson.panel.context;
  lesson.lock?.release();
  lesson.lock = await lockIfFree(path, onStolen);
  showTitle(path);
  history.replaceState(null, "", addressOf(path));
  element("newer").hidden = true;
}

async function save() {
  if (lesson?.panel.context.model.dirty) await lesson.panel.context.save();
}

async function saveAndClose() {
  if (!lesson) return;
  const { panel, finishSaving } = lesson;
  // A Python that is still being created could not be handed on.
  await Promise.race([panel.sessionContext.ready, pause(10_000)]);
  await finishSaving();
  close();
}

function close() {
  if (!lesson) return;
  const { panel } = lesson;
  panel.dispose();
  panel.context.dispose(); // With any second view of it.
}

function refuse(note, path, action) {
  showNote(note, titleOf(path), action);
  if (lesson) history.replaceState(null, "", addressOf(lesson.panel.context.path));
  else element("wait").hidden = true;
}

function refuseAsElsewhere(path) {
  refuse("elsewhere", path, () => goTo(path, { getLock: takeLock }));
}

// The other tab may have edited the notebook since, so ours is closed without a save.
function onStolen() {
  const { path } = lesson.panel.context;
  close();
  refuseAsElsewhere(path);
}

async function giveUp(name) {
  const path = lesson?.panel.context.path;
  if (!path || lockName(path) !== name) return;
  await saveAndClose();
  refuseAsElsewhere(path);
}

async function getNewLesson() {
  const { path } = lesson.panel.context;
  await saveAndClose();
  await setAside(path);
  await open(path);
}

// JupyterLab opens notebooks too: from a link, the file list or a menu. Close each before it
// starts a Python of its own. A link to a heading of a lesson is looked up, and the rest opened.
function redirect(panel, context) {
  const { path } = context;
  if (path === expectedPath || context === lesson?.panel.context) {
    expectedPath = null;
    return;
  }
  const fragment = lastLink?.path === path ? lastLink.id : "";
  lastLink = null;
  queueMicrotask(() => {
    panel.dispose();
    if (lesson) app.shell.activateById(lesson.panel.id);
    const isHeading = fragment && !fragment.startsWith("#cell-id=");
    const goThere = () => goTo(path, { fragment });
    if (isHeading && lessonLink(path)) lookUp(path, fragment, goThere);
    else goThere();
  });
}

function connectControls() {
  for (const link of lessonLinks) {
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey) return; // It opens in a new tab.
      event.preventDefault();
      element("list").hidePopover();
      goTo(link.dataset.path);
    };
  }
  element("download").onclick = () => save().finally(downloadAll);
  element("newer").querySelector("[name=get]").onclick = () => inTurn(getNewLesson);
  element("newer").querySelector("[name=later]").onclick = () => (element("newer").hidden = true);
  for (const button of element("bar").querySelectorAll("button")) button.disabled = false;

  otherTabs.onmessage = ({ data }) => inTurn(() => giveUp(data));
  addEventListener("popstate", () => goTo(pathInAddress()));
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload()); // It lost its lock.
  document.addEventListener("visibilitychange", save); // A phone may never wake this tab again.
}

while (!window.jupyterapp) await pause(50);
const app = window.jupyterapp;
app.docRegistry.addWidgetExtension("Notebook", { createNew: redirect });
app.commands.addCommand("launcher:create", { execute() {} }); // Asked for when nothing is open.
await app.restored;
hidePanels(app.shell);
app.commands.commandExecuted.connect((_, { id, args }) => {
  if (id === "rendermime:handle-local-link") lastLink = args;
});
connectControls();
goTo(pathInAddress());
navigator.storage?.persist?.(); // Or the browser may delete the student's work to make room.
