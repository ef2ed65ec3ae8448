import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/course.js";
import { Playground } from "./support/playground.js";
import { MODUS_PONENS, pigeons } from "./support/problems.js";
import { ROOT, SITE } from "./support/server.js";

/** What GitHub Pages sends, and what makes a browser hold on to an old file. */
const headers = { "Cache-Control": "max-age=600" };

/** A copy of the site whose page and worker both know which deployment they are of. */
function deployment(folder, name) {
  const site = join(folder, name);
  cpSync(SITE, site, { recursive: true });
  for (const file of ["boot.js", "worker.js"]) appendFileSync(join(site, file), `\nself.deployment = "${name}";\n`);
  execFileSync("python3", [join(ROOT, "scripts/stamp.py"), site]);
  return site;
}

async function expectKept(page, versions = 1) {
  const isKept = async (versions) => {
    const { active, installing, waiting } = await navigator.serviceWorker.ready;
    return active.state === "activated" && !installing && !waiting && (await caches.keys()).length === versions;
  };
  await expect.poll(() => page.evaluate(isKept, versions), { timeout: 30_000 }).toBe(true);
}

async function expectDeployment(app, name) {
  await app.expectAnswers("[7/10, 1]");
  await expect(app.text).toHaveValue(MODUS_PONENS);
  const of = (scope) => scope.evaluate(() => self.deployment);
  expect([await of(app.page), await of(app.page.workers().at(-1))]).toEqual([name, name]);
}

test("after one visit the playground works without a server", async ({ deploy, page }) => {
  const site = await deploy({ headers: { "Cache-Control": "no-store" } });
  const app = new Playground(page, site.url);
  await app.open();
  await expectKept(page);
  site.close();
  await page.goto("about:blank");
  await app.open(MODUS_PONENS);
  await app.expectAnswers("[7/10, 1]");
  await app.button("Embed").click();
  await expect(page.getByTitle("Preview").contentFrame().locator("[data-answer]")).toBeVisible();
});

test("a new deployment replaces the old one whole, and the draft stays", async ({ deploy, page, context, folder }) => {
  let current = deployment(folder, "old");
  const site = await deploy({ headers, folder: () => current });
  const [app, openTab] = [new Playground(page, site.url), new Playground(await context.newPage(), site.url)];
  await openTab.open("sat");
  await app.open();
  await app.text.fill(MODUS_PONENS);
  await expectDeployment(app, "old");
  await expectKept(page);

  current = deployment(folder, "new");
  await page.goto("about:blank");
  await app.open();
  await expectDeployment(app, "new");
  await expectKept(page, 2);

  site.close();
  await page.reload();
  await expectDeployment(app, "new");
  // Cancelling a search makes the tab that is still on the old version start another worker.
  await openTab.text.fill(pigeons("sat"));
  await expect(openTab.page.getByText(/\d+ branches/)).toBeVisible();
  await openTab.text.fill(MODUS_PONENS);
  await expectDeployment(openTab, "old");
});

test("a deployment that is half uploaded is not kept", async ({ deploy, page, folder }) => {
  let current = deployment(folder, "old");
  const site = await deploy({ headers, folder: () => current });
  const app = new Playground(page, site.url);
  await app.open(MODUS_PONENS);
  await expectKept(page);

  const old = current;
  current = deployment(folder, "new");
  cpSync(join(old, "worker.js"), join(current, "worker.js"));
  const fate = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    return new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state)));
  });
  expect(fate).toBe("redundant");
  site.close();
  await page.reload();
  await expectDeployment(app, "old");
});
