// What can be learnt about the place of an error: the tokens before it, what may stand there, and what would close it.
import type { ParseError } from "../errors/parse-error.js";
import type { $Offer } from "../run/probe.js";
import { $joinsWords } from "./abridge.js";
import type { $Lexer } from "./lexer.js";
import type { $Fix } from "./revision.js";
import type { $Trials } from "./trials.js";

/** Where a text went wrong. Edits may begin at `floor`. Unless it `isWhole`, more input follows the text. */
export type $Mishap = { text: string; isWhole: boolean; floor: number; start: number; end: number; error: ParseError };

/** A token of the text. Where it is the wrong one, its end is a guess, so there may be several. */
export type $Spot = { start: number; ends: number[] };

export class $Scene {
  readonly trials: $Trials;
  readonly lexer: $Lexer;
  readonly mishap: $Mishap;
  /** The token at the error, and then the three before it. */
  readonly spots: $Spot[] = [];
  /** Some more before those. */
  readonly earlier: $Spot[] = [];
  /** The error's place, or the start of the token that it is in. */
  readonly origin: number;
  private readonly skipsSpaces: boolean;
  private readonly offers = new Map<number, $Offer[]>();
  private readonly paths = new Map<number, { texts: string[]; more: Iterator<string, undefined> }>();

  constructor(trials: $Trials, lexer: $Lexer, mishap: $Mishap) {
    const { text, floor, start, end } = mishap;
    this.trials = trials;
    this.lexer = lexer;
    this.mishap = mishap;
    this.skipsSpaces = trials.skip(" ", 0) === 1;
    const { probe } = trials.probe(text.slice(0, start), start);
    this.offers.set(start, $closestFirst(probe.offers));
    this.origin = Math.max(probe.furthest, floor);
    this.spots.push({ start, ends: [...new Set([lexer.end(start), ...(end > start + 1 ? [end] : [])])] });
    if (this.origin < start)
      this.spots.push({ start: this.origin, ends: [...new Set([lexer.end(this.origin), start])] });
    for (let count = 0, pos = this.origin; count < 32 && pos > floor; pos--) {
      const from = probe.starts.get(pos) ?? -1;
      if (from < floor) continue;
      (count < 3 ? this.spots : this.earlier).push({ start: from, ends: [pos] });
      if (text.slice(from, pos).trim() !== "") count++;
      pos = from + 1;
    }
  }

  offersAt(place: number): $Offer[] {
    const offers =
      this.offers.get(place) ?? $closestFirst(this.trials.probe(this.mishap.text.slice(0, place), place).probe.offers);
    this.offers.set(place, offers);
    return offers;
  }

  /** The shortest way from `place` to the end of the parse: nothing, one token of it, two tokens, up to `most`. */
  closings(place: number, most: number): string[] {
    const path = this.paths.get(place) ?? { texts: [""], more: this.stepsFrom(place) };
    this.paths.set(place, path);
    for (let next; path.texts.length <= most && (next = path.more.next().value);) path.texts.push(next);
    return path.texts;
  }

  /** The edit, with spaces where words would run together, and without them if those may be meant to. */
  edits(start: number, end: number, token: string): $Fix[] {
    const { text } = this.mishap;
    if (token === text.slice(start, end)) return [];
    const [before, after] = [text[start - 1], text[end]];
    const spaced = $spaceBetween(before, token[0] ?? after) + token + $spaceBetween(token.at(-1), after);
    const forms = spaced === token || (this.skipsSpaces && token !== "") ? [spaced] : [spaced, token];
    return forms.map((form) => ({ start, end, text: form }));
  }

  private *stepsFrom(place: number): Generator<string, undefined> {
    let text = this.mishap.text.slice(0, place);
    let offers = this.offersAt(place);
    // A predicate may refuse the shortest way, and a longer one may never end.
    for (let left = 2 * (offers[0]?.rest ?? 0) + 16; left > 0 && !this.trials.isSpent; left--) {
      const [offer, ...others] = offers;
      if (!offer) return;
      const longer = text + (this.skipsSpaces ? $spaceBetween(text.at(-1), offer.text[0]) : "") + offer.text;
      const { probe, end } = this.trials.probe(longer, longer.length);
      const isTaken = probe.furthest === longer.length && (end === longer.length || probe.starts.has(longer.length));
      offers = isTaken ? $closestFirst(probe.offers) : others;
      if (isTaken) yield (text = longer).slice(place);
      if (end === longer.length) return;
    }
  }
}

export const $spaceBetween = (before?: string, after?: string): string => ($joinsWords(before, after) ? " " : "");

/** One for each text, by how little is left to write after it. */
export function $closestFirst(offers: readonly $Offer[]): $Offer[] {
  const seen = new Set([""]);
  const sorted = [...offers].sort((a, b) => a.rest + a.text.length - b.rest - b.text.length);
  return sorted.filter(({ text }) => !seen.has(text) && seen.add(text));
}
