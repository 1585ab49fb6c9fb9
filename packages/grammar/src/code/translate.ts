// The few parts of TypeScript, such as enums, that JavaScript says in another way.
import { host } from "../paths/host.js";

type Translate = (text: string) => string;

class NotLoaded extends Error {}

const withEsbuild: Translate = (text) => {
  const esbuild = host.require?.("esbuild") as typeof import("esbuild") | undefined;
  if (!esbuild) throw new NotLoaded();
  const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } };
  return esbuild.transformSync(text, { loader: "ts", target: "es2022", charset: "utf8", tsconfigRaw }).code;
};

let translator = withEsbuild;

/** May be called only within `withTranslation`. */
export function translate(text: string): string {
  return translator(text).trimEnd();
}

/** A browser has no esbuild, and TypeScript is slow to fetch. So it is fetched once `work` proves to need it. */
export async function withTranslation<T>(work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    translator = (await import("./transpile.js")).transpile;
    return work();
  }
}
