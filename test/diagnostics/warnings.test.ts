import { describe, expect, test } from "vitest";
import { report } from "./report.js";

const none = { memo: "none" };
const all = { memo: "all" };

const WARNINGS = {
  "a rule that nothing reaches": [
    ["alone", `s = "a"\norphan = "b"`],
    ["that only calls itself and is only tested", `s = "a"\nlist = "(" list? ")"\n%test list "()" fails`],
    ["with parameters", `s = "a"\ntwice(p) = p p`],
  ],
  "an alternative that can never match": [
    ["behind its prefix", `s = "in"\n  / "int"`],
    ["behind another case", `s = "select"i / "SELECT"`],
    ["behind a class", `s = [a-z] / "if"`],
    ["behind a name", `%skip " "\ns = name / keyword("if") name\nname = identifier`],
    ["behind one that cannot fail", `s = "a"* / "b"`],
    ["written twice", `s = integer "," / "x" / integer ","`],
    ["behind a shorter sequence", `%skip " "\ns = "if" s / "if" s "else" s / "x"`],
    ["through rules", `s = less / shift\nless = "<"\nshift = "<<" / "<-"`],
    ["in alt", `s = alt(tag("="), tag("=="))`],
    ["over tokens", `%input tokens { string }\ns = "let" / "let" "rec"`],
    ["in every specialization", `s = op("a") op("b")\nop(p) = "<" / "<=" p`],
    ["behind the base of a left recursion", `sum = integer / sum "+" integer`],
  ],
  "recursion at both ends": [
    ["direct", `e = e "-" e / integer`],
    ["through another rule", `e = sub / integer\nsub = a:e "-" b:e { return a - b; }`],
  ],
  "exponential backtracking": [
    ["a shared start", `e = t "+" e / t\nt = "(" e ")" / "1"`, none],
    ["after equal prefixes", `%skip " "\ns = "if" "c" s "else" s / "if" "c" s / "x"`, none],
    ["after a lookahead", `e = "(" !(e "=") e ")" / "1"`, none],
    ["in rounds", `e = call / "(" e ")" / "f"\ncall = e "!"`, none],
  ],
  "a memoized value that is changed": [
    ["an array", `s = head:"a" tail:rest { tail.unshift(head); return tail; }\nrest = "b"*`, all],
    ["a property", `s = n:savepoint(node) { n.seen = true; return n; }\nnode = name:alpha1`],
    ["a table that auto chose", `e = l:t "!" { l.push(0); return l; } / t\nt = "(" @e* ")"`],
  ],
  "a parser that skipping leaves nothing for": [
    ["spaces", `%skip multispace1\ns = "a" space1 "b"`],
    ["the end of a line", `%skip multispace1 / line_comment("#")\ns = "a" eol`],
    ["a line ending that is skipped whole", `%skip space1 / line_ending\ns = "a" eol`],
    ["a literal", `%skip blank\ns = sep_by("a", "\\n")\nblank = [ \\n]*`],
    ["a rule", `%skip " "\ns = "a" gap "b"\ngap = $" "+`],
  ],
  "a string or word outside a token": [
    ["a string", `%skip " "\ns = '"' @$[^"]* '"'`],
    ["a number", `%skip " "\ns = digit1 "." digit1`],
    ["a keyword", `%skip " "\ns = "if" ![a-z] identifier`],
  ],
  "a class of which skipping takes a part": [["a separator", `%skip multispace1\ns = sep_by(alpha1, [;\\n])`]],
  "an alternative that loses part of its input": [
    ["a number", `s = integer / float`],
    ["in mutual left recursion", `p = v / "(" p ")"\nv = alpha1 / p "." alpha1`],
  ],
  "what follows a greedy repetition": [
    ["written there", `s = "<!--" .* "-->"`],
    ["in a built-in", `s = alpha1 "s"`],
  ],
  "code that does not do what it seems to": [
    ["an assignment to state", `%state n = { 0 }\ns = "a" { n++; }`],
    ["state changed in place", `%state all = { [0] }\ns = "a" { all.push(1); }`],
    ["a promise", `s = verify(alpha1, { async (word) => word === "a" })`],
    ["no return", `s = n:integer { const node = { n }; }`],
  ],
  "a count in braces": [["as in a regular expression", `s = [0-9]{2,4}`]],
  "a repeated class outside a token": [
    ["with an operator", `%skip " "\ns = [a-z]+`],
    ["with a combinator", `%skip " "\ns = [a-z] many0([a-z0-9])`],
  ],
};

describe.each(Object.entries(WARNINGS))("%s", (_, cases) => {
  for (const [title, grammar, options] of cases) {
    test(title, async () => {
      const text = await report(grammar, options);
      expect(text.match(/: (?:error|warning): /g)).toEqual([": warning: "]);
      expect(text).toMatchSnapshot();
    });
  }
});
