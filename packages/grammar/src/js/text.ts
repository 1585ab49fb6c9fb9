// Text from a grammar stays text in the output.

/** A string literal in which nothing is invisible. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (char) => `\\u{${(char.codePointAt(0) ?? 0).toString(16)}}`,
  );
}

/** Line comments that nothing in the text can end, or turn into a directive to a tool. */
export function comment(text: string): string {
  const visible = text.replace(/(?![\t\n])[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (char) => quote(char).slice(1, -1));
  return visible
    .split("\n")
    .map((line) => `// ${line.replace(/@(?=ts-)|^(?=\s*(?:[#@] ?source|prettier-|eslint-))/g, "$&\\")}`.trimEnd())
    .join("\n");
}
