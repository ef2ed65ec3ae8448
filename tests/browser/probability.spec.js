import AxeBuilder from "@axe-core/playwright";
import { button, frameHtml, test as framed } from "./support/course.js";
import { expect, test } from "./support/playground.js";

const OVERLAP = "logic probability\nassume p = 0.8\nassume q = 0.5\n";
const INCOHERENT = "logic probability\nassume late given strike >= 0.9\nassume strike >= 0.5\nassume late <= 0.3\nsat";

test("a model's values come from its worlds, also beside a moved thumb", async ({ app, page }) => {
  await app.open(`${OVERLAP}bounds p & q`);
  await app.expectAnswers("[3/10, 1/2]");
  const worlds = page.getByRole("list", { name: "Worlds" }).getByRole("listitem");
  await expect(worlds).toHaveText([/counted.*p & q.*0\.3/, /p & !q.*0\.5/, /!p & q.*0\.2/]);
  const widths = () => page.locator(".worlds-bar rect").evaluateAll((parts) => parts.map((part) => part.getAttribute("width")));
  await expect.poll(widths).toEqual(["30%", "50%", "20%"]);
  await expect(page.locator(".venn text")).toHaveText(["0", "0.5", "0.2", "0.3", "p", "q"]);
  await app.upper.fill("0.4");
  await app.expectSlider("not entailed");
  await expect(page.locator(".worlds .atoms li").first()).toHaveText("P(p & q) = 0.5");
  await expect(page.locator(".checked")).toHaveText("Checked");

  await app.button("Explore").click();
  await page.getByRole("slider", { name: "Probability of p and q" }).press("ArrowLeft");
  await expect(page.locator(".explorer")).toContainText("Not a model: it breaks lines 2 and 3.");
});

test("probability is compared with the degrees", async ({ app, page }) => {
  await app.open(`${OVERLAP}bounds p & q`);
  await page.getByRole("switch", { name: "Compare logics" }).click();
  await expect(page.locator(".comparison dt")).toHaveText(["Łukasiewicz", "Gödel", "Product", "Probability"]);
  await expect(page.locator(".comparison dd")).toHaveText(["{0.3}", "{0.5}", "{0.4}", "[0.3, 0.5]"]);
});

test("the bound of a conditional probability is written as a check that holds", async ({ app }) => {
  await app.open("logic probability\nassume p -> q\nbounds q given p");
  await app.expectAnswers("{1}");
  await app.page.locator(".use-bound").click();
  await app.expectAnswers("{1}", "entailed");
});

test("a bet is read out, and the views pass axe and fit a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 340, height: 800 });
  for (const [text, shown] of [[INCOHERENT, /Pay 9 for a ticket.*you lose at least/], [`${OVERLAP}bounds r given p & q`, /Shaded where/]]) {
    await app.open(text);
    await expect(app.results).toContainText(shown);
    expect((await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze()).violations).toEqual([]);
    expect(await page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth)).toBe(0);
  }
});

framed("a countermodel is a distribution", async ({ course, site }) => {
  const frame = await course.open(frameHtml(site, `${OVERLAP}check p & q = 0.4`, "&exercises=1:countermodel"));
  const card = frame.getByRole("article", { name: "Give a countermodel" });
  const tries = [
    [["0.4", "0.4", "0.1"], "but so does the sentence"],
    [["0.5", "0.4", "0"], "break the assumption in line 2"],
    [["0.5", "0.3", "0"], "Right."],
  ];
  for (const [shares, feedback] of tries) {
    for (const [row, share] of shares.entries()) await card.getByRole("slider").nth(row).fill(share);
    await button(card, "Check").click();
    await expect(card.getByRole("status")).toContainText(feedback);
  }
});
