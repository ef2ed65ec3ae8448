// The solver in Chromium beside the same problems natively, as a Markdown table:  node chromium.js BINARY
// Both times include parsing. The browser's leaves out loading the wasm, and the native one starting the process.
/* global wasm_bindgen */
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../browser/support/chromium.js";
import { ROOT, serve } from "../browser/support/server.js";

const RUNS = 7;
/** Chromium optimises hot functions on other threads after a run, which must not slow the native one. */
const SETTLING_MS = 100;
const COLUMNS = ["godel-unsat", "godel-sat", "lukasiewicz-trivial", "lukasiewicz-unsat", "lukasiewicz-sat"];
const PROBLEMS = [
  "stress 10000 godel open",
  "rothenberg 500",
  "de_bruijn 20",
  "rules 5000 godel 1",
  "clausal 500 1000 1",
  "planted 40 100 1",
  "three_sat 175 2",
  "network 8 3 1",
  ...COLUMNS.map((column) => `ksat 14 ${column}`),
];
const maxBuffer = 1 << 26;
const generate = (/** @type {string} */ problem) =>
  execFileSync("python", [join(ROOT, "tests/oracle/generate.py"), ...problem.split(" ")], { encoding: "utf8", maxBuffer });

/** @typedef {{ answer: string, time: number }} Run */

const fastest = (/** @type {Run[]} */ runs) => Math.min(...runs.map((run) => run.time));

/** @returns {Run} */
function natively(/** @type {string} */ input) {
  const start = performance.now();
  const { stdout } = spawnSync(process.argv[2], ["solve", "--json", "-"], { input, encoding: "utf8", maxBuffer });
  return { time: performance.now() - start, answer: JSON.parse(stdout).results[0].answer };
}

const site = await serve();
const browser = await chromium.launch(launchOptions);

/** @returns {Promise<Run>} */
const inBrowser = (/** @type {import("@playwright/test").Page} */ page, /** @type {string} */ text) =>
  page.evaluate((text) => {
    // Another text comes between, or the solver would resume from its last run.
    wasm_bindgen.serve({ source: { text: "sat", seconds: 60 }, task: { answer: { query: 0 } } }, () => {}, console.error);
    const [start, request] = [performance.now(), { source: { text, seconds: 60 }, task: { answer: { query: 0 } } }];
    let run;
    const keep = (reply) => reply.answer && (run = { answer: reply.answer[0].answer, time: performance.now() - start });
    wasm_bindgen.serve(request, keep, console.error);
    return run;
  }, text);

console.log("| problem | native | Chromium | ratio | Chromium's first run |\n| --- | --- | --- | --- | --- |");
for (const problem of PROBLEMS) {
  const [text, page, empty, native, wasm] = [generate(problem), await browser.newPage(), [], [], []];
  // Long work is the prover's. Its module can be called in a page as the worker calls it.
  await page.goto(`${site.url}notices.txt`);
  await page.addScriptTag({ url: `${site.url}halftruth-prover.js` });
  await page.evaluate(async (wasm) => void (await wasm_bindgen({ module_or_path: wasm })), `${site.url}halftruth-prover_bg.wasm`);
  await page.waitForTimeout(10 * SETTLING_MS);
  // In turns, so that a slow spell of the machine falls on both.
  for (let round = 0; round < RUNS; round++) {
    wasm.push(await inBrowser(page, text));
    await page.waitForTimeout(SETTLING_MS);
    empty.push(natively("sat"));
    native.push(natively(text));
  }
  await page.close();
  if (native[0].answer !== wasm[0].answer || wasm[0].answer === "unknown") throw new Error(`${problem}: ${wasm[0].answer}`);
  const [nativeTime, wasmTime] = [fastest(native) - fastest(empty), fastest(wasm)];
  const cells = [nativeTime, wasmTime, wasm[0].time].map((time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`);
  console.log(`| ${problem} | ${cells[0]} | ${cells[1]} | ${(wasmTime / nativeTime).toFixed(1)} | ${cells[2]} |`);
}
await browser.close();
site.close();
