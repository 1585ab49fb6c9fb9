import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { project, root, succeeded } from "./project.js";

const decoded = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const sectionOf = (page, id) => page.match(new RegExp(`<section id="${id}">[^]*?</section>`))[0];
const wordsOf = (markup) =>
  decoded(markup.replace(/<svg[^]*<\/svg>/, "").replace(/<[^>]*>/g, "|")).replace(/\|+/g, "|");
const pictureIn = (markup) => markup.match(/<svg[^]*<\/svg>/)[0].replace(/ aria-label="[^"]*"/, "");
const labelsOf = (markup) => [...markup.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => decoded(text));

async function pageFor(source, name = "g.peg", others = {}) {
  const result = await project({ [name]: source, ...others }).call("doc", name, "-o", "-", "--no-check-types");
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

test("the page has each rule's comment, type, examples and links, and the grammar's code is not run", async () => {
  const p = project({
    "list.peg": `// Lists of numbers.

{{ throw new Error("ran"); }}

// Rules

// A list, in \`[]\`.
// pcgen-ignore dead-alternative
list = "[" @sep_by(item, ",") "]"
item "an item" = integer / list // May nest.

%test list "[1]" => { [1] }
%test list "[" fails`,
  });
  succeeded(await p.call("doc", "list.peg"));
  const page = p.read("list.html");
  expect(page).toContain("<h1>list.peg</h1><p>Lists of numbers.</p>");
  expect(page).toContain("<h2>Rules</h2>");
  expect(wordsOf(sectionOf(page, "list"))).toBe(
    '|list|A list, in |[]|.|Type|type List = Item[];|Examples|"[1]"| → |[1]|"["| |fails|Uses|item|Used by|item|',
  );
  expect(wordsOf(sectionOf(page, "item"))).toContain("|an item|May nest.|Type|type Item = number | List;|");
  expect(page).not.toMatch(/<script|<link| src=|href="[^#]|url\(/);
});

test.each([
  ['sep_by1(a, ",")', 'x:a ys:("," ~ @a)* { return [x, ...ys]; }'],
  ['sep_by(a, ",")', '(a ("," a)*)?'],
  ['list(a)\nlist(p) = sep_by1(p, ",")', 'a|1.., ","|'],
  ['kw("if")\nkw(s: string) = value(s, keyword_no_case(s))', '"if"i'],
  ['delimited("(", label(commit(a), "x"), ")")', '"(" a ")"'],
  ['alt("x" a, a)', '"x"? a'],
  ['node("N", map(many1(a), { (x) => x }))', "a a*"],
  ['opt_or(a, { 1 }) offset (fail("no") / "x")', 'a? "x"'],
  ["all_consuming(a)", "a !."],
])("%s is drawn as %s is", async (one, other) => {
  const picture = async (form) => pictureIn(sectionOf(await pageFor(`s = ${form}\na = "a"`), "s"));
  expect(await picture(one)).toBe(await picture(other));
});

test("precedence is a table of operators, also where rules stand for its levels", async () => {
  const page = await pageFor(`e = precedence(integer, prefix("-"), power, binary("+" / "-"))
power = infix_right("^")
binary(op) = node("Binary", infix_left(op))`);
  expect(labelsOf(sectionOf(page, "e")).join("|")).toBe(
    "prefix|integer|infix|Operators, tightest first|1. prefix|-|2. infix, groups right|^|3. infix, groups left|+|-",
  );
});

test("a Peggy grammar is drawn in the same way, with the rules that it imports", async () => {
  const source = 'import { a } from "./a.peggy"\n// Some.\ns = h:a t:("," @a)* !"x" [0-9]|2| { return h; }';
  const page = await pageFor(source, "g.peggy", { "a.peggy": 'a = "a"\nunused = "u"' });
  const same = await pageFor('s = sep_by1(a, ",") not("x") count([0-9], 2)\na = "a"');
  expect(pictureIn(sectionOf(page, "s"))).toBe(pictureIn(sectionOf(same, "s")));
  expect(wordsOf(sectionOf(page, "s"))).toBe("|s|Some.|Uses|a|");
  expect(wordsOf(sectionOf(page, "a"))).toBe("|a| |from a.peggy|Used by|s|");
  expect(page).not.toContain("unused");
});

test("a replaced rule is shown where super calls it, and a recursive rule with parameters is a box", async () => {
  const base = 's = nested(item)\nitem = integer\nnested(p) = p / "(" nested(p) ")"';
  const page = await pageFor('%extends "./base.peg"\nitem = identifier / super', "g.peg", { "base.peg": base });
  expect(sectionOf(page, "item")).toContain('href="#item-2"');
  expect(labelsOf(sectionOf(page, "item-2"))).toEqual(["integer"]);
  expect(labelsOf(sectionOf(page, "s"))).toEqual(["nested(item)"]);
});

test("a grammar's text stays text", async () => {
  const tag = "<img src=x onerror=alert(1)>";
  const page = await pageFor(
    `// ${tag}\ns "${tag}" = "${tag}" "\\0\\u202e\\n " [<&] &{ return "${tag}"; }\n%test s "${tag}" fails`,
  );
  expect(page).not.toContain("<img");
  expect(labelsOf(sectionOf(page, "s"))).toEqual([tag, "\\u{0}\\u{202e}\\n␣", "[<&]", "if …"]);
});

test("recovery does not show", async () => {
  const page = await pageFor('s = recover("a", ";", { 0 }) resume("b", ";", { 0 }) or_missing("c", { 0 })');
  expect(labelsOf(sectionOf(page, "s"))).toEqual(["a", "b", "c"]);
});

test("--out-dir gets a picture of each rule, under names that any file system tells apart", async () => {
  const p = project({ "g.peg": 's = S aux\nS = "a"\naux = "b"', "mine.html": "<p>Mine</p>" });
  for (let run = 0; run < 2; run++) succeeded(await p.call("doc", "g.peg", "--out-dir", "out", "--no-check-types"));
  expect(p.list("out")).toEqual(["S-2.svg", "aux-rule.svg", "g.html", "s.svg"]);
  expect(p.read("out/s.svg")).toMatch(/<svg xmlns=[^]*<style>[^]*href="S-2.svg"/);

  expect(await p.call("doc", "g.peg", "-o", "mine.html", "--no-check-types")).toMatchObject({ status: 2 });
  expect(await p.call("doc", "g.peg", "-o", "g.svg")).toMatchObject({ status: 2 });
  p.write("g.peg", "s = missing");
  expect(await p.call("doc", "g.peg")).toMatchObject({ status: 1, stderr: expect.stringContaining("g.peg:1:5") });
  expect([p.read("mine.html"), p.has("g.html")]).toEqual(["<p>Mine</p>", false]);
});

test.each(["lua", "sql", "python"])(
  "in the %s example every link leads somewhere, and boxes fit and never overlap",
  async (name) => {
    const page = await pageFor(fs.readFileSync(path.join(root, `examples/${name}/${name}.peg`), "utf8"));
    expect([...page.matchAll(/href="#([^"]*)"/g)].filter(([, id]) => !page.includes(`id="${id}"`))).toEqual([]);
    for (const [svg, width, height] of page.matchAll(/<svg [^>]*width="(.*?)" height="(.*?)"[^]*?<\/svg>/g)) {
      const boxes = [...svg.matchAll(/<rect x="(.*?)" y="(.*?)" width="(.*?)"/g)].map((box) =>
        box.slice(1).map(Number),
      );
      const overlap = ([x, y, w], [x2, y2, w2]) => x < x2 + w2 && x2 < x + w && Math.abs(y - y2) < 24;
      expect(Number(width)).toBeLessThanOrEqual(940);
      expect(boxes.filter(([x, y, w]) => x < 0 || y < 0 || x + w > width || y + 24 > height)).toEqual([]);
      expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
    }
  },
);
