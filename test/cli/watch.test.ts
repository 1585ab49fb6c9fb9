import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { bin, project, QUICK, QUICK_START } from "./project.js";

function watching(p, args) {
  const child = spawn(process.execPath, [...QUICK_START, bin, ...args, "--watch"], { cwd: p.folder });
  onTestFinished(() => void child.kill("SIGKILL"));
  const said = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (data) => (said[stream] += data));
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });
  return {
    child,
    said,
    eventually,
    /** Makes a change, and waits for a build that prints such a line. */
    async after(change, line) {
      const seen = said.stdout.length;
      change();
      await eventually(() => expect(said.stdout.slice(seen)).toMatch(line));
    },
  };
}

const BUILT = /^Built g\.ts in \d+ ms$/m;
const UNCHANGED = /^Built g\.ts in \d+ ms \(unchanged\)$/m;
const FAILED = /^Failed to build g\.peg in \d+ ms$/m;

test("it survives all that editors do, and ends cleanly on Ctrl-C", async () => {
  const p = project({ "g.peg": 'a = "first"' });
  const { child, said, after, eventually } = watching(p, ["g.peg", ...QUICK]);
  await after(() => {}, BUILT);

  for (const word of ["renamed", "renamed-again"]) {
    p.write("g.peg~", `a = "${word}"`);
    await after(() => fs.renameSync(p.at("g.peg~"), p.at("g.peg")), BUILT);
    expect(p.read("g.ts")).toContain(word);
  }

  await after(() => p.write("g.peg", "a = ("), FAILED);
  await after(() => fs.rmSync(p.at("g.peg")), FAILED);
  await eventually(() => expect(said.stderr).toMatch(/^g\.peg:1:\d: error: [^]*no such file/));
  expect(p.read("g.ts")).toContain("renamed-again");
  await after(() => p.write("g.peg", 'a = "back"'), BUILT);

  for (let save = 1; save <= 30; save++) {
    p.write("g.peg", `a = "burst${save}"`);
    await new Promise((resolve) => setTimeout(resolve, save));
  }
  await eventually(() => expect(p.read("g.ts")).toContain("burst30"));

  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(said.stdout).toMatch(/^((Built|Failed).* ms.*\n)+$/);
  expect(said.stderr).not.toContain("internal error");
  expect(p.list()).toEqual(["g.peg", "g.ts"]);
});

test("it follows grammars as the set changes, and builds only what a change affects", async () => {
  const p = project({ "g.peg": '%extends "./base.peg"', "base.peg": 'a = "base"', "other.peg": 'a = "other"' });
  const { said, after } = watching(p, ["g.peg", "other.peg", ...QUICK]);
  await after(() => {}, /other\.ts/);
  await after(() => p.write("base.peg", 'a = "edited"'), BUILT);

  await after(() => p.write("g.peg", 'import { b } from "./new/folder/b.peg"\na = b'), FAILED);
  await after(() => p.write("new/folder/b.peg", 'b = "created"'), BUILT);
  await after(() => fs.rmSync(p.at("new"), { recursive: true }), FAILED);
  await after(() => p.write("new/folder/b.peg", 'b = "restored"'), BUILT);
  expect(p.read("g.ts")).toContain("restored");

  const seen = said.stdout.length;
  p.write("base.peg", 'a = "no longer used"');
  await after(() => p.write("other.peg", 'a = "changed"'), /other\.ts/);
  expect(said.stdout.slice(seen)).not.toContain("g.ts");
  expect(said.stdout.match(/other\.ts/g)).toHaveLength(2);
});

const WITH_CODE = {
  "g.peg": '{{ import { convert } from "./lib/index.js"; }}\nitem = t:$[a-z]+ { return convert(t); }',
  "lib/index.ts": 'export { convert } from "./convert.js";',
};
const convert = (body) => `export const convert = (text: string) => ${body};`;

test("it follows the TypeScript that code imports, and the types follow too", async () => {
  const p = project({ ...WITH_CODE, "lib/index.ts": "" });
  const { after } = watching(p, ["g.peg", "--no-prettier"]);
  await after(() => {}, FAILED);
  p.write("lib/convert.ts", convert("text.length"));
  await after(() => p.write("lib/index.ts", WITH_CODE["lib/index.ts"]), BUILT);
  expect(p.read("g.ts")).toContain("type Item = number");
  await after(() => p.write("lib/convert.ts", convert('text === "yes"')), BUILT);
  expect(p.read("g.ts")).toContain("type Item = boolean");
  await after(() => fs.rmSync(p.at("lib/index.ts")), FAILED);
  await after(() => p.write("lib/index.ts", convert("[text]")), BUILT);
  expect(p.read("g.ts")).toContain("type Item = string[]");
});

test("it follows that TypeScript with --no-check-types too", async () => {
  const p = project(WITH_CODE);
  const { after } = watching(p, ["g.peg", ...QUICK]);
  await after(() => {}, BUILT);
  await after(() => p.write("lib/convert.ts", convert("text")), UNCHANGED);
});

test("it follows Prettier's settings, new ones and those in code too", async () => {
  const p = project({ "g.peg": 'a = "x"' });
  const { after } = watching(p, ["g.peg", "--no-check-types"]);
  await after(() => {}, BUILT);
  await after(() => p.write("prettier.config.mjs", "export default { useTabs: true };"), BUILT);
  expect(p.read("g.ts")).toMatch(/^\treturn /m);
  await after(() => p.write("prettier.config.mjs", "export default { tabWidth: 3 };"), BUILT);
  expect(p.read("g.ts")).toMatch(/^ {3}return /m);
});
