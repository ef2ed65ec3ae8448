// Takes the README's picture: the page as a newcomer finds it.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "./support/chromium.js";
import { ROOT, serve } from "./support/server.js";

const site = await serve();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, deviceScaleFactor: 1.5 });
await page.goto(site.url);
await page.locator(".line.used").first().waitFor();
await page.getByText("Unchecked").last().waitFor({ state: "detached" });
await page.screenshot({ path: join(ROOT, "docs/screenshot.png"), animations: "disabled" });
await browser.close();
site.close();
