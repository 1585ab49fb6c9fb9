import { THIRD_PARTY } from "./third-party/grammars.js";
import fs from "fs";
import { transformSync as T } from "esbuild";
import peggy from "peggy";
import { compile } from "../dist/grammar.js";
const m = (c) => Buffer.byteLength(T(c, { minify: true, format: "esm" }).code);
let L = 0,
  n = 0;
for (const [k, f] of Object.entries(THIRD_PARTY)) {
  const source = fs.readFileSync("bench/node_modules/" + f, "utf8");
  const o = { path: "/tmp/t/g.peggy", source, outputPath: "/tmp/t/g.mjs", prettier: false };
  const a = (await compile(o)).output.code,
    b = (await compile({ ...o, runtime: "x" })).output.code;
  fs.writeFileSync(`/tmp/t/${k}.mjs`, a);
  const p = m(peggy.generate(source, { output: "source", format: "es" }));
  const t = a.slice(a.lastIndexOf("const $PublicSyntaxError"));
  console.log(k, "peggy", p, "ours", m(a), "imported", m(b), "table", m(t), (m(a) / p).toFixed(2));
  L += Math.log(m(a) / p);
  n++;
}
console.log(Math.exp(L / n));
