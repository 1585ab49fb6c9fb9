// The grammar's code becomes functions at module level, where no name of the parser's can get in its way.
import { applyEdits, type Code } from "../code/code.js";
import type { Grammar } from "../core/grammar.js";
import type { Evaluate, Helper, Routine, Term } from "../core/terms.js";
import { nodesOf, termsOf, termsWithin } from "../core/traverse.js";
import { UniqueNames } from "../core/unique-names.js";
import { call } from "../js/build.js";
import { printExpression } from "../js/print.js";
import { js } from "../js/template.js";
import type { Expression } from "../js/tree.js";
import type { EmitSettings } from "./emission.js";
import type { CodeFunction } from "./host.js";
import type { Input } from "./input.js";

export class Routines {
  /** In the order of the grammar. Specializations whose code and types are the same share one. */
  readonly functions: CodeFunction[] = [];
  readonly #names = new Map<Routine, string>();
  readonly #settings: EmitSettings;
  readonly #input: Input;

  constructor(grammar: Grammar, settings: EmitSettings, input: Input) {
    this.#settings = settings;
    this.#input = input;
    const terms: Term[] = [
      ...grammar.states.flatMap((state) => termsWithin(state.initial)),
      ...[...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body).flatMap(termsOf)),
    ];
    const uses = terms.filter((term) => term.kind === "evaluate").filter((term) => !term.routine.builtin);
    const unique = new UniqueNames();
    const byText = new Map<Code, Map<string, string>>();
    for (const use of uses.sort((a, b) => a.routine.code.span.start - b.routine.code.span.start)) {
      const { routine } = use;
      if (this.#names.has(routine)) continue;
      const rest = this.#afterName(use);
      const known = byText.get(routine.code) ?? new Map<string, string>();
      const name = known.get(rest) ?? unique.take(`${routine.role}$${routine.owner}`);
      const { code } = routine;
      const text = `function ${name}${rest}`;
      const own = text.replace(code.text.trim(), "");
      if (!known.has(rest)) this.functions.push({ name, text, own, span: code.span, code });
      byText.set(routine.code, known.set(rest, name));
      this.#names.set(routine, name);
    }
  }

  call({ routine }: Evaluate, args: readonly Expression[]): Expression {
    const name = this.#names.get(routine);
    if (name === undefined) throw new Error(`Code in ${routine.owner} has no function.`);
    return call(name, ...args);
  }

  #afterName({ routine, applyTo }: Evaluate): string {
    const { typing, moduleCode, folder } = this.#settings;
    const { code, parameters, helpers } = routine;
    const signature = typing.routines.get(routine);
    const typed = (name: string, type: string | undefined): string => (type === undefined ? name : `${name}: ${type}`);
    const applied = (applyTo ?? []).map((_, index) => `argument$${index + 1}`);
    const appliedList = applied.map((name, index) => typed(name, signature?.applied[index]));
    const list = [
      ...parameters.map((name, index) => typed(name, signature?.parameters[index])),
      ...appliedList,
      ...(helpers.length > 0 ? ["start$: number", "end$: number"] : []),
    ];

    const text = applyEdits(code.text, [
      ...(signature?.edits ?? []),
      ...moduleCode.renamesIn(code, parameters, folder),
    ]);
    const expression = `(${text.trim()}${text.includes("//") ? "\n" : ""})`;
    let body = code.form === "body" ? text.replace(/^\s*\n|^ +/, "").trimEnd() : `return ${expression};`;
    if (applyTo) {
      const type = signature && `(${appliedList.join(", ")}) => ${signature.returns}`;
      body = `const ${typed("apply$", type)} = ${expression};\n  return apply$(${applied.join(", ")});`;
    }
    const head = [
      ...(routine.readsOptions ? ["const options = $run.options as ParseOptions;"] : []),
      ...this.#helpers(routine),
    ];
    const lines = [...head.map((line) => `  ${line}`), /^\s/.test(body) ? body : `  ${body}`];
    return `${typed(`(${list.join(", ")})`, signature?.returns)} {\n${lines.join("\n")}\n}`;
  }

  #helpers({ helpers, code }: Routine): string[] {
    // A function that the code makes may call a helper when the parse is over.
    const mayOutlive = /=>|function/.test(code.text);
    const run = mayOutlive ? "run$" : "$run";
    const matched = printExpression(this.#input.slice(js`start$`, js`end$`, true).code, { hasTypes: true });
    const declarations: Record<Helper, string> = {
      text: `const text = () => ${mayOutlive ? matched.replace("$input", () => "input$") : matched};`,
      range: `const range = () => $range(${run}, start$, end$);`,
      location: `const location = () => $locate(${run}, $range(${run}, start$, end$));`,
      error: `const error: (message: string) => never = (message) => $stop(${run}, message, start$, end$);`,
    };
    return [
      ...(mayOutlive && helpers.includes("text") ? ["const input$ = $input;"] : []),
      ...(mayOutlive && helpers.some((helper) => helper !== "text") ? ["const run$ = $run;"] : []),
      ...helpers.map((helper) => declarations[helper]),
    ];
  }
}
