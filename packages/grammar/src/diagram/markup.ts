// HTML and SVG in which a grammar's text can only be text.

/** Text that is markup already. All other text is escaped when it is put into an element. */
export interface Markup {
  readonly markup: string;
}

export type Content = Markup | string | false | undefined | readonly Content[];
type Attributes = Readonly<Record<string, string | number | undefined>>;

/** XML has no way to write most control characters, and the others here could disguise their neighbours. */
const INVISIBLE = /(?![\n\t])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const escapeOf = (char: string): string => SHORT_ESCAPES[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`;

/** The text on one line, with every character that cannot be seen written as an escape. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, escapeOf).replace(/[^\S ]/g, escapeOf);
}

function render(content: Content): string {
  if (!content) return "";
  if (typeof content !== "string") return "markup" in content ? content.markup : content.map(render).join("");
  return content.replace(INVISIBLE, escapeOf).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function element(tag: string, attributes: Attributes, ...content: Content[]): Markup {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${render(String(value))}"`,
  );
  return { markup: `<${tag}${written.join("")}>${render(content)}</${tag}>` };
}
