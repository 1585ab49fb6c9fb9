// Installing from a copy of this checkout. These tests need the npm registry, or a cache that holds our dependencies.
import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { connect } from "../service/client.js";
import { LIST, project, root, succeeded, tscOf } from "./project.js";

/** What the script that runs the tests passes down would point npm at this checkout. */
const env = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_(?!config_(?:registry|cache|userconfig|globalconfig|.*proxy|cafile)$)/.test(name))
    .map((name) => [name, undefined]),
);

function npm(p, ...args) {
  const { status, stdout, stderr } = p.exec("npm", ["--prefer-offline", "--no-audit", "--no-fund", ...args], { env });
  expect(status, stderr).toBe(0);
  return stdout.trimEnd();
}

const emptyProject = () => project({ "package.json": '{ "type": "module" }', "grammar.peg": LIST });
const hasPnpm = /^10\./.test(project().exec("pnpm", ["--version"], { env }).stdout ?? "");

/** Our scope is anybody's in the public registry, so it is sent to one that has nothing, and must hear of nothing. */
async function install(p, manager, ...args) {
  const asked = [];
  const registry = http.createServer((request, response) => (asked.push(request.url), response.writeHead(404).end()));
  await once(registry.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void registry.close());
  p.write(".npmrc", `@pcgen:registry=http://127.0.0.1:${registry.address().port}/\naudit=false\nfund=false`);
  const options = { cwd: p.folder, env: { ...process.env, ...env } };
  await promisify(execFile)(
    manager,
    [manager === "npm" ? "install" : "add", "-D", "--prefer-offline", ...args],
    options,
  );
  expect(asked).toEqual([]);
}

const under = (name) => ({ grammar: `${name}/grammar`, plugin: `${name}/plugin`, runtime: `${name}/runtime` });
const SEPARATE = { grammar: "@pcgen/grammar", plugin: "@pcgen/cli/plugin", runtime: "@pcgen/runtime" };

async function expectUsable(p, modules) {
  const pcgen = (...args) => succeeded(p.exec(p.at("node_modules/.bin/pcgen"), args));
  pcgen("grammar.peg", "-o", "parser.ts");
  expect(pcgen("run", "grammar.peg", "--text", "[1]")).toBe("[1]");

  p.write(
    "use.ts",
    `import { compile, type Diagnostic } from "${modules.grammar}";
    import plugin from "${modules.plugin}";
    import { ParseError } from "${modules.runtime}";
    import { parse } from "./parser.js";
    const diagnostics: readonly Diagnostic[] = (await compile({ path: "g.peg", source: "a = b" })).diagnostics;
    console.log(diagnostics[0].column, typeof plugin.vite, ParseError.name, parse("[1]").length);`,
  );
  succeeded(p.exec(process.execPath, [tscOf(7), "use.ts", "--strict", "--module", "nodenext"]));
  expect(succeeded(p.exec(process.execPath, ["use.js"]))).toBe("5 function ParseError 1");

  const editor = await connect(
    [fs.realpathSync(p.at(`node_modules/${modules.plugin.replace("plugin", "dist/pcgen.js")}`)), "lsp", "--stdio"],
    p.folder,
  );
  const uri = pathToFileURL(p.at("typed.peg")).href;
  await editor.write(uri, "s = n:integer { return n.length; }");
  expect(await editor.published(uri, (lists) => lists[1])).toMatchObject([{ code: "type-error" }]);
  await editor.end();

  fs.rmSync(p.at("node_modules"), { recursive: true });
  expect(p.node('import { parse } from "./parser.js"; console.log(parse("[1,[2]]"))')).toBe("[ 1, [ 2 ] ]");
}

describe("from tarballs", () => {
  const tarballs = {};

  beforeAll(() => {
    // Without scripts: a build now would take dist away from the other tests. Some versions of npm run `prepare` anyway.
    const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
    const p = project({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
    fs.cpSync(path.join(root, "dist"), p.at("dist"), { recursive: true });
    const packages = ["runtime", "grammar", "cli"].map((name) => path.join(root, "packages", name));
    const [whole, ...separate] = JSON.parse(npm(p, "pack", "--json", "--ignore-scripts", ".", ...packages));
    for (const { files } of separate) {
      const others = files.map((file) => file.path).filter((file) => !file.startsWith("dist/"));
      expect(others).toEqual(["LICENSE", "README.md", "package.json"]);
    }
    Object.assign(tarballs, { whole: p.at(whole.filename), separate: separate.map(({ filename }) => p.at(filename)) });
  });

  test.skipIf(!hasPnpm)(
    "the whole one, with pnpm, under the alias and under its own name",
    async () => {
      const p = emptyProject();
      await install(p, "pnpm", `pcgen@file:${tarballs.whole}`, `pcgen-workspace@file:${tarballs.whole}`);
      await expectUsable(p, { ...under("pcgen"), runtime: "pcgen-workspace/runtime" });
    },
    240_000,
  );

  test.for(["npm", "pnpm"])("the three, with %s", { timeout: 240_000 }, async (manager, { skip }) => {
    skip(manager === "pnpm" && !hasPnpm);
    const p = emptyProject();
    await install(p, manager, ...tarballs.separate);
    await expectUsable(p, SEPARATE);
  });
});

describe.skipIf(!fs.existsSync(path.join(root, ".git")))("from the repository", () => {
  let url, commit;

  beforeAll(() => {
    const repository = project();
    const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8" });
    for (const file of git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
      if (file && fs.existsSync(path.join(root, file))) fs.cpSync(path.join(root, file), repository.at(file));
    }
    git(repository.folder, "init", "--quiet");
    git(repository.folder, "add", "--all");
    const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false", "core.hooksPath="];
    git(repository.folder, ...settings.flatMap((setting) => ["-c", setting]), "commit", "--quiet", "--message", "Copy");
    url = `git+${pathToFileURL(repository.folder)}`;
    commit = git(repository.folder, "rev-parse", "HEAD").trim();
  });

  test("with npm", async () => {
    const p = emptyProject();
    await install(p, "npm", `pcgen@${url}`);
    await expectUsable(p, under("pcgen"));
  }, 240_000);

  test.skipIf(!hasPnpm)(
    "with pnpm, by the manual's command",
    async () => {
      const [, command] = /^pnpm add -D (.*git\+.*)$/m.exec(fs.readFileSync(path.join(root, "docs/builds.md"), "utf8"));
      const p = emptyProject();
      await install(p, "pnpm", ...command.replaceAll("git+<URL>", url).replaceAll("<commit>", commit).split(" "));
      expect(succeeded(p.exec(p.at("node_modules/.bin/pcgen"), ["run", "grammar.peg", "--text", "[1]"]))).toBe("[1]");
    },
    240_000,
  );
});
