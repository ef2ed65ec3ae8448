import { expect, test } from "./support/playground.js";
import { MODUS_PONENS } from "./support/problems.js";

test("a newcomer sees exact answers without doing anything", async ({ app, page }) => {
  await app.open();
  await app.expectAnswers("[7/10, 1]", "not entailed");
  await expect(app.results.last()).toContainText(/Countermodel.*rain = /);
  await expect(app.results.first()).toContainText("wet = 0.7");
  await expect(page.getByRole("status")).toHaveText("Line 6: Its value is at least 0.7. Line 7: Not entailed.");
});

test("answers follow the typing and the logic switch", async ({ app, page }) => {
  await app.open("");
  await app.text.pressSequentially(MODUS_PONENS);
  await app.expectAnswers("[7/10, 1]");
  await page.getByRole("combobox", { name: "Logic" }).selectOption("godel");
  await app.expectAnswers("[4/5, 1]");
  await expect(app.text).toHaveValue(`logic godel\n${MODUS_PONENS}`);
  await app.button("Undo").click();
  await expect(page.getByRole("combobox", { name: "Logic" })).toHaveValue("lukasiewicz");
});

test("a result shows how its formula was read, and can be spoken", async ({ app }) => {
  await app.open("check p & q -> r -> p");
  const reading = app.results.getByRole("heading").getByRole("math");
  await expect(reading).toHaveText("(p & q) → (r → p)");
  await expect(reading).toHaveAccessibleName(/p strong and q.*implies/);
});

test("decimals typed give decimals back where they are exact, and fractions give fractions", async ({ app, page }) => {
  const queries = "assume q | q | q\nbounds q\nrange p\ncheck p > 0.75\nregion p, q";
  await app.open(`assume p in [0.1234567, 0.7]\n${queries}`);
  await page.getByRole("switch", { name: "Compare logics" }).click();
  await app.expectAnswers("[1/3, 1]", "[1234567/10000000, 7/10]", "not entailed", expect.stringContaining("7/10"));
  await expect(app.results.locator(".verdict strong")).toContainText(["[1/3, 1]", "[0.1234567, 0.7]"]);
  await expect(page.locator(".working")).toHaveCount(0);
  await expect(page.locator(".entries")).not.toContainText(/\/(4|5|10+)\b/);

  await app.text.fill("assume p in [1/4, 7/10]\nrange p\ncheck p > 3/4");
  await expect(app.results.first().locator(".verdict strong")).toHaveText("[1/4, 7/10]");
  await expect(app.results.last().getByRole("heading")).toHaveText("check p > 3/4");
});

test("cards write connectives as they were typed", async ({ app, page }) => {
  for (const formula of ["(!p & q) | r", "(¬p ⊗ q) ⊕ r"]) {
    await app.open(`check ${formula}`);
    await expect(app.results.getByRole("heading")).toHaveText(`check ${formula}`);
    await expect(app.results.locator(".node .math").first()).toHaveText(formula);
    await expect(page.locator(".formula")).toHaveText(formula.replace(/[() ]/g, ""));
  }
});

test("an error is marked in place, holds back the answers, and is fixed in one click", async ({ app, page }) => {
  await app.open(MODUS_PONENS);
  await app.expectAnswers("[7/10, 1]");
  await app.text.fill("assume 𝑝 → q ≥ 75 # ∧\nassume 𝑝\nbounds q");
  await expect(page.locator(".line .error")).toHaveText("75");
  await app.expectAnswers();
  await page.getByRole("list", { name: "Errors" }).getByRole("button", { name: /75%/ }).click();
  await expect(app.text).toHaveValue("assume 𝑝 → q ≥ 75% # ∧\nassume 𝑝\nbounds q");
  await app.expectAnswers("[3/4, 1]");
});

test("an error that only the solver can find is marked too", async ({ app, page }) => {
  await app.open("connective sum(x, y) = x + y\nsat");
  await expect(page.locator(".line.error")).toHaveAttribute("data-line", "1");
  await app.expectAnswers();
});

test("the palette explains a symbol in the current logic and types it at the caret", async ({ app, page }) => {
  await app.open("logic godel\ncheck 𝑝q");
  await app.text.press("Control+End");
  await app.text.press("ArrowLeft");
  await app.button("Insert strong conjunction").click();
  await expect(page.locator(".legend")).toHaveText("strong conjunction, typed &: min(a, b)");
  await expect(app.text).toHaveValue("logic godel\ncheck 𝑝 ⊗ q");
});

test("the assumptions that an answer rests on are marked", async ({ app, page }) => {
  await app.open("assume p >= 0.9\nassume r\nassume p -> q\nassume q <= 0.95\nbounds q");
  const marked = () => page.locator(".line.used").evaluateAll((lines) => lines.map((line) => line.dataset.line));
  await expect.poll(marked).toEqual(["1", "3"]);
  await app.button("High end: line 4").click();
  await expect.poll(marked).toEqual(["4"]);
});

test("contradictory assumptions are named as such", async ({ app }) => {
  await app.open("assume p > 0.5\nassume q\nassume p < 0.5\ncheck q = 0\nbounds p");
  await app.expectAnswers("entailed", "{}");
  for (const card of await app.results.all()) await expect(card).toContainText(/contradict.*Rests on lines 1 and 3/);
});

test("four logics are answered side by side", async ({ app, page }) => {
  await app.open("bounds p \\/ !p");
  await page.getByRole("switch", { name: "Compare logics" }).click();
  await expect(app.results.getByRole("definition")).toHaveText(["[1/2, 1]", "(0, 1]", "{1}", "{1}"]);
});

test("a countermodel is drawn on the tree, and its atoms can be moved", async ({ app, page }) => {
  await app.open("assume p = 1\nassume q = 0.4\ncheck p /\\ q >= 0.5");
  await expect(page.locator(".model > .tree .node")).toHaveText(["p ∧ q0.4", "p1", "q0.4"]);
  await expect(page.locator(".failing .math")).toHaveText(["p ∧ q", "q"]);
  await app.button("Explore").click();
  await page.getByRole("slider", { name: "Value of q" }).press("End");
  await expect(app.results).toContainText("Not a model: it breaks line 2.");
  await expect(page.locator(".model > .tree .failing")).toHaveCount(0);
  await app.button("Reset").click();
  await expect(app.results).toContainText("A model in which the sentence fails.");
});

test("easily mistaken symbols get a note only where they differ", async ({ app, page }) => {
  await app.open("logic godel\nbounds !p & q");
  await expect(page.locator(".note")).toHaveText([/~a/]);
  await app.text.fill("bounds !p & q");
  await expect(page.locator(".note")).toContainText(["a /\\ b"]);
  await app.text.fill("logic classical\nbounds !p & q");
  await expect(page.locator(".note")).toHaveCount(0);
});

test("huge formulas are abbreviated", async ({ app }) => {
  const doublings = Array.from({ length: 200 }, (_, i) => `let f${i + 1} = f${i} /\\ f${i}`).join("\n");
  const chain = Array(100_000).fill("p").join(" /\\ ");
  const nest = `${"!(".repeat(990)}p${")".repeat(990)}`;
  await app.open();
  await app.text.fill(`let f0 = p\n${doublings}\ncheck f200\ncheck ${chain}\ncheck ${nest}`);
  await app.expectAnswers("not entailed", "not entailed", "not entailed");
  for (const card of await app.results.all()) expect((await card.innerText()).length).toBeLessThan(20_000);
  await expect(app.results.nth(1).getByRole("heading")).toContainText("…");
});

test("a name is one atom however its accents are composed", async ({ app, page }) => {
  await app.open("logic Go\u0308del\nassume gr\u00f6\u00dfe >= 1/2\nbounds gro\u0308\u00dfe & gr\u00f6\u00dfe");
  await expect(page.locator(".result")).toHaveAttribute("data-answer", "[1/2, 1]");
});
