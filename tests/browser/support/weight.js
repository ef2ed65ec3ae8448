import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SITE } from "./server.js";

/** The files that a first visit fetches before it shows an answer, with their sizes at gzip's default level. */
export async function downloadToFirstAnswer(page, url) {
  const names = new Set();
  page.context().on("request", (request) => names.add(request.url().slice(url.length).split("?")[0] || "index.html"));
  await page.goto(url);
  await page.locator("[data-answer]").first().waitFor();
  return [...names].map((name) => ({ name, bytes: gzipSync(readFileSync(join(SITE, name))).length }));
}
