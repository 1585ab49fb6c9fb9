// What matches input directly. Each is a test that moves nothing, and then a step.
import { covers, overlaps, SURROGATES_AND_PAIRS } from "../core/char-set.js";
import type { CharClass, Expectation, Expr, Literal, Pattern, Tag } from "../core/expressions.js";
import { spellingsOf } from "../core/folding.js";
import { classTest, isOneComparison, patternName, unitTest } from "./char-tests.js";
import { all, compare, type Condition, negate, truthy } from "./conditions.js";
import type { Statement } from "./statements.js";
import type { Start } from "./target.js";
import { constantValue, typedTerm } from "./terms.js";
import { quote } from "./text.js";
import type { Value, Writer } from "./writer.js";

export type Leaf = Literal | CharClass | Tag | Pattern;

export interface Match {
  readonly test: Condition;
  /** Holds after the test and before the step. */
  readonly value: Value;
  readonly step: Statement;
}

/** A longer literal is compared by the engine, once its first character has matched. */
const MAX_UNITS_COMPARED = 5;

export function isLeaf(expr: Expr): expr is Leaf {
  return expr.kind === "literal" || expr.kind === "class" || expr.kind === "tag" || expr.kind === "pattern";
}

export function record(out: Writer, expected: Expectation | undefined, at: string = "pos"): Statement[] {
  if (!expected) return [];
  const { type, showsProgress } = expected;
  const text = typedTerm(out, expected.text, "string");
  if (showsProgress && expected.text.kind === "constant") return [`$miss($run, ${at}, "${type}", ${text});`];
  const hasMethod = type === "literal" || type === "class";
  return [hasMethod ? `$log?.${type}(${at}, ${text});` : `$log?.expect(${at}, "${type}", ${text});`];
}

export function matchOf(out: Writer, leaf: Leaf, start: Start): Match {
  switch (leaf.kind) {
    case "literal":
      return literal(out, leaf, start);
    case "class":
      return charClass(out, leaf, start.next);
    case "tag":
      return tag(out, leaf);
    case "pattern":
      return upTo(
        out,
        leaf.source.kind === "constant"
          ? patternName(out.emission, String(leaf.source.value), `${leaf.flags}y`)
          : `new RegExp(${typedTerm(out, leaf.source, "string")}, "${leaf.flags}y")`,
      );
  }
}

function stepOf(length: number | string): Statement {
  return length === 0 ? [] : length === 1 ? "pos++;" : `pos += ${length};`;
}

function upTo(out: Writer, pattern: string): Match {
  const end = out.constant("end", `$matchEnd(${pattern}, $input, pos)`);
  return {
    test: negate(compare(end, "<", 0)),
    value: out.emission.input.slice("pos", end, true),
    step: `pos = ${end};`,
  };
}

function token(test: Condition): Match {
  return { test, value: { text: "$input[pos]" }, step: stepOf(1) };
}

function literal(out: Writer, leaf: Literal, { next, among }: Start): Match {
  const { input, grammar } = out.emission;
  const { text, units, folding } = leaf;
  if (units.length === 0) return { test: all([]), value: constantValue(""), step: [] };
  if (input.kind === "tokens") {
    return token(
      folding
        ? truthy(`$hasType($input[pos], ${quote(text)}, true)`)
        : compare("$typeOf($input[pos])", "===", quote(text)),
    );
  }

  const matched = input.slice("pos", `pos + ${units.length}`, true);
  const [value, step] = [folding ? matched : constantValue(text), stepOf(units.length)];
  const spellings = spellingsOf(leaf, grammar.input);
  if (!spellings) {
    if (folding === "lowercase")
      return { test: compare(`${matched.text}.toLowerCase()`, "===", quote(text.toLowerCase())), value, step };
    if (input.streams) out.add(`$reachEndInText($run, $input, pos, ${quote(text)});`);
    return upTo(
      out,
      out.emission.share("pattern", (name) => `const ${name} = $anyCase(${quote(text)});`),
    );
  }
  const isShort = units.length <= (folding ? 1 : MAX_UNITS_COMPARED);
  const compared = isShort || input.kind === "bytes" || input.streams ? spellings : spellings.slice(0, 1);
  const tests = compared.flatMap((set, index) => {
    if (index === 0 && among && covers(set, among)) return [];
    if (index === 0) return unitTest(out.emission, set, next ?? out.constant("c", input.next));
    const unit = `$at(pos + ${index})`;
    if (isOneComparison(set)) return unitTest(out.emission, set, unit);
    return truthy(
      `${out.emission.share("is", (name) => `function ${name}(c: number): boolean {\n  return ${unitTest(out.emission, set, "c").yes};\n}`)}(${unit})`,
    );
  });
  if (compared.length < units.length) {
    // Among keywords, the second letter rules out most of those that the first does not.
    const [lower, ...others] = spellings[1]?.toReversed() ?? [];
    if (folding && lower && lower[0] < 0x80 && others.length > 0)
      tests.push(compare("($at(pos + 1) | 32)", "===", lower[0]));
    const anyCase = `$startsWithAnyCase($input, pos, ${quote(text.toLowerCase())}${folding === "lowercase" ? ", false" : ""})`;
    tests.push(truthy(folding ? anyCase : `$input.startsWith(${quote(text)}, pos)`));
  }
  return { test: all(tests), value, step };
}

function charClass(out: Writer, leaf: CharClass, next: string | undefined): Match {
  const { emission } = out;
  if (emission.input.kind === "tokens") return token(compare("pos", "<", "$end"));
  const c = next ?? out.constant("c", out.emission.input.next);
  const test = classTest(emission, leaf, c);
  if (emission.input.kind === "bytes") return { test, value: { text: c }, step: stepOf(1) };
  const one = `String.fromCharCode(${c})`;
  if (!leaf.codePoints || !overlaps(leaf.set, SURROGATES_AND_PAIRS))
    return { test, value: { text: one, type: "string" }, step: stepOf(1) };
  const value = { text: `${c} < 0xd800 ? ${one} : $input.slice(pos, pos + $widthAt($input, pos))`, type: "string" };
  return { test, value, step: stepOf(`${c} < 0xd800 ? 1 : $widthAt($input, pos)`) };
}

/** Unlike the engine's own, this is inlined, and looks at no more of the input than it must. */
function startsWith(name: string, next: string): string {
  return `function ${name}(pos: number, text: string): boolean {
  if (text.length === 1) return (${next}) === text.charCodeAt(0);
  for (let i = 0; i < text.length; i++) if ($at(pos + i) !== text.charCodeAt(i)) return false;
  return true;
}`;
}

function tag(out: Writer, leaf: Tag): Match {
  const { input } = out.emission;
  const text = out.constant("wanted", typedTerm(out, leaf.text, "string"));
  if (input.kind === "tokens") return token(truthy(`$hasType($input[pos], ${text}, ${leaf.ignoreCase})`));
  if (input.kind === "bytes") {
    const bytes = out.constant("bytes", `$encode(${text})`);
    if (input.streams) out.add(`$reachEndInBytes($run, $input, pos, ${bytes}, ${leaf.ignoreCase});`);
    const test = compare(`$matchingBytes($input, pos, ${bytes}, ${leaf.ignoreCase})`, "===", `${bytes}.length`);
    return { test, value: input.slice("pos", `pos + ${bytes}.length`, true), step: stepOf(`${bytes}.length`) };
  }
  if (leaf.ignoreCase) {
    if (input.streams) out.add(`$reachEndInText($run, $input, pos, ${text});`);
    return upTo(out, `$anyCase(${text})`);
  }
  return {
    test: truthy(`${out.emission.share("startsWith", (name) => startsWith(name, input.next))}(pos, ${text})`),
    value: { text, type: "string", stable: true },
    step: stepOf(`${text}.length`),
  };
}
