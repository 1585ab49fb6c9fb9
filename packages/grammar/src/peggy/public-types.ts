// The types that the module of a Peggy grammar exports. A program that compiles against the declarations that Peggy
// writes must compile against these, so they are `any` wherever a stricter type would refuse one.
import type { Item } from "../js/module.js";
import { alias, typeDeclaration } from "../js/types.js";

/** Each is declared as `$Public<name>`, out of the way of the grammar's own names. */
function typesFor(starts: readonly string[]): Record<string, string> {
  const event = (type: string, result: string): string =>
    `{ type: "rule.${type}"; rule: string; location: $PublicLocationRange; ${result}: unknown }`;
  return {
    Location: "$PeggyLocation",
    GrammarSourceObject:
      "{ toString: () => string; offset?: ((location: $PeggyLocation) => $PeggyLocation) | undefined }",
    GrammarSource: "string | $PublicGrammarSourceObject",
    LocationRange: "{ source: any; start: $PeggyLocation; end: $PeggyLocation }",
    SourceText: "{ source: $PublicGrammarSource; text: string }",
    LiteralExpectation: '{ type: "literal"; text: string; ignoreCase: boolean }',
    AnyExpectation: '{ type: "any" }',
    EndExpectation: '{ type: "end" }',
    OtherExpectation: '{ type: "other"; description: string }',
    ClassRange: "[start: string, end: string]",
    ClassParts: "(string | $PublicClassRange)[]",
    ClassExpectation:
      '{ type: "class"; parts: $PublicClassParts; inverted: boolean; ignoreCase: boolean; unicode?: any }',
    Expectation: ["Literal", "Class", "Any", "End", "Other"].map((kind) => `$Public${kind}Expectation`).join(" | "),
    ParserTracerEvent: [event("enter", "result?"), event("fail", "result?"), event("match", "result")].join(" | "),
    ParserTracer: "{ trace(event: $PublicParserTracerEvent): void }",
    StartRuleNames: starts.join(" | "),
  };
}

const ERROR = `interface $PublicSyntaxError extends globalThis.SyntaxError {
  /** Null, though Peggy's type does not say so, if the grammar's code called \`error\` or the input is nested too deeply. */
  expected: $PublicExpectation[];
  found: string | null;
  location: $PublicLocationRange;
  format(sources?: readonly { source: unknown; text: string }[]): string;
}`;

const ERROR_CLASS = `interface $PublicSyntaxErrorClass {
  new (message: string, expected: $PublicExpectation[] | null, found: string | null, location: $PublicLocationRange): $PublicSyntaxError;
  readonly prototype: $PublicSyntaxError;
  buildMessage(expected: readonly $PublicExpectation[], found?: string | null): string;
}`;

/** `starts` are quoted. */
export function optionsType(starts: readonly string[]): Item {
  const text = `interface ParseOptions<Rule extends $PublicStartRuleNames = ${starts.length > 1 ? "any" : starts.join()}> {
  startRule?: Rule | undefined;
  /** The \`source\` of every location. */
  grammarSource?: any;
  tracer?: $PublicParserTracer | undefined;
  /** How many calls of recursive rules may be active at once. Default: as many as the stack holds. */
  maxDepth?: number | undefined;
  peg$library?: boolean;
  peg$currPos?: number;
  peg$silentFails?: number;
  peg$maxFailExpected?: $PublicExpectation[];
  [own: string]: unknown;
}`;
  return typeDeclaration("ParseOptions", text, true);
}

/** `starts` are quoted. The names in `taken` are exported by the grammar's own code. */
export function publicTypes(starts: readonly string[], taken: ReadonlySet<string>): Item[] {
  const types = Object.entries(typesFor(starts));
  const names = types.filter(([name]) => !taken.has(name)).map(([name]) => ({ name: `$Public${name}`, as: name }));
  return [
    ...types.map(([name, type]) => alias(`$Public${name}`, type)),
    { kind: "exports", names, isType: true },
    typeDeclaration("$PublicSyntaxError", ERROR),
    typeDeclaration("$PublicSyntaxErrorClass", ERROR_CLASS),
  ];
}
