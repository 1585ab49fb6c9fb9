// Engines look up the Unicode properties in a regular expression literal as the module loads, so these wait for a use.

let $wordStart: RegExp | undefined;
let $letterStart: RegExp | undefined;

export const $beginsWord = (text: string = ""): boolean =>
  ($wordStart ??= new RegExp("^\\p{ID_Continue}", "u")).test(text);

export const $beginsWithLetter = (text: string): boolean => ($letterStart ??= new RegExp("^\\p{L}", "u")).test(text);
