// `pnpm fuzz <count> [seed]` holds the parsers of that many random grammars against the reference interpreter.
// Each is built under two of the six settings in turn; with `--every-setting`, under all of them.
// `--focus` names a feature that every grammar has, or a form that is most of what they are made of.
import { parseArgs } from "node:util";
import { checkAgreement } from "./agreement.js";
import { FORMS } from "./forms.js";
import { FEATURES } from "./grammars.js";

const options = { "every-setting": { type: "boolean" }, focus: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const { "every-setting": everySetting, focus } = values;
const isKnown = focus === undefined || focus in FEATURES || FORMS.some(({ make }) => make.name === focus);
const [count, seed = Date.now() % 1e9, ...extra] = positionals.map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed) || extra.length > 0 || !isKnown) {
  console.error("Usage: pnpm fuzz <count> [seed] [--every-setting] [--focus <feature or form>]");
  process.exit(2);
}

function summary({ grammars, refused, inputs, matched, recovered, tooHard, ordered }) {
  const share = (part) => `${Math.round((100 * part) / inputs)}%`;
  return (
    `${grammars} grammars (${refused} refused) and ${inputs} inputs in ${Math.round(process.uptime())} s: ` +
    `${share(matched)} matched, ${share(recovered)} recovered, ${tooHard} too hard for the interpreter, ` +
    `${ordered} with effects in order`
  );
}

console.log(`Seed ${seed}`);
try {
  const onProgress = (tally) => tally.grammars % 1000 === 0 && tally.grammars < count && console.log(summary(tally));
  const tally = await checkAgreement({ count, seed, everySetting, focus, onProgress });
  console.log(`No disagreement in ${summary(tally)}.\nGrammars that reach each shortcut:`, tally.shortcuts);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
