// Looks for the edit after which the parser gets furthest.
import { $joinsWords } from "./abridge.js";
import { $blindEdits, $drasticEdits, $longerEdits, $singleEdits } from "./candidates.js";
import { $Lexer } from "./lexer.js";
import type { $Fix } from "./revision.js";
import { type $Mishap, $Scene } from "./scene.js";
import type { $Trials } from "./trials.js";

/** An edit, and how far the parser then gets in the text just after it and in all of the text. */
export type $Outcome = { fix: $Fix; near: number; far: number; score: number };

/** So many characters after an edit are parsed first. A failure in the last few may come of cutting the text off. */
export const $NEAR: number = 160;
export const $FRAYED: number = 24;

export class $EditSearch {
  private readonly trials: $Trials;
  private readonly mishap: $Mishap;
  private readonly lexer: $Lexer;
  /** How far the parser gets without an edit. */
  private readonly stuck: number;
  /** An edit that gets this far is taken at once. */
  private enough: number;
  private best: $Outcome | undefined;
  /** The best of the edits after which anything goes, as after the start of a comment. They may hide more mistakes. */
  private hiding: $Outcome | undefined;

  constructor(trials: $Trials, mishap: $Mishap) {
    const { text, start, isWhole } = mishap;
    this.trials = trials;
    this.mishap = mishap;
    this.lexer = new $Lexer(trials, text);
    this.stuck = Math.max(start, trials.failure(text).offset);
    this.enough = text.length + Number(isWhole);
  }

  /** Whether the parser gets past the next token with this edit. */
  accepts(fix: $Fix): boolean {
    const isInside = fix.start >= this.mishap.floor && fix.end <= this.mishap.text.length;
    return isInside && this.reads(fix, this.reach(fix, this.horizonOf(fix)), 1);
  }

  bestFix(isHurried: boolean): $Fix | undefined {
    if (isHurried) this.enough = Math.min(this.enough, this.lexer.start(this.stuck, 16) + 1);
    const scene = new $Scene(this.trials, this.lexer, this.mishap);
    this.tryEach($singleEdits(scene), (fix) => ($opens(fix) ? 3 : 1));
    // Another error soon after may be a sign of the wrong edit. A longer one must not get further by deleting what
    // that edit kept.
    const { best, lexer, stuck } = this;
    if (!best || (best.far < this.enough && best.far < lexer.start(stuck, 32))) {
      const limit = !best ? Infinity : best.far < this.mishap.text.length ? lexer.end(stuck) : stuck;
      this.tryEach($longerEdits(scene), ({ end }) => (end <= limit ? 3 : Infinity));
    }
    if (!this.best || !this.reads(this.best.fix, this.best.near, 3)) this.best = this.hiding ?? this.best;
    if (!this.best && !isHurried) this.tryEach($blindEdits(scene), () => 3);
    // What a long edit deletes is lost to the value, so after a few tokens any progress will do.
    for (const { edits, deleted } of this.best ? [] : $drasticEdits(scene)) {
      this.tryEach(edits, () => (deleted > 6 ? 1 : 3));
      if ((this.best ??= this.hiding) || this.trials.isSpent) break;
    }
    return this.best && this.tidied(this.best);
  }

  /** Keeps the best of those edits after which the parser reads at least so many `tokens`. */
  private tryEach(edits: Iterable<$Fix>, tokens: (fix: $Fix) => number): void {
    for (const fix of edits) {
      if (this.trials.isSpent || (this.best?.far ?? -1) >= this.enough) return;
      // Most edits fail at once, and for those it would take longer to copy all of the text than to parse it.
      const horizon = this.horizonOf(fix);
      const near = this.reach(fix, horizon);
      if (near < Math.min(this.best?.near ?? 0, horizon - $FRAYED) || !this.reads(fix, near, tokens(fix))) continue;
      const isHiding = fix.text !== "" && this.reach({ ...fix, text: `${fix.text} \uffff` }, horizon) >= near;
      const far = horizon < this.mishap.text.length ? this.reach(fix, Infinity) : near;
      // Almost anything can follow an opening bracket for a while, so the other edits get a start of a few tokens.
      const score = $opens(fix) ? far : Math.max(far, this.lexer.start(far, 4)) + far / 2 ** 32;
      const kind = isHiding ? "hiding" : "best";
      if (score > (this[kind]?.score ?? -1)) this[kind] = { fix, near, far, score };
    }
  }

  /** Whether a parser that gets as far as `reach` is past the error, and past so many tokens after the edit. */
  private reads(fix: $Fix, reach: number, tokens: number): boolean {
    const { text, isWhole } = this.mishap;
    if (reach >= text.length + Number(isWhole)) return tokens < Infinity;
    if (reach <= this.stuck || tokens === Infinity) return false;
    // An edit that lies ahead of the error has closed a token, and all of that has been read.
    return (
      fix.start > this.stuck || reach >= this.horizonOf(fix) - $FRAYED || reach > this.lexer.start(fix.end, tokens)
    );
  }

  private horizonOf(fix: $Fix): number {
    return Math.max(this.stuck, fix.end) + $NEAR;
  }

  /** How far into the text, cut off at `horizon`, the parser gets with the edit. */
  private reach({ start, end, text: inserted }: $Fix, horizon: number): number {
    const { text } = this.mishap;
    const failure = this.trials.failure(text.slice(0, start) + inserted + text.slice(end, horizon));
    const reach = failure.offset - start - inserted.length + end;
    // The grammar's code refused a stretch with the edit in it.
    const isRefused = failure.start <= start && failure.start < failure.offset && reach < this.stuck + $NEAR;
    if (reach < end || isRefused) return -1;
    return horizon < text.length ? Math.min(reach, horizon - $FRAYED) : reach;
  }

  /** Punctuation goes where people write it, if that does as well. */
  private tidied({ fix, near }: $Outcome): $Fix {
    const { text, floor } = this.mishap;
    const gap = text.slice(floor, fix.start).search(/(?<!\s)\s+$/) + floor;
    if (fix.start !== fix.end || gap < floor) return fix;
    const isCloser = /^[,;:)\]}]+$/.test(fix.text);
    const needsSpace =
      !$joinsWords(fix.text.at(-1), text[fix.end]) && /\S\S/.test(fix.text.at(-1) + (text[fix.end] ?? ""));
    if (!isCloser && !needsSpace) return fix;
    const neater = isCloser ? { ...fix, start: gap, end: gap } : { ...fix, text: `${fix.text} ` };
    const isAsGood = this.reach(neater, this.horizonOf(fix)) >= near;
    return isAsGood ? neater : fix;
  }
}

export const $opens = ({ text }: $Fix): boolean => /[([{][^)\]}]*$/.test(text);
