const SIGNS: Readonly<Record<string, string>> = {
  " ": "space",
  "\t": "tab",
  "\n": "newline",
  "\r": "return",
  "!": "bang",
  '"': "quote",
  "#": "hash",
  $: "dollar",
  "%": "percent",
  "&": "amp",
  "'": "apostrophe",
  "(": "paren",
  ")": "close",
  "*": "star",
  "+": "plus",
  ",": "comma",
  "-": "minus",
  ".": "dot",
  "/": "slash",
  ":": "colon",
  ";": "semicolon",
  "<": "less",
  "=": "equals",
  ">": "greater",
  "?": "question",
  "@": "at",
  "[": "bracket",
  "\\": "backslash",
  "]": "close",
  "^": "caret",
  "`": "backtick",
  "{": "brace",
  "|": "bar",
  "}": "close",
  "~": "tilde",
};

const MAX_WORDS = 3;
const MAX_LENGTH = 32;

/** A part of an identifier that recalls a piece of grammar: its first few words, or else its signs by name. */
export function nameForText(text: string): string {
  const words = text.match(/\w+/g) ?? [...text].flatMap((char) => SIGNS[char] ?? []);
  return words.slice(0, MAX_WORDS).join("_").slice(0, MAX_LENGTH) || "text";
}
