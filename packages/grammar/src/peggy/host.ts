// How the grammar's code is called. The run that words an error calls none: it reads the outcomes of predicates and
// counts from the notes that the first run kept.
import { UniqueNames } from "../core/unique-names.js";
import type { Routine } from "../core/terms.js";
import { nodesOf, termsOf } from "../core/traverse.js";
import type { HostFactory } from "../emit/emission.js";
import { RUN } from "../emit/names.js";
import { call, member, name, UNDEFINED } from "../js/build.js";
import type { Expression } from "../js/tree.js";
import { js } from "../js/template.js";
import type { CompileOptions } from "../options.js";
import { apiOf } from "./api.js";
import { routineFunction, scopeFunction } from "./functions.js";
import { codeName } from "./libraries.js";
import type { Lowered } from "./lower.js";

export function hostFor(lowered: Lowered, { trace = false }: CompileOptions): HostFactory {
  return (grammar, settings) => {
    const terms = [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body).flatMap(termsOf));
    const used = new Set(terms.flatMap((term) => (term.kind === "evaluate" ? [term.routine] : [])));
    const unique = new UniqueNames();
    const routines = [...lowered.plans]
      .filter(([routine]) => used.has(routine))
      .sort(([a], [b]) => a.span.start - b.span.start)
      .map(([routine, plan]) => {
        const name = unique.take(`${routine.role}$${routine.owner}`);
        return { routine, ...plan, function: routineFunction(name, routine, plan, plan.home, settings) };
      });
    const callees = new Map<Routine, Expression>(
      routines.map(({ routine, scoped, home, function: own }) => [
        routine,
        scoped ? member(name(codeName(home.unit)), own.name) : name(own.name),
      ]),
    );

    const main = lowered.codes.at(-1);
    const scopes = lowered.codes
      .map((code) => ({ code, inner: routines.filter(({ scoped, home }) => scoped && home === code) }))
      .filter(({ code, inner }) => (code === main ? code.initializer || inner.length > 0 : code.needsScope));
    return {
      functions: [
        ...scopes.map(({ code, inner }) => scopeFunction(code, inner, code === main, settings)),
        ...routines.filter(({ scoped }) => !scoped).map((routine) => routine.function),
      ],
      variables: [
        { name: "peg$session", type: "$Session", initial: js`${RUN}.source as $Session` },
        ...scopes.map(({ code }) => ({
          name: codeName(code.unit),
          type: "$ScopedCode",
          initial: code === main ? js`peg$session.code` : UNDEFINED,
        })),
      ],
      ...apiOf(lowered, { scope: scopes.find(({ code }) => code === main)?.code.unit, trace, settings }),
      optionsType: "$PeggyOptions",
      editor: (plain, options) => js`$peggyEditor(${plain}, $grammar, ${options})`,
      call({ routine }, args) {
        const callee = callees.get(routine);
        if (callee === undefined) throw new Error(`Code in ${routine.owner} has no function.`);
        const result = call(callee, ...args);
        if (routine.role === "action") return routine.noticeable ? js`$log ? undefined : ${result}` : result;
        return routine.role === "predicate"
          ? js`$log ? peg$session.notes.readOutcome() : peg$session.notes.writeOutcome(${result})`
          : js`$log ? peg$session.notes.readCount() : peg$session.notes.writeCount(${result})`;
      },
    };
  };
}
