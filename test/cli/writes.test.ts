import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { bin, canRun, LIST, project, QUICK } from "./project.js";

const BUILD = ["list.peg", "-o", "out/parser.ts", ...QUICK];
const hasShell = process.platform !== "win32";

/** A project whose parser was built before the grammar's last edit. */
function stale() {
  const p = project({ "list.peg": LIST });
  p.build(BUILD);
  p.write("list.peg", LIST.replace('","', '";"'));
  return { p, old: p.read("out/parser.ts") };
}

describe("the old output stays whole", () => {
  test("after a mistake in the grammar", () => {
    const { p, old } = stale();
    p.write("list.peg", "list = (");
    expect([p.pcgen(BUILD).status, p.read("out/parser.ts")]).toEqual([1, old]);
  });

  // Root may write anywhere, unless it gives up that right.
  const asUser = process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-all"] : ["env"];
  test.skipIf(!hasShell || !canRun(...asUser, "true"))("in a read-only folder", () => {
    const { p, old } = stale();
    fs.chmodSync(p.at("out"), 0o555);
    const result = p.exec(asUser[0], [...asUser.slice(1), process.execPath, bin, ...BUILD]);
    fs.chmodSync(p.at("out"), 0o755);
    expect(result).toMatchObject({
      status: 2,
      stderr: "pcgen: error: Cannot write out/parser.ts: permission is denied.\n",
    });
    expect(p.read("out/parser.ts")).toBe(old);
  });

  test.skipIf(!hasShell)("when space runs out part of the way through", () => {
    const { p, old } = stale();
    const result = p.exec("sh", ["-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, bin, ...BUILD]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/^pcgen: error: Cannot write .*\n$/) });
    expect([p.read("out/parser.ts"), p.list("out")]).toEqual([old, ["parser.ts"]]);
  });

  /** Runs the command with `fault` happening halfway through the nth file that it writes. */
  function withFault(p, nth, fault, args) {
    p.write(
      "fault.cjs",
      `const fs = require("fs"), write = fs.writeFileSync;
      let count = 0;
      fs.writeFileSync = (file, text) => {
        if (++count !== ${nth}) return write(file, text);
        write(file, text.slice(0, text.length / 2));
        ${fault};
      };`,
    );
    return p.exec(process.execPath, ["--require", "./fault.cjs", bin, ...args]);
  }

  test("with its source map, when the disk fills up between the two", () => {
    const { p, old } = stale();
    const result = withFault(p, 2, 'throw Object.assign(new Error(), { code: "ENOSPC" })', [...BUILD, "--source-map"]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("the disk is full") });
    expect([p.read("out/parser.ts"), p.list("out")]).toEqual([old, ["parser.ts"]]);
  });

  test.skipIf(!hasShell)("after a kill in the middle of a write", () => {
    const { p, old } = stale();
    expect(withFault(p, 1, 'process.kill(process.pid, "SIGKILL")', BUILD).status).toBe("SIGKILL");
    expect(p.read("out/parser.ts")).toBe(old);
    p.build(BUILD);
    expect(p.read("out/parser.ts")).not.toBe(old);
    expect(p.list("out")).toEqual(["parser.ts"]);
  });
});

test("a draft is removed once it is old, even with nothing to write, but not while a build may be at it", async () => {
  const [busy, old] = [`.pcgen-${process.pid}-busy.tmp`, ".pcgen-old.tmp"];
  const p = project({ "list.peg": LIST });
  await p.call(...BUILD);
  for (const name of [busy, old, "mine.tmp"]) p.write(`out/${name}`, "");
  for (const name of [old, "mine.tmp"]) fs.utimesSync(p.at(`out/${name}`), 1000, 1000);
  await p.call(...BUILD);
  expect(p.list("out")).toEqual([busy, "mine.tmp", "parser.ts"]);
});

test("an unchanged output is not touched", () => {
  const p = project({ "list.peg": LIST });
  p.build(BUILD);
  fs.utimesSync(p.at("out/parser.ts"), 1000, 1000);
  p.build(BUILD);
  expect(fs.statSync(p.at("out/parser.ts")).mtimeMs).toBe(1_000_000);
});

test.skipIf(!hasShell)("a write goes through a symbolic link, and keeps the file's mode", () => {
  const { p, old } = stale();
  fs.renameSync(p.at("out/parser.ts"), p.at("real.ts"));
  fs.chmodSync(p.at("real.ts"), 0o640);
  fs.symlinkSync("../real.ts", p.at("out/parser.ts"));
  p.build(BUILD);
  expect(p.read("real.ts")).not.toBe(old);
  expect(fs.statSync(p.at("real.ts")).mode & 0o777).toBe(0o640);
});

describe("files that pcgen did not write", () => {
  test("are replaced only if empty, or with --force", () => {
    const p = project({ "list.peg": LIST, "out/parser.ts": "export const mine = 1;\n", "empty.ts": "" });
    expect(p.pcgen(BUILD)).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
    expect(p.read("out/parser.ts")).toBe("export const mine = 1;\n");
    p.build([...BUILD, "--force"]);
    p.build(["list.peg", "-o", "empty.ts", ...QUICK]);
    for (const file of ["out/parser.ts", "empty.ts"]) expect(p.read(file)).toContain("export function parse");
  });

  test("include a declaration file, and then nothing is written", () => {
    const p = project({ "list.peg": LIST, "p.d.mts": "export const mine: 1;\n" });
    expect(p.pcgen(["list.peg", "-o", "p.mjs", ...QUICK]).stderr).toContain("Will not write over p.d.mts");
    expect(p.list()).toEqual(["list.peg", "p.d.mts"]);
  });

  test("are never replaced if they are grammars", () => {
    const files = { "list.peg": LIST, "odd.ts": LIST, "main.peg": 'import { list } from "./odd.ts"\nmain = list' };
    const p = project(files);
    fs.symlinkSync("list.peg", p.at("link.ts"));
    const calls = [
      "list.peg -o list.peg",
      "list.peg -o link.ts",
      "odd.ts",
      "main.peg -o odd.ts",
      "main.peg -o list.peg",
    ];
    for (const call of calls) {
      const result = p.pcgen([...call.split(" "), "--force", ...QUICK]);
      expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/Will not write.*grammar/) });
    }
    for (const [file, text] of Object.entries(files)) expect(p.read(file)).toBe(text);
  });
});
