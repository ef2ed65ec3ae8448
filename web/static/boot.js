// Starts the page, or says why it cannot. A classic script, because those run even where a frame may not load modules.
(async () => {
  const { glue = "", wasm = "", pack = "", sizes = "" } = document.currentScript?.dataset ?? {};

  /** @param {unknown} error */
  function cause(error) {
    if (typeof WebAssembly === "undefined") return "This browser has no WebAssembly, or has it switched off.";
    if (location.protocol === "file:") return "It must be served by a web server, not opened as a file.";
    if (error instanceof WebAssembly.CompileError && /policy|CSP/i.test(error.message)) {
      return "The site's Content-Security-Policy must allow 'wasm-unsafe-eval'.";
    }
    if (origin === "null") return "In a sandboxed frame, its host must send the header Access-Control-Allow-Origin: *.";
    return "One of its files did not load. Check your connection and reload.";
  }

  /** @param {string} path */
  const load = (path) => import(new URL(path, document.baseURI).href);

  // Bytes rather than a stream, which would insist on the right MIME type.
  /** @param {string} path */
  async function download(path) {
    const response = await fetch(path);
    if (!response.ok) throw new Error(`${response.status} for ${path}`);
    return new Uint8Array(await response.arrayBuffer());
  }

  /** The page's wasm, out of the file that scripts/pack.py wrote. The worker's is left where the page looks for it. */
  async function unpack() {
    const [pageSize, workerSize] = sizes.split(" ").map(Number);
    const [{ decode }, packed] = await Promise.all([load("lzma.js"), download(pack)]);
    const both = decode(packed, pageSize + workerSize);
    Object.assign(globalThis, { halftruthSolver: both.slice(pageSize) });
    return both.subarray(0, pageSize);
  }

  try {
    const [module, bytes] = await Promise.all([load(glue), pack ? unpack() : download(wasm)]);
    await module.default({ module_or_path: bytes });
    document.getElementById("startup")?.remove();
  } catch (error) {
    const message = document.getElementById("startup-message");
    if (message) message.textContent = `Halftruth could not start. ${cause(error)} (${error})`;
  }
})();
