// A rule is a function from an index to the index after its match, or -1. It leaves its value in `$value`.
import type { Expr } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { read, type Variable } from "../core/terms.js";
import { freeVariables, readCounts } from "../core/variables.js";
import { assign, call, give, local, run, type } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression, FunctionDeclaration } from "../js/tree.js";
import { spend } from "./budget.js";
import { withoutDisplayName } from "./display-name.js";
import type { Emission } from "./emission.js";
import { FunctionEmitter, SHARED_VALUE } from "./expressions.js";
import { answerFromSeed, emitGrowth, isGrowingHere } from "./growth.js";
import { type LastSkip, lastSkipOf } from "./last-skip.js";
import { DEPTH, FAILED, functionName, POS } from "./names.js";
import { partsToOutline } from "./outline.js";
import { lookUp } from "./tables.js";
import type { Emitter } from "./target.js";
import { valueOf } from "./terms.js";
import { tidy } from "./tidy/tidy.js";
import { type Fail, type Value, Writer } from "./writer.js";

/** What is known about the parameters of a function. */
type Given = ReadonlyMap<Variable, Pick<Value, "type" | "isBehind">>;

/** The rule's own function, and then those of its parts. */
export function ruleFunctions(emission: Emission, whole: Rule): FunctionDeclaration[] {
  const { facts } = emission;
  const { inner: rule = whole, name: displayName } = withoutDisplayName(emission, whole) ?? {};
  const functions: FunctionDeclaration[] = [];
  const parts = partsToOutline(emission, rule);
  const reads = readCounts(rule.body);
  const counted = emission.needsDepth(rule.name) ? [DEPTH] : [];

  const own = new Map(rule.parameters.map((one, index) => [one, { type: emission.parameterType(rule.name, index) }]));

  /** `part` is what the function is for, unless that is the whole rule. */
  function define(name: string, variables: Given, write: (emitter: Emitter) => void, part?: Expr): void {
    const out = new Writer(emission, rule.origin.name);
    const given = [...variables].map(([variable, { type: known, isBehind }]) => {
      const code = local(variable.name);
      const plain = known === "number" ? known : undefined;
      out.variables.set(variable, { code, type: plain, stable: true, isBehind });
      return { variable: code, type: type(plain ?? "unknown") };
    });
    const emitter = new FunctionEmitter(out, reads, (expr, want) =>
      parts.has(expr) && expr !== part ? callOfPart(out, expr, want) : undefined,
    );
    const index = functions.length;
    const body = tidy(out.collect(() => write(emitter)));
    const parameters = [...[POS, ...counted].map((variable) => ({ variable, type: type("number") })), ...given];
    functions.splice(index, 0, { kind: "function", name, isConstant: true, parameters, returns: type("number"), body });
  }

  function callOf(out: Writer, name: string, variables: readonly Variable[]): Expression {
    return call(name, POS, ...counted, ...variables.map((variable) => valueOf(out, read(variable)).code));
  }

  function callOfPart(out: Writer, part: Expr, want: boolean): Expression {
    const name = emission.uniqueName(`match$${rule.name}`);
    const variables = freeVariables(part);
    const given = new Map(variables.map((variable) => [variable, valueOf(out, read(variable))]));
    define(name, given, (emitter) => emitBody(emitter, part, want, (end) => [give(end)]), part);
    return callOf(out, name, variables);
  }

  define(functionName(rule.name), own, (emitter) => {
    const { out } = emitter;
    if (displayName) {
      const again = callOf(out, functionName(rule.name), rule.parameters);
      out.when(js`$log?.opensFirst()`, [give(call("$named", POS, again, valueOf(out, displayName).code))]);
    }
    if (facts.recursive.has(rule.name)) out.when(js`${DEPTH} > $depth`, [run(call("$deeper", POS, DEPTH))]);
    spend(out);
    const last = lastSkipOf(emission, rule);
    if (last) {
      // The look at the last answer is kept so small that engines put it in place of each call.
      define(`match${functionName(rule.name)}`, own, (inner) => emitSkipping(inner, rule, last));
      return out.add(
        give(js`${POS} === ${last.from} ? ${last.to} : ${callOf(out, `match${functionName(rule.name)}`, [])}`),
      );
    }
    if (!facts.leftRecursive.has(rule.name)) return emitPlainRule(emitter, rule);
    answerFromSeed(out, rule);
    if (!rule.memoized) return emitGrowth(emitter, rule);
    define(`grow$${rule.name}`, own, (inner) => emitGrowth(inner, rule));
    const growth = callOf(out, `grow$${rule.name}`, rule.parameters);
    // While a rule of the group grows here, the outcome hangs on its match so far, and is not remembered.
    out.when(isGrowingHere(out, rule), [give(growth)]);
    out.add(give(lookUp(out, rule)(growth)));
  });
  return functions;
}

function emitPlainRule(emitter: Emitter, rule: Rule): void {
  const { out } = emitter;
  if (rule.memoized) {
    const store = lookUp(out, rule);
    out.block("failed", (leave) => emitBody(emitter, rule.body, rule.hasValue, (end) => [give(store(end))], leave));
    return out.add(give(store(FAILED)));
  }
  emitBody(emitter, rule.body, rule.hasValue, (end) => [give(end)]);
}

function emitSkipping(emitter: Emitter, rule: Rule, last: LastSkip): void {
  const start = emitter.out.here();
  emitBody(emitter, rule.body, false, (end) => [assign(last.from, start), give(js`${last.to} = ${end}`)]);
}

function emitBody(
  emitter: Emitter,
  body: Expr,
  want: boolean,
  leave: (end: Expression) => Block,
  fail: Fail = () => [give(FAILED)],
): void {
  emitter.emitTo(body, { fail, want }, (value) => {
    if (want && value !== SHARED_VALUE) emitter.out.add(assign(SHARED_VALUE.code, value.code));
    emitter.out.add(...leave(POS));
  });
}
