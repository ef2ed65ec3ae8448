/* global wasm_bindgen */
import { expect, Playground, test } from "./support/playground.js";
import { MODUS_PONENS, neurons, pigeons, rules } from "./support/problems.js";
import { serve } from "./support/server.js";

/** A busy worker answers no question, so this notes what each is sent: its program, its tasks, and whether it was ended. */
async function watchWorkers(page) {
  await page.addInitScript(() => {
    const [{ postMessage, terminate }, workers] = [Worker.prototype, new Map()];
    Worker.prototype.postMessage = function (message) {
      const sent = message.wasm ? [message.wasm.includes("prover") ? "prover" : "solver"] : Object.keys(message.task);
      workers.set(this, [...(workers.get(this) ?? []), ...sent]);
      postMessage.call(this, message);
    };
    Worker.prototype.terminate = function () {
      workers.get(this)?.push("ended");
      terminate.call(this);
    };
    window.sentToWorkers = () => [...workers.values()];
  });
  return () => page.evaluate(() => window.sentToWorkers());
}

test("a long run shows progress, and Stop ends it", async ({ app, page }) => {
  await app.open(pigeons("sat"));
  await expect(page.getByText(/Solving line \d+: \d+ branches/)).toBeVisible();
  const ended = page.workers()[0].waitForEvent("close");
  await app.button("Stop").click();
  await ended;
  await app.expectAnswers("unknown");
  await expect(app.results).toContainText("You stopped the search.");
  await app.button("Run again").click();
  await expect(app.button("Stop")).toBeVisible();
});

test("a long theory is explained by a spare solver, while the first answers a drag", async ({ app, page }) => {
  const workers = await watchWorkers(page);
  await app.open(`assume q >= 0.5\n${rules(1000)}bounds q`);
  const reasons = page.locator(".result").last().locator(".reasons");
  const explainers = async () => (await workers()).filter((tasks) => tasks.includes("explain"));
  await expect(reasons).toContainText("Low end: line 1");
  await expect.poll(async () => (await explainers()).at(-1).at(-1)).toBe("ended");
  expect((await explainers()).flat()).not.toContain("answer");
  await page.getByRole("slider", { name: "Low end of line 1", exact: true }).press("End");
  await expect(page.locator(".result").last()).toHaveAttribute("data-answer", "{1}");
  await expect(reasons).toContainText("Low end: line 1");
});

test("the worker that has found the bounds of a hard network answers a whole drag", async ({ app, page }) => {
  const workers = await watchWorkers(page);
  await app.open(neurons(10, 4));
  const [result, slider] = [page.locator(".result"), page.getByRole("slider", { name: "High end of line 1", exact: true })];
  await expect(result).toHaveAttribute("data-answer", /^\[/, { timeout: 60_000 });
  const answering = async () => (await workers()).filter((tasks) => tasks.includes("answer"));
  const before = await answering();
  for (let step = 0; step < 12; step++) await slider.press("ArrowLeft", { delay: 50 });
  await expect(result).toHaveAttribute("data-answer", /^\[/, { timeout: 60_000 });
  const after = await answering();
  expect(after).toHaveLength(before.length);
  expect(after.at(-1).length).toBeGreaterThan(before.at(-1).length);
  expect(after.at(-1)).not.toContain("explain");
});

test("typing straight after a drag in a long theory keeps the drag", async ({ app, page }) => {
  await app.open(`assume q >= 0.5\n${rules(1000)}`);
  await page.getByRole("slider", { name: "Low end of line 1", exact: true }).press("End");
  await expect(page.locator(".line").first()).not.toContainText("0.5");
  await app.text.press("Control+End");
  await page.keyboard.insertText("bounds q");
  await expect(page.locator(".result").nth(1)).toHaveAttribute("data-answer", "{1}");
});

test("an answer that is out of date dims once the next one takes a moment", async ({ app, page }) => {
  await app.open("sat");
  await app.expectAnswers("satisfiable");
  await expect(page.locator(".result")).toHaveCSS("opacity", "1");
  await app.text.fill(pigeons("sat"));
  await expect(page.locator(".result")).toHaveCSS("opacity", "0.45");
});

test("typing cancels stale work", async ({ app }) => {
  await app.open(pigeons("sat"));
  await expect(app.button("Stop")).toBeVisible();
  await app.text.fill(MODUS_PONENS);
  await app.expectAnswers("[7/10, 1]");
});

test("a range that runs out of time says what it has, marked as not the tightest", async ({ app, page }) => {
  await app.open(`assume way_out in {0, 1}\n${pigeons("range way_out", "way_out")}`);
  await page.getByRole("combobox", { name: "Time limit" }).selectOption("1");
  await app.expectAnswers("unknown");
  await expect(app.results).toContainText(/Not the tightest answer.*No value lies outside/);
});

for (const [query, established] of [
  ["range way_out", /Models attain \{1\}/],
  ["bounds way_out /\\ 0.75", /No value lies outside \[0, 0.75\].*Models attain \{0.75\}/],
  ["region way_out, other", /Not the whole region.*A model has the values \(1, /],
]) {
  test(`Stop keeps what was established of ${query}`, async ({ app, page }) => {
    await app.open(`assume way_out in {0, 1}\n${pigeons(query, "way_out")}`);
    await expect(page.getByText(/: \d{4,} branches/)).toBeVisible({ timeout: 60_000 });
    await app.button("Stop").click();
    await app.expectAnswers("unknown");
    await expect(app.results).toContainText("You stopped the search.");
    await expect(app.results).toContainText(established);
  });
}

for (const isBlocked of [false, true]) {
  test(`a long search ${isBlocked ? "goes on in the page's solver if the prover is blocked" : "moves to the prover"}`, async ({ app, page }) => {
    if (isBlocked) await page.context().route("**/halftruth-prover*", (route) => route.abort());
    const workers = await watchWorkers(page);
    await app.open(pigeons("sat"));
    await expect(page.getByText(/: \d{5,} branches/)).toBeVisible({ timeout: 60_000 });
    const running = async () => (await workers()).filter((sent) => !sent.includes("ended"));
    await expect.poll(running).toEqual([[isBlocked ? "solver" : "prover", "answer"]]);
  });
}

test("a slow bounds shows its ends closing in, until it is stopped", async ({ app, page }) => {
  await app.open(`assume way_out in {0, 1}\n${pigeons("bounds way_out /\\ 0.75", "way_out")}`);
  await expect(page.locator(".closing-in")).toContainText("lower end 0 to 0.75, upper end 0.75", { timeout: 60_000 });
  await app.button("Stop").click();
  await expect(page.locator(".closing-in")).toHaveCount(0);
});

test("a crashed worker is replaced, with the text intact", async ({ app, page }) => {
  await app.open("sat");
  await app.expectAnswers("satisfiable");
  await page.workers()[0].evaluate(() => (wasm_bindgen.serve = null));
  await app.text.fill(MODUS_PONENS);
  await expect(app.results).toContainText("The solver crashed");
  await expect(app.text).toHaveValue(MODUS_PONENS);
  await app.button("Run again").click();
  await app.expectAnswers("[7/10, 1]");
});

test("a worker that runs out of memory says so, with the text intact", async ({ app, page }) => {
  await app.open("sat");
  await app.expectAnswers("satisfiable");
  await page.workers()[0].evaluate(async () => {
    const { memory } = await wasm_bindgen();
    for (let pages = 1 << 15; pages > 0; pages >>= 1) {
      try {
        memory.grow(pages);
      } catch {
        continue;
      }
    }
  });
  const chain = `check ${Array.from({ length: 20_000 }, (_, i) => `p${i}`).join(" & ")}`;
  await app.text.fill(chain);
  await expect(app.results).toContainText("ran out of memory");
  await expect(app.text).toHaveValue(chain);
  await app.text.fill(MODUS_PONENS);
  await app.expectAnswers("[7/10, 1]");
});

test("a worker of another build is refused", async ({ app, context }) => {
  const body = 'postMessage({ ready: { build: "old" } })';
  await context.route("**/worker.js*", (route) => route.fulfill({ contentType: "text/javascript", body }));
  await app.open("sat");
  await expect(app.results).toContainText("another version of Halftruth");
});

test("a worker whose files are all missing says so once, and leaves nothing uncaught", async ({ site, page }) => {
  await page.goto(site.url);
  // The page would end this worker at its first message, most often before its second file has failed.
  const said = await page.evaluate(async () => {
    const watch = `onunhandledrejection = ({ reason }) => postMessage({ uncaught: String(reason) });
      const download = fetch;
      fetch = (address) => download(address).finally(() => setTimeout(() => postMessage("done"), 100));
      importScripts("${new URL("worker.js", location.href)}");`;
    const [worker, said] = [new Worker(URL.createObjectURL(new Blob([watch], { type: "text/javascript" }))), []];
    worker.postMessage({ bindings: new URL("lost.js", location.href).href, wasm: new URL("lost.wasm", location.href).href });
    await new Promise((resolve) => (worker.onmessage = ({ data }) => (data === "done" ? resolve() : said.push(data))));
    return said;
  });
  expect(said).toEqual([{ unavailable: expect.stringContaining("lost.js") }]);
});

test("wasm with the wrong MIME type still runs", async ({ page }) => {
  const site = await serve({ types: { ".wasm": "text/plain" } });
  const app = new Playground(page, site.url);
  await app.open(MODUS_PONENS);
  await app.expectAnswers("[7/10, 1]");
  site.close();
});

test("a page that cannot start says why", async ({ page }) => {
  const site = await serve({ headers: { "Content-Security-Policy": "default-src 'self'" } });
  await page.goto(site.url);
  await expect(page.getByRole("status")).toContainText("must allow 'wasm-unsafe-eval'");
  site.close();
});

test("of a 10,000-line text only the lines in view are drawn, in their places", async ({ app, page }) => {
  await app.open();
  await app.text.fill(rules(10_000));
  await app.text.press("Control+End");
  await page.keyboard.type("check x0 >= 0.5");
  await expect(app.results.last()).toHaveAttribute("data-answer", "entailed");
  await expect(page.locator('[data-line="10002"]')).toHaveText("check x0 >= 0.5");
  await expect(page.locator('[data-line="10002"]')).toBeInViewport();
  expect(await page.locator(".line").count()).toBeLessThan(200);
});
