// Which expectations are worth listing. This goes by the set of what was expected, which no optimization changes, and
// by tables that the compiler has made of the grammar. `wording/vocabulary.ts` there has a worked example.
import { $beginsWithLetter } from "../sources/characters.js";

/** Descriptions or keywords, with two spaces between them. */
export type $List = string;

/** If all of `evidence` is expected, an operand is missing, and `name` stands for that and the `otherStarts`. */
export type $Operand = readonly [name: string, evidence: $List, otherStarts: $List];

/**
 * A place in a sequence: what is `required` there, what else may stand there, and what would merely continue the item
 * before it. It also has all of the continuations of the earlier place that it is `like`.
 */
export type $Place = readonly [required: $List, options: $List, continuations: $List, like?: number];

export function $members(list: $List | undefined): string[] {
  return list ? list.split("  ") : [];
}

export function $withOperandsNamed(expected: readonly string[], operands: readonly $Operand[]): readonly string[] {
  return operands.reduce((names, [name, evidence, otherStarts]) => {
    if (!$members(evidence).every((one) => names.includes(one))) return names;
    const starts = [name, ...$members(evidence), ...$members(otherStarts)];
    return [name, ...names.filter((one) => !starts.includes(one))];
  }, expected);
}

/** A place with its lists split. `all` has its continuations too. */
export type $ReadPlace = { required: string[]; options: string[]; all: Set<string> };

export function $readPlaces(places: readonly $Place[]): $ReadPlace[] {
  const continuationsOf = (place: $Place | undefined): string[] =>
    place ? [...$members(place[2]), ...continuationsOf(places[place[3] ?? -1])] : [];
  return places.map((place) => {
    const [required, options] = [$members(place[0]), $members(place[1])];
    return { required, options, all: new Set([...required, ...options, ...continuationsOf(place)]) };
  });
}

/**
 * Takes the place that accounts for most of what is expected, then the one for most of the rest, and so on. Gives what
 * those require, and then the others: their options, and whatever none accounts for.
 */
export function $withoutContinuations(
  expected: readonly string[],
  places: readonly $ReadPlace[],
): [string[], string[]] {
  const candidates = places.filter(({ required }) => required.every((one) => expected.includes(one)));
  const taken: $ReadPlace[] = [];
  const rest = new Set(expected);
  for (;;) {
    // Of two that account for as much, the one with less that is not expected is the likelier.
    const [best] = candidates
      .filter(({ required }) => required.some((one) => rest.has(one)))
      .map((place) => ({ place, gain: expected.filter((one) => rest.has(one) && place.all.has(one)).length }))
      .sort((a, b) => b.gain - a.gain || a.place.all.size - b.place.all.size);
    if (!best) break;
    taken.push(best.place);
    for (const one of best.place.all) rest.delete(one);
  }
  const required = expected.filter((one) => taken.some((place) => place.required.includes(one)));
  const isOther = (one: string): boolean => rest.has(one) || taken.some(({ options }) => options.includes(one));
  return [required, expected.filter((one) => isOther(one) && !required.includes(one))];
}

/** A name says more than a keyword, and that more than a sign. */
export function $mostTellingFirst(descriptions: readonly string[]): string[] {
  const rank = (name: string): number => (!name.startsWith('"') ? 0 : $beginsWithLetter(name.slice(1)) ? 1 : 2);
  return [...descriptions].sort((a, b) => rank(a) - rank(b));
}

/** In the order in which they would be missed. */
export function $worthListing(expected: readonly string[], places: readonly $ReadPlace[], isAtEnd: boolean): string[] {
  const [required, others] = $withoutContinuations(expected, places);
  // Where the input stops short, what would close it matters more than a long list of what could come first.
  const isTooLong = isAtEnd && required.length > 0 && required.length + others.length > 6;
  const names = [required, isTooLong ? [] : others].flatMap($mostTellingFirst);
  return names.filter((name) => name !== "end of input" || !names.includes("end of line"));
}
