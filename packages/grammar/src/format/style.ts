import type { Options } from "prettier";

export type Style = Options & Required<Pick<Options, "printWidth" | "tabWidth" | "useTabs">>;

/** The options of Prettier that count. Its plugins do not: one that drops unused imports cannot see the actions. */
const HEEDED = [
  ...["printWidth", "tabWidth", "useTabs", "semi", "singleQuote", "quoteProps", "trailingComma", "bracketSpacing"],
  ...["objectWrap", "arrowParens", "experimentalTernaries", "experimentalOperatorPosition"],
];

export function styleOf(options: Options): Style {
  const given = Object.entries(options).filter(([name, value]) => HEEDED.includes(name) && value !== undefined);
  return { printWidth: 80, tabWidth: 2, useTabs: false, ...Object.fromEntries(given) };
}
