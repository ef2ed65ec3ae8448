// Makes the JavaScript package, pkg/halftruth-VERSION.tgz, from web/package and the built site.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const [site, output] = [join(root, "dist"), join(root, "pkg")];
const folder = join(output, "halftruth");
const read = (/** @type {string[]} */ ...path) => readFileSync(join(...path), "utf8");

rmSync(output, { recursive: true, force: true });
cpSync(join(root, "web/package"), folder, { recursive: true });
cpSync(site, join(folder, "site"), { recursive: true });

// The worker's own bindings, in a function so that each call gives a new instance of the solver.
const bindings = `export default function createBindings() {\n${read(site, "halftruth-wasm.js")}\nreturn wasm_bindgen;\n}\n`;
writeFileSync(join(folder, "bindings.js"), bindings);

const version = read(root, "Cargo.toml").match(/^version = "(.*)"/m)?.[1];
writeFileSync(join(folder, "package.json"), JSON.stringify({ ...JSON.parse(read(folder, "package.json")), version }, null, 2));
const tarball = execFileSync("npm", ["pack", "--silent", "--pack-destination", output], { cwd: folder, encoding: "utf8" });
console.log(join(output, tarball.trim()));
