// What matches input directly. Where it can, each is one call of a step, which also records its failure.
import { ANY_CHAR, covers, setOf, sizeOf, UNITS } from "../core/char-set.js";
import type { CharClass, Expectation, Expr, Literal, Pattern, Tag } from "../core/expressions.js";
import { spellingsOf } from "../core/folding.js";
import { all, binary, call, character, literal, not, run, TRUE } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { amongTest, classObject, mayBeWide, pattern } from "./classes.js";
import { POS } from "./names.js";
import type { Start, Target } from "./target.js";
import { constantValue, typedTerm } from "./terms.js";
import { NO_VALUE, type Value, type Writer } from "./writer.js";

export type Leaf = Literal | CharClass | Tag | Pattern;

/** A way to match that records nothing and moves nothing: a test and a width, or the end, which is -1 for a failure. */
type Probe = { readonly test: Expression; readonly width: Expression } | { readonly end: Expression };

export function isLeaf(expr: Expr): expr is Leaf {
  return expr.kind === "literal" || expr.kind === "class" || expr.kind === "tag" || expr.kind === "pattern";
}

export function record(out: Writer, expected: Expectation | undefined, at: Expression = POS): Block {
  if (!expected) return [];
  if (expected.type === "fallback") return [run(call("$failQuietly", at))];
  const text = typedTerm(out, expected.text, "string");
  // Only the second run needs the text.
  const lazily = expected.text.kind === "evaluate" ? js`$log ? ${text} : ""` : text;
  return [run(call("$fail", at, literal(expected.type), lazily))];
}

export function emitLeaf(out: Writer, leaf: Leaf, { fail, want, ...start }: Target): Value {
  const from = out.here();
  const expected = "expected" in leaf ? leaf.expected : undefined;
  const step = recordingStep(out, leaf);
  if (step) out.step(step, fail());
  else {
    const probe = probeOf(out, leaf, start);
    if ("end" in probe) out.step(probe.end, [...record(out, expected, from), ...fail()]);
    else {
      out.when(not(probe.test), [...record(out, expected), ...fail()]);
      if (leaf.kind !== "literal" || leaf.units.length > 0) out.add(run(binary(POS, "+=", probe.width)));
    }
  }
  return want ? valueAfter(out, leaf, from) : NO_VALUE;
}

/** Whether the leaf matches at `pos`. */
export function testOf(out: Writer, leaf: Leaf, start: Start): Expression {
  const isAnyChar = leaf.kind === "class" && leaf.codePoints && covers(leaf.set, ANY_CHAR);
  const probe = probeOf(out, isAnyChar ? { ...leaf, codePoints: false } : leaf, start);
  return "end" in probe ? js`${probe.end} >= 0` : probe.test;
}

/** The value of a leaf that has just matched. */
export function valueAfter(out: Writer, leaf: Leaf, from: Expression): Value {
  const { input } = out.emission;
  if (leaf.kind === "literal" && leaf.units.length === 0) return constantValue("");
  if (input.kind === "tokens") return { code: js`$input[${POS} - 1]` };
  if (leaf.kind === "literal" && !leaf.folding) return constantValue(leaf.text);
  if (leaf.kind !== "class" || mayBeWide(leaf)) return input.slice(from, POS, true);
  const unit = js`$at(${POS} - 1)`;
  return input.kind === "bytes" ? { code: unit } : { code: js`String.fromCharCode(${unit})`, type: "string" };
}

/** Whether the steps for text can match the literal, and how they must be told to ignore case. */
export function stepSuffixFor(out: Writer, leaf: Literal): "" | "AnyCase" | undefined {
  const { input } = out.emission;
  const isAscii = leaf.units.every((unit) => unit < 0x80);
  if (input.kind === "tokens" || leaf.units.length === 0 || (input.kind === "bytes" && !isAscii)) return undefined;
  if (!leaf.folding) return "";
  return leaf.folding === "unicode" && isAscii ? "AnyCase" : undefined;
}

export function recordsItself(leaf: Literal, expected: Expectation | undefined): boolean {
  return expected?.type === "literal" && expected.text.kind === "constant" && expected.text.value === leaf.text;
}

function recordingStep(out: Writer, leaf: Leaf): Expression | undefined {
  if (leaf.kind === "class") {
    const isPlain = leaf.expected?.text.kind === "constant" && leaf.expected.type !== "fallback";
    return isPlain && out.emission.input.kind === "text" ? call("$one", POS, classObject(out, leaf)) : undefined;
  }
  const suffix = leaf.kind === "literal" && recordsItself(leaf, leaf.expected) ? stepSuffixFor(out, leaf) : undefined;
  if (leaf.kind !== "literal" || suffix === undefined) return undefined;
  const [only, ...others] = leaf.units;
  if (only !== undefined && others.length === 0 && !suffix) return call("$char", POS, character(only));
  return call(`$text${suffix}`, POS, literal(leaf.text));
}

function probeOf(out: Writer, leaf: Leaf, start: Start): Probe {
  switch (leaf.kind) {
    case "literal":
      return probeLiteral(out, leaf, start);
    case "class":
      return probeClass(out, leaf, start);
    case "tag":
      return probeTag(out, leaf);
    case "pattern": {
      const { source } = leaf;
      const flags = `${leaf.flags}y`;
      if (source.kind !== "constant")
        return upTo(js`new RegExp(${typedTerm(out, source, "string")}, ${literal(flags)})`);
      const text = String(source.value);
      return upTo(out.emission.share(`pattern$${out.rule}`, `${flags} ${text}`, () => pattern(text, flags)));
    }
  }
}

const ONE = literal(1);

function upTo(regex: Expression): Probe {
  return { end: js`$matchEnd(${regex}, $input, ${POS})` };
}

function probeLiteral(out: Writer, leaf: Literal, { next, among }: Start): Probe {
  const { input, grammar } = out.emission;
  const { units, folding } = leaf;
  const text = literal(leaf.text);
  const width = literal(units.length);
  const [first] = units;
  if (first === undefined) return { test: TRUE, width };
  if (input.kind === "tokens") {
    return {
      test: folding ? js`$hasType($input[${POS}], ${text}, true)` : js`$typeOf($input[${POS}]) === ${text}`,
      width: ONE,
    };
  }
  if (!spellingsOf(leaf, grammar.input)) {
    const lowerCase = literal(leaf.text.toLowerCase());
    if (folding === "lowercase")
      return { test: js`$input.slice(${POS}, ${POS} + ${width}).toLowerCase() === ${lowerCase}`, width };
    if (input.streams) out.add(run(js`$reachEndInText($run, $input, ${POS}, ${text})`));
    return upTo(out.emission.share(`pattern$${out.rule}`, `any case ${leaf.text}`, () => call("$anyCase", text)));
  }
  const asUnits = literal(String.fromCharCode(...units));
  if (folding === "lowercase") {
    return { test: js`$startsWithAnyCase($input, ${POS}, ${literal(leaf.text.toLowerCase())}, false)`, width };
  }
  if (folding) return { test: call("$isAnyCase", POS, asUnits), width };
  const isKnown = among && covers(setOf([first]), among);
  const startsRight = isKnown ? TRUE : binary(next?.unit ?? call("$at", POS), "===", character(first));
  if (units.length === 1) return { test: startsRight, width };
  return { test: all(next ? startsRight : TRUE, call("$is", POS, asUnits)), width };
}

function probeClass(out: Writer, leaf: CharClass, { next }: Start): Probe {
  if (out.emission.input.kind === "tokens") return { test: js`${POS} < $end`, width: ONE };
  if (!leaf.beyondAscii && covers(leaf.set, UNITS) && !mayBeWide(leaf))
    return { test: js`$at(${POS}) >= 0`, width: ONE };
  const isSimple = !leaf.beyondAscii && !mayBeWide(leaf) && sizeOf(leaf.set) <= (next ? 2 : 1);
  if (isSimple) return { test: amongTest(leaf.set, next?.unit ?? call("$at", POS)), width: ONE };
  return { end: call(out.emission.input.kind === "text" ? "$in" : "$tryClass", POS, classObject(out, leaf)) };
}

function probeTag(out: Writer, leaf: Tag): Probe {
  const { input } = out.emission;
  const text = out.hold({ code: typedTerm(out, leaf.text, "string") }, "wanted").code;
  const anyCase = literal(leaf.ignoreCase);
  if (input.kind === "tokens") return { test: js`$hasType($input[${POS}], ${text}, ${anyCase})`, width: ONE };
  if (input.kind === "bytes") {
    const bytes = out.constant("bytes", call("$encode", text));
    if (input.streams) out.add(run(js`$reachEndInBytes($run, $input, ${POS}, ${bytes}, ${anyCase})`));
    return {
      test: js`$matchingBytes($input, ${POS}, ${bytes}, ${anyCase}) === ${bytes}.length`,
      width: js`${bytes}.length`,
    };
  }
  if (!leaf.ignoreCase) return { test: call("$isTag", POS, text), width: js`${text}.length` };
  if (input.streams) out.add(run(js`$reachEndInText($run, $input, ${POS}, ${text})`));
  return upTo(call("$anyCase", text));
}
