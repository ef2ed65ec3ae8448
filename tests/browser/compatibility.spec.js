// Holds the styles and scripts against MDN's data on the oldest browsers that docs/playground.md names. Those browsers
// themselves are not run.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parse, walk } from "css-tree";
import { ESLint } from "eslint";
import compat from "eslint-plugin-compat";
import { expect, test } from "./support/playground.js";
import { ROOT } from "./support/server.js";

const { css } = createRequire(import.meta.url)("@mdn/browser-compat-data");
const OLDEST = { safari: 16.4, safari_ios: 16.4, chrome: 111, firefox: 121 };

/** Features that only refine what works without them, with what happens instead. */
const OPTIONAL = {
  ":selection": "the system's colour",
  "@page": "the browser's own margins",
  "accent-color": "the system's colour",
  "break-after": "a heading may end a page",
  "contain-intrinsic-size": "goes with content-visibility",
  "content-visibility": "cards out of sight are drawn too",
  "field-sizing": "the rows attribute gives the height",
  "forced-color-adjust": "those browsers have no forced colours",
  "overflow-anchor": "those browsers do not anchor scrolling, which is what the rule asks for",
  "print-color-adjust": "the worlds' swatches print without their tint, and keep their numbers",
  "scrollbar-gutter": "editor.css has a rule in its place",
  "scrollbar-width": "the usual width",
  "text-size-adjust": "only phones enlarge text, and theirs is prefixed",
  cursor: "phones have none",
  resize: "phones cannot resize a text area",
};

function isSupported(feature, prefixed = false) {
  return Object.entries(OLDEST).every(([browser, oldest]) => {
    const usable = ({ version_added, version_removed, flags, alternative_name, prefix }) =>
      parseFloat(String(version_added).replace("≤", "")) <= oldest &&
      !(parseFloat(version_removed) <= oldest || flags || alternative_name || (prefix && !prefixed));
    return [feature.__compat.support[browser]].flat().some(usable);
  });
}

/** MDN files a function under its type, as in `color.light-dark`. */
function findFunction(name, types = css.types) {
  const subtypes = Object.entries(types).filter(([key]) => key !== "__compat");
  return types[name] ?? subtypes.map(([, subtype]) => findFunction(name, subtype)).find(Boolean);
}

/** The names of what a style sheet uses and some of the oldest browsers lack. */
function unsupportedIn(sheet) {
  const found = new Set();
  const need = (name, feature, prefixed) => feature?.__compat && !isSupported(feature, prefixed) && found.add(name);
  walk(parse(sheet, { parseCustomProperty: true }), function (node) {
    const property = node.property ?? this.declaration?.property;
    const declared = (name) => this.block?.children.toArray().filter((other) => other.property === name).length;
    const prefixed = declared(`-webkit-${property}`) > 0;
    if (node.type === "Declaration") need(property, css.properties[property], prefixed);
    if (node.type === "Identifier" && !prefixed && !(property in OPTIONAL)) {
      need(`${property}: ${node.name}`, css.properties[property]?.[node.name]);
    }
    if (node.type === "Function") need(`${node.name}()`, findFunction(node.name));
    if (node.type === "Dimension") need(node.unit, css.types.length[node.unit]);
    if (node.type.startsWith("Pseudo")) need(`:${node.name}`, node.name.startsWith("-") ? null : css.selectors[node.name]);
    if (node.type === "Atrule") need(`@${node.name}`, css["at-rules"][node.name]);
    if (["Rule", "Raw"].includes(node.type) && this.rule && this.rule !== node && !property) found.add("nesting");
    if (property === "content" && node.value === "/" && declared("content") < 2) found.add("alternative text without a fallback");
  });
  return [...found].filter((name) => !(name in OPTIONAL));
}

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder)).filter((name) => name.endsWith(ending)).map((name) => join(ROOT, folder, name));

test("the styles use nothing that the oldest browsers lack", () => {
  const tooNew = 'a { --ink: light-dark(red, blue); content: "x" / ""; user-select: none; b { top: 0 } }';
  expect(unsupportedIn(tooNew)).toEqual(expect.arrayContaining(["light-dark()", "alternative text without a fallback", "user-select", "nesting"]));
  for (const file of [...filesIn("web/styles", ".css"), ...filesIn("web/lesson", ".css")]) {
    expect.soft(unsupportedIn(readFileSync(file, "utf8")), file).toEqual([]);
  }
});

// The language's own library is held to ES2023, which those browsers have, by `lib` in tsconfig.json.
test("the scripts use nothing that the oldest browsers lack", async () => {
  const browsers = Object.entries(OLDEST).map(([name, version]) => `${name.replace("safari_ios", "ios_saf")} ${version}`);
  const overrideConfig = [
    compat.configs["flat/recommended"],
    { languageOptions: { ecmaVersion: 2023 }, settings: { browsers, lintAllEsApis: true } },
  ];
  const eslint = new ESLint({ cwd: ROOT, overrideConfigFile: true, overrideConfig });
  const faults = (results) => results.flatMap(({ filePath, messages }) => messages.map(({ message }) => `${filePath}: ${message}`));
  expect(faults(await eslint.lintText("requestIdleCallback(f);"))).toHaveLength(1);
  expect(faults(await eslint.lintFiles(["web/static", "web/lesson"].flatMap((folder) => filesIn(folder, ".js"))))).toEqual([]);
});

test("the colours follow the system, unless the root names a theme", async ({ app, page }) => {
  const PAGE = { light: "rgb(246, 244, 239)", dark: "rgb(22, 23, 26)" };
  await app.open();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    for (const theme of ["", "light", "dark"]) {
      await page.evaluate((theme) => (document.documentElement.dataset.theme = theme), theme);
      await expect(page.locator("body")).toHaveCSS("background-color", PAGE[theme || colorScheme]);
    }
  }
});
