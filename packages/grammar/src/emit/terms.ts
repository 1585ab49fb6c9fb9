import { termActs } from "../analyze/effects.js";
import { returnedExpression } from "../code/inspect.js";
import type { Constant, Evaluate, Term } from "../core/terms.js";
import { array, call, cast, literal, name, object } from "../js/build.js";
import { fromSyntax, js } from "../js/template.js";
import type { Expression } from "../js/tree.js";
import { POS, stateName } from "./names.js";
import { withPlainOffsets } from "./offsets.js";
import type { Value, Writer } from "./writer.js";

export function valueOf(out: Writer, term: Term): Value {
  switch (term.kind) {
    case "constant":
      return constantValue(term.value);
    case "variable": {
      const value = out.variables.get(term.variable);
      if (!value) throw new Error(`The variable ${term.variable.name} is read where it is not bound.`);
      return value;
    }
    case "state":
      return { code: name(stateName(term.state)), type: out.emission.settings.typing.states.get(term.state) };
    case "tuple":
      return { code: array(term.items.map((item) => valueOf(out, item).code)), acts: termActs(term) };
    case "fields":
      return {
        code: object(term.fields.map((field) => [field.name, valueOf(out, field.value).code])),
        acts: termActs(term),
      };
    case "evaluate":
      return evaluate(out, term);
  }
}

export function constantValue(value: Constant["value"]): Value {
  return { code: literal(value), type: value === null ? "null" : typeof value, stable: true };
}

/** The value, as TypeScript must see it. The types were checked in the grammar, so this only restates one. */
export function typed(out: Writer, { code, type: known }: Value, type: string | undefined): Expression {
  if (!out.emission.settings.typing.checked || type === undefined || type === "unknown") return code;
  return known === type || (code.kind === "literal" && code.text === type) ? code : cast(code, type);
}

export function typedTerm(out: Writer, term: Term, type: string): Expression {
  return typed(out, valueOf(out, term), type);
}

/** The term as a test, which may be negated. */
export function conditionOf(out: Writer, term: Term): Expression {
  const { code, type } = valueOf(out, term);
  if (term.kind === "evaluate" && (type === "boolean" || code.kind === "conditional")) return code;
  // The comparisons of built-ins are of whole numbers and strings, for which `not` may turn the operator round.
  if (term.kind === "evaluate" && term.routine.builtin && code.kind === "binary") return code;
  // TypeScript refuses to test what it knows to be truthy, such as a literal, a function or `void`.
  return js`Boolean(${code})`;
}

function evaluate(out: Writer, term: Evaluate): Value {
  const { routine } = term;
  const signature = out.emission.settings.typing.routines.get(routine);
  const values = term.args.map((arg) => valueOf(out, arg));
  const args = values.map((value, index) =>
    routine.builtin && value.type === "number" ? value.code : typed(out, value, signature?.parameters[index]),
  );
  const applied = term.applyTo?.map((arg, index) => typed(out, valueOf(out, arg), signature?.applied[index]));
  const acts = termActs(term);
  if (!routine.builtin) {
    const span = term.start ? [typedTerm(out, term.start, "number"), POS] : [];
    return {
      code: out.emission.routines.call(term, [...args, ...(applied ?? []), ...span]),
      type: signature?.returns,
      acts,
    };
  }

  const { text, references } = routine.code;
  const expression = returnedExpression(routine.code);
  if (!expression) throw new Error(`Built-in code is more than an expression: ${text}`);
  const written = fromSyntax(expression, text, (word, start) => {
    if (!references.some((reference) => reference.start === start)) return undefined;
    return word === "$pos" ? POS : args[routine.parameters.indexOf(word)];
  });
  const code = withPlainOffsets(out, written, values);
  if (!applied) {
    const type = /^(?:string|number|bigint|boolean)$/.test(signature?.returns ?? "") ? signature?.returns : undefined;
    return { code, type, acts };
  }
  // A function that is only named may take fewer arguments than it is given.
  const type =
    signature &&
    `(${signature.applied.map((one, index) => `argument${index}: ${one}`).join(", ")}) => ${signature.returns}`;
  return { code: call(expression.type === "Identifier" ? typed(out, { code }, type) : code, ...applied), acts };
}
