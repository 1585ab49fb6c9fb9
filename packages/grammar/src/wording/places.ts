// The places in a grammar's sequences where something is required. `vocabulary.ts` has an example.
import { neverMoves } from "../analyze/outcomes.js";
import type { Place } from "../core/amendments.js";
import { anyItem, expectation, lookahead, opaque } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { descriptionOf, type Expectations, isLabel, listOf, type Names, union } from "./expectations.js";

/** These end an item rather than continue it. */
const LINE_ENDS = ["end of line", "line ending", "newline", '"\\n"'];
const SEPARATORS = ['","', '";"'];
const NEVER_WORTH_LISTING = ["whitespace", "space", "comment"];

/** A place after one of the items that may have matched last. `turns` are among its options if that item is a list. */
interface Spot {
  readonly required: readonly string[];
  readonly options: readonly string[];
  readonly turns: readonly string[];
  readonly tails: Names;
}

/** `nodes` are those whose failures are heard. */
export function placesOf(grammar: Grammar, known: Expectations, nodes: readonly Expr[]): Place[] {
  const labels = new Set(nodes.filter(isLabel).map((label) => descriptionOf(label.expected)));

  function turnsOf(item: Expr | undefined): string[] {
    return item ? [...known.turns(item)].filter((name) => !isSeparator(name)) : [];
  }

  /** If the items of a list have a name, that will do for all that it begins with. */
  function optionsOf(item: Expr): string[] {
    const turns = turnsOf(item);
    return turns.length > 0 && turns.every((name) => labels.has(name)) ? turns : [...known.first(item)];
  }

  function spotsAt(item: Expr, index: number, items: readonly Expr[]): Spot[] {
    const isTest = item.kind === "report" && neverMoves(item);
    const required = listOf(
      isTest ? [descriptionOf(item.expected) ?? ""] : known.isRequired(item) ? known.first(item) : [],
    );
    if (required.length === 0) return [];
    const earlier = items.slice(0, index).filter((other) => !neverMoves(other));
    const last = earlier.findLastIndex((other) => known.isRequired(other));
    const isContinuation = (other: Expr): boolean => continues(other, earlier[last]);
    return (last < 0 ? [undefined, ...earlier] : earlier.slice(last)).map((matched, at, all) => {
      const passedOver = all.slice(at + 1).filter((other) => other !== undefined);
      return {
        required,
        options: passedOver.filter((other) => !isContinuation(other)).flatMap(optionsOf),
        turns: matched && isContinuation(matched) ? [] : turnsOf(matched),
        tails: union([...(matched ? [known.tails(matched)] : []), ...passedOver.map((other) => known.first(other))]),
      };
    });
  }

  const sequences = [...nodes.filter((node) => node.kind === "sequence").map(childrenOf), ...wholeInputsOf(grammar)];
  const spots = sequences.flatMap((items) => items.flatMap(spotsAt));
  const lists = spots.filter(({ turns }) => turns.length > 0);

  function placeOf({ required, options, tails }: Spot): Place {
    // A list may also end the item, as the block of an `else` ends the clauses before `end`.
    const turns = lists
      .filter((list) => String(list.required) === String(required) && list.turns.every((name) => tails.has(name)))
      .flatMap((list) => list.turns);
    const kept = [...options, ...turns, ...LINE_ENDS, ...(turns.length > 0 ? [] : SEPARATORS)];
    const isKept = (name: string): boolean => kept.includes(name) && !NEVER_WORTH_LISTING.includes(name);
    const others = listOf(tails).filter((name) => !required.includes(name));
    return { required, options: others.filter(isKept), continuations: others.filter((name) => !isKept(name)) };
  }

  const places = [...new Map(spots.map(placeOf).map((place) => [JSON.stringify(place), place])).values()];
  const shortening = places.filter((place) => place.continuations.length > 0);
  // A place with nothing to leave out is needed only so that it is not taken for another.
  return places
    .filter((place) => shortening.includes(place) || shortening.some((other) => mayPassFor(other, place)))
    .sort((a, b) => a.continuations.length - b.continuations.length);
}

function isSeparator(name: string): boolean {
  return SEPARATORS.includes(name) || LINE_ENDS.includes(name);
}

/** Whether the first would leave out some of what is expected at the second. */
function mayPassFor(place: Place, { required, options }: Place): boolean {
  const expected = [...required, ...options];
  return (
    place.required.every((one) => expected.includes(one)) && place.continuations.some((one) => expected.includes(one))
  );
}

/** As the loops of `term ("+" term)*` and `[1-9] [0-9]*` do. */
function continues(loop: Expr, operand: Expr | undefined): boolean {
  if (loop.kind === "repeat" && loop.item.kind === "class") return true;
  if (loop.kind !== "repeat" || loop.item.kind !== "sequence" || operand?.kind !== "call") return false;
  const [, ...later] = childrenOf(loop.item).filter((item) => !neverMoves(item));
  return later.flatMap((item) => nodesOf(item)).some((node) => node.kind === "call" && node.rule === operand.rule);
}

/** The items of each start rule, with the end of input after them. */
function wholeInputsOf(grammar: Grammar): Expr[][] {
  function itemsOf(expr: Expr, calls: number): readonly Expr[] {
    if (expr.kind === "commit") return itemsOf(expr.expr, calls);
    if (expr.kind === "call") {
      const { body, origin } = ruleNamed(grammar, expr.rule);
      return calls > 0 && origin.kind === "user" ? itemsOf(body, calls - 1) : [expr];
    }
    const [last, ...before] = expr.kind === "sequence" ? childrenOf(expr).toReversed() : [];
    return last ? [...before.reverse(), ...itemsOf(last, before.every(neverMoves) ? calls : 0)] : [expr];
  }
  return [...grammar.entries, ...(grammar.stream ? [grammar.stream] : [])].map(({ rule }) => {
    const { body } = ruleNamed(grammar, rule);
    const end = lookahead(body.span, "not", anyItem(body.span, grammar.input));
    return [...itemsOf(body, 1), opaque(end, expectation("end", "end of input"))];
  });
}
