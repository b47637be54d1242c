// JupyterLite's kernel imports this in place of Pyodide. It adds the site's own wheels, and it
// fails at once, naming the file, if one does not arrive. Pyodide alone would wait for ever for
// its runtime, or start without a package.

const ANSWER_WITHIN_MS = 20_000; // A firewall may block a host by never answering.

export async function loadPyodide(options) {
  const plainFetch = self.fetch;
  try {
    return await new Promise((resolve, reject) => {
      const fail = (address) => reject(new Error(`${address} did not arrive.`));
      self.fetch = (address, init) => watch(plainFetch(address, init), () => fail(address));
      load(options, fail).then(resolve, reject);
    });
  } finally {
    self.fetch = plainFetch;
  }
}

async function load(options, fail) {
  const address = `${options.indexURL}pyodide.mjs`;
  const timer = setTimeout(fail, ANSWER_WITHIN_MS, address);
  const pyodide = await import(address).catch(() => fail(address));
  clearTimeout(timer);

  // The list is never taken from a cache, and a wheel's address changes with its content.
  const list = await fetch(new URL("wheels.json", import.meta.url), { cache: "no-cache" });
  const wheels = (await list.json()).map((wheel) => new URL(wheel, import.meta.url).href);
  return pyodide.loadPyodide({ ...options, packages: [...options.packages, ...wheels] });
}

// Call `onFailure` if the request is refused, or if its answer is an error or is cut short.
function watch(request, onFailure) {
  const readToEnd = (response) => response.clone().body.pipeTo(new WritableStream());
  request.then((response) => (response.ok ? readToEnd(response) : onFailure())).catch(onFailure);
  return request;
}
