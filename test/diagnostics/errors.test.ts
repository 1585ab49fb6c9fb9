import { describe, expect, test } from "vitest";
import { report } from "./report.js";

const raw = String.raw;

const ERRORS = {
  syntax: [
    ["an unclosed string", `s = t\nt = "abc\nu = "d"`],
    ["an unclosed class", `s = [a-z\n`],
    ["an unclosed group", `s = ("a" "b"\nt = "c"`],
    ["an unclosed call", `s = sep_by("a", ","\nt = "c"`],
    ["an unclosed action", `s = "a" { return 1;\nt = "c"`],
    ["an unclosed comment", `s = "a" /* to be continued\nt = "c"`],
    ["unclosed module code", `{{ const a = 1; }\ns = "a"`],
    ["a bracket too many", `s = ("a"))`],
    ["a bar between alternatives", `s = "a" | "b"`],
    ["a rule without a body", `s =\nt = "a"`],
    ["a last alternative left out", `s = "a" /\nt = "a"`],
    ["a rule without its equals sign", `s "a" "b"`],
    ["an arrow for the equals sign", `s <- "a"`],
    ["a colon for the equals sign", `s : "a"`],
    ["a label without an expression", `s = "a" name:`],
    ["an unclosed count", `s = "a"|2..3\nt = "b"`],
    ["a bad escape", raw`s = "\u12"`],
    ["a comment with a hash", `# numbers\ns = digit1`],
    ["an unknown directive", `%layout " "\ns = "a"`],
    ["an import without a path", `import { a } from\ns = a`],
    ["typographic quotes", `s = “a”`],
    ["a mistake in an action", `s = a:"a" { return a +; }`],
    ["several mistakes at once", `s = "a\nt = [b\nu = "c")`],
    ["an empty file", `// nothing yet\n`],
  ],
  names: [
    ["an unknown name", `s = "a" / nubmer\nnumber = digit1`],
    ["a combinator that is left out", `s = is_not("a")`],
    ["too few arguments", `s = sep_by("a")`],
    ["a group that touches a name", `s = a("b")\na = "a"`],
    ["a value for a parser", `s = many0(3)`],
    ["a parser for a value", `s = count("a", [0-9])`],
    ["a rule defined twice", `s = "a"\ns = "b"`],
    ["a label defined twice", `s = a:"a" a:"b"`],
    ["a reserved word as a label", `s = class:"a"`],
    ["a pick with an action", `s = @"a" { return 1; }`],
    ["an unknown start rule", `%start mian\nmain = "a"`],
  ],
  files: [
    ["a file that is not there", `import { a } from "./missing.peg"\ns = a`],
    ["a rule that the file lacks", `import { wrod } from "./x.peg"\ns = wrod`, { files: { "x.peg": `word = "a"` } }],
    [
      "a cycle of files",
      `%extends "./x.peg"\ns = "a"`,
      { files: { "x.peg": `%extends "./y.peg"`, "y.peg": `%extends "./x.peg"` } },
    ],
  ],
  values: [
    ["a reversed range", `s = [z-a]`],
    ["a reversed count", `s = "a"|3..2|`],
    ["a bad regular expression", `s = re(/(a/)`],
    ["an unknown Unicode property", raw`s = [\p{Lettre}]`],
    ["arguments that grow for ever", `s = grow("a")\ngrow(p) = p / "x" grow(p p)`],
    ["a type error in code", `s = n:integer { return n.toUpperCase(); }`, { checkTypes: true }],
  ],
  loops: [
    ["an item that can match nothing", `s = ("a"? "b"*)+`],
    ["an item and a separator that can", `s = sep_by(digit0, ","?)`],
    ["only after specializing", `s = list(digit0, "")\nlist(x, d) = x (d x)*`],
    ["a lookahead", `s = many0(!"a")`],
    ["inside a built-in", `s = many_till(space0, ";")`],
    ["an empty postfix operator", `s = precedence(integer, postfix("!"?))`],
    ["inside what is skipped", `%skip "#" ("a"?)*\ns = "a"`],
  ],
  "left recursion": [
    ["with no way out", `s = s "x"`],
    ["through several rules", `s = b\na = b "x"\nb = c "y"\nc = "-"? a`],
    ["under a cut", `s = commit(s "+" "1") / "1"`],
    ["under recover", `s = t / "1"\nt = recover(s "+", ";", { null })`],
  ],
  "looking back and streaming": [
    ["behind without a fixed length", `s = "a" behind("a"+)`],
    ["a regular expression in a stream", `%stream item\nitem = word ";"\nword = re(/[a-z]+/)`],
    ["behind in a stream", `%stream item\nitem = . behind("a")`],
    ["a streamed rule that can match nothing", `%stream item\nitem = digit0`],
  ],
};

describe.each(Object.entries(ERRORS))("%s", (_, cases) => {
  for (const [title, grammar, options] of cases) {
    test(title, async () => {
      const text = await report(grammar, options);
      expect(text).toMatch(/\.peg:\d+:\d+: error: /);
      expect(text).toMatchSnapshot();
    });
  }
});
