import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../web/static/lzma.js";
import * as operands from "../../web/static/operands.js";
import { expect, test } from "./support/playground.js";
import { SITE } from "./support/server.js";

const read = (pattern) => readFileSync(join(SITE, readdirSync(SITE).find((name) => pattern.test(name))));

test("the pack decodes to exactly the page and the worker", () => {
  const both = Buffer.concat([read(/^halftruth-web-.*\.wasm$/), read(/^halftruth-wasm_bg\.wasm$/)]);
  expect(both.equals(operands.join(decode(read(/\.lzma$/), operands.HEADER_BYTES + both.length)))).toBe(true);
});

test("a pack that is cut short gets a message", async ({ page, site }) => {
  await page.route("**/*.lzma", (route) => route.fulfill({ body: read(/\.lzma$/).subarray(0, 50_000) }));
  await page.goto(site.url);
  await expect(page.getByRole("status")).toContainText("cut short");
});

test("the site also runs unpacked, as plain Trunk builds it", async ({ app, page }) => {
  await page.route(app.url, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replace(/data-pack="[^"]*"/, "") });
  });
  await app.open();
  await app.expectAnswers("[7/10, 1]", "not entailed");
});
