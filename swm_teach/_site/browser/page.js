// The page around the lesson: its bar, its notes, and JupyterLab with nothing else on show.

const element = (name) => document.getElementById(`swm-${name}`);
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const lessonLinks = [...element("list").querySelectorAll("[data-path]")];
const lessonLink = (path) => lessonLinks.find((link) => link.dataset.path === path);
const titleOf = (path) => lessonLink(path)?.textContent ?? path;

// Show a note, with `words` in its gap. Its button, if it has one, hides it and calls `action`.
function showNote(name, words, action) {
  const note = element(name);
  note.querySelector("span").textContent = words;
  note.hidden = false;
  if (!action) return;
  note.querySelector("button").onclick = () => {
    note.hidden = true;
    action();
  };
}

// Name the open notebook in the bar, and mark it in the list.
function showTitle(path) {
  element("title").textContent = titleOf(path);
  for (const link of lessonLinks) link.setAttribute("aria-current", link.dataset.path === path);
}

// Hide JupyterLab's panels, and let the Files and Menus buttons bring two of them back.
function hidePanels(shell) {
  shell.mode = "single-document";
  const [menus] = shell.widgets("menu");
  const [header] = shell.widgets("top");
  header.parent.hide();
  menus.parent.hide();
  shell.collapseLeft();
  for (const side of ["left", "right"]) {
    if (shell.isSideTabBarVisible(side)) shell.toggleSideTabBarVisibility(side);
  }

  element("files").onclick = () => {
    if (shell.leftCollapsed) shell.activateById("filebrowser");
    else shell.collapseLeft();
  };
  shell.layoutModified.connect(() => {
    element("files").setAttribute("aria-pressed", !shell.leftCollapsed);
  });
  element("menus").onclick = () => {
    menus.parent.setHidden(!menus.parent.isHidden);
    element("menus").setAttribute("aria-pressed", !menus.parent.isHidden);
  };
  new ResizeObserver(() => shell.update()).observe(shell.node); // A note takes room from it.
}

// Scroll a notebook to "#A-heading" or "#cell-id=…". JupyterLab draws its cells a few at a time,
// and finds neither a heading nor a cell's true place until it has done so.
async function scrollWhenDrawn(panel, fragment) {
  await panel.revealed;
  await Promise.all(panel.content.widgets.map((cell) => cell.ready));
  await pause(300); // Their Markdown follows a moment later.
  if (!panel.isDisposed) panel.setFragment(fragment);
}

// Show a section of a lesson's reading page over the open lesson, which stays as it is.
function lookUp(path, fragment, goThere) {
  const dialog = element("lookup");
  const frame = dialog.querySelector("iframe").cloneNode(); // A new one adds nothing to Back.
  frame.src = lessonLink(path).dataset.page;
  frame.onload = () => {
    const page = frame.contentDocument;
    for (const link of page.querySelectorAll("a:not([href^='#'])")) link.target = "_blank";
    const heading = page.getElementById(decodeURIComponent(fragment.slice(1)));
    heading?.nextElementSibling?.closest("details")?.setAttribute("open", "");
    heading?.scrollIntoView();
  };
  dialog.querySelector("iframe").replaceWith(frame);
  dialog.querySelector("[name=go]").onclick = goThere;
  dialog.showModal();
}
