import { expect, test } from "./support/playground.js";

const RAIN = "assume rain = 0.9\nprefer 3: rain -> wet\nprefer 1: !wet\nbest\nbounds wet at best";

test("a weight's slider rewrites the text, and a tie shows as a bar", async ({ app, page }) => {
  await app.open(RAIN);
  await app.expectAnswers("9/10", "{9/10}");
  const best = app.results.first();
  await expect(best.locator(".costs li")).toHaveText([/line 3.*!wet.*0\.9/, /line 2.*rain -> wet.*0/]);
  await expect(best.locator(".at-best li").last()).toContainText("{0.9}");
  const weight = page.getByRole("group", { name: "Weights" }).getByRole("slider", { name: "Weight of !wet" });
  for (const shown of ["1.5", "2", "2.5", "3"]) {
    await weight.press("ArrowRight");
    await expect(app.text).toHaveValue(RAIN.replace("prefer 1", `prefer ${shown}`));
  }
  await app.expectAnswers("27/10", "[0, 9/10]");
  await expect(best.locator(".at-best li").last()).toContainText("[0, 0.9]");
  await expect(best.getByText("Checked", { exact: true })).toBeVisible();
});

test("one click widens a theory until it has a model, and Undo takes that back", async ({ app, page }) => {
  const text = "assume p >= 0.9\nassume p -> q >= 0.8\nassume q <= 0.5\nsat";
  await app.open(text);
  await app.expectAnswers("unsatisfiable");
  await expect(page.getByRole("region", { name: "Widening" })).toContainText("by 0.2 in all");
  await app.button("Widen them").click();
  await app.expectAnswers("satisfiable");
  await expect(page.getByRole("region", { name: "Widening" })).toHaveCount(0);
  await app.button("Undo").click();
  await expect(app.text).toHaveValue(text);
});

test("the page says so where no widening helps", async ({ app, page }) => {
  await app.open("assume p < q\nassume q < p\nsat");
  await expect(page.getByRole("region", { name: "Widening" })).toContainText(/no widening|however/i);
  await expect(app.button("Widen them")).toHaveCount(0);
});

test("the heading of an answer says at best once", async ({ app }) => {
  await app.open("domain d = {a, b}\nprefer 3: wet(x) for x in d\nbounds wet(a) at best");
  await app.expectAnswers("{1}");
  await expect(app.results.first().locator("h3")).toContainText("at best");
  await expect(app.results.first().locator("h3")).not.toContainText(/at best.*at best/);
});

test("a query's card shows whether it is at best, and switches that", async ({ app, page }) => {
  await app.open(RAIN);
  await expect(page.getByText("Which model breaks the preferences least?")).toBeVisible();
  const atBest = page.getByRole("switch", { name: "At best" });
  await expect(atBest).toBeChecked();
  await atBest.click();
  await expect(app.text).toHaveValue(RAIN.replace(" at best", ""));
  await app.expectAnswers("9/10", "[0, 1]");
  await atBest.click();
  await expect(app.text).toHaveValue(RAIN);
});
