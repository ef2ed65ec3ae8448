// Tables: dropped and pasted into the text, edited as a grid, and as the answers to a repeated query.
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/playground.js";

const RULES = `assume smokes(anna) >= 0.8
assume friends(x, y) & smokes(x) -> smokes(y) for x, y in person
bounds smokes(x) for x in person`;
const SMOKERS = `facts friends(person, person) closed\n  anna, bob, 0.9\n  bob, Zoë, 0.6\n${RULES}`;

const answers = (page) => page.getByRole("grid", { name: /answers to line/i });
const rows = (grid) =>
  expect.poll(() =>
    grid.locator(".grid-body [role=row]").evaluateAll((rows) => {
      return rows.map((row) => [...row.children].map((cell) => cell.textContent).join(" ").trim());
    }),
  );

async function drop(page, name, bytes) {
  const send = ([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  };
  await page.evaluate(send, [name, [...bytes]]);
}

test("a dropped file fills the statement that names it, and a row opens by keyboard", async ({ app, page }) => {
  await app.open(`facts friends(person, person) from "friends.csv" closed\n${RULES}`);
  await drop(page, "friends.csv", Buffer.from("anna;bob;0,9\nbob;cara;6"));
  await expect(page.getByRole("alert")).toContainText("friends.csv, row 2");
  await drop(page, "friends.csv", Buffer.from("von;nach;Stärke\r\nanna;bob;0,9\r\nbob;Zoë;60%\r\n", "latin1"));
  await expect(app.text).toHaveValue(SMOKERS);
  await rows(answers(page)).toEqual(["anna 0.8 1", "bob 0.7 1", "Zoë 0.3 1"]);
  await expect(page.locator(".instances > .card-foot .checked")).toHaveText("Checked");

  for (const key of ["ArrowRight", "Enter", "ArrowDown", "Enter"]) await answers(page).press(key);
  await rows(answers(page)).toEqual(["Zoë 0.3 1", "bob 0.7 1", "anna 0.8 1"]);
  await app.expectAnswers("[3/10, 1]");
  await app.expectSlider("entailed");
  await expect(page.locator(".open-instance .reasons")).toContainText("lines 2, 3, 4 and 5");
  await page.getByRole("button", { name: "Use this bound" }).click();
  await expect(app.text).toHaveValue(`${SMOKERS}\ncheck smokes(Zoë) >= 0.3`);
});

test("pasted cells become facts, Undo brings them back, and other text is pasted as it is", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  async function paste(text) {
    await app.text.fill("");
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await app.text.press("Control+v");
  }
  await app.open("");
  await paste("city\tbig\r\nNew York\tTRUE\r\nBath\t0,2\r\n");
  await expect(app.text).toHaveValue('facts big(city)\n  "New York", 1\n  Bath, 0.2\n');
  await app.button("Undo").click();
  await expect(app.text).toHaveValue("city\tbig\nNew York\tTRUE\nBath\t0,2\n");
  await paste("assume\tp\ncheck\tp");
  await app.expectAnswers("entailed");
  await expect(app.text).toHaveValue("assume\tp\ncheck\tp");
});

test("the builder edits a fact and a rule's instances", async ({ app, page }) => {
  await app.open(SMOKERS);
  await app.button("Both").click();
  const facts = page.getByRole("grid", { name: "Facts of friends" });
  await facts.getByRole("gridcell", { name: "0.9" }).click();
  await page.keyboard.type("7");
  await page.keyboard.press("Enter");
  await expect(facts.getByRole("alert")).toContainText("from 0 to 1");
  await facts.getByRole("textbox").fill("1/2");
  await page.keyboard.press("Enter");
  await expect(facts).toBeFocused();
  await expect(app.text).toHaveValue(SMOKERS.replace("0.9", "1/2"));

  const condition = page.getByRole("textbox", { name: "Condition of the “for” of line 6" });
  await condition.fill("x != anna");
  await condition.press("Enter");
  await expect(app.text).toHaveValue(`${SMOKERS.replace("0.9", "1/2")} where x != anna`);
  await rows(answers(page)).toEqual(["bob 0.3 1", "Zoë 0 1"]);
});

test("of 10,000 answers only those in view are drawn", async ({ app, page }) => {
  await app.open("domain d = 1..100\nassume r(100, 100) = 0.25\nbounds r(x, y) for x, y in d");
  await expect(page.locator("[data-instances='10000']")).toBeVisible({ timeout: 60_000 });
  await answers(page).press("Control+End");
  await expect(page.locator(".heat-map .active")).toHaveText(".25");
  expect(await answers(page).getByRole("gridcell").count()).toBeLessThan(1000);
  await app.button("Table").click();
  await answers(page).getByRole("columnheader", { name: "High" }).click();
  await rows(answers(page)).toContain("100 100 0.25 0.25");
  expect(await answers(page).getByRole("row").count()).toBeLessThan(40);
});

test("grids pass axe and fit 360 px", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await app.open(`${SMOKERS}\nbounds smokes(x) -> smokes(y) for x, y in person\ncheck exists x in person: smokes(x) > 0`);
  await app.button("Both").click();
  await page.locator(".heat-map .low-10").first().click();
  await app.expectAnswers("{1}", "entailed");
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`)).toEqual([]);
  const overflows = (boxes) => boxes.some((box) => box.scrollWidth > box.clientWidth);
  expect(await page.locator("html, .builder, .cards").evaluateAll(overflows)).toBe(false);
});
