// A scratch project outside the checkout, in which the built command is run as a user would run it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, vi } from "vitest";
import { scratchFolder } from "../support/scratch.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const bin = path.join(root, "dist/pcgen.js");

/** Node's flags for a command that ends before optimized code would pay. They halve the work of a typed build. */
export const QUICK_START = [
  "--no-opt",
  "--min-semi-space-size=32",
  `--require=${path.join(root, "test/support/code-cache.cjs")}`,
];

/** For tests that are about neither types nor formatting. */
export const QUICK = ["--no-check-types", "--no-prettier"];

export const LIST = `list = "[" @sep_by(item, ",") "]"
item = number / list
number = digits:$[0-9]+ { return Number(digits); }
`;

export function project(files = {}) {
  const folder = scratchFolder();
  const at = (file) => path.join(folder, file);
  const write = (file, content) => {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.writeFileSync(at(file), content);
  };
  const exec = (command, args, { cwd = ".", env, ...options } = {}) => {
    const settings = { cwd: at(cwd), env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 1 << 28 };
    const { status, signal, stdout, stderr } = spawnSync(command, args, { ...settings, timeout: 170_000, ...options });
    return { status: status ?? signal, stdout, stderr };
  };
  const pcgen = (args, options) => {
    const result = exec(process.execPath, [...QUICK_START, bin, ...args], options);
    expect(result.stderr).not.toMatch(/internal error|^\s+at .*:\d+:\d+\)$/m);
    return result;
  };
  for (const [file, content] of Object.entries(files)) write(file, content);

  return {
    folder,
    at,
    write,
    exec,
    pcgen,
    /** Runs the command in this process, which spares its start. It has no standard input. */
    call: (...args) => callIn(folder, args),
    read: (file) => fs.readFileSync(at(file), "utf8"),
    has: (file) => fs.existsSync(at(file)),
    list: (inner = ".") => fs.readdirSync(at(inner), { recursive: true }).sort(),
    /** Runs the command, which must succeed without a word on standard error. */
    build: (args, options) => succeeded(pcgen(args, options)),
    /** Runs an ES module's text, and gives what it printed. */
    node: (script, ...flags) => succeeded(exec(process.execPath, [...flags, "--input-type=module", "-e", script])),
    /** Makes one of this repository's packages look installed, or else its folder `from` under that name. */
    link(name, from) {
      const installed = at(from ? `node_modules/${name}` : `node_modules/@pcgen/${name}`);
      fs.mkdirSync(path.dirname(installed), { recursive: true });
      fs.symlinkSync(path.join(root, from ?? `packages/${name}`), installed, "junction");
    },
  };
}

async function callIn(folder, args) {
  const { main } = await import("../../dist/program.js");
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => ((printed[name] += text), true)),
  );
  const before = process.cwd();
  process.chdir(folder);
  try {
    return { status: await main(args), ...printed };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

export function succeeded(result) {
  expect(result).toMatchObject({ status: 0, stderr: "" });
  return result.stdout.trimEnd();
}

export function canRun(command, ...args) {
  return spawnSync(command, args, { stdio: "ignore" }).status === 0;
}

export function tscOf(version) {
  const packages = {
    5.9: "test/node_modules/typescript-5.9",
    6: "node_modules/typescript",
    7: "test/node_modules/typescript-7",
  };
  return path.join(root, packages[version], "bin/tsc");
}
