// The solver in Chromium beside the same problems natively, as a Markdown table:  node chromium.js BINARY
// Both times include parsing. The browser's leaves out loading the wasm, and the native one starting the process.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../browser/support/chromium.js";
import { ROOT, serve } from "../browser/support/server.js";

const RUNS = 3;
const COLUMNS = ["godel-unsat", "godel-sat", "lukasiewicz-trivial", "lukasiewicz-unsat", "lukasiewicz-sat"];
const PROBLEMS = [
  "stress 10000 godel open",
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

/** @returns {Promise<Run>} */
async function fastest(/** @type {() => Run | Promise<Run>} */ run) {
  const runs = [];
  for (let round = 0; round < RUNS; round++) runs.push(await run());
  return runs.sort((a, b) => a.time - b.time)[0];
}

/** @returns {Run} */
function natively(/** @type {string} */ input) {
  const start = performance.now();
  const { stdout } = spawnSync(process.argv[2], ["solve", "--json", "-"], { input, encoding: "utf8", maxBuffer });
  return { time: performance.now() - start, answer: JSON.parse(stdout).results[0].answer };
}

const site = await serve({ folder: () => join(ROOT, "pkg/halftruth") });
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage();
await page.goto(`${site.url}index.js`);

const inBrowser = (/** @type {string} */ text) =>
  page.evaluate(async (text) => {
    const { solve } = await import(location.href);
    const start = performance.now();
    return { answer: solve(text).results[0].answer, time: performance.now() - start };
  }, text);

const startUp = (await fastest(() => natively("sat"))).time;
console.log("| problem | native | Chromium | ratio |\n| --- | --- | --- | --- |");
for (const problem of PROBLEMS) {
  const text = generate(problem);
  const [native, wasm] = [await fastest(() => natively(text)), await fastest(() => inBrowser(text))];
  if (native.answer !== wasm.answer || wasm.answer === "unknown") throw new Error(`${problem}: ${wasm.answer}`);
  const time = native.time - startUp;
  console.log(`| ${problem} | ${time.toFixed(0)} ms | ${wasm.time.toFixed(0)} ms | ${(wasm.time / time).toFixed(1)} |`);
}
await browser.close();
site.close();
