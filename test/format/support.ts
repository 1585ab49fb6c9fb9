import { loadFormat } from "@pcgen/grammar/internal";
import { describeDiagnostics } from "../support/build.js";

/** Throws if the grammar is refused. `options` are Prettier's. */
export async function format(source, options = {}) {
  const { formatGrammar } = await loadFormat();
  const { formatted, diagnostics } = await formatGrammar({ path: "grammar.peg", source, options });
  if (formatted === undefined) throw new Error(`The grammar was refused:\n${describeDiagnostics(diagnostics)}`);
  return formatted;
}
