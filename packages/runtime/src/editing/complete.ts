// Tries each token at the cursor, and offers those that the parser takes.
import type { $Offer } from "../run/probe.js";
import type { $Run } from "../run/run.js";
import { $beginsWord } from "../sources/characters.js";
import { $TextSource } from "../sources/text.js";
import { $cutsBefore } from "./abridge.js";
import { $Mending } from "./mending.js";
import { $Revision } from "./revision.js";
import { type $Editor, $Trials } from "./trials.js";

/** `rules` are the grammar's rules that are open where it stands, outermost first. */
export type $Completion =
  { type: "literal"; text: string; rules: string[] } | { type: "token"; description: string; rules: string[] };

/** An item would replace the stretch from `start` to `end`. */
export type $Completions = { start: number; end: number; items: $Completion[] };

export function $complete(editor: $Editor, input: string, offset: number, options: $Run["options"] = {}): $Completions {
  const { length } = new $TextSource(input);
  const { offset: first = 0 } = options;
  if (![first, offset].every((one) => Number.isInteger(one) && one >= 0 && one <= length)) {
    throw new RangeError(`The offset must be a whole number from 0 to ${length}.`);
  }
  const { typed, items } =
    offset < first
      ? { typed: 0, items: [] }
      : $itemsAfter(new $Trials(editor, options, offset), input.slice(0, offset));
  return { start: offset - typed, end: offset, items };
}

/** As `$complete`, but mistakes before the cursor are mended first. */
export function $mendAndComplete(
  editor: $Editor,
  input: string,
  offset: number,
  options: $Run["options"] = {},
): $Completions {
  const direct = $complete(editor, input, offset, options);
  let wordStart = offset;
  while ($beginsWord(input[wordStart - 1])) wordStart--;
  const trials = new $Trials(editor, options, offset);
  if (direct.items.length > 0 || wordStart <= trials.start) return direct;
  const mending = new $Mending(trials, input.slice(0, wordStart), true);
  const mended = mending.mendAll();
  const last = mending.mistakes.at(-1);
  // If it takes something at the very end, the cursor is inside a token.
  if (!mended || !last || last.fix?.start === wordStart) return direct;
  const { typed, items } = $itemsAfter(trials, mended.slice(0) + input.slice(wordStart, offset));
  return typed <= offset - mended.at ? { start: offset - typed, end: offset, items } : direct;
}

/** `typed` is how much of the text's end the items would replace. */
export function $itemsAfter(trials: $Trials, whole: string): { typed: number; items: $Completion[] } {
  const text = $shortened(trials, whole);
  const cursor = text.length;
  const { probe } = trials.probe(text, cursor);
  const words = [...probe.places].filter((place) => place < cursor && trials.endOfWord(text, place) === cursor);
  // The cursor may also be inside a token that is no word.
  for (const start of words.length > 0 ? [Math.min(...words)] : new Set([cursor, Math.max(probe.furthest, 0)])) {
    const items = $itemsFrom(trials, text, start);
    if (items.length > 0 || words.length > 0) return { typed: cursor - start, items };
  }
  return { typed: 0, items: [] };
}

/** The tokens that may begin at `start` with the rest of the text. */
export function $itemsFrom(trials: $Trials, text: string, start: number): $Completion[] {
  const typed = text.slice(start).toLowerCase();
  const { offers } = trials.probe(text, start).probe;
  // With nothing after it, a lookahead at the cursor hides tokens from the probe, so every one is tried.
  const literals = [
    ...offers.flatMap((offer) => (offer.description === undefined ? offer.text : [])),
    ...trials.editor.tokens,
  ];
  const endings = new Set([
    ...offers.flatMap((offer) => (offer.description ? [offer.text, ""] : [])),
    ...literals.flatMap((literal) => (literal.toLowerCase().startsWith(typed) ? literal.slice(typed.length) : [])),
  ]);
  const taken = new Map<string, $Offer>();
  const others: $Offer[] = [];
  // After one of these, no token begins at `start`: it joins the token before, or is part of a comment.
  const swallowed = new Set<string>();
  for (const ending of endings) {
    const tried = text + ending;
    const { probe } = trials.probe(tried, start);
    if (!probe.places.has(start)) swallowed.add(ending);
    others.push(...probe.offers.filter(({ description, end }) => description && (typed === "" || end >= text.length)));
    const literal = probe.offers.find(
      ({ description, end }) => description === undefined && end === tried.length && end > start,
    );
    // The parser may need to see the start of a line, or some token, before it goes on.
    const goesOn = (more: string): boolean =>
      (more ? trials.probe(tried + more, -1).probe : probe).furthest >= tried.length;
    if (literal && !taken.has(literal.text) && ["", "\nx"].some(goesOn)) taken.set(literal.text, literal);
    if (trials.isSpent) break;
  }
  const items = [...taken.values(), ...others.filter((offer) => typed !== "" || !swallowed.has(offer.text))].map(
    $itemOf,
  );
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export function $itemOf({ text, description, call }: $Offer): $Completion {
  const rules: string[] = [];
  for (let open = call; open; open = open.outer) if (open.rule) rules.push(open.rule);
  rules.reverse();
  return description === undefined ? { type: "literal", text, rules } : { type: "token", description, rules };
}

/** The text abridged, if it is long and the parser gets as near to its end. */
export function $shortened(trials: $Trials, text: string): string {
  if (text.length < 512) return text;
  const reach = Math.min(trials.failure(text).offset, text.length);
  const short = new $Revision(text).edited($cutsBefore(trials, text, Math.max(reach, 0))).slice(0);
  return short.length - Math.min(trials.failure(short).offset, short.length) === text.length - reach ? short : text;
}
