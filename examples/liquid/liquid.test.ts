import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { corpusFiles, hasCorpus, strictUtf8 } from "../corpora.js";
import { parse, safeParse } from "./parser.js";

/** Valid templates that the grammar rejects, and why. */
const REJECTED = {
  "tags, if, else tag expressions are ignored":
    "Liquid drops what follows `else`, which hides the mistake `else if`. Here it is reported.",
  "tags, unless, else tag expressions are ignored": "The same, in `unless`.",
};

/** Invalid templates whose fault is not syntax, by a pattern for their names, and why. */
const ACCEPTED = [
  [/^filters, /, "Which arguments and values a filter takes is up to the program that defines it."],
  [/^tags, for, limit is a non-number string$/, "The limit is converted to a number when the loop runs."],
  [/^tags, for, offset is not a string or number$/, "The offset is a variable, whose value is in the data."],
  [/^tags, if, string greater than int$/, "The operands' types are compared when the condition runs."],
];

describe.skipIf(!hasCorpus("liquid"))("Golden Liquid", () => {
  const cases = corpusFiles("liquid", /\.json$/).flatMap(([, bytes]) => JSON.parse(strictUtf8(bytes)).tests);

  test("accepts the valid templates, but for those listed", () => {
    const valid = cases.filter(({ invalid }) => !invalid);
    const rejected = valid.filter(({ template }) => !safeParse(template).ok).map(({ name }) => name);
    expect(rejected).toEqual(Object.keys(REJECTED));
    expect(rejected.length / valid.length).toBeLessThan(0.02);
  });

  test("rejects exactly the invalid templates whose fault is syntax", () => {
    const invalid = cases.filter(({ invalid }) => invalid);
    expect(invalid).not.toHaveLength(0);
    for (const { name, template } of invalid) {
      expect(safeParse(template).ok, name).toBe(ACCEPTED.some(([pattern]) => pattern.test(name)));
    }
  });
});

const mistakes = (template) =>
  safeParse(template).errors.map(({ location: { start }, message }) => `${start.line}:${start.column} ${message}`);

test("a block holds its body and its sub-blocks", () => {
  expect(parse("{% if a > 1 and b %}x{% elsif c %}y{% else %}z{% endif %}")).toMatchObject([
    {
      type: "if",
      condition: { operator: "and", left: { operator: ">" }, right: { steps: ["b"] } },
      body: [{ value: "x" }],
      branches: [
        { type: "elsif", condition: { steps: ["c"] }, body: [{ value: "y" }] },
        { type: "else", body: [{ value: "z" }] },
      ],
    },
  ]);
});

test("filters take positional and named arguments", () => {
  expect(parse("{{ a | default: 'b', allow_false: true | upcase }}")[0].value.filters).toMatchObject([
    { name: "default", args: [{ name: null, value: { value: "b" } }, { name: "allow_false" }] },
    { name: "upcase", args: [] },
  ]);
});

test("only a hyphen trims the text beside a tag", () => {
  const texts = parse(" a {{ x }} b {{- x }} c {% echo x -%}\n d ").filter(({ type }) => type === "text");
  expect(texts.map(({ value }) => value)).toEqual([" a ", " b", " c ", "d "]);
});

test("in a liquid tag each line is a tag", () => {
  expect(parse("{% liquid\n  for a in b\n    echo a\n  endfor\n%}")).toMatchObject([
    { type: "liquid", body: [{ type: "for", variable: "a", body: [{ type: "echo" }] }] },
  ]);
});

test.each([
  ["{% else %}", '1:4 "else" is not allowed here.'],
  ["{% if a %}{% when 1 %}{% endif %}", '1:14 "when" is not allowed here.'],
  ["{% for a in b %}{% elsif c %}{% endfor %}", '1:20 "elsif" is not allowed here.'],
  ["{% if a %}{% capture b %}{% else %}{% endcapture %}{% endif %}", '1:29 "else" is not allowed here.'],
  ["{% if a %}{% endfi %}", '1:14 Expected "endif".'],
  ["{% for a in b %}text", '1:21 "for" is never closed.'],
])("%s is one mistake", (template, mistake) => {
  expect(mistakes(template)).toEqual([mistake]);
});

test("every bad tag is reported, and the rest of the tree is kept", () => {
  const template = ["{% if %}", "{{ a | }}", "{% endif %}", "{% frob %}", "{% liquid echo 1 2", "endif %}{{ ok }}"];
  expect(mistakes(template.join("\n"))).toEqual([
    '1:7 Expected an expression but "%}" found.',
    '2:8 Expected a name but "}}" found.',
    '4:4 Unknown tag "frob".',
    '5:18 Expected "|" or end of line but "2" found.',
    '6:1 "endif" has nothing to close.',
  ]);
  expect(safeParse(template.join("\n")).value.at(-1)).toMatchObject({ type: "output" });
});

test("a block commits before it nests, so the parser needs no memo table", () => {
  expect(fs.readFileSync(new URL("parser.ts", import.meta.url), "utf8")).not.toContain("$Memo");
});
