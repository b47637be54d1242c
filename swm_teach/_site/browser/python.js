// One Python, handed from each notebook to the next, and the notes about its start.

const SLOW_AFTER_MS = 90_000;
const BUSY_FOR_MS = 3_000; // A cell that runs on for longer is ended by a restart.
let isStarting = true;
let slowTimer = setTimeout(showSlow, SLOW_AFTER_MS);
let sessionId = null;

function showSlow(isSlow = true) {
  element("slow").hidden = !isSlow;
  element("normal").hidden = isSlow;
}

function showStarting(starting) {
  isStarting = starting;
  element("wait").hidden = !starting;
  element("failed").hidden = true;
  showSlow(false);
  clearTimeout(slowTimer);
  if (starting) slowTimer = setTimeout(showSlow, SLOW_AFTER_MS);
}

function showFailure(cause) {
  element("wait").hidden = true;
  showNote("failed", cause, () => location.reload());
}

// JupyterLite tells of a kernel that cannot start in one way: it rejects with a bare message.
// loader.js sees that the message names the file that did not arrive.
addEventListener("unhandledrejection", ({ reason }) => {
  if (!isStarting || typeof reason !== "string" || reason.endsWith("was disposed")) return;
  showFailure(reason.trim().split("\n").at(-1)); // The last line, if it is a traceback.
});

// JupyterLab's own scripts may fail to arrive too.
addEventListener("error", ({ target }) => {
  if (isStarting && target.tagName === "SCRIPT") showFailure(`${target.src} did not arrive.`);
}, true);

// Follow the Python of the notebook that has just been opened.
function watchPython({ sessionContext }) {
  sessionContext.sessionChanged.connect(() => (sessionId = sessionContext.session?.id ?? sessionId));
  sessionContext.statusChanged.connect((_, status) => {
    if (status === "starting" || status === "restarting") showStarting(true);
    if (status === "idle" && isStarting) showStarting(false);
  });
}

// Empty the running Python, if there is one, and leave it where the notebook at `path` finds it.
// The last notebook must be closed first. It would follow its session to the new path, and only
// one connection to a kernel gets the widgets' messages.
async function handPythonTo(path) {
  const { sessions } = app.serviceManager;
  const model = sessionId && (await sessions.findById(sessionId));
  if (!model) return;
  const session = sessions.connectTo({ model, kernelConnectionOptions: { handleComms: false } });
  await session.setPath(path);
  await session.setName(path.split("/").at(-1));

  const code = `import swm_teach._site.fresh_start as fresh; fresh.clear(${JSON.stringify(path)})`;
  const clearing = session.kernel.requestExecute({ code }); // Python counts even a silent cell.
  if (isStarting) {
    clearing.done.finally(() => session.dispose()); // It waits its turn, and the student reads on.
    return;
  }
  if (!(await succeeds(clearing))) {
    showStarting(true);
    await session.kernel.restart();
  }
  session.dispose();
}

// Say whether Python soon begins a request, and then ends it with no error.
async function succeeds(request) {
  const begins = new Promise((resolve) => (request.onIOPub = () => resolve(true)));
  const ends = request.done.then((reply) => reply.content.status === "ok", () => false);
  return (await Promise.race([begins, pause(BUSY_FOR_MS)])) && ends;
}
