// The playground, in Chromium. Its tests share one build and one page, as each takes seconds to make.
import { buildSync } from "esbuild";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { deflateRawSync, gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { buildSite } from "../../packages/playground/build.js";
import { EXAMPLES } from "../../packages/playground/examples/menu.js";
import { project, root } from "../cli/project.js";
import { CHROMIUM, launch, listen, serve } from "./browser.js";

const folder = project().at("site");
const [errors, urls] = [[], []];
let browser, host, page;

/** TypeScript is held back until the last test, so all the others show that they do without it. */
let releaseTypeScript;
const released = new Promise((resolve) => (releaseTypeScript = resolve));
const isTypeScript = (file) => fs.statSync(file).size > 2_000_000;

const PATIENT = { timeout: 60_000 };
const texts = (selector) => page.locator(selector).allTextContents();
const shows = (selector) => expect.poll(async () => (await texts(selector)).join("\n"), PATIENT);
const row = (text) => page.getByRole("treeitem").filter({ hasText: text }).first();
const click = (name, role = "button") => page.getByRole(role, { name, exact: true }).first().click();

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function write(editor, text) {
  await page.locator(`#${editor} .cm-content`).focus();
  await press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Opens a link, and waits for its result. */
async function follow(grammar, input, dialect = "pcgen") {
  const fragment = `#v1=${deflateRawSync(JSON.stringify({ grammar, input, dialect })).toString("base64url")}`;
  await page.evaluate((hash) => {
    document.querySelector("#value-tab").click();
    document.querySelector("#grammar-status").textContent = "";
    location.hash = hash;
  }, fragment);
  await shows("#grammar-status").toMatch(/Compiled|error|warning/);
}

const fileOf = (example) => path.join(root, "packages/playground", example.file);

const SUMS = `%skip " "
sums = sep_by(sum, ";")
sum = node("Sum", left:number "+" right:number) / number
number = node("Number", integer)`;

// A committed parser is much quicker to load than its grammar is to compile.
test.each(EXAMPLES.filter(({ id, file }) => file.startsWith("..") && id !== "png"))(
  "$title has an input that parses",
  (example) => {
    const [own, usual] = [`${example.id}-parser.ts`, "parser.ts"].map((name) => path.join(fileOf(example), "..", name));
    const outfile = path.join(folder, "..", `${example.id}.cjs`);
    buildSync({ entryPoints: [fs.existsSync(own) ? own : usual], outfile, bundle: true, format: "cjs" });
    expect(createRequire(outfile)(outfile).safeParse(example.input).errors).toBeUndefined();
  },
);

describe.skipIf(!CHROMIUM)("the playground", () => {
  beforeAll(async () => {
    await buildSite(folder);
    [host, browser] = await Promise.all([serve(folder, (file) => isTypeScript(file) && released), launch()]);
    page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    page.context().on("request", (request) => urls.push(request.url()));
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(host.url);
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => (host?.close(), browser?.close()));

  test("a first result takes at most 600 KB of script and no TypeScript, and then follows each key", async () => {
    await shows("#value .row").toContain('"Night train"');
    // The second worker, which checks types, starts once the result shows.
    const [, second = urls.length] = [...urls.keys()].filter((index) => urls[index].endsWith("/compiler.js"));
    const scripts = [...new Set(urls.slice(0, second))]
      .filter((url) => url.endsWith(".js"))
      .map((url) => path.join(folder, path.basename(url)));
    const sizes = scripts.map((file) => gzipSync(fs.readFileSync(file)).length);
    expect(scripts).toContain(path.join(folder, "compiler.js"));
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(600_000);
    expect(urls.filter((url) => !url.startsWith(host.url) && !url.startsWith("blob:"))).toEqual([]);

    await write("grammar", "twice = n:integer { return 2 * n; }");
    await write("input", "2");
    await shows("#value .row").toBe("4");
    await press("1");
    await shows("#value .row").toBe("42");
    const [grammar, input] = await Promise.all(["#grammar", "#input"].map((id) => page.locator(id).boundingBox()));
    expect([input.x, input.y]).toEqual([grammar.width, grammar.y]);
  });

  test("the value folds, and pointing at a node or a call marks its text and its rule", async () => {
    await follow(SUMS, "1 + 22;333");
    await row("right: ").hover();
    await shows("#input .pointed").toBe("22");
    await shows("#grammar .pointed").toMatch(/^number = /);
    await row("0: Sum").locator(".twisty").click();
    await shows("#value .row").not.toContain("value: 22");
    await shows("#grammar .pointed").toMatch(/^sum = /);

    await click("Trace", "tab");
    await shows("#trace .row").toContain("↩ number backtracked “333”\n✓ number “333”");
    await shows("#trace tbody tr:first-child > *").toBe("number\n4\n0\n1");
    await row("backtracked").hover();
    await shows("#input .pointed").toBe("333");
    await shows("#grammar .pointed").toMatch(/^number = /);

    await click("Diagrams", "tab");
    await shows("#diagrams h3").toBe("%skip\nsums\nsum\nnumber");
    const before = page.url();
    await page.locator("#diagrams a", { hasText: "number" }).first().click();
    await shows(":focus").toBe("number");
    expect(page.url()).toBe(before);
  });

  test("the input shows each mistake with its fix, and completes", async () => {
    await follow(fs.readFileSync(fileOf(EXAMPLES[0]), "utf8"), "");
    await write("input", "a = 1\nb = [2, 3;");
    await shows("#input .problems button:not(.place)").toBe('Insert ";"\nInsert "]"');
    await shows("#value .row").toContain('"b"');
    await click('Insert "]"');
    await shows("#input-status").toBe("1 error");
    await click('Insert ";"');
    await shows("#input-status").toBe("Parsed");

    await write("input", "a = o");
    await press("f");
    await shows(".cm-completionLabel").toBe("off");
    await page.locator(".cm-completionLabel").click();
    await shows("#input .cm-line").toBe("a = off");

    await follow('List = "[" [0-9]|.., ","| "]"', "[1,2", "peggy");
    await click('Insert "]"');
    await shows("#input-status").toBe("Parsed");
  });

  test("the menu has examples that import grammars and code, and Peggy grammars", async () => {
    await click("Value", "tab");
    for (const id of ["extended", "toml", "png", "query", "duration"]) {
      await page.selectOption("#examples", id);
      await shows("#input-status").toMatch(/Parsed|error/);
      expect([id, await page.locator(".problems li").allTextContents()]).toEqual([id, []]);
    }
    await shows("#value .row").toBe("95400");
  });

  test("bytes and tokens are written as text, in which their mistakes are marked", async () => {
    await follow('%input bytes\ns = "é" be_u16 "!"', "é\\x01\\x02\\x03!");
    await shows("#input .cm-lintRange-error").toBe("\\x03");
    await follow('%input tokens { { type: string } }\ns = "a"*', '[{ "type": "a" }, { "type": "]" }]');
    await shows("#input .cm-lintRange-error").toBe('{ "type": "]" }');
  });

  test("a reload, an example and a link all leave the visitor's work as it was", async () => {
    await page.selectOption("#examples", "settings");
    await write("grammar", "mine = $.*");
    await write("input", "é 😀");
    await page.reload();
    await shows("#value .row").toBe('"é 😀"');
    await click("Share");
    await shows("#notice").toContain("copied");
    const link = await page.evaluate(() => navigator.clipboard.readText());

    await page.selectOption("#examples", "json");
    await write("input", "7");
    await page.selectOption("#examples", "settings");
    await write("input", "later");
    await page.goto(link);
    await shows("#value .row").toBe('"é 😀"');
    await write("input", "theirs");
    await page.reload();
    await shows("#value .row").toBe('"theirs"');
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("theirs");
    await click("Back to my work");
    await shows("#value .row").toBe('"later"');
    await page.selectOption("#examples", "json");
    await shows("#value .row").toBe("7");
    await click("Reset");
    await shows("#value .row").toContain("Night train");

    await page.goto(link.slice(0, -9));
    await shows("#notice").toContain("damaged");
    await shows("#value .row").toContain("Night train");
  });

  test("it works by keyboard, in the dark, on a narrow screen", async () => {
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 360, height: 700 });
    onTestFinished(() => page.setViewportSize({ width: 1280, height: 720 }));
    await follow(SUMS, "1 + 22");
    await shows("#value .row").toContain("Sum");
    await page.locator("#grammar .cm-content").focus();
    await press("Tab", "Tab", "Tab", "ArrowDown", "ArrowDown");
    await shows("#input .pointed").toBe("1");
    await press("ArrowLeft", "ArrowLeft");
    expect(await page.getByRole("treeitem", { selected: true, expanded: false }).textContent()).toMatch(/^0: /);
    await press("Shift+Tab", "ArrowLeft", "Tab");
    await shows("#trace .row").toContain("sums");
    await press("End");
    await shows("#input .pointed").toBe("22");

    const look = () => [getComputedStyle(document.body).backgroundColor, document.documentElement.scrollWidth];
    expect(await page.evaluate(look)).toEqual(["rgb(21, 25, 34)", 360]);
    await page.emulateMedia({ colorScheme: "light" });
    expect(await page.evaluate(look)).toEqual(["rgb(255, 255, 255)", 360]);
  });

  test("of a megabyte's value and a trace of 100,000 rows, only what is in sight is drawn", async () => {
    await follow(SUMS, "12345 + 67890;".repeat(75_000) + "5");
    await shows("#value .row").toContain("75,001 items");
    for (const group of ["70000 to 75000", "75000 to 75000"]) {
      await page.getByRole("tree").focus();
      await press("End");
      await shows("#value [aria-selected=true]").toBe(group);
      await press("ArrowRight");
      await shows("#value .row").toContain(group === "70000 to 75000" ? "70100 to 70199" : "75000: ");
    }
    await row("75000: ").hover();
    await shows("#input .pointed").toBe("5");

    await click("Trace", "tab");
    await shows("#trace .remark").toContain("the first 100,000");
    await page.getByRole("tree").focus();
    await press("End");
    await shows("#Trace-row-99999").toContain("number");
    expect(await page.locator("*").count()).toBeLessThan(2000);
  });

  describe("the sandbox", () => {
    const running = (code) => `s = .* { ${code} }`;

    test("has no network, no page and no storage", async () => {
      const outside = await listen((request, response) => response.end());
      const connected = vi.fn();
      outside.server.on("connection", connected);
      onTestFinished(outside.close);
      // The first parse starts each attempt, and a later one tells how they ended.
      const grammar = `{{
        const url = "${outside.origin}/";
        const failure = (source) => new Promise((_, reject) => (source.onerror = reject));
        const attempts = {
          fetch: () => fetch(url, { mode: "no-cors" }),
          request: () => { const r = new XMLHttpRequest(); r.open("GET", url, false); r.send(); },
          socket: () => failure(new WebSocket(url.replace("http", "ws"))),
          events: () => failure(new EventSource(url)),
          script: () => importScripts(url),
          module: () => import(url),
          font: () => new FontFace("f", "url(" + url + ")").load(),
          database: () => indexedDB.open("d"),
          caches: () => caches.keys(),
          storage: () => localStorage.length,
          page: () => parent.document,
        };
        const ends = {};
        for (const [name, attempt] of Object.entries(attempts)) {
          (async () => attempt())().then(() => (ends[name] = "allowed"), () => (ends[name] = "refused"));
        }
      }}
      s = .* { return [origin, Object.keys(ends).length, ...new Set(Object.values(ends))].join(); }`;
      await follow(grammar, "", "peggy");
      await page.locator("#input .cm-content").focus();
      const again = async () => (await press("1"), (await texts("#value .row")).join());
      await expect.poll(again, PATIENT).toBe('"null,11,refused"');
      expect(connected).not.toHaveBeenCalled();
    });

    test("stops an endless loop, and goes on", async () => {
      await follow(running('while (text() === "loop"); return text();'), "loop");
      await shows("#input .problems").toContain("stopped after 3 seconds");
      await write("input", "on");
      await shows("#value .row").toBe('"on"');
    });

    test("shows as text whatever a grammar says, gives, throws or sends", async () => {
      const markup = "<b class=intruder>x</b>";
      await follow(running(`return { "${markup}": "${markup}" };`), "");
      const intruders = () => page.locator(".intruder").count();
      await shows("#value .row").toContain(`"${markup}": "${markup}"`);
      expect(await intruders()).toBe(0);
      for (const [code, message] of [
        [`throw new Error("${markup}");`, `threw Error: ${markup}The code is on line 1`],
        [`error("${markup}");`, markup],
        [`postMessage('{ "value": 1 }');`, "could not be read"],
        ["for (;;) postMessage({});", "a message of its own"],
        ['return require("node:fs");', '"node:fs" cannot be imported'],
      ]) {
        await follow(running(code), "");
        await shows("#input .problems").toContain(message);
        expect(await intruders()).toBe(0);
      }
      await follow(`// ${markup}\ns = "${markup}"`, "");
      await click("Diagrams", "tab");
      await shows("#diagrams section p, #diagrams text").toBe(`${markup}\n${markup}`);
    });
  });

  test("the grammar has colours, diagnostics with fixes, types, completion and formatting", async () => {
    releaseTypeScript();
    await follow("list = integr*", "1");
    await shows("#grammar .cm-lintRange-error").toBe("integr");
    await click(/integer/);
    await shows("#value .row").toContain("1");

    await write("grammar", 'pair = n:integer "}" { return `${n.length}` + "}"; } // why\nother = [a-z] "z"');
    await shows("#grammar .problems").toContain("'length' does not exist on type 'number'");
    const coloured = await Promise.all(["rule", "label", "comment", "class"].map((name) => texts(`#grammar .${name}`)));
    expect(coloured).toEqual([["pair", "other"], ["n"], ["// why"], ["[a-z]"]]);

    await write("grammar", "list=sep_by( point,',' )\npoint = x:integer");
    await click("Format");
    await shows("#grammar .cm-line").toMatch(/^list += sep_by\(point, .,.\)\npoint = x:integer/);
    await page.locator("#grammar span.rule", { hasText: "point" }).hover();
    await shows(".description").toContain("x: number");

    await click("Types", "tab");
    await shows("#types .cm-line").toContain("type List = Point[];");
    await click("Parser", "tab");
    const [download] = await Promise.all([page.waitForEvent("download"), click("Download")]);
    const code = fs.readFileSync(await download.path(), "utf8");
    expect([download.suggestedFilename(), code]).toEqual(["parser.ts", expect.stringContaining("export type List")]);
    await click("Copy");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(code);

    await write("grammar", "point = integer\nlist = poi");
    await press("ControlOrMeta+Space");
    await shows(".cm-completionLabel").toMatch(/^point/);
    await page.locator(".cm-completionLabel").first().click();
    await shows("#grammar .cm-line").toContain("list = point");
    await press("ArrowLeft", "F1");
    await shows(".description").toContain("type Point = number");
    await press("F12");
    await expect
      .poll(() => page.evaluate(() => getSelection().anchorNode.parentElement.closest(".cm-line").textContent), PATIENT)
      .toBe("point = integer");
  });
});
