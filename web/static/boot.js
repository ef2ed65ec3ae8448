// Starts the page, or says why it cannot. A classic script, because those run even where a frame may not load modules.
(async () => {
  const { glue = "", wasm = "" } = /** @type {HTMLScriptElement} */ (document.currentScript).dataset;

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

  try {
    const [module, response] = await Promise.all([import(new URL(glue, document.baseURI).href), fetch(wasm)]);
    if (!response.ok) throw new Error(`${response.status} for ${wasm}`);
    // Bytes rather than a stream, which would insist on the right MIME type.
    await module.default({ module_or_path: await response.arrayBuffer() });
    document.getElementById("startup")?.remove();
  } catch (error) {
    const message = document.getElementById("startup-message");
    if (message) message.textContent = `Halftruth could not start. ${cause(error)} (${error})`;
  }
})();
