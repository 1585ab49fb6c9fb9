// Explains a syntax error as a habit from another notation, and says how pcgen spells it.
//
// The grammar has already been refused, so a pattern here only chooses the words, and cannot refuse a good one.
// Habits that are valid syntax with another meaning are in lookalikes.ts.
import { type Problem, quoteText, replaceWith, type Span } from "../diagnostics.js";

interface Habit {
  readonly pattern: RegExp;
  /** Where the parser gives up: at the pattern's start (the default), inside it, or as late as the token after it. */
  readonly error?: "inside" | "after";
  readonly message: string;
  /** What to write in place of the match, from its groups. */
  readonly spelling?: (...groups: string[]) => string | undefined;
}

const raw = String.raw;
const pattern = (strings: TemplateStringsArray, ...parts: string[]): RegExp => new RegExp(raw(strings, ...parts), "my");

const NAME = raw`[A-Za-z_]\w*`;
const QUOTED = raw`(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')`;
const CLASS = raw`\[(?:\\.|[^\]\\\n])*\]`;
const LINE_START = raw`(?<=^[ \t]*)`;

/** What stands between a pair of brackets, which may nest three deep. */
function inside(open: string, close: string, depth = 3): string {
  const nested = depth > 0 ? `|\\${open}${inside(open, close, depth - 1)}\\${close}` : "";
  return `(?:${QUOTED}|${CLASS}|[^"'[${open}${close}]${nested})*`;
}

const GROUP = raw`\(${inside("(", ")")}\)`;
const PRIMARY = raw`(?:${QUOTED}|${CLASS}|${GROUP}|\b${NAME})`;
const ARGUMENT = raw`(?:${QUOTED}|${GROUP}|${CLASS}|\{${inside("{", "}")}\}|[^"'()[\]{},])*[^\s,]??(?<!\s)(?=\s*[,)])`;

/** Changes the operators in some grammar text, and leaves its strings and classes alone. */
function respell(text: string, operators: RegExp, spell: (operator: string) => string): string {
  const pieces = new RegExp(`(${QUOTED}|${CLASS})|${operators.source}`, "g");
  return text.replace(pieces, (piece, verbatim?: string) => verbatim ?? spell(piece)).trim();
}

/** pest's `~` and `|`. */
export function fromPest(body: string): string {
  return respell(body, /\s*~\s*|\|/, (operator) => (operator === "|" ? "/" : " "));
}

/** The repetition that EBNF writes as `{ body }`, or the option that it writes as `[ body ]`. */
export function fromEbnf(body: string, suffix: "*" | "?"): string {
  const text = respell(body, /\s*,\s*|\|/, (operator) => (operator === "|" ? "/" : " "));
  return new RegExp(`^${PRIMARY}$`).test(text) ? text + suffix : `(${text})${suffix}`;
}

/** Whether the text between two braces is a row of names and strings, which is grammar rather than code. */
export function looksLikeGrammar(text: string): boolean {
  return !/\breturn\b/.test(text) && new RegExp(raw`^(?:${QUOTED}|${CLASS}|[\w\s,|/()*+?])+$`).test(text.trim());
}

/** The count for a repetition of `least` to `most` turns, either of which may be empty. */
export function countSuffix(least: string, most: string): string {
  if (most === "" && ["", "0", "1"].includes(least)) return least === "1" ? "+" : "*";
  return least === most ? `|${least}|` : `|${least}..${most}|`;
}

function fromAbnfCodes(base: string, codes: string): string {
  const radix = { x: 16, d: 10 }[base.toLowerCase()] ?? 2;
  const text = codes.replace(/\w+/g, (digits) => escapeOf(parseInt(digits, radix)));
  return text.includes("-") ? `[${text}]` : `"${text.replaceAll(".", "")}"`;
}

function escapeOf(code: number): string {
  const hex = code.toString(16).toUpperCase();
  return code > 0xff ? `\\u{${hex}}` : `\\x${hex.padStart(2, "0")}`;
}

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alpha: "A-Za-z",
  alnum: "A-Za-z0-9",
  digit: "0-9",
  xdigit: "0-9A-Fa-f",
  upper: "A-Z",
  lower: "a-z",
  space: "\\s",
  blank: " \\t",
};

const REGULAR_EXPRESSIONS: readonly Habit[] = [
  {
    pattern: pattern`(?<=[\s=(:,@$&!])\/(?![\s/*])(?:\\.|${CLASS}|[^/[\\\n])+(?<!\s)\/[imsu]*(?![^\s),;?*+])`,
    error: "after",
    message: "A regular expression goes inside `re(…)`. On its own, `/` separates alternatives.",
    spelling: (regex) => `re(${regex})`,
  },
  {
    pattern: pattern`\\(?:[dDsSwW]|[pP]\{[^}\n]*\})`,
    message: "An escape for a set of characters goes inside a class.",
    spelling: (escape) => `[${escape}]`,
  },
  { pattern: pattern`\\b`, message: 'There is no `\\b`. For a whole word, write `keyword("if")` or declare `%word`.' },
  {
    pattern: pattern`\\(?:x\w\w|u\w{4}|([^\w\s])|[fnrtv0])`,
    message: "A character goes inside a string, even one that is escaped.",
    spelling: (escape, sign) => (sign ? JSON.stringify(sign) : `"${escape}"`),
  },
  {
    pattern: pattern`\((\?(?::|=|!|<=|<!|P?<(${NAME})>))(${inside("(", ")")})\)`,
    error: "inside",
    message: "A group is plain `(p)`. Lookahead is `&p` or `!p`, lookbehind is `behind(p)`, and a label is `name:p`.",
    spelling: (_, kind, name, body) =>
      `${name ? `${name}:` : { "?=": "&", "?!": "!", "?<=": "behind", "?<!": "!behind" }[kind] || ""}(${body})`,
  },
  { pattern: pattern`\(\?i\)`, error: "inside", message: 'To ignore case, put `i` after a string or class: `"if"i`.' },
  {
    pattern: pattern`\^(${QUOTED})(?!.*\$[ \t]*$)`,
    message: "To ignore case, put `i` after the string. A rule needs no `^` to anchor it.",
    spelling: (_, string) => `${string}i`,
  },
  { pattern: pattern`\^[ \t]*`, message: "A rule matches where it is called, so it needs no `^`.", spelling: () => "" },
  {
    pattern: pattern`[ \t]*\$(?=[ \t]*(?:$|[/);]))`,
    error: "after",
    message: "The end of the input is `eof`, and that of a line is `eol`. `$p` gives the text that `p` matched.",
    spelling: () => " eof",
  },
  {
    pattern: pattern`\[([^[\]\n]*)\[:(\w+):\]([^[\]\n]*)\]`,
    error: "inside",
    message: "A class has no POSIX names. It takes ranges, `\\d`, `\\s`, `\\w` and `\\p{…}`.",
    spelling: (_, before, name, after) =>
      Object.hasOwn(POSIX_CLASSES, name) ? `[${before}${POSIX_CLASSES[name]}${after}]` : undefined,
  },
  {
    pattern: pattern`[ \t]*\{ *(?=,? *\d)(\d*) *(?:(,) *(\d*) *)?\}`,
    error: "after",
    message: "A count goes between bars. Braces hold code.",
    spelling: (_, least, comma, most) => countSuffix(least, comma ? most : least),
  },
];

const RULE_HEADS: readonly Habit[] = [
  {
    pattern: pattern`${LINE_START}grammar[ \t]+${NAME}[ \t]*;|${LINE_START}(?:lexer|parser) grammar .*;|^%%`,
    error: "inside",
    message: "A grammar has no header and no sections. It is just its rules.",
    spelling: () => "",
  },
  {
    pattern: pattern`${LINE_START}${NAME}[ \t]*\{(?=\s*(?://.*\n\s*)*${NAME}[^=\n]*=)`,
    error: "inside",
    message: "A grammar has no name and no braces around it. It is just its rules.",
  },
  {
    pattern: pattern`${LINE_START}(?:(?:fragment|rule|let|const)[ \t]+|[?!])(?=${NAME}\s*[:=])`,
    error: "after",
    message: "A rule takes no modifier. For one that is a single token, write `name = token(…)`.",
    spelling: () => "",
  },
  {
    pattern: pattern`(?<=(?:^|;)[ \t]*)(${NAME})([ \t]*)(\s*)(?:<-|←|::?=|:|→)`,
    error: "inside",
    message: "A rule is written `name = expression`.",
    spelling: (_, name, space, lines) => `${name}${space || (lines ? "" : " ")}${lines}=`,
  },
  {
    pattern: pattern`(?<==\s*)([_@$]?)\{(${inside("{", "}")})\}(?=[ \t]*(?:$|//))`,
    error: "inside",
    message:
      "Braces hold code, and follow a parser. A rule's body has none: a sequence is `a b`, a choice `a / b`, a repetition `a*`.",
    spelling: (_, modifier, body) => {
      if (/\breturn\b/.test(body)) return `"" {${body}}`;
      return modifier === "@" ? `$(${fromPest(body)})` : modifier === "$" ? `token(${fromPest(body)})` : fromPest(body);
    },
  },
];

const DIRECTIVES: readonly Habit[] = [
  {
    pattern: pattern`%(?:ignore|whitespace)\b`,
    error: "inside",
    message: "What may stand between tokens is declared with `%skip`.",
    spelling: () => "%skip",
  },
  {
    pattern: pattern`%(?:left|right|nonassoc|prec)\b`,
    error: "inside",
    message: 'Operators are declared where they are used, tightest first: `precedence(operand, infix_left("+"))`.',
  },
  {
    pattern: pattern`%(?:token|type|union)\b.*`,
    error: "inside",
    message: "Tokens and types need no declaration. A token is a literal or a rule, and types are inferred.",
  },
  { pattern: pattern`%empty\b`, error: "inside", message: 'What matches nothing is `""`.', spelling: () => '""' },
  {
    pattern: pattern`%import\b`,
    error: "inside",
    message:
      'Rules come from another file by `import { a } from "./x.peg"`. Built-ins, such as `float`, need no import.',
  },
  { pattern: pattern`%\{`, error: "inside", message: "Module code goes between `{{` in column 1 and `}}`." },
  {
    pattern: pattern`->[ \t]*(?:skip\b|channel\()`,
    error: "after",
    message: "What may stand between tokens is declared once, as in `%skip multispace1`.",
  },
  {
    pattern: pattern`(?<=\S[ \t]*)(?:->|#|--)[ \t]*(${NAME})(?=[ \t]*;?[ \t]*$)`,
    error: "after",
    message:
      'An alternative has no name. To tell its value apart, write `node("Name", …)`. A comment starts with `//`.',
    spelling: (_, name) => `// ${name}`,
  },
];

const BNF: readonly Habit[] = [
  {
    pattern: pattern`(['"])(\w)\1 *(?:-|\.\.=) *\1(\w)\1`,
    error: "inside",
    message: "A range of characters is a class.",
    spelling: (_, __, first, last) => `[${first}-${last}]`,
  },
  {
    pattern: pattern`(?<![&!])\{([^{};]*)\}\?`,
    error: "inside",
    message: "A predicate begins with `&`, and returns its verdict.",
    spelling: (_, test) => `&{ return ${test.trim()}; }`,
  },
  {
    pattern: pattern`%([xdb])([0-9A-Fa-f]+(?:-[0-9A-Fa-f]+|(?:\.[0-9A-Fa-f]+)*))(?!\w)`,
    error: "inside",
    message: "A character code is an escape in a string, and a range of them is a class.",
    spelling: (_, base, codes) => fromAbnfCodes(base, codes),
  },
  {
    pattern: pattern`#x([0-9A-Fa-f]+)\b`,
    message: "A character code is an escape in a string.",
    spelling: (_, code) => fromAbnfCodes("x", code),
  },
  {
    pattern: pattern`%([si])(${QUOTED})`,
    error: "inside",
    message: "A string heeds case unless `i` follows it.",
    spelling: (_, kind, string) => (kind === "i" ? `${string}i` : string),
  },
  {
    pattern: pattern`\(\*(?=\s)([^]*?)\*\)`,
    error: "inside",
    message: "A comment is `// …` or `/* … */`.",
    spelling: (_, comment) => `/*${comment}*/`,
  },
  {
    pattern: pattern`#(?!\()|--(?=\s)|;(?=[ \t]*[A-Za-z][^="'\n]*$)(?![ \t]*${NAME}\s*:)|^;`,
    error: "after",
    message: "A comment starts with `//`.",
    spelling: () => "//",
  },
  {
    pattern: pattern`(?<![\w)\]"'])(?:(\d*)\*(\d*)|(\d+)(?: \* )?)(${QUOTED}|${CLASS}|${GROUP}|${NAME}(?:-\w+)*)`,
    error: "inside",
    message: "A repetition follows what it repeats: `a*`, `a+`, `a|3|` or `a|2..4|`.",
    spelling: (_, least, most, exact, item) => item + countSuffix(exact || least, exact || most),
  },
  {
    pattern: pattern`(?<!\w)<(${NAME}(?:[- ]\w+)*)>|\b(${NAME}(?:-\w+)+)`,
    error: "inside",
    message: "A name has letters, digits and `_`, with no hyphens and no angle brackets.",
    spelling: (_, bracketed, bare) => (bracketed || bare).replace(/[- ]/g, "_"),
  },
  {
    pattern: pattern`(${PRIMARY})[ \t]+-[ \t]+(${PRIMARY})`,
    error: "inside",
    message: "An exception is a negative lookahead, which comes first.",
    spelling: (_, wanted, excepted) => `!${excepted} ${wanted}`,
  },
  {
    pattern: pattern`(?<!^%.*)\{((?:${QUOTED}|${CLASS}|(?!return\b)[\w\s,|/()*+?])+)\}\*?`,
    error: "after",
    message: "Braces hold an action, which ends a sequence. They do not repeat.",
    spelling: (_, body) => fromEbnf(body, "*"),
  },
];

const CALLS: readonly Habit[] = [
  {
    pattern: pattern`(?<=[(,]\s*)(?:(?:async\s*)?(?:${GROUP}|${NAME})\s*(?::[^=\n]+)?=>|function\b)${ARGUMENT}`,
    error: "inside",
    message: "A function is TypeScript, so it goes in braces: `{ (x) => … }`.",
    spelling: (code) => `{ ${code} }`,
  },
  {
    pattern: pattern`(?<=[(,]\s*)\|([\w\s,:&()]*)\|\s*(${ARGUMENT})`,
    error: "inside",
    message: "A function is TypeScript, and goes in braces: `{ (x) => … }`.",
    spelling: (_, names, body) => `{ (${names.replace(/:\s*&?\w+/g, "")}) => ${body} }`,
  },
  {
    pattern: pattern`(?<!\{[^}]*)(\w*[ \t]*)=>[ \t]*(?![{\s])(.*\S)`,
    error: "inside",
    message: "An action is the body of a function, in braces, and gives its value with `return`.",
    spelling: (_, last, code) => `${last}{ return ${code.replace(/[;,]$/, "")}; }`,
  },
  {
    pattern: pattern`(?<=\w)\(\s*\((?=${inside("(", ")")},)(${inside("(", ")")})\)\s*\)`,
    error: "inside",
    message: "The parsers are plain arguments, with no tuple around them.",
    spelling: (_, parsers) => `(${parsers})`,
  },
  {
    pattern: pattern`\b(\d+)_?(?:usize|[ui]\d+)\b`,
    error: "inside",
    message: "A number has no suffix.",
    spelling: (_, digits) => digits,
  },
  {
    pattern: pattern`\b(${NAME})<([^<>\n]+)>`,
    error: "inside",
    message: "Arguments and parameters go in parentheses.",
    spelling: (_, name, parsers) => `${name}(${parsers})`,
  },
  {
    pattern: pattern`#(?=\()`,
    message: "To match without skipping, write `token(…)`.",
    spelling: () => "token",
  },
];

const OPERATORS: readonly Habit[] = [
  {
    pattern: pattern`(?<=\S[ \t(]*)\b(${NAME})[ \t]*\+?=[ \t]*(?=[\w("'[])(?<==.*=[ \t]*)`,
    error: "inside",
    message: "A label is written `name:parser`. A repetition gives an array, so there is no `+=`.",
    spelling: (_, name) => `${name}:`,
  },
  {
    pattern: pattern`(?<=[=/(][ \t]+)(${NAME})=(?=\S)`,
    error: "inside",
    message: "A label is written `name:parser`.",
    spelling: (_, name) => `${name}:`,
  },
  {
    pattern: pattern`[ \t]*~[ \t]*(\d+)(?:\.\.(\d+))?`,
    error: "inside",
    message: "A count goes between bars. `~` is a cut.",
    spelling: (_, least, most) => countSuffix(least, most || least),
  },
  {
    pattern: pattern`<\|>|\|\|?(?![ \t]*(?:\d|\.\.))`,
    error: "after",
    message: "Alternatives are separated by `/`. Bars go around a count, as in `a|2|` or `a|1..3|`.",
    spelling: () => "/",
  },
  {
    pattern: pattern`[ \t]*,[ \t]*(?=\s*[\w("'[{])(?<!\w\((?:${QUOTED}|${GROUP}|[^()"'])*)`,
    error: "inside",
    message: "The items of a sequence are separated by spaces alone.",
    spelling: () => " ",
  },
  {
    pattern: pattern`[“”]([^“”"\n]*)[“”]|[‘’]([^‘’"\n]*)[‘’]|\x60([^\x60"\n]*)\x60`,
    message: "A string goes between straight quotes, `\"` or `'`.",
    spelling: (_, ...texts) => `"${texts.join("")}"`,
  },
];

/** Where two could explain an error, the more specific comes first. */
const HABITS = [...RULE_HEADS, ...CALLS, ...REGULAR_EXPRESSIONS, ...DIRECTIVES, ...BNF, ...OPERATORS];

/** How far a habit may reach on either side of the error. It bounds the work for each. */
const REACH = 400;

export function habitAt({ file, start: error }: Span): Problem | undefined {
  const from = Math.max(0, error - REACH);
  const text = file.text.slice(from, error + REACH);
  for (const habit of HABITS) {
    const match = matchAround(habit, text, error - from);
    if (!match) continue;
    const [whole] = match;
    const span = { file, start: from + match.index, end: from + match.index + whole.length };
    const spelling = habit.spelling?.(...Array.from(match, (group: string | undefined) => group ?? ""));
    const title = spelling?.trim() ? `Write ${quoteText(spelling.trim())}` : `Remove ${quoteText(whole.trim())}`;
    const shown = { ...span, start: span.end - whole.trimStart().length };
    const cure = spelling === undefined ? {} : { hints: [`${title}.`], fixes: [replaceWith(span, spelling, title)] };
    return { severity: "error", code: "foreign-notation", span: shown, message: habit.message, ...cure };
  }
  return undefined;
}

function matchAround({ pattern, error: where }: Habit, text: string, error: number): RegExpExecArray | undefined {
  // An error that something is missing stands right after the last token, before any spaces.
  const latest = where ? error + (/^[ \t]*/.exec(text.slice(error))?.[0].length ?? 0) : error;
  for (let start = where ? 0 : error; start <= latest; start++) {
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    if (!match) continue;
    const end = start + match[0].length;
    if (error < end || (where === "after" && text.slice(end, error).trim() === "")) return match;
  }
  return undefined;
}
