// A generated parser under each TypeScript that we support, and in each kind of host.
import { execFile } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { promisify } from "node:util";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { canRun, LIST, project, succeeded, tscOf } from "./project.js";

const GRAMMARS = {
  "list.peg": LIST,
  "program.peg": `%start program, sum
%skip multispace1
%state depth = { 0 }
%options { scale?: number }
%export repair, complete
%budget 1000
program = many0(recover(statement, ";", { null }) ignore(";"))
statement = context(keyword("print") ~ value:sum, "a statement")
sum = left:sum "-" right:atom { return { type: "minus", left, right }; } / atom
atom = savepoint(n:integer { warn("n"); return { type: "number", value: n * (options.scale ?? 1), depth, at: location() }; })
  / "(" @with(depth, { depth + 1 }, sum) ")"`,
  "rows.peg": '%stream row\nrows = row*\nrow = @sep_by1(integer, ",") "\\n"',
  "bytes.peg": "%input bytes\nchunk = size:be_u16 data:take(size)",
  "tokens.peg": '%input tokens { { type: "a"; n: number } | { type: "b" } }\nall = (t:"a" { return t.n; })+ "b"',
};

const STRICT = `strict noUnusedLocals noUnusedParameters noUncheckedIndexedAccess exactOptionalPropertyTypes
  noImplicitReturns noImplicitOverride noFallthroughCasesInSwitch verbatimModuleSyntax erasableSyntaxOnly
  isolatedDeclarations declaration noEmit`;

const p = project({
  ...GRAMMARS,
  "package.json": '{ "type": "module" }',
  "tsconfig.check.json": JSON.stringify({
    compilerOptions: {
      ...Object.fromEntries(STRICT.split(/\s+/).map((flag) => [flag, true])),
      target: "es2022",
      module: "nodenext",
      types: [],
    },
    include: ["ts", "lean", "use.mts"],
  }),
  "use.mts": `import { parse, type List } from "./mjs/list.mjs";
    import * as required from "./cjs/list.cjs";
    export const lists: [List, required.List] = [parse("[]"), required.parse("[]")];`,
});

beforeAll(() => {
  const grammars = Object.keys(GRAMMARS);
  p.link("runtime");
  p.build([...grammars, "--out-dir", "ts"]);
  p.build([
    ...grammars,
    "--out-dir",
    "lean",
    "--runtime",
    "@pcgen/runtime",
    "--trace",
    "--memo",
    "all",
    "--no-prettier",
  ]);
  for (const format of ["mjs", "cjs"]) p.build([...grammars, "--out-dir", format, "--format", format, "--no-prettier"]);
});

test.each(["5.9", "6", "7"])("it passes the strictest tsc %s", (version) => {
  expect(succeeded(p.exec(process.execPath, [tscOf(version), "--version"]))).toContain(`Version ${version}.`);
  expect(p.exec(process.execPath, [tscOf(version), "-p", "tsconfig.check.json"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
});

/** Takes a function that loads a parser by name. */
const EXERCISE = `async (load) => {
  const [list, program, rows, bytes] = await Promise.all(["list", "program", "rows", "bytes"].map(load));
  const streamed = [];
  for await (const row of rows.parseStream(new Blob(["1,2\\n3\\n"]).stream())) streamed.push(row);
  return JSON.stringify([
    list.parse("[1,[2]]"),
    list.safeParse("[".repeat(1e6)).errors[0] instanceof list.ParseError,
    program.safeParse("print 3-(2); print; print 1-;").errors.map((error) => error.location.start.offset),
    [program.repair("print 3 2").errors.length, program.complete("pr", 2).items[0].text],
    streamed,
    [...bytes.parse(Uint8Array.of(0, 1, 9)).data],
  ]);
}`;
const EXPECTED = '[[1,[2]],true,[18,28],[1,"print"],[[1,2],[3]],[9]]';

test("it runs as an ES module and as CommonJS", () => {
  expect(p.node(`console.log(await (${EXERCISE})((name) => import("./mjs/" + name + ".mjs")))`)).toBe(EXPECTED);
  p.write("main.cjs", `(${EXERCISE})((name) => require("./cjs/" + name + ".cjs")).then(console.log)`);
  expect(succeeded(p.exec(process.execPath, ["--no-experimental-require-module", "main.cjs"]))).toBe(EXPECTED);
});

test.skipIf(!canRun("chromium", "--version"))("it runs in Chromium, where eval is forbidden", async () => {
  p.write("index.html", '<script type="module" src="page.mjs"></script>');
  p.write(
    "page.mjs",
    `const result = await (${EXERCISE})((name) => import("./mjs/" + name + ".mjs")).catch(String);
    await fetch("/result", { method: "POST", body: result });`,
  );
  const server = http.createServer(async (request, response) => {
    if (request.method === "POST") server.emit("result", (await request.toArray()).join(""));
    const type = request.url.endsWith(".mjs") ? "text/javascript" : "text/html";
    response.writeHead(200, { "content-type": type, "content-security-policy": "default-src 'self'" });
    response.end(p.has(request.url) ? p.read(request.url) : "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const flags = `--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage`.split(/\s+/);
  // Chromium does not start as root with its sandbox on.
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const url = `http://127.0.0.1:${server.address().port}/index.html`;
  const browser = promisify(execFile)("chromium", [...flags, `--user-data-dir=${p.at("profile")}`, url]);
  onTestFinished(async () => {
    browser.child.kill();
    await browser.catch(() => {});
    server.close();
  });
  expect(await Promise.race([once(server, "result"), browser])).toEqual([EXPECTED]);
});
