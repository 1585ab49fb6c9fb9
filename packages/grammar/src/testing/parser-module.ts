// A generated module of either dialect, as far as the commands and the playground use it.

export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export interface Location {
  readonly start: Position;
  readonly end: Position;
}

export interface InputError extends Error {
  readonly location: Location;
  readonly found: string | null;
  readonly context?: readonly string[];
  readonly notes?: readonly { readonly message: string; readonly location: Location }[];
  format(): string;
}

export interface TraceEvent {
  readonly type: "rule.enter" | "rule.match" | "rule.fail";
  readonly rule: string;
  readonly result?: unknown;
  readonly location: Location;
}

export interface Tracer {
  trace(event: TraceEvent): void;
}

export type Input = string | Uint8Array | readonly unknown[];
type Options = Readonly<Record<string, unknown>>;

/** A parse that recovered has both a value and errors. */
export interface Outcome {
  readonly value?: unknown;
  readonly errors?: readonly InputError[];
  readonly warnings?: readonly Warning[];
}

export interface Warning {
  readonly message: string;
  readonly location: Location;
}

export interface InputFix {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A module that was compiled with both `exports`. */
export interface Editing {
  repair(input: string, options: Options): { value?: unknown; errors: (InputError & { fixes: InputFix[] })[] };
  complete(input: string, offset: number, options: Options): { start: number; end: number; items: Item[] };
}

type Item = ({ type: "literal"; text: string } | { type: "token"; description: string }) & { rules: string[] };

type ErrorClass = abstract new (...args: never[]) => InputError;

interface PcgenModule {
  readonly ParseError: ErrorClass;
  safeParse(input: Input, options: Options): Outcome;
  parseStream?(chunks: AsyncIterable<Input> | Iterable<Input>, options: Options): AsyncIterable<unknown>;
}

interface PeggyModule {
  readonly SyntaxError: ErrorClass;
  parse(input: Input, options: Options): unknown;
}

export type ParserModule = (PcgenModule | PeggyModule) & Partial<Editing>;

export function isInputError(parser: ParserModule, error: unknown): error is InputError {
  return error instanceof ("safeParse" in parser ? parser.ParseError : parser.SyntaxError);
}

export function tryParse(parser: ParserModule, input: Input, { source, ...options }: Options): Outcome {
  if ("safeParse" in parser) return parser.safeParse(input, { source, ...options });
  try {
    return { value: parser.parse(input, { grammarSource: source, ...options }) };
  } catch (error) {
    if (isInputError(parser, error)) return { errors: [error] };
    throw error;
  }
}
