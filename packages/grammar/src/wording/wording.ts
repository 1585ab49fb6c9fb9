// The stage that prepares a grammar for errors that are fit to show. It changes no value and no failure's place, and it
// comes before the optimizer, so that nothing here can hang on what that does.
import { analyze } from "../analyze/facts.js";
import type { Amendments } from "../core/amendments.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { nodesOf } from "../core/traverse.js";
import { prune } from "../optimize/prune.js";
import { withClosers } from "./closers.js";
import { withPlainNames } from "./plain-names.js";
import { vocabularyOf } from "./vocabulary.js";
import { wordPatternOf } from "./word-pattern.js";

/** Gives only the rules that an entry reaches. */
export function withWording(written: Grammar): Grammar {
  const word = written.input.kind === "text" ? wordPatternOf(written) : undefined;
  const used = prune(written);
  if (used.input.kind === "tokens") return used;
  const named = word ? withPlainNames(used, analyze(used)) : used;
  const facts = analyze(named);
  const grammar = withClosers(named, facts, word !== undefined);
  const nodes = [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body));
  const vocabulary = word && vocabularyOf(named, facts, word);
  return { ...grammar, amendments: { corrections: correctionsFor(nodes, grammar), vocabulary } };
}

function correctionsFor(nodes: readonly Expr[], { input }: Grammar): Amendments["corrections"] {
  const remarks = nodes.flatMap((node) => (node.kind === "report" && node.remark ? node.remark.kind : []));
  return [
    ...(remarks.some((kind) => kind !== "bracket" && kind !== "integer") ? (["notClosed"] as const) : []),
    ...(remarks.includes("integer") ? (["integerOutOfRange"] as const) : []),
    ...(input.kind === "text" && nodes.some(isKeywordCall) ? (["keywordRunsOn"] as const) : []),
  ];
}

/** A text that something may not follow, other than a word under `%word`, which is found whole anyway. */
function isKeywordCall(node: Expr): boolean {
  if (node.kind !== "report" || node.expected?.type !== "literal") return false;
  const inside = nodesOf(node.expr);
  return (
    inside.some((one) => one.kind === "lookahead") && !inside.some((one) => one.kind === "literal" && one.isKeyword)
  );
}
