// The page's benchmark: prints a Markdown table. Times are taken in the page, from the event's time stamp.
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { launchOptions } from "./support/chromium.js";
import { gallery, neurons, rules } from "./support/problems.js";
import { serve } from "./support/server.js";
import { downloadToFirstAnswer } from "./support/weight.js";

const ROUNDS = 15;
const site = await serve();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
const text = page.getByRole("textbox", { name: "Problem" });

/** Resolves `window.timing` with the time from the next key press until every answer is current again. */
function timeAnswers() {
  window.timing = new Promise((resolve) => {
    let start;
    addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
    const observer = new MutationObserver(() => {
      if (start === undefined || document.querySelector(".result:not([data-answer], [data-instances])")) return;
      observer.disconnect();
      resolve(performance.now() - start);
    });
    observer.observe(document.querySelector(".entries"), { subtree: true, attributeFilter: ["data-answer", "data-instances"] });
  });
}

/** The same, until the frame that shows the key has been drawn. */
function timeFrame() {
  window.timing = new Promise((resolve) => {
    const drawn = (start) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    addEventListener("keydown", (event) => drawn(event.timeStamp), { once: true, capture: true });
  });
}

async function measure(label, timer, key) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    await page.evaluate(timer);
    await page.keyboard.press(key);
    times.push(await page.evaluate(() => window.timing));
    await page.waitForTimeout(50);
  }
  times.sort((a, b) => a - b);
  console.log(`| ${label} | ${times[ROUNDS >> 1].toFixed(0)} ms | ${times.at(-1).toFixed(0)} ms |`);
}

async function open(problem) {
  await page.getByLabel("Open", { exact: true }).setInputFiles({
    name: "bench.rvl",
    mimeType: "text/plain",
    buffer: Buffer.from(problem),
  });
  await page.waitForFunction((length) => document.querySelector("#problem").value.length === length, problem.length);
  await page.locator(".working").waitFor({ state: "detached", timeout: 180_000 });
}

const files = await downloadToFirstAnswer(page, site.url);
const kilobytes = (some) => (some.reduce((sum, { bytes }) => sum + bytes, 0) / 1000).toFixed(0);
const wasm = files.filter(({ name }) => name.includes(".wasm"));
console.log(`Chromium ${browser.version()} on ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log(`Gzipped up to the first answer: ${kilobytes(files)} kB, of which wasm is ${kilobytes(wasm)} kB\n`);
console.log(`| from a key press to | median of ${ROUNDS} | worst |\n| --- | --- | --- |`);

for (const example of gallery()) {
  await open(example.text);
  await text.press("Control+End");
  await measure(`all answers: ${example.title}`, timeAnswers, "Space");
}

await open(rules(1000));
await page.getByRole("slider", { name: "Low end of line 1", exact: true }).focus();
await measure("the answer, moving one interval of 1,000 rules", timeAnswers, "ArrowLeft");

for (const [width, depth] of [[8, 3], [12, 4]]) {
  await open(neurons(width, depth));
  await page.getByRole("slider", { name: "High end of line 1", exact: true }).focus();
  await measure(`the bounds, moving one input of ${width * depth} neurons`, timeAnswers, "ArrowLeft");
}

await open(rules(10_000));
await text.press("Control+End");
await page.keyboard.type("# ");
await measure("the next frame, typing in 10,000 lines", timeFrame, "a");

/** Resolves with the times from now until the answer is shown, and until its steps are. */
function timeWhy() {
  const [start, seen] = [performance.now(), new Map()];
  window.timing = new Promise((resolve) => {
    new MutationObserver(() => {
      for (const part of ["[data-answer]", ".reasoning summary"]) {
        if (!seen.has(part) && document.querySelector(part)) seen.set(part, performance.now() - start);
      }
      if (seen.size === 2) resolve([...seen.values()]);
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
}

const links = Array.from({ length: 2000 }, (_, i) => `assume x${i} -> x${i + 1} >= 0.9999\n`);
await open("assume x0");
await page.evaluate(timeWhy);
await open(`assume x0 >= 0.99\n${links.join("")}bounds x2000\n`);
const [answer, steps] = await page.evaluate(() => window.timing);
console.log(`\nOpening a chain of 2,000 rules: the answer after ${answer.toFixed(0)} ms, Why after ${steps.toFixed(0)} ms`);

/** Opens a large problem, and prints how long its answer takes and the longest that the page does not respond meanwhile. */
async function measureLarge(label, problem, answered) {
  await open("assume x0");
  await page.evaluate(() => {
    window.longestTask = 0;
    const note = (task) => (window.longestTask = Math.max(window.longestTask, task.duration));
    new PerformanceObserver((tasks) => tasks.getEntries().forEach(note)).observe({ type: "longtask" });
  });
  const start = performance.now();
  await open(problem);
  await page.locator(answered).waitFor();
  const [time, pause] = [performance.now() - start, await page.evaluate(() => window.longestTask)];
  console.log(`Opening ${label}: answered after ${time.toFixed(0)} ms, longest pause of the page ${pause.toFixed(0)} ms`);
}

const friends = Array.from({ length: 10_000 }, (_, i) => `  ${i}, ${(i * 7919 + 13) % 10_000}, 0.9\n`).join("");
const network = `facts friends(person, person) closed\n${friends}assume smokes(0) >= 0.9\n`;
const spreads = "friends(x, y) & smokes(x) -> smokes(y) for x, y in person";
await measureLarge("a table of 10,000 rows", `${network}assume ${spreads}\nbounds smokes(x) for x in person\n`, "[data-instances]");
await measureLarge("20,000 soft rules", `${network}prefer 3: ${spreads}\nprefer 1: !smokes(x) for x in person\nbest\n`, "[data-answer]");

await browser.close();
site.close();
