// What worker.js finds in its scope: the exports of crates/wasm, and the one worker function that pages lack.
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<WebAssembly.Exports>;
  build(): string;
  serve(request: unknown, reply: (reply: unknown) => void, onPanic: (message: string) => void): void;
};
declare function importScripts(url: string): void;
