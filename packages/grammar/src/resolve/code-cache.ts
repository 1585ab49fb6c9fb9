import type { Code } from "../code/code.js";
import { parseCode, unfinishedCode } from "../code/parse-code.js";
import type { Problems, SourceFile } from "../diagnostics.js";
import { spanIn } from "../syntax/read-syntax.js";
import type { Range } from "../syntax/tree.js";

const parsed = new WeakMap<Range, Code>();

/** Parses a piece of code once, however often its rule is specialized. A mistake in it is reported that once. */
export function codeAt(file: SourceFile, range: Range, form: Code["form"], problems: Problems): Code {
  const span = spanIn(file, range);
  return parsed.get(range) ?? rememberCode(range, parseCode(span, form, problems) ?? unfinishedCode(span, form));
}

export function rememberCode(range: Range, code: Code): Code {
  parsed.set(range, code);
  return code;
}
