import type { Options } from "prettier";

/**
 * Formats TypeScript or JavaScript, on any host. It reads no configuration. Prettier's parts are
 * named one by one, which a bundle for a browser needs.
 */
export async function formatScript(text: string, options: Options = {}): Promise<string> {
  const [{ format }, ...plugins] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  return format(text, { parser: "babel-ts", ...options, plugins: [...plugins, ...(options.plugins ?? [])] });
}
