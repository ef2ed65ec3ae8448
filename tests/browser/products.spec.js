import { expect, test } from "./support/playground.js";

test("a thumb rests exactly on a root, and the verdict flips there", async ({ app }) => {
  await app.open("logic product\nassume p & p >= 0.5\nbounds p");
  await app.expectAnswers("[sqrt(1/2), 1]");
  await expect(app.results).toContainText("at least √0.5 (≈ 0.7071)");
  await app.lower.fill("0.7");
  await app.lower.press("ArrowRight");
  await expect(app.lower).toHaveAttribute("aria-valuetext", "√0.5 (≈ 0.7071)");
  await app.expectSlider("entailed");
  await app.lower.press("ArrowRight");
  await app.expectSlider("not entailed");
  await expect(app.results).toContainText(/Countermodel.*p = √0.5/);
  await expect(app.results.getByText("Checked", { exact: true })).toBeVisible();
  await app.results.getByRole("button", { name: /Use this bound/ }).click();
  await expect(app.text).toHaveValue(/check p in \[sqrt\(0.5\), 1\]$/);
  await app.expectAnswers("[sqrt(1/2), 1]", "entailed");
});

test("the logic switch and Compare logics reach product logic", async ({ app, page }) => {
  await app.open("assume p = 0.8\nassume q in [0.5, 0.75]\nbounds p & q");
  await app.expectAnswers("[3/10, 11/20]");
  await page.getByRole("switch", { name: "Compare logics" }).click();
  await page.getByRole("combobox", { name: "Logic", exact: true }).selectOption("product");
  await app.expectAnswers("[2/5, 3/5]");
  await expect(app.results.locator(".comparison")).toContainText(/Łukasiewicz\[0.3, 0.55\].*Product\[0.4, 0.6\]/);
});

test("an about answer never guesses near its end", async ({ app }) => {
  await app.open("logic product\nassume r & s >= 1/2\nbounds r | s");
  await expect(app.results).toContainText("About [0.914213, 1]");
  await app.lower.fill("0.9142135");
  await app.expectSlider("unknown");
  await app.lower.fill("0.93");
  await app.expectSlider("not entailed");
  await expect(app.results).toContainText("Countermodel");
});

test("a divisor that can be 0 is an error in the page", async ({ app, page }) => {
  await app.open("connective ratio(x, y) = min(1, x / y)\nsat");
  await expect(page.getByText(/y = 0/).first()).toBeVisible();
  await app.expectAnswers();
});
