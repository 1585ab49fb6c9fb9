// Finds the tests that give a promise by their types, which sees into imported functions and methods too.
import { ts } from "ts-morph";
import { testedBy } from "../check/async-predicates.js";
import { placeOf } from "../check/context.js";
import { spanOfNode, userCodeIn } from "../check/user-code.js";
import type { Grammar } from "../core/grammar.js";
import type { Span } from "../diagnostics.js";
import type { Region } from "./check-module.js";
import type { ModuleText } from "./module-text.js";
import type { Module } from "./project.js";

export function testedPromises(grammar: Grammar, text: ModuleText<Region>, { file, checker }: Module): Span[] {
  const tests = userCodeIn(grammar, [...grammar.rules.values()]).filter((piece) => testedBy(piece).length > 0);
  if (tests.length === 0) return [];
  const routines = new Set(tests.map(({ term }) => term.routine));
  const isCalled = new Map(
    tests.flatMap((piece) =>
      testedBy(piece).map((node) => [placeOf(spanOfNode(piece.code, node)), piece.term.applyTo !== undefined] as const),
    ),
  );
  const isPromise = (type: ts.Type): boolean =>
    type.isUnion() ? type.types.some(isPromise) : type.getSymbol()?.name === "Promise";

  const found: Span[] = [];
  function visit(node: ts.Node): void {
    const span = ts.isExpression(node) ? text.spanOf(node.getStart(file), node.end) : undefined;
    const called = span && isCalled.get(placeOf(span));
    if (!span || called === undefined) return ts.forEachChild(node, visit);
    const type = checker.getTypeAtLocation(node);
    const results = called ? type.getCallSignatures().map((signature) => signature.getReturnType()) : [type];
    if (results.length > 0 && results.every(isPromise)) found.push(span);
  }
  for (const statement of file.statements) {
    const region = text.regionAt(statement.getStart(file));
    if (region?.kind === "routine" && routines.has(region.use.routine)) visit(statement);
  }
  return found;
}
