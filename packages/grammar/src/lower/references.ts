import { choice, success } from "../core/build.js";
import type { Expr, Item } from "../core/expressions.js";
import { read, type Variable } from "../core/terms.js";
import { isLevelRule } from "../resolve/levels.js";
import { type Callee, calleeOf, parameterOf } from "../resolve/lookup.js";
import type { Builtin } from "../resolve/prelude.js";
import type { Definition } from "../resolve/unit.js";
import type * as Tree from "../syntax/tree.js";
import { bindParameters, BuiltinCall, type WrittenLevel } from "./builtin-call.js";
import { isFunctionTerm, lowerValue } from "./code.js";
import {
  type Argument,
  type Closure,
  declaredType,
  isClosure,
  type Lowering,
  type Scope,
  type Site,
  spanOf,
  topScope,
} from "./context.js";
import { lowerPrimitive } from "./primitives.js";

export function lowerReference(lowering: Lowering, node: Tree.ReferenceExpression, site: Site): Expr {
  const parameter = node.args.length === 0 ? site.scope.parsers.get(node.name.name) : undefined;
  if (parameter) return lowering.lower(parameter.expression, parameter.scope, site);

  const callee = checkedCallee(node, site.scope);
  if (callee.kind === "rule" ? isLevelRule(callee) : callee.isLevel) {
    const message = `\`${node.name.name}\` can only be a level of \`precedence\`.`;
    lowering.problems.error("misplaced-level", spanOf(node.name, site.scope), message);
    return choice(spanOf(node, site.scope), []);
  }
  if (callee.kind === "rule" || callee.hasFunction) {
    const args = node.args.map((_, index) => argumentOf(lowering, node, callee, index, site));
    return lowering.call(callee, args, site, spanOf(node, site.scope));
  }
  const before: Item[] = [];
  const call = builtinCall(lowering, node, callee, site, before);
  return lowering.tentative.around(before, callee.isPrimitive ? lowerPrimitive(call) : call.expand(callee));
}

function checkedCallee(node: Tree.ReferenceExpression, scope: Scope): Callee {
  const callee = calleeOf(node, scope);
  if (!callee) throw new Error(`A name that was checked is unknown: ${node.name.name}`);
  return callee;
}

function argumentOf(
  lowering: Lowering,
  node: Tree.ReferenceExpression,
  callee: Callee,
  index: number,
  site: Site,
): Argument {
  const written = node.args[index];
  if (!written) throw new Error("An argument that was checked is missing.");
  const isValue = written.kind === "number" || written.kind === "code" || written.kind === "regex";
  if (isValue || parameterOf(callee, index).kind !== "parser") return lowerValue(lowering, written, site);
  const passedOn =
    written.kind === "reference" && written.args.length === 0 ? site.scope.parsers.get(written.name.name) : undefined;
  return passedOn ?? { expression: written, scope: site.scope };
}

/** Adds to `before` the items that compute the value arguments, as each is computed once when the call is reached. */
function builtinCall(
  lowering: Lowering,
  node: Tree.ReferenceExpression,
  builtin: Builtin,
  site: Site,
  before: Item[],
): BuiltinCall {
  const span = spanOf(node, site.scope);
  const args = node.args.map((_, index) => {
    const argument = argumentOf(lowering, node, builtin, index, site);
    const { name, kind, type, declaration } = parameterOf(builtin, index);
    if (isClosure(argument) || kind === "state") return argument;
    const { term } = argument;
    const isFit =
      term.kind === "constant"
        ? !type || typeof term.value === type
        : term.kind === "variable" && !(type && site.scope.unit);
    if (isFit || (kind === "function" && isFunctionTerm(term))) return argument;
    const variable: Variable = { name, declaredType: type ? declaredType(builtin.file, declaration.type) : undefined };
    before.push({ expr: success(argument.span ?? span, term), variable });
    return { term: read(variable) };
  });
  const level = (argument: Closure, start: Site["start"]): WrittenLevel | undefined =>
    levelOf(lowering, argument, { ...site, start }, before, []);
  return new BuiltinCall(lowering, { builtin, node, site, args, level });
}

/** A rule that stands for a level is expanded in place, as a built-in is. `rules` are those being expanded. */
function levelOf(
  lowering: Lowering,
  { expression, scope }: Closure,
  place: Omit<Site, "scope">,
  before: Item[],
  rules: readonly Definition[],
): WrittenLevel | undefined {
  if (expression.kind !== "reference") return undefined;
  const parameter = expression.args.length === 0 ? scope.parsers.get(expression.name.name) : undefined;
  if (parameter) return levelOf(lowering, parameter, place, before, []);
  const site = { ...place, scope };
  const callee = checkedCallee(expression, scope);
  if (callee.kind === "builtin") return { call: builtinCall(lowering, expression, callee, site, before) };
  if (rules.includes(callee)) return undefined;

  lowering.use(callee);
  const args = expression.args.map((_, index): Argument => {
    const argument = argumentOf(lowering, expression, callee, index, site);
    if (isClosure(argument)) return argument;
    const { name, declaration } = parameterOf(callee, index);
    const variable: Variable = { name, declaredType: declaredType(callee.file, declaration.type) };
    before.push({ expr: success(argument.span ?? spanOf(expression, scope), argument.term), variable });
    return argument.term.kind === "constant" ? { ...argument, inCode: read(variable) } : { term: read(variable) };
  });
  const { file, unit, declaration } = callee;
  const inner = { ...topScope(unit, file, declaration.name.name), definition: callee, ...bindParameters(callee, args) };
  const level = levelOf(lowering, { expression: declaration.body, scope: inner }, place, before, [...rules, callee]);
  if (level && declaration.type) {
    lowering.problems.error("misplaced-level", spanOf(declaration.type, inner), "A level has no type of its own.", {
      hints: ["Declare the type on the rule with the `precedence`."],
    });
  }
  return level && { call: level.call, displayName: declaration.displayName?.text ?? level.displayName };
}
