// Finds every mention of a name, in all the grammars that can see it.
//
// Each grammar has its own reading of a shared file, and may link names there that the others do not: one that extends
// a base replaces its rules, and may define what the base only uses. So mentions are matched by their place.
import { type Span, textOf } from "../diagnostics.js";
import { realPathOf } from "../paths/disk.js";
import { touches } from "../syntax/ranges.js";
import { spanIn } from "../syntax/read-syntax.js";
import type { Meaning, Mention } from "./name-index.js";
import type { Reading } from "./reading.js";
import type { Workspace } from "./workspace.js";

const realPaths = new WeakMap<Span["file"], string>();

/** The same for a place in every reading. */
export function placeKeyOf({ file, start }: Span): string {
  const real = realPaths.get(file) ?? realPathOf(file.path);
  realPaths.set(file, real);
  return `${start} ${real}`;
}

/** A rule and all that replace it go by one name, and so count as one. */
function familyOf(meaning: Meaning): Meaning {
  return meaning.replaces ? familyOf(meaning.replaces) : meaning;
}

/** The name at the offset, whether or not this grammar alone gives it a meaning. */
export function nameAt({ file, index, tokens }: Reading, offset: number): Span | undefined {
  const name = index.mentionAt(file, offset)?.span ?? tokens.find((one) => one.kind === "name" && touches(one, offset));
  return name && spanIn(file, name);
}

/** The mentions that mean the same as that at `name`, each once, file by file and in order. */
export function mentionsLike(name: Span, readings: readonly Reading[]): Mention[] {
  const found = new Map<string, Mention | undefined>([[placeKeyOf(name), undefined]]);
  const families = new Set<Meaning>();
  const mentions = readings.flatMap(({ index }) => index.mentions).map((one) => [placeKeyOf(one.span), one] as const);
  for (let known = -1; known < families.size;) {
    known = families.size;
    for (const [key, { meaning }] of mentions) if (found.has(key)) families.add(familyOf(meaning));
    for (const [key, one] of mentions) if (families.has(familyOf(one.meaning)) && !found.get(key)) found.set(key, one);
  }
  return [...found.values()]
    .filter((one) => one !== undefined)
    .sort(({ span: a }, { span: b }) => a.file.path.localeCompare(b.file.path) || a.start - b.start);
}

/** The readings in which the name may be mentioned, and those that have the word `also`. */
export function readingsAround(name: Span, reading: Reading, workspace: Workspace, also: string[] = []): Reading[] {
  const meaning = reading.index.mentionAt(reading.file, name.start)?.meaning;
  if (meaning?.reach || meaning?.kind === "builtin" || meaning?.kind === "namespace") return [reading];
  // An import may give a rule another name, under which a third grammar imports it.
  const words = new Set([textOf(name), ...also]);
  for (;;) {
    const readings = [...new Set([reading, ...workspace.mentioning([...words])])];
    const known = words.size;
    for (const { span, meaning } of mentionsLike(name, readings)) words.add(textOf(span)).add(meaning.name);
    if (words.size === known) return readings;
  }
}
