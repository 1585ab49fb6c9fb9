import { distance } from "fastest-levenshtein";

/** A hint with the nearest known name, if one is near enough to be meant. Of equals, the first is taken. */
export function didYouMean(name: string, known: Iterable<string>): string[] {
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < limit && edits < Math.max(name.length, candidate.length)) [nearest, limit] = [candidate, edits];
  }
  return nearest === undefined ? [] : [`Did you mean \`${nearest}\`?`];
}

const INSTEAD: readonly (readonly [names: string, advice: string])[] = [
  ["is_not", "For a run of characters outside a set, write `$[^abc]+`; for a negative lookahead, `!p`."],
  ["is_a", "For a run of characters from a set, write `$[abc]+`."],
  ["lazy defer recursive", "Rules may call each other in any order, so just name the rule."],
  ["just", 'Write the literal itself: `"text"`.'],
  ["some", "Write `p+` or `many1(p)`."],
  ["atomic attempt try", "A choice always backtracks, so just write the parser."],
  ["take_while_m_n", "Write `$satisfy(f)|min..max|`."],
  ["take_till1", "Write `$(!satisfy(f) .)+`."],
  ["fold", "Write `fold_many0(p, init, f)` or `fold_many1(p, init, f)`."],
  ["map_res", "Write `map_opt(p, f)`, where `f` gives `undefined` to fail."],
  ["zero", 'Write `fail("message")`.'],
  ["pipe both", "Label the parts and add an action: `a:p b:q { return f(a, b); }`."],
  ["flatMap flat_map bind", "Label the value and pass it to a rule with a value parameter: `n:p @rule(n)`."],
  ["around", "To watch a parser, build with `--trace` or write `debug(p, name)`."],
  ["failed", "To reword a failure, write `explain(p, message)`."],
];

/** What to write for a combinator that other libraries have and pcgen leaves out. */
export function adviceFor(name: string): string | undefined {
  return INSTEAD.find(([names]) => names.split(" ").includes(name))?.[1];
}
