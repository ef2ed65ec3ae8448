// Problems that the tests and the benchmark share.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./server.js";

export const MODUS_PONENS = "assume p >= 0.9\nassume p -> q >= 0.8\nbounds q\n";

export function gallery() {
  const folder = join(ROOT, "web/gallery");
  return readdirSync(folder).map((name) => {
    const source = readFileSync(join(folder, name), "utf8");
    const text = source.replace(/(\n# .*)+/, "").replace(/ *#=>.*/g, "");
    return { title: source.split("\n")[0].slice(2), source, text };
  });
}

/** A rule base in which each atom follows from two earlier ones. */
export function rules(count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const lines = Array.from({ length: count }, (_, i) => {
    if (i < 10) return `assume x${i} >= 0.999${below(10)}`;
    return `assume x${below(i)} ${["&", "/\\", "\\/"][below(3)]} x${below(i)} -> x${i} >= 0.999${below(10)}`;
  });
  return `${lines.join("\n")}\nbounds x${count - 1}\n`;
}

/** More pigeons than holes, unless `escape` holds: no clause-learning solver refutes this in a test's lifetime. */
export function pigeons(query, escape = "0") {
  const holes = [...Array(15).keys()];
  const birds = [...Array(16).keys()];
  const lines = birds.map((bird) => `assume ${[escape, ...holes.map((hole) => `p${bird}h${hole}`)].join(" \\/ ")}`);
  for (const hole of holes) {
    for (const b of birds) for (let a = 0; a < b; a++) lines.push(`assume ~p${a}h${hole} \\/ ~p${b}h${hole}`);
  }
  return `${lines.join("\n")}\n${query}\n`;
}

/** Layers of neurons over inputs `x0`, `x1`, … in [0.2, 0.9], and the bounds of the last layer's mean. */
export function neurons(width, depth) {
  let seed = 7;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  let layer = Array.from({ length: width }, (_, i) => `x${i}`);
  const lines = layer.map((input) => `assume ${input} in [0.2, 0.9]`);
  for (let level = 0; level < depth; level++) {
    layer = layer.map((_, i, inputs) => {
      const weights = [0, 1, 2].map(() => 3 + below(8));
      const terms = weights.map((weight, k) => `${weight}/10: ${["", "!"][below(2)]}${inputs[(i + k * (1 + level)) % width]}`);
      const bias = weights.reduce((sum, weight) => sum + weight, 10);
      lines.push(`let n${level}_${i} = ${["wand", "wor"][below(2)]}(${terms.join(", ")}; bias ${bias}/20)`);
      return `n${level}_${i}`;
    });
  }
  return `${lines.join("\n")}\nbounds wor(${layer.map((name) => `1/${width}: ${name}`).join(", ")})\n`;
}
