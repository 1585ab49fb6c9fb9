// Colours that need no compiler, so that they keep up with typing and outlast a mistake.
import { StreamLanguage, type StreamParser, type StringStream } from "@codemirror/language";
import { typescript } from "@codemirror/legacy-modes/mode/javascript";
import { tagHighlighter, tags } from "@lezer/highlight";

export const highlighter = tagHighlighter([
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: tags.regexp, class: "class" },
  { tag: tags.number, class: "number" },
  { tag: [tags.keyword, tags.atom], class: "keyword" },
  { tag: tags.heading, class: "rule" },
  { tag: tags.function(tags.variableName), class: "call" },
  { tag: tags.typeName, class: "type" },
  { tag: tags.labelName, class: "label" },
]);

interface State {
  isInComment: boolean;
  /** How many braces are open, and the state of TypeScript's tokenizer inside them. */
  depth: number;
  code: unknown;
}

const NAME = String.raw`[\p{ID_Start}_][\p{ID_Continue}$]*`;
const named = (after: string): RegExp => new RegExp(`^${NAME}${after}`, "u");
/** A rule's name is followed by its `=` or `->`, or stands alone in the first column. */
const HEAD = named(String.raw`(?=(?:\([^"']*\))?\s*(?:(?:"[^"]*"|'[^']*')\s*)?(?:=(?!>)|->))`);
const LONE_HEAD = named(String.raw`(?=(?:\([^"']*\))?\s*(?:"[^"]*")?\s*$)`);

const TOKENS: readonly (readonly [RegExp, string | null])[] = [
  [/^\/\/.*/, "comment"],
  [/^(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)(?:i\b)?/, "string"],
  [/^\[(?:[^\]\\]|\\.)*\](?:i\b)?/, "regexp"],
  [/^%[a-z]+|^import(?=\s*[{*])|^from(?=\s*["'])|^fails\s*$/, "keyword"],
  [/^\d[\w.]*?(?=\.\.|[^\w.]|$)/, "number"],
  [HEAD, "heading"],
  [named(String.raw`(?=\s*:)`), "labelName"],
  [named(String.raw`(?=\()`), "variableName.function"],
  [named(""), null],
  [/^[/~@$&!*+?|]/, "keyword"],
];

function codeToken(stream: StringStream, state: State): string | null {
  const style = typescript.token(stream, state.code);
  if (!style?.startsWith("string") && style !== "comment") state.depth += { "{": 1, "}": -1 }[stream.current()] ?? 0;
  return style;
}

function token(stream: StringStream, state: State): string | null {
  if (state.depth > 0) return codeToken(stream, state);
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.sol() && stream.match(LONE_HEAD)) return "heading";
  const before = stream.string.slice(Math.max(0, stream.pos - 11), stream.pos);
  if (/\bre(?:_no_case)?\($/.test(before) && stream.match(/^\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\/\w*/))
    return "regexp";
  for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
  if (stream.next() === "{") Object.assign(state, { depth: 1, code: typescript.startState?.(2) });
  return null;
}

/** As CodeMirror copies the state of a tokenizer that has no way of its own. */
function copyOf(state: unknown): unknown {
  const members = Object.entries(state ?? {});
  return Object.fromEntries(members.map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]));
}

const grammarTokens: StreamParser<State> = {
  token,
  startState: () => ({ isInComment: false, depth: 0, code: undefined }),
  copyState: (state) => ({ ...state, code: copyOf(state.code) }),
  languageData: { commentTokens: { line: "//" } },
};

export const LANGUAGES = { pcgen: StreamLanguage.define(grammarTokens), typescript: StreamLanguage.define(typescript) };
