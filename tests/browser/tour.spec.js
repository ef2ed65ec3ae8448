import { expect, test } from "./support/playground.js";
import { gallery } from "./support/problems.js";

const tourOf = (page) => page.getByRole("region", { name: "Tour" });
const expectStep = (page, title) => expect(tourOf(page).getByRole("heading")).toContainText(title);

test("Next leads through every example, with its words and its recorded answers", async ({ app, page }) => {
  await app.open();
  await expect(app.button("Previous")).toBeDisabled();
  for (const [index, { title, source, text }] of gallery().entries()) {
    if (index > 0) await app.button("Next").click();
    await expectStep(page, `${title} Tour, ${index + 1} of`);
    await expect(tourOf(page)).toContainText(source.split("\n")[1].slice(2).replaceAll("`", ""));
    await expect(app.text).toHaveValue(text);
    const queries = [...source.matchAll(/(.*)#=> (.*)/g)];
    const single = queries.filter(([, query]) => !query.includes(" for "));
    await app.expectAnswers(...single.map(([, , answer]) => answer));
    await expect(page.locator(".instances:not(.stale)")).toHaveCount(queries.length - single.length);
  }
  await expect(app.button("Next")).toBeDisabled();
});

test("the tour names its subject and its source, and stands above every view", async ({ app, page }) => {
  await app.open();
  await expect(tourOf(page)).toContainText(/fuzzy logic.*Fagin, Riegel and Gray/);
  for (const view of ["Text", "Builder", "Both"]) {
    await app.button(view).click();
    const [tour, panes] = [await tourOf(page).boundingBox(), await page.locator(".panes").boundingBox()];
    expect(tour.y + tour.height).toBeLessThan(panes.y);
  }
  await app.button("Close the tour").click();
  await expect(tourOf(page)).toHaveCount(0);
});

test("the tour shows how the connectives are computed in the current logic", async ({ app, page }) => {
  await page.goto(`${app.url}#example=two-conjunctions`);
  await expect(tourOf(page).getByRole("math")).toHaveText(["a ∧ b = min(a, b)", "a & b = max(0, a + b − 1)"]);
  await page.getByRole("combobox", { name: "Logic" }).selectOption("godel");
  await expect(tourOf(page).getByRole("math")).toHaveText(["a ∧ b = min(a, b)", "a & b = min(a, b)"]);
});

test("Back and Forward retrace the tour, with the edits made on the way", async ({ app, page }) => {
  const [first, second, third] = gallery();
  await app.open("check mine");
  await app.text.fill("check still_mine");
  await app.button("Examples").click();
  await page.getByRole("button", { name: first.title }).click();
  await app.button("Next").click();
  await app.text.fill(`${second.text}sat`);
  await app.button("Next").click();
  await page.reload();
  await expectStep(page, third.title);
  for (const text of [`${second.text}sat`, first.text, "check still_mine"]) {
    await page.goBack();
    await expect(app.text).toHaveValue(text);
  }
  await expect(tourOf(page)).toHaveCount(0);
  await page.goForward();
  await page.goForward();
  await expect(app.text).toHaveValue(`${second.text}sat`);
  await app.button("Previous").click();
  await expect(app.text).toHaveValue(first.text);
});

test("a link to an example that does not exist says so", async ({ app, page }) => {
  await page.goto(`${app.url}#example=nonesuch`);
  await expect(page.getByRole("alert")).toContainText("names an example that does not exist");
});
