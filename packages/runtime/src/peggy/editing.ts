// `repair` and `complete` for a Peggy grammar, whose code needs a session for each text.
import type { $Editor } from "../editing/trials.js";
import { ParseError } from "../errors/parse-error.js";
import { $locate } from "../run/run.js";
import type { $Window } from "../run/window.js";
import type { $Source } from "../sources/source.js";
import { $peggyExpected } from "./expected.js";
import { $peggyError, type $PeggyParser } from "./parse.js";
import { type $PeggyOptions, $Session } from "./session.js";

export function $peggyEditor(editor: $Editor, { scope }: $PeggyParser, options: $PeggyOptions = {}): $Editor {
  function sourceOf(text: string, original?: { input: string; window: $Window }): $Source {
    const session = new $Session(text, options);
    if (original) {
      const [input, origin] = [new $Session(original.input, options), original.window.origin.bind(original.window)];
      session.position = (offset) => input.position(origin(offset));
    }
    scope?.(session, text, options);
    return session;
  }
  const toError: $Editor["parser"]["toError"] = (run, failure) => {
    const { offset, text, type } = failure;
    const { message, found } = $peggyError(run.source as $Session, { offset, expected: $peggyExpected(failure) });
    const end = offset + (found?.length ?? 0);
    const details = { expected: [], found: found ?? null, location: $locate(run, { start: offset, end }), context: [] };
    return new ParseError(
      type === "message" ? text : message,
      details,
      run.source.excerpt.bind(run.source, offset, end),
    );
  };
  return { ...editor, parser: { ...editor.parser, toError }, sourceOf };
}
