// Renames a rule, label, parameter or state variable. It then reads the changed grammars, and refuses if any name would
// mean something else, so it needs no list of the ways in which names can clash.
import { applyEdits } from "../code/code.js";
import { type Span, textOf } from "../diagnostics.js";
import { realPathOf } from "../paths/disk.js";
import { path } from "../paths/path.js";
import { encloses, textAt } from "../syntax/ranges.js";
import type { Refusal } from "./answers.js";
import { typeNameOf } from "./index-pcgen.js";
import type { Mention } from "./name-index.js";
import { positionAt } from "./positions.js";
import { Reading } from "./reading.js";
import { mentionsLike, placeKeyOf, readingsAround } from "./references.js";
import type { Workspace } from "./workspace.js";

export interface Replacement {
  readonly span: Span;
  readonly text: string;
}

const NAME = { pcgen: /^[\p{ID_Start}_]\p{ID_Continue}*$/u, peggy: /^[\p{ID_Start}_][\p{ID_Continue}$]*$/u };

/** Why the name cannot be renamed, whatever the new one. */
export function objectionTo(name: Span, reading: Reading, workspace: Workspace): Refusal | undefined {
  const mentions = mentionsLike(name, readingsAround(name, reading, workspace));
  const own = mentions.find(({ span }) => placeKeyOf(span) === placeKeyOf(name));
  const old = textOf(name);
  if (!own) return { refusal: `\`${old}\` is no rule, label, parameter or state variable.` };
  if (own.meaning.kind === "builtin" || old === "super") return { refusal: `\`${old}\` is built in.` };
  if (own.meaning.kind === "code")
    return { refusal: `\`${old}\` belongs to the module code, whose names cannot be renamed.` };
  if (own.form === "type")
    return { refusal: `\`${old}\` is named after the rule \`${own.meaning.name}\`. Rename that.` };
  const isInstalled = ({ file }: Span): boolean => /[\\/]node_modules[\\/]/.test(realPathOf(file.path));
  if (!isInstalled(name) && mentions.some(({ span }) => textOf(span) === old && isInstalled(span)))
    return { refusal: `\`${old}\` belongs to an installed package. Import it under another name with \`as\`.` };
  return undefined;
}

export function rename(name: Span, fresh: string, reading: Reading, workspace: Workspace): Replacement[] | Refusal {
  const objection = objectionTo(name, reading, workspace);
  if (objection) return objection;
  if (!NAME[reading.dialect].test(fresh)) return { refusal: `\`${fresh}\` is not a name.` };
  const old = textOf(name);
  if (fresh === old) return [];

  const readings = readingsAround(name, reading, workspace, [fresh]);
  const mentions = mentionsLike(name, readings);
  const affected = readings.filter(({ index }) => index.mentions.some(isAmong(mentions)));
  const doubt = mentions.find(({ form }) => form === "guess")?.span ?? unreadMention(old, mentions, affected);
  if (doubt)
    return { refusal: `\`${old}\` may be used where there is a syntax error, at ${whereIs(doubt)}. Mend that first.` };

  const declared = affected.flatMap(({ index }) => index.mentions).filter(({ meaning }) => meaning.kind === "code");
  const typeName = typeNameOf(
    fresh,
    declared.map(({ meaning }) => meaning.name),
  );
  // A rule's other names, from `as` or `super`, stay.
  const replacements = mentions.flatMap(({ span, form, meaning }): Replacement[] => {
    if (form === "type") return meaning.name === old ? [{ span, text: typeName }] : [];
    return textOf(span) === old ? [{ span, text: form === "shorthand" ? `${old}: ${fresh}` : fresh }] : [];
  });
  const clash = clashAfter(replacements, affected, workspace);
  return clash === undefined ? replacements : { refusal: `\`${old}\` cannot become \`${fresh}\`. ${clash}` };
}

function isAmong(mentions: readonly Mention[]): (mention: Mention) => boolean {
  const places = new Set(mentions.map(({ span }) => placeKeyOf(span)));
  return ({ span }) => places.has(placeKeyOf(span));
}

function whereIs({ file, start }: Span): string {
  return `${path.basename(file.path)}:${positionAt(file, start).line + 1}`;
}

/** A stretch with a syntax error that has the word more often than the index knows. */
function unreadMention(word: string, mentions: readonly Mention[], readings: readonly Reading[]): Span | undefined {
  const reach = mentions[0]?.meaning.reach;
  return readings.flatMap(({ index }) =>
    index.mistakes.filter((mistake) => {
      if (reach && !(mistake.file === mentions[0]?.span.file && encloses(mistake, reach))) return false;
      const known = index.mentions.filter(({ span }) => span.file === mistake.file && encloses(mistake, span));
      const written = textAt(mistake.file.text, mistake).split(/[^\p{ID_Continue}$]+/u);
      return written.filter((one) => one === word).length > known.filter(({ span }) => textOf(span) === word).length;
    }),
  )[0];
}

/** Says what would go wrong with the replacements made, if anything. */
function clashAfter(
  replacements: readonly Replacement[],
  readings: readonly Reading[],
  workspace: Workspace,
): string | undefined {
  const texts = new Map<string, string>();
  for (const { file } of replacements.map(({ span }) => span)) {
    const key = realPathOf(file.path);
    if (texts.has(key)) continue;
    const own = replacements.filter(({ span }) => realPathOf(span.file.path) === key);
    texts.set(
      key,
      applyEdits(
        file.text,
        own.map(({ span: { start, end }, text }) => ({ start, end, text })),
      ),
    );
  }
  for (const before of readings) {
    const after = new Reading(before.file.path, (file) => texts.get(realPathOf(file)) ?? workspace.read(file));
    const [were, are] = [before, after].map(({ problems }) => problems.filter(({ severity }) => severity === "error"));
    if (are && were && are.length > were.length)
      return (
        are.find((one) => !were.some(({ message }) => message === one.message))?.message ?? "That would be an error."
      );
    if (bindingsOf(before) !== bindingsOf(after)) return "That name is in use where the two would meet.";
  }
  return undefined;
}

/** Which mentions mean the same, in a form that does not depend on their names or offsets. */
function bindingsOf({ index }: Reading): string {
  const numbers = new Map<Mention["meaning"] | undefined, number>();
  const numberOf = (meaning: Mention["meaning"] | undefined): number => {
    if (!numbers.has(meaning)) numbers.set(meaning, numbers.size);
    return numbers.get(meaning) ?? 0;
  };
  return index.mentions.map(({ meaning }) => `${numberOf(meaning)}>${numberOf(meaning.replaces)}`).join();
}
