// The grammar's code becomes functions at module level, where no name of the parser's can get in its way.
import type { Code } from "../code/code.js";
import { returnedExpression } from "../code/inspect.js";
import type { Grammar } from "../core/grammar.js";
import type { Evaluate, Helper, Routine, Term } from "../core/terms.js";
import { nodesOf, termsOf, termsWithin } from "../core/traverse.js";
import { UniqueNames } from "../core/unique-names.js";
import { call, constant, give, name, type } from "../js/build.js";
import type { CodeFunction } from "../js/module.js";
import { valueRange } from "../js/print-code.js";
import { js } from "../js/template.js";
import type { Declaration, Expression, Name } from "../js/tree.js";
import { UserCode } from "../js/user-code.js";
import { mapOperands } from "../js/walk.js";
import type { EmitSettings } from "./emission.js";
import type { Input } from "./input.js";

/** A place where a routine is called, and the core rule in which that is. */
interface Use {
  readonly term: Evaluate;
  readonly rule: string;
}

const SIGNATURES: Partial<Record<Helper, string>> = {
  error: "(message: string) => never",
  warn: "(message: string) => void",
};

export class Routines {
  /** Specializations whose code and types are the same share one. */
  readonly functions: CodeFunction[] = [];
  readonly #names = new Map<Routine, string>();
  readonly #settings: EmitSettings;
  readonly #input: Input;

  constructor(grammar: Grammar, settings: EmitSettings, input: Input) {
    this.#settings = settings;
    this.#input = input;
    const called = usesIn(grammar);
    const live = new Set(called.map(({ term }) => term.routine));
    const firstUses = new Map<Routine, Use>();
    for (const use of [...usesIn(settings.written), ...called]) {
      if (!firstUses.has(use.term.routine)) firstUses.set(use.term.routine, use);
    }
    const variants = new Map<Code, Map<string, Use[]>>();
    for (const use of firstUses.values()) {
      const { routine, applyTo } = use.term;
      const key = JSON.stringify([
        routine.parameters,
        routine.helpers,
        routine.readsOptions,
        applyTo?.length,
        settings.typing.routines.get(routine),
      ]);
      const known = variants.get(routine.code) ?? new Map<string, Use[]>();
      variants.set(routine.code, known.set(key, [...(known.get(key) ?? []), use]));
    }

    // Code that is optimized away keeps its number, as an edit of another rule could bring it back.
    const unique = new UniqueNames();
    for (const [, byKey] of [...variants].sort(([a], [b]) => a.span.start - b.span.start)) {
      for (const uses of byKey.values()) {
        const [{ term, rule }] = uses as [Use];
        const own = unique.take(`${term.routine.role}$${byKey.size > 1 ? rule : term.routine.owner}`);
        for (const use of uses) this.#names.set(use.term.routine, own);
        if (uses.some((use) => live.has(use.term.routine))) this.functions.push(this.#define(own, term));
      }
    }
  }

  call({ routine }: Evaluate, args: readonly Expression[]): Expression {
    const callee = this.#names.get(routine);
    if (callee === undefined) throw new Error(`Code in ${routine.owner} has no function.`);
    return call(callee, ...args);
  }

  #define(own: string, { routine, applyTo }: Evaluate): CodeFunction {
    const { typing, moduleCode, folder } = this.#settings;
    const signature = typing.routines.get(routine);
    const typed = (name: string, text: string | undefined): CodeFunction["parameters"][number] => ({
      name,
      type: text === undefined ? undefined : type(text),
    });
    const applied = (applyTo ?? []).map((_, index) => typed(`$${index + 1}`, signature?.applied[index]));
    const code = new UserCode(routine.code).edited([
      ...(signature?.edits ?? []),
      ...moduleCode.renamesIn(routine.code, routine.parameters, folder),
    ]);
    const head = [
      ...(routine.readsOptions ? [constant(name("options"), js`$run.options as ParseOptions`)] : []),
      ...this.#helpers(routine),
    ];
    const appliedType =
      signature &&
      type(`(${applied.map((one) => `${one.name}: ${one.type?.text}`).join(", ")}) => ${signature.returns}`);
    const needsNothing = routine.parameters.length + head.length === 0;
    const common = { kind: "code", name: own, span: routine.code.span } as const;
    if (applyTo && needsNothing && returnedExpression(code)?.type === "ArrowFunctionExpression" && valueRange(code)) {
      const body = [{ kind: "inserted", code } as const];
      return { ...common, isWrittenOut: true, parameters: [], returns: appliedType, body, declares: [] };
    }
    const body: CodeFunction["body"] = applyTo
      ? [
          {
            kind: "inserted",
            code,
            into: { name: "apply$", type: needsNothing ? type(`typeof ${own}`) : appliedType },
          },
          give(call("apply$", ...applied.map((one) => name(one.name)))),
        ]
      : [{ kind: "inserted", code }];
    return {
      ...common,
      parameters: [
        ...routine.parameters.map((parameter, index) => typed(parameter, signature?.parameters[index])),
        ...applied,
        ...(routine.helpers.length > 0 ? [typed("start$", "number"), typed("end$", "number")] : []),
      ],
      returns: signature && type(signature.returns),
      body: [...head, ...body],
      declares: head.map(({ variable }) => variable.name),
    };
  }

  #helpers({ helpers, code }: Routine): (Declaration & { variable: Name })[] {
    // A function that the code makes may call a helper when the parse is over.
    const mayOutlive = /=>|function/.test(code.text);
    const [run, input] = mayOutlive ? [name("run$"), name("input$")] : [name("$run"), name("$input")];
    const withInput = (part: Expression): Expression =>
      part.kind === "name" && part.name === "$input" ? input : mapOperands(part, withInput);
    const values: Record<Helper, Expression> = {
      text: js`() => ${withInput(this.#input.slice(js`start$`, js`end$`, true).code)}`,
      range: js`() => $range(${run}, start$, end$)`,
      location: js`() => $locate(${run}, $range(${run}, start$, end$))`,
      error: js`(message$) => $stop(${run}, message$, start$, end$)`,
      warn: js`(message$) => $warn(${run}, message$, start$, end$)`,
    };
    return [
      ...(mayOutlive && helpers.includes("text") ? [constant(input, name("$input"))] : []),
      ...(mayOutlive && helpers.some((helper) => helper !== "text") ? [constant(run, name("$run"))] : []),
      ...helpers.map((helper) => constant(name(helper), values[helper], SIGNATURES[helper])),
    ];
  }
}

function usesIn({ states, rules }: Grammar): Use[] {
  const within = (terms: readonly Term[], rule: string): Use[] =>
    terms.flatMap((term) => (term.kind === "evaluate" && !term.routine.builtin ? { term, rule } : []));
  return [
    ...states.flatMap((state) => within(termsWithin(state.initial), state.name)),
    ...[...rules.values()].flatMap((rule) => within(nodesOf(rule.body).flatMap(termsOf), rule.name)),
  ];
}
