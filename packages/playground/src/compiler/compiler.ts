// All that the page may ask of a worker.
import type { Diagram } from "./outputs.js";
import type { Source } from "./source.js";

export { build } from "./build.js";
export * from "./language.js";

/** A first result does not need these. */
const outputs = (): Promise<typeof import("./outputs.js")> => import("./outputs.js");

export const diagrams = async (source: Source, width: number): Promise<Diagram[] | undefined> =>
  (await outputs()).diagrams(source, width);
export const types = async (source: Source): Promise<string | undefined> => (await outputs()).types(source);
export const code = async (source: Source): Promise<string | undefined> => (await outputs()).code(source);
