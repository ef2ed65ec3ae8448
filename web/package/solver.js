import createBindings from "./bindings.js";

const MAX_MILLISECONDS = 2 ** 32 - 1;

/** @param {unknown} problem */
function bytesOf(problem) {
  if (typeof problem === "string") return new TextEncoder().encode(problem);
  if (ArrayBuffer.isView(problem)) return new Uint8Array(problem.buffer, problem.byteOffset, problem.byteLength);
  if (problem instanceof ArrayBuffer) return new Uint8Array(problem);
  throw new TypeError("solve takes the text of a problem, or the bytes of its file");
}

/**
 * @param {WebAssembly.Module} module
 * @returns {typeof import("./index.d.ts").solve}
 */
export function solverFor(module) {
  /** @type {ReturnType<typeof createBindings> | undefined} */
  let bindings;
  return (problem, { logic, timeout = 60, explain = false, stats = false } = {}) => {
    const bytes = bytesOf(problem);
    if (logic !== undefined && typeof logic !== "string") throw new TypeError('logic is a name, such as "godel"');
    if (typeof timeout !== "number" || !(timeout >= 0)) throw new RangeError("timeout is a number of seconds, or 0 for no limit");
    // A call that throws may leave its instance unsound, so only one that returns puts it back.
    const instance = bindings ?? createBindings();
    bindings = undefined;
    instance.initSync({ module });
    const report = instance.solve(bytes, logic, Math.min(Math.ceil(timeout * 1000), MAX_MILLISECONDS), explain, stats);
    bindings = instance;
    return JSON.parse(JSON.stringify(report, (_, value) => (value instanceof Map ? Object.fromEntries(value) : value)));
  };
}
