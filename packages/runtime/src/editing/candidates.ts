// The edits that might mend a mistake, the more natural ones first.
import { $likelyKeyword } from "../amend/spelling.js";
import type { ParseError } from "../errors/parse-error.js";
import type { $Offer } from "../run/probe.js";
import { $joinsWords } from "./abridge.js";
import type { $Fix } from "./revision.js";
import type { $Lexer } from "./lexer.js";
import type { $Trials } from "./trials.js";

/** Where a text went wrong. Edits may begin at `floor`. Unless it `isWhole`, more input follows the text. */
export type $Mishap = { text: string; isWhole: boolean; floor: number; start: number; end: number; error: ParseError };

/** A token of the text. Where it is the wrong one, its end is a guess, so there may be several. */
export type $Spot = { start: number; ends: number[] };

export class $Candidates {
  private readonly trials: $Trials;
  private readonly lexer: $Lexer;
  private readonly mishap: $Mishap;
  /** The token at the error, and then those before it. */
  private readonly spots: $Spot[] = [];
  private readonly earlier: $Spot[] = [];
  private readonly offers = new Map<number, $Offer[]>();
  private readonly paths = new Map<number, { texts: string[]; more: Iterator<string, undefined> }>();
  /** Where longer edits begin: at the error, or at the start of the token that it is in. */
  private readonly origin: number;
  private readonly skipsSpaces: boolean;

  constructor(trials: $Trials, lexer: $Lexer, mishap: $Mishap) {
    const { text, floor, start, end } = mishap;
    this.trials = trials;
    this.lexer = lexer;
    this.mishap = mishap;
    this.skipsSpaces = trials.skip(" ", 0) === 1;
    const { probe } = trials.probe(text.slice(0, start), start);
    this.offers.set(start, $closestFirst(probe.offers));
    this.spots.push({ start, ends: [...new Set([this.lexer.end(start), ...(end > start + 1 ? [end] : [])])] });
    // The error may lie inside a token.
    let pos = Math.max(probe.furthest, floor);
    this.origin = pos;
    if (pos < start) this.spots.push({ start: pos, ends: [...new Set([this.lexer.end(pos), start])] });
    for (let count = 0; count < 32 && pos > floor; pos--) {
      const from = probe.starts.get(pos) ?? -1;
      if (from < floor) continue;
      (count < 3 ? this.spots : this.earlier).push({ start: from, ends: [pos] });
      if (text.slice(from, pos).trim() !== "") count++;
      pos = from + 1;
    }
  }

  /** Inserts a token that is expected, deletes one, or replaces one. */
  *single(): Generator<$Fix> {
    const { text, error } = this.mishap;
    yield* this.slips();
    for (const [index, { start, ends }] of this.spots.entries()) {
      const offers = this.offersAt(start);
      // What stands for a whole name, number or string makes up a value, as does a literal in the same place.
      const valueRests = new Set(offers.flatMap(({ description, rest }) => (description ? rest : [])));
      const values = offers.flatMap(({ text, rest }) => (valueRests.has(rest) ? text : []));
      const expected = index === 0 ? error.expected.flatMap(({ text }) => text ?? []) : [];
      const others = [...new Set([...offers.map(({ text }) => text), ...expected])].filter(
        (token) => !values.includes(token),
      );
      for (const token of others) yield* this.edits(start, start, token);
      for (const end of ends) yield* this.edits(start, end, "");
      const before = this.spots[index + 1]?.start ?? -1;
      if (/[,;]/.test(text[before] ?? "")) yield* this.edits(before, before + 1, "");
      for (const token of values) yield* this.edits(start, start, token);
      for (const end of ends) for (const token of [...others, ...values]) yield* this.edits(start, end, token);
    }
  }

  /** The usual slips, which have a better fix than any other that gets as far. */
  private *slips(): Generator<$Fix> {
    const { text, start, floor } = this.mishap;
    for (const { start: from, ends } of this.spots) {
      const written = text.slice(from, ends[0]);
      const { tokens } = this.trials.editor;
      const meant = /^\p{L}/u.test(written)
        ? [
            $likelyKeyword(
              written,
              tokens.filter((token) => /^\p{L}{3}/u.test(token)),
            )?.keyword ?? [],
          ].flat()
        : tokens.filter((token) => written !== "" && token.startsWith(written));
      for (const token of meant) yield* this.edits(from, from + written.length, token);
    }
    for (const spot of this.spots.slice(0, 2)) yield* this.closingQuotes(spot.start);
    yield* this.missingEnds();
    if (this.origin < start)
      for (const at of [start, start - 1]) if (at < text.length) yield { start: at, end: at + 1, text: "" };

    const lines = text.slice(Math.max(start - 2048, 0), start).split("\n");
    const own = lines.pop() ?? "";
    if (own.trim() !== "" || start - own.length < floor) return;
    const earlier = lines.flatMap((line) => /^[ \t]*(?=\S)/.exec(line)?.[0] ?? []).reverse();
    const [last = ""] = earlier;
    for (const indentation of new Set([...earlier, "", last + (last.includes("\t") ? "\t" : "    ")])) {
      if (indentation !== own) yield { start: start - own.length, end: start, text: indentation };
    }
  }

  /** For what a probe cannot see: the inside of a token, and what a predicate or a lookahead wants. */
  *unlikely(): Generator<$Fix> {
    const { text, start } = this.mishap;
    if (this.trials.isBehind(start)) return;
    const characters = Array.from({ length: 95 }, (_, index) => String.fromCharCode(((index + 65) % 95) + 32));
    const next = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    if (next <= text.length) yield { start, end: next, text: "" };
    for (const token of this.trials.editor.tokens) yield* this.edits(start, start, token);
    for (const character of characters) yield { start, end: start, text: character };
  }

  /** Deletes a few tokens and writes a few of those that close what is open, the smaller edits first. */
  *several(): Generator<$Fix> {
    const { origin } = this;
    const ends = [origin];
    while (ends.length < 4) ends.push(this.lexer.end(this.lexer.start(ends.at(-1) ?? origin, 1)));
    for (let size = 2; size < 8; size++) {
      for (const [deleted, end] of [...new Set(ends)].entries()) {
        const closing = deleted <= size ? this.closing(origin, size - deleted) : undefined;
        if (closing !== undefined) yield* this.edits(origin, end, closing);
        if (deleted === size) for (const { text } of this.offersAt(origin)) yield* this.edits(origin, end, text);
      }
    }
    // A construct may have begun that must not have, such as a statement that only the end of the input can follow.
    for (const { start } of [...this.spots.slice(1), ...this.earlier]) {
      for (const end of ends.slice(0, 2)) yield* this.edits(start, end, "");
    }
  }

  /** Deletes ever more, in groups of one length. In the end it closes all that is open, from ever further back. */
  *drastic(): Generator<{ edits: $Fix[]; deleted: number }> {
    const { text, floor } = this.mishap;
    const { origin } = this;
    const closings = [0, 1, 2, 3, 4, 6, 8].flatMap((count) => this.closing(origin, count) ?? []);
    for (let end = origin, deleted = 0; end < text.length;) {
      // So that noise costs little, the steps get longer.
      for (const last = deleted + (deleted >> 4); deleted <= last; deleted++)
        end = this.lexer.end(this.lexer.start(end, 1));
      yield { edits: closings.flatMap((closing) => this.edits(origin, end, closing)), deleted };
    }
    for (const from of [...this.spots.map((spot) => spot.start), floor]) {
      this.closing(from, Infinity);
      const all = this.paths.get(from)?.texts.at(-1) ?? "";
      yield { edits: this.edits(from, text.length, all), deleted: Infinity };
    }
  }

  private offersAt(place: number): $Offer[] {
    const offers =
      this.offers.get(place) ?? $closestFirst(this.trials.probe(this.mishap.text.slice(0, place), place).probe.offers);
    this.offers.set(place, offers);
    return offers;
  }

  /** For a quote that its line does not close: before the punctuation that ends the line, or within or after that. */
  private *closingQuotes(start: number): Generator<$Fix> {
    const { text } = this.mishap;
    const [line = "", quote] = /^(["'`])[^\r\n]*/.exec(text.slice(start, start + 4096)) ?? [];
    if (!quote || this.lexer.end(start) > start + 1) return;
    for (let at = line.search(/(?<![\s,;)\]}])[\s,;)\]}]*$/); at <= line.length; at++) {
      yield { start: start + at, end: start + at, text: quote };
    }
  }

  /** A comment or a long string that never ends has its error where it begins, and a note there that says so. */
  private *missingEnds(): Generator<$Fix> {
    const { text, start, error, isWhole } = this.mishap;
    if (!error.notes.some(({ location }) => location.start.offset === error.location.start.offset)) return;
    const closers = [...error.expected.flatMap(({ text }) => text ?? []), ...this.trials.editor.tokens];
    const line = text.slice(start, start + 4096).search(/[\r\n]/);
    for (const at of [...(line < 0 ? [] : [start + line]), ...(isWhole ? [text.length] : [])]) {
      for (const closer of new Set(closers))
        if (!/^[\s\p{ID_Continue}]/u.test(closer)) yield { start: at, end: at, text: closer };
    }
  }

  /** The first so many tokens on the shortest way from `place` to the end of the parse, if it is that long. */
  private closing(place: number, count: number): string | undefined {
    const path = this.paths.get(place) ?? { texts: [""], more: this.closings(place) };
    this.paths.set(place, path);
    for (let next; path.texts.length <= count && (next = path.more.next().value);) path.texts.push(next);
    return path.texts[count];
  }

  private *closings(place: number): Generator<string, undefined> {
    const before = this.mishap.text.slice(0, place);
    let offers = this.offersAt(place);
    let added = "";
    for (let left = 2 * (offers[0]?.rest ?? 0) + 16; left > 0 && !this.trials.isSpent; left--) {
      const [offer, ...others] = offers;
      if (!offer) return;
      const longer =
        added + (this.skipsSpaces && $joinsWords((added || before).at(-1), offer.text[0]) ? " " : "") + offer.text;
      const { length } = before + longer;
      const { probe, end } = this.trials.probe(before + longer, length);
      const isTaken = end === length || (probe.furthest === length && probe.starts.has(length));
      offers = isTaken ? $closestFirst(probe.offers) : others;
      if (isTaken) yield (added = longer);
      if (end === length) return;
    }
  }

  /** The edit, with spaces where words would run together, and without them if those may be meant to. */
  private edits(start: number, end: number, token: string): $Fix[] {
    const { text } = this.mishap;
    const [before, after] = [text[start - 1], text[end]];
    if (token === text.slice(start, end)) return [];
    const spaced =
      ($joinsWords(before, token[0] ?? after) ? " " : "") + token + ($joinsWords(token.at(-1), after) ? " " : "");
    const forms = spaced === token || (this.skipsSpaces && token !== "") ? [spaced] : [spaced, token];
    return forms.map((form) => ({ start, end, text: form }));
  }
}

/** One for each text, by how little is left to write after it. */
export function $closestFirst(offers: readonly $Offer[]): $Offer[] {
  const seen = new Set([""]);
  const sorted = [...offers].sort((a, b) => a.rest + a.text.length - b.rest - b.text.length);
  return sorted.filter(({ text }) => !seen.has(text) && seen.add(text));
}
