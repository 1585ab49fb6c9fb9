// Runs in the sandbox's worker, beside the parser, and answers the page.
import {
  type Editing,
  type InputFix,
  type Location,
  type ParserModule,
  tryParse,
} from "@pcgen/grammar/src/testing/parser-module.js";
import type { Runnable } from "@pcgen/grammar/src/testing/runnable.js";
import type { Thrown as Watched } from "@pcgen/grammar/src/testing/watch-code.js";
import { clip } from "../words.js";
import { BadInput, type Decoded, decode } from "./inputs.js";
import { type Definition, loadModule } from "./modules.js";
import { briefly } from "./preview.js";
import { MOST_COMPLETIONS, MOST_MISTAKES } from "./limits.js";
import type { Mistake, Outcome, Replies, Request, Span, Thrown } from "./protocol.js";
import { makersOf, traceOf } from "./traces.js";
import { ValueTree } from "./value-tree.js";

const LONGEST_MESSAGE = 1000;

/** Without a tracer, a parser from a Peggy grammar writes its trace to the console. */
const DEAF = { trace: (): void => undefined };

interface Remark {
  readonly message: string;
  readonly location: Location;
  readonly notes?: readonly Remark[];
  readonly fixes?: InputFix[];
}

interface Result {
  readonly value?: unknown;
  readonly errors?: readonly Remark[];
  readonly warnings?: readonly Remark[];
}

type Parser = ParserModule & { readonly $thrown?: Watched };

function mistakeOf(remark: Remark, severity: Mistake["severity"], { spanOf }: Decoded): Mistake {
  const placed = ({ message, location }: Remark): Span & { message: string } => ({
    ...spanOf(location.start.offset, location.end.offset),
    message: clip(message, LONGEST_MESSAGE),
  });
  return { ...placed(remark), severity, notes: (remark.notes ?? []).map(placed), edits: remark.fixes ?? [] };
}

function mended(text: string, { errors = [] }: Result): string {
  const edits = errors.flatMap(({ fixes = [] }) => fixes);
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

function completionsOf(found: ReturnType<Editing["complete"]> | undefined): Replies["complete"] {
  const { start = 0, end = 0, items = [] } = found ?? {};
  const distinct = (texts: string[]): string[] => [...new Set(texts)].slice(0, MOST_COMPLETIONS);
  const literals = distinct(items.flatMap((item) => (item.type === "literal" ? item.text : [])));
  const tokens = distinct(items.flatMap((item) => (item.type === "token" ? item.description : [])));
  return { start, end, literals, tokens };
}

/** `definitions` has the parser under `"parser"`, and what it may import. */
export function serve(definitions: Readonly<Record<string, Definition>>, kind: Runnable["input"]): void {
  let parser: Parser | undefined;
  let decoded: Decoded | undefined;
  const values = new ValueTree();

  function outcomeOf(parser: Parser, input: Decoded, result: Result): Outcome {
    const { value, errors = [], warnings = [] } = result;
    const makers = (): ReturnType<typeof makersOf> =>
      makersOf(parser, typeof input.input === "string" ? mended(input.input, result) : input.input);
    const mistakes = [
      ...errors.slice(0, MOST_MISTAKES).map((error) => mistakeOf(error, "error", input)),
      ...warnings.slice(0, MOST_MISTAKES).map((warning) => mistakeOf(warning, "warning", input)),
    ].slice(0, MOST_MISTAKES);
    return {
      value: errors.length === 0 || value !== undefined ? values.plant(value, input, makers) : undefined,
      mistakes,
      omitted: errors.length + warnings.length - mistakes.length,
      canRepair: errors.length > 0 && parser.repair !== undefined,
    };
  }

  function answer(request: Request): Replies[keyof Replies] {
    if (request.kind === "members") return values.membersOf(request.id);
    const loaded = (parser ??= loadModule(definitions, "parser") as Parser);
    const input = (decoded = decode(request.text, kind));
    const options = "safeParse" in loaded ? {} : { tracer: DEAF };
    switch (request.kind) {
      case "parse":
        return outcomeOf(loaded, input, tryParse(loaded, input.input, options));
      case "repair":
        return outcomeOf(loaded, input, loaded.repair?.(request.text, options) ?? {});
      case "trace":
        return traceOf(loaded, input);
      case "complete":
        return completionsOf(loaded.complete?.(request.text, request.offset, options));
    }
  }

  function blame(error: unknown): Thrown {
    if (error instanceof BadInput) return { thrown: clip(error.message, LONGEST_MESSAGE) };
    const what = error instanceof Error ? `${error.name}: ${error.message}` : briefly(error);
    const thrown = clip(`The grammar's code threw ${what}`, LONGEST_MESSAGE);
    const watched = parser?.$thrown;
    if (!watched || !Object.is(watched.exception, error)) return { thrown };
    return { thrown, code: watched.code, span: decoded?.spanOf(watched.start, watched.end) };
  }

  addEventListener("message", ({ data }: MessageEvent<Request>) => {
    try {
      postMessage(JSON.stringify(answer(data)));
    } catch (error) {
      postMessage(JSON.stringify(blame(error)));
    }
  });
}
