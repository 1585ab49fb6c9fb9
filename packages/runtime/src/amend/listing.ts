// Which expectations are worth listing. This goes by the set of what was expected, which no optimization changes, and
// by tables that the compiler has made of the grammar. `wording/vocabulary.ts` there has a worked example.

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

/**
 * Takes the place that accounts for most of what is expected, then the one for most of the rest, and so on. Gives what
 * those require, and then the others: their options, and whatever none accounts for.
 */
export function $withoutContinuations(expected: readonly string[], places: readonly $Place[]): [string[], string[]] {
  const continuationsOf = (place: $Place | undefined): string[] =>
    place ? [...$members(place[2]), ...continuationsOf(places[place[3] ?? -1])] : [];
  const candidates = places
    .filter(([required]) => $members(required).every((one) => expected.includes(one)))
    .map((place) => {
      const [required, options] = [$members(place[0]), $members(place[1])];
      return { required, options, all: new Set([...required, ...options, ...continuationsOf(place)]) };
    });
  const taken: typeof candidates = [];
  for (let rest = expected; ;) {
    const left = rest;
    const gain = ({ all }: (typeof candidates)[number]): number => left.filter((one) => all.has(one)).length;
    // Of two that account for as much, the one that leaves less of its own unexpected is the likelier.
    const [best] = candidates
      .filter(({ required }) => required.some((one) => left.includes(one)))
      .sort((a, b) => gain(b) - gain(a) || a.all.size - b.all.size);
    if (!best) {
      const required = expected.filter((one) => taken.some((place) => place.required.includes(one)));
      const isOther = (one: string): boolean =>
        left.includes(one) || taken.some(({ options }) => options.includes(one));
      return [required, expected.filter((one) => isOther(one) && !required.includes(one))];
    }
    taken.push(best);
    rest = rest.filter((one) => !best.all.has(one));
  }
}

/** A name says more than a keyword, and that more than a sign. */
export function $mostTellingFirst(descriptions: readonly string[]): string[] {
  const rank = (description: string): number =>
    !description.startsWith('"') ? 0 : /^"\p{L}/u.test(description) ? 1 : 2;
  return [...descriptions].sort((a, b) => rank(a) - rank(b));
}
