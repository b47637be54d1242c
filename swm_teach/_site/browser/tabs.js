// One tab at a time edits a notebook: the tab that holds the browser's lock of that name.

const ANSWER_WITHIN_MS = 8_000; // A tab that the browser has put to sleep never answers.
const otherTabs = new BroadcastChannel("swm-teach");
const lockName = (path) => `${new URL("..", location)}${path}`; // One host may have two courses.

// Give {release} once we hold the lock, or null if we do not get it.
// `onStolen` is called if another tab later takes it by force.
function requestLock(path, options, onStolen) {
  if (!navigator.locks) return { release() {} }; // A host without HTTPS has no locks.
  return new Promise((resolve) => {
    let isHeld = false;
    const hold = (lock) => {
      isHeld = Boolean(lock);
      return isHeld ? new Promise((release) => resolve({ release })) : resolve(null);
    };
    navigator.locks
      .request(lockName(path), options, hold)
      .catch(() => (isHeld ? onStolen() : resolve(null)));
  });
}

// Get the lock if it is free. Just after a reload, the old page may hold it for a moment more.
async function lockIfFree(path, onStolen) {
  const lock = await requestLock(path, { ifAvailable: true }, onStolen);
  return lock ?? requestLock(path, { signal: AbortSignal.timeout(1_000) }, onStolen);
}

// Ask the other tab to save the notebook and let it go, and take it if that tab does not answer.
async function takeLock(path, onStolen) {
  otherTabs.postMessage(lockName(path));
  const lock = await requestLock(path, { signal: AbortSignal.timeout(ANSWER_WITHIN_MS) }, onStolen);
  return lock ?? requestLock(path, { steal: true }, onStolen);
}
