// The fixtures of the browser tests. Every test also fails on an uncaught error, a breach of the
// Content-Security-Policy or a request to another origin.
import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serve } from "./server.js";

export class Playground {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.text = page.getByRole("textbox", { name: "Problem" });
    this.results = page.locator("[data-answer]");
    this.lower = page.getByRole("slider", { name: "Lower bound" });
    this.upper = page.getByRole("slider", { name: "Upper bound" });
    this.sliderVerdict = page.locator("[data-slider-verdict]");
  }

  async open(text) {
    await this.page.goto(text === undefined ? this.url : `${this.url}#src=${encodeURIComponent(text)}`);
    await expect(this.text).toBeVisible();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async expectAnswers(...answers) {
    const read = () => this.results.evaluateAll((cards) => cards.map((card) => card.dataset.answer));
    await expect.poll(read).toEqual(answers);
  }

  async expectSlider(verdict) {
    await expect(this.sliderVerdict).toHaveAttribute("data-slider-verdict", verdict);
  }

  /** Where a slider's thumb is at some value. */
  async thumbAt(slider, value) {
    await slider.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await slider.boundingBox();
    const thumb = await slider.evaluate((input) => parseFloat(getComputedStyle(input).getPropertyValue("--thumb")));
    return [x + thumb / 2 + value * (width - thumb), y + height / 2];
  }

  async drag(slider, to) {
    await this.page.mouse.move(...(await this.thumbAt(slider, Number(await slider.inputValue()))));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.thumbAt(slider, to)), { steps: 6 });
    await this.page.mouse.up();
  }

  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: file.suggestedFilename(), contents: await readFile(await file.path(), "utf8") };
  }
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],

  app: async ({ page, context, site }, use) => {
    const faults = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    context.on("request", (request) => request.url().includes(site.url.split("/")[2]) || faults.push(request.url()));
    await use(new Playground(page, site.url));
    expect(faults).toEqual([]);
  },
});

export { expect };
