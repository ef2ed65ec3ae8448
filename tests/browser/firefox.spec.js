// Playwright cannot drive Debian's Firefox, so a page watches the playground and reports to the server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/course.js";
import { MODUS_PONENS } from "./support/problems.js";
import { SITE } from "./support/server.js";

const WATCHER = `const watch = setInterval(() => {
  const answer = document.querySelector("[data-answer]")?.dataset.answer;
  if (answer) fetch("seen/" + (location.hash.startsWith("#embed") ? "element " : "page ") + answer) && clearInterval(watch);
}, 100);`;

test("Firefox answers in the full page, and in an element on another origin", async ({ deploy, course, folder }) => {
  const [copy, profile] = [join(folder, "site"), join(folder, "profile")];
  cpSync(SITE, copy, { recursive: true });
  appendFileSync(join(copy, "boot.js"), WATCHER);
  const site = await deploy({ folder: () => copy });
  course.files.set("/index.html", `<!doctype html><script src="${site.url}halftruth-element.js"></script>
    <halftruth-playground>bounds p | !p</halftruth-playground>
    <iframe width="1000" height="600" src="${site.url}#src=${encodeURIComponent(MODUS_PONENS)}"></iframe>`);

  // Whatever Firefox would ask of its own services ends at the course server.
  const port = Number(new URL(course.url).port);
  const proxy = { type: 1, http: "127.0.0.1", http_port: port, ssl: "127.0.0.1", ssl_port: port, failover_direct: false, allow_bypass: false };
  const preferences = Object.entries(proxy).map(([name, value]) => [`network.proxy.${name}`, value]);
  preferences.push(["network.connectivity-service.enabled", false], ["network.captive-portal-service.enabled", false]);
  mkdirSync(profile);
  writeFileSync(join(profile, "user.js"), preferences.map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`).join(""));

  const options = ["--headless", "--no-remote", "--profile", profile, `${course.url}index.html`];
  const firefox = spawn(process.env.FIREFOX ?? "firefox-esr", options, { stdio: "ignore", env: { ...process.env, HOME: folder } });
  const ended = once(firefox, "exit");
  try {
    const seen = () => site.requests.filter((name) => name.startsWith("seen/")).map(decodeURIComponent).sort();
    await expect.poll(seen, { timeout: 90_000 }).toEqual(["seen/element {1}", "seen/page [7/10, 1]"]);
  } finally {
    firefox.kill();
    await ended;
  }
});
