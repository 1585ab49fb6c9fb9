// Habits from other notations that are valid here, but mean something else. They are told by how they are spaced and
// by what is around them, which only the syntax tree knows.
import { type Problems, quoteText, replaceWith, type SourceFile } from "../diagnostics.js";
import { fromEbnf, looksLikeGrammar } from "./habits.js";
import type * as Tree from "./tree.js";
import { nodesIn } from "./walk.js";

/** What each test may look at. */
interface Page {
  readonly text: string;
  readonly rules: ReadonlySet<string>;
  /** The names that are called, or listed in a directive. */
  readonly used: ReadonlySet<string>;
}

interface Lookalike extends Tree.Range {
  readonly message: string;
  /** What to write in place of the range. */
  readonly spelling?: string | undefined;
  readonly hint?: string;
}

export function checkLookalikes(file: SourceFile, declarations: readonly Tree.Declaration[], problems: Problems): void {
  const nodes = declarations.flatMap(nodesIn);
  const rules = declarations.filter((declaration) => declaration.kind === "rule");
  const named = declarations.flatMap((one) => (one.kind === "start" ? one.rules : "rule" in one ? [one.rule] : []));
  const called = nodes.flatMap((node) => (node.kind === "reference" ? [node.name] : []));
  const page: Page = {
    text: file.text,
    rules: new Set(rules.map(({ name }) => name.name)),
    used: new Set([...named, ...called].map(({ name }) => name)),
  };
  const found = [...rules.flatMap((rule) => labelWithEquals(rule, page) ?? []), ...nodes.flatMap((n) => at(n, page))];
  for (const { start, end, message, spelling, hint } of found.sort((a, b) => a.start - b.start)) {
    const span = { file, start, end };
    const fixes = spelling === undefined ? [] : [replaceWith(span, spelling)];
    const hints = [...fixes.map(({ title }) => `${title}.`), ...(hint ? [hint] : [])];
    problems.warning("lookalike", span, message, { hints, fixes });
  }
}

function at(node: Tree.Argument, page: Page): Lookalike[] {
  const inItems = (test: typeof rangeOfLiterals): (Lookalike | undefined)[] =>
    node.kind === "sequence" ? node.items.map((_, index) => test(node.items, index, page)) : [];
  return [
    ...inItems(rangeOfLiterals),
    ...inItems(cutForNegation),
    ...inItems(starInFront),
    ...inItems(lazyBeforeItem),
    node.kind === "class" ? optionInBrackets(node, page) : undefined,
    node.kind === "class" ? rangeInClass(node, page) : undefined,
    node.kind === "literal" ? setInString(node, page) : undefined,
    node.kind === "choice" ? regexLiteral(node, page) : undefined,
    node.kind === "reference" ? listOfParsers(node, page) : undefined,
    lazyRepetition(node, undefined, page),
  ].filter((lookalike) => lookalike !== undefined);
}

type Item = Tree.SequenceItem | Tree.Cut;

const textAt = ({ text }: Page, { start, end }: Tree.Range): string => text.slice(start, end);
const expressionOf = (item: Item | undefined): Tree.Expression | undefined =>
  item?.kind === "item" ? item.expression : undefined;

/** The node without its prefixes and suffixes. */
function primaryOf(node: Tree.Expression | undefined): Tree.Expression | undefined {
  return node && "operand" in node ? primaryOf(node.operand) : node;
}

function isOneCharacter(node: Tree.Expression | undefined): node is Tree.LiteralExpression {
  return node?.kind === "literal" && Array.from(node.text).length === 1;
}

/** A literal of one character, as a class spells it. */
function inClass(literal: Tree.LiteralExpression, page: Page): string {
  return /[\]^-]/.test(literal.text) ? `\\${literal.text}` : textAt(page, literal).replace(/^.|.i?$/g, "");
}

/** `'a'..'z'` */
function rangeOfLiterals(items: readonly Item[], index: number, page: Page): Lookalike | undefined {
  const [first, dot, , last] = items.slice(index, index + 4).map((item) => primaryOf(expressionOf(item)));
  if (!isOneCharacter(first) || dot?.kind !== "any" || !isOneCharacter(last) || first.text >= last.text)
    return undefined;
  if (page.text.slice(first.end, last.start).trim() !== "..") return undefined;
  return {
    start: first.start,
    end: last.end,
    message: "This is not a range: each `.` matches any one character.",
    spelling: `[${inClass(first, page)}-${inClass(last, page)}]`,
  };
}

/** ANTLR's `~[…]`, `~'x'` and Ohm's `~name`. One that could as well be a cut is left alone. */
function cutForNegation(items: readonly Item[], index: number, page: Page): Lookalike | undefined {
  const [cut, next] = items.slice(index, index + 2);
  const operand = expressionOf(next);
  const primary = primaryOf(operand);
  if (cut?.kind !== "cut" || !operand || !primary || operand.start > cut.end + 1 || next?.start !== cut.end)
    return undefined;
  const written = textAt(page, primary);
  const isSet = primary.kind === "class" && !primary.negated;
  const listsSigns = isSet && !/\w-\w|\\[dwp]/.test(written);
  const isRepeated = operand.kind === "repeat" && isOneCharacter(primary);
  if (index > 0 && !(/\s/.test(page.text.charAt(cut.start - 1)) && (listsSigns || isRepeated))) return undefined;

  const message = "This `~` is a cut, not a negation.";
  const hint =
    "Any character but `p` is `!p .`, and `!p` alone only looks ahead. If a cut is meant, put a space after it.";
  const members = isSet ? written.slice(1) : isOneCharacter(primary) ? `${inClass(primary, page)}]` : undefined;
  if (members === undefined || primary.start !== cut.end) return { ...cut, message, hint };
  return { start: cut.start, end: primary.end, message, spelling: `[^${members}`, hint };
}

/** ABNF's `a *b`. */
function starInFront(items: readonly Item[], index: number, page: Page): Lookalike | undefined {
  const [item, next] = items.slice(index, index + 2);
  if (!item || !next || expressionOf(item)?.kind !== "repeat" || next.start !== item.end) return undefined;
  if (!/\s\*$/.test(textAt(page, item))) return undefined;
  return {
    start: item.end - 1,
    end: next.end,
    message: "This `*` repeats what is before it, not what follows.",
    spelling: `${textAt(page, next)}*`,
  };
}

function lazyBeforeItem(items: readonly Item[], index: number, page: Page): Lookalike | undefined {
  const [item, next] = items.slice(index, index + 2).map(expressionOf);
  const node = item?.kind === "text" ? item.operand : item;
  return node && next && lazyRepetition(node, next, page);
}

/** `.*?`. Of two findings with one place and message the first is kept, so the one that knows `next` comes first. */
function lazyRepetition(node: Tree.Argument, next: Tree.Expression | undefined, page: Page): Lookalike | undefined {
  if (node.kind !== "optional" || node.operand.kind !== "repeat" || !/[*+]\?$/.test(textAt(page, node)))
    return undefined;
  const written = textAt(page, node);
  const item = written.slice(0, -2).trimEnd();
  const stop = next?.kind === "literal" || next?.kind === "class" || next?.kind === "reference" ? next : undefined;
  return {
    start: node.start,
    end: node.end,
    message: "No repetition is lazy: this takes all that it can, and the `?` only makes it optional.",
    spelling: stop && `(!${textAt(page, stop)} @${item})${written.at(-2)}`,
    hint: `To stop at \`p\`, write \`take_until(p)\` or \`(!p @${item})*\`. To make it optional, write \`(${written.slice(0, -1)})?\`.`,
  };
}

/** EBNF's `[ a ]`: a class that spells out strings, or the names of rules. */
function optionInBrackets(node: Tree.ClassExpression, page: Page): Lookalike | undefined {
  const body = textAt(page, node).slice(1, -1);
  if (node.negated || node.ignoreCase || rangeInClass(node, page) || !looksLikeGrammar(body)) return undefined;
  const strings = body.match(/"[^"]*"|'[^']*'/g) ?? [];
  const names = body.replace(/"[^"]*"|'[^']*'/g, " ").match(/\w+/g) ?? [];
  const isPadded = /^ .* $/.test(body);
  // A class of letters may spell a rule's name by chance, as in `xyz = [xyz]`.
  const isRule = (name: string): boolean =>
    page.rules.has(name) && name.length > (isPadded || strings.length > 0 ? 0 : 1);
  const isOption =
    strings.length > 0
      ? strings.every((string) => /^.[^"'\\]/.test(string)) &&
        (isPadded || names.every((name) => /\w\w/.test(name) || isRule(name)))
      : names.length > 0 &&
        (isPadded
          ? names.every((name) => isRule(name) || name.length > 2)
          : names.every(isRule) &&
            (names.some((name) => !page.used.has(name)) || /(\w).*\1/.test(body) || names.length > 1));
  if (!isOption) return undefined;
  return {
    start: node.start,
    end: node.end,
    message: "This is a class: it matches one of the characters between its brackets.",
    spelling: fromEbnf(body, "?"),
    hint: "If a class is meant, list each character once, with no quotes around it.",
  };
}

/** `[a..z]`, `['a'-'z']` and `['a'..='z']` */
function rangeInClass(node: Tree.ClassExpression, page: Page): Lookalike | undefined {
  const written = textAt(page, node);
  const spelling = written.replace(
    /(['"])(\w)\1 *(?:\.\.=?|-) *\1(\w)\1(?: *[|,]? *(?=\1))?|(\w)\.\.(\w)/g,
    "$2$4-$3$5",
  );
  if (spelling === written) return undefined;
  return { start: node.start, end: node.end, message: "In a class, quotes and dots stand for themselves.", spelling };
}

/** `alt([a, b])` */
function listOfParsers({ name, args: [list, other] }: Tree.ReferenceExpression, page: Page): Lookalike | undefined {
  const takesMany = /^(?:alt|choice|seq|sequence|tuple|permutation)$/.test(name.name) && !page.rules.has(name.name);
  if (!takesMany || list?.kind !== "class" || other || !textAt(page, list).includes(",")) return undefined;
  const message = "This is a class, not a list of parsers.";
  return { start: list.start, end: list.end, message, spelling: textAt(page, list).slice(1, -1).trim() };
}

/** `"\d"` */
function setInString(node: Tree.LiteralExpression, page: Page): Lookalike | undefined {
  const written = textAt(page, node);
  const escape = written.match(/\\[^]/g)?.find((one) => /\\[dDsSwW]/.test(one));
  if (!escape) return undefined;
  const [, repetition] = /^.\\.([*+?]?).$/.exec(written) ?? [];
  const isPattern = /\bre(?:_no_case)?\(\s*$/.test(page.text.slice(Math.max(0, node.start - 20), node.start));
  const regex = written.includes("/") || written.includes("\\\\") ? undefined : `/${written.slice(1, -1)}/`;
  return {
    start: node.start,
    end: node.end,
    message: `In a string, \`${escape}\` is just the letter \`${escape.slice(1)}\`.`,
    spelling: isPattern ? regex : repetition === undefined ? undefined : `$[${escape}]${repetition}`,
    hint: `The set is \`[${escape}]\`, and a backslash is \`\\\\\`.`,
  };
}

/** `"=" /[a-z]+/ ";"`, where two slashes hug an alternative and keep away from its neighbours. */
function regexLiteral(node: Tree.Expression & { kind: "choice" }, page: Page): Lookalike | undefined {
  for (const { start, end } of node.alternatives) {
    const flags = /^\/([imsu]*)(?:\s|$)/.exec(page.text.slice(end, end + 6))?.[1];
    if (flags === undefined || !/[\s=]\/$/.test(page.text.slice(start - 2, start))) continue;
    const range = { start: start - 1, end: end + 1 + flags.length };
    if (/\s|^["']/.test(page.text.slice(start, end).replace(/\[.*?\]/g, ""))) continue;
    const message = "This is not a regular expression: each `/` separates two alternatives.";
    return { ...range, message, spelling: `re(${textAt(page, range)})` };
  }
  return undefined;
}

/** ANTLR's `a=b`, which ends the rule that it stands in and begins another. */
function labelWithEquals({ name, body }: Tree.RuleDeclaration, page: Page): Lookalike | undefined {
  const before = page.text.slice(page.text.lastIndexOf("\n", name.start) + 1, name.start).trim();
  const isMidLine = before !== "" && !/(?:;|\*\/)$/.test(before);
  if (!isMidLine || page.text.slice(name.end, body.start) !== "=" || page.used.has(name.name)) return undefined;
  return {
    start: name.start,
    end: body.start,
    message: `This begins a new rule, ${quoteText(name.name)}. It is not a label.`,
    spelling: `${name.name}:`,
  };
}
