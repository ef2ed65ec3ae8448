// Starts the page, or says why it cannot. A classic script, because those run even where a frame may not load modules.
(async () => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const { glue = "", wasm = "", pack = "", sizes = "" } = script.dataset;
  // scripts/stamp.py puts it there. Every file with a fixed name is asked for with it, so versions never mix.
  const version = new URL(script.src).search.slice(1);
  window.halftruth = { version };

  const isCompact = () => /[#&]embed($|[&=])/.test(location.hash.split(/[#&]src=/)[0]);
  const compact = isCompact();
  addEventListener("hashchange", () => (compact || isCompact()) && location.reload());

  /** Installs the offline copy once the first answer no longer needs the network. */
  function keepOffline(patience = 10) {
    if (patience > 0 && !document.querySelector("[data-answer]")) return void setTimeout(keepOffline, 500, patience - 1);
    // A browser that refuses, as one does without HTTPS or storage, simply has no offline copy.
    setTimeout(() => (async () => navigator.serviceWorker.register("offline.js"))().catch(() => {}), 500);
  }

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
    const loads = [load(`lzma.js?${version}`), load(`operands.js?${version}`), download(pack)];
    const [{ decode }, { join, HEADER_BYTES }, packed] = await Promise.all(loads);
    const both = join(decode(packed, HEADER_BYTES + pageSize + workerSize));
    window.halftruth.solver = both.slice(pageSize);
    return both.subarray(0, pageSize);
  }

  /** The page's wasm and the worker's, for frame.js to compile and share. */
  async function pageAndSolver() {
    if (!pack) return Promise.all([download(wasm), download(`halftruth-wasm_bg.wasm?${version || wasm}`)]);
    return [await unpack(), window.halftruth.solver];
  }

  try {
    const compiled = compact ? load(`frame.js?${version}`).then((frame) => frame.start(wasm, pageAndSolver)) : undefined;
    const [module, page] = await Promise.all([load(glue), compiled ?? (pack ? unpack() : download(wasm))]);
    await module.default({ module_or_path: page });
    document.getElementById("startup")?.remove();
    if (version && !compact) keepOffline();
  } catch (error) {
    const message = `Halftruth could not start. ${cause(error)} (${error})`;
    document.getElementById("startup-message")?.replaceChildren(message);
    document.getElementById("startup-hint")?.remove();
    if (compact && parent !== window) parent.postMessage({ subject: "halftruth.error", format: 1, message }, "*");
  }
})();
