// Keep the open notebook and the browser's copy of it in step.

// Take charge of a notebook's saves. Give the function to await just before it is closed.
function guardSaves(context) {
  const save = context.save.bind(context);
  let lastSave = Promise.resolve();
  let isSaving = false;
  let isClosing = false;
  let editedMeanwhile = false;

  // Of two saves that overlap, the second takes the first for another program's, and raises
  // "File Changed". So each waits for the one before.
  context.save = () => {
    if (!isClosing) lastSave = lastSave.then(saveNow, saveNow);
    return lastSave;
  };

  // JupyterLab calls a notebook saved even if it was edited during the save, and autosave would
  // then pass over that edit.
  async function saveNow() {
    isSaving = true;
    editedMeanwhile = false;
    await save().finally(() => (isSaving = false));
    if (editedMeanwhile) context.model.dirty = true;
  }

  // Save what is unsaved, and let no other save begin, since closing would break it off.
  async function finishSaving() {
    if (context.model.dirty) context.save();
    isClosing = true;
    await lastSave.finally(() => (isClosing = false));
  }

  context.model.contentChanged.connect(() => (editedMeanwhile = true));
  followUploads(context, () => isSaving);
  return finishSaving;
}

// A student who uploads their spare copy of the open lesson means to carry on from that copy.
function followUploads(context, isOurSave) {
  const { contents } = app.serviceManager;
  async function showUpload(_, { type, newValue }) {
    if (type !== "save" || newValue.path !== context.path || isOurSave()) return;
    // A large file comes in parts, and is not JSON until the last.
    const asJson = contents.get(context.path, { content: true, format: "json" });
    if (await asJson.catch(() => false)) context.revert();
  }
  contents.fileChanged.connect(showUpload);
  context.disposed.connect(() => contents.fileChanged.disconnect(showUpload));
}

// A copy in the browser's storage hides the published lesson, so compare their stamps.
async function isOutdated({ path, model }) {
  if (!lessonLink(path)) return false;
  const response = await fetch(`../files/${encodeURIComponent(path)}`, { cache: "no-cache" });
  const published = await response.json();
  return model.getMetadata("swm_teach_edition") !== published.metadata.swm_teach_edition;
}

// Rename "a.ipynb" to "a-old.ipynb", or "a-old-2.ipynb", which uncovers the published lesson.
async function setAside(path) {
  const { contents } = app.serviceManager;
  const taken = (await contents.get("")).content.map((file) => file.name);
  const stem = path.replace(/\.ipynb$/, "");
  let aside = `${stem}-old.ipynb`;
  for (let number = 2; taken.includes(aside); number++) aside = `${stem}-old-${number}.ipynb`;
  await contents.rename(path, aside);
}
