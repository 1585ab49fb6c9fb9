// The function that words a parser's errors, where the grammar needs more than the usual one.
import type { Place, Vocabulary } from "../core/amendments.js";
import { array, call, literal, name, object } from "../js/build.js";
import type { Expression } from "../js/tree.js";
import { pattern } from "./classes.js";
import type { Emission } from "./emission.js";

export function amendedWording(emission: Emission): Expression | undefined {
  const { corrections = [], vocabulary } = emission.grammar.amendments ?? {};
  if (corrections.length === 0 && !vocabulary) return undefined;

  const amendments = [
    ...corrections.map((correction) => name(`$${correction}`)),
    ...(vocabulary ? [call("$inWords", tablesOf(vocabulary))] : []),
  ];
  return emission.share("$wording", "", () => call("$amending", ...amendments));
}

function tablesOf({ word, other, keywords, anyCase, hidden, operands, places }: Vocabulary): Expression {
  const operandRows = operands.map(({ name, evidence, starts }) =>
    array([literal(name), list(evidence), list(without(starts, evidence))]),
  );
  return object([
    ["word", pattern(word.source, word.flags)],
    ["other", pattern(other.source, other.flags)],
    ["keywords", list(keywords)],
    ["anyCase", literal(anyCase)],
    ["hidden", array([...hidden].map(([name, words]) => array([literal(name), list(words)])))],
    ["operands", array(operandRows)],
    ["places", array(placeRows(places))],
  ]);
}

/** Many places follow an expression, so each names only the continuations that no earlier one has. */
function placeRows(places: readonly Place[]): Expression[] {
  return places.map(({ required, options, continuations }, index) => {
    const like = places
      .slice(0, index)
      .findLastIndex(
        (other) => other.continuations.length > 1 && without(other.continuations, continuations).length === 0,
      );
    const own = without(continuations, places[like]?.continuations ?? []);
    return array([list(required), list(options), list(own), ...(like < 0 ? [] : [literal(like)])]);
  });
}

function without(names: readonly string[], others: readonly string[]): string[] {
  return names.filter((one) => !others.includes(one));
}

/** One string, as a formatter would give each member of an array a line. */
function list(names: readonly string[]): Expression {
  return literal(names.join("  "));
}
