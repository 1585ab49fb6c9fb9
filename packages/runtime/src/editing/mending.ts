// Mends one mistake after another, each with one edit that lies after the one before.
//
// Each mistake is found by parsing all of the revision, and its edit is looked for in an abridged one. That is quadratic,
// so once work is behind, the next mistakes are found in the abridged revision too, and all of it is parsed at the end.
import type { ParseError } from "../errors/parse-error.js";
import { $cutsBefore } from "./abridge.js";
import { $Revision, type $Fix } from "./revision.js";
import { $EditSearch } from "./search.js";
import type { $Trials } from "./trials.js";

/** `error` is in `revision`. It reaches from `from` to `until` in the input, where `fix` belongs too. */
export type $Mistake = { error: ParseError; revision: $Revision; from: number; until: number; fix?: $Fix | undefined };

/** `text` is as much of the revision as was parsed. */
export type $Verdict = { error: ParseError; text: string } | "accepted" | "threw";

export class $Mending {
  readonly mistakes: $Mistake[] = [];
  private readonly trials: $Trials;
  private readonly input: string;
  /** Whether the input need only be the start of a right one. */
  private readonly isOpen: boolean;
  private revision: $Revision;
  private isAbridged = false;
  /** So many mistakes are mended for good: the last of them without any abridging. */
  private settled = 0;

  constructor(trials: $Trials, input: string, isOpen: boolean) {
    this.trials = trials;
    this.input = input;
    this.isOpen = isOpen;
    this.revision = new $Revision(input);
  }

  /** Gives the input with every fix, unless the search is given up. `first` spares it a parse. */
  mendAll(first?: ParseError): $Revision | undefined {
    const { mistakes, trials } = this;
    for (let verdict = first ? { error: first, text: this.input } : this.verdict(); ; verdict = this.verdict()) {
      if (typeof verdict === "string" && this.isAbridged) this.unabridge();
      else if (verdict === "accepted") return this.revision;
      else if (verdict === "threw" || this.isUnmended(verdict.error)) {
        if (trials.isSpent || mistakes.length <= this.settled) return undefined;
        // An abridged revision has misled the search, which goes back to that place.
        do mistakes.pop();
        while (verdict !== "threw" && this.isUnmended(verdict.error));
        this.settled = mistakes.length + 1;
        this.unabridge();
      } else if (!this.mendOne(verdict.error, verdict.text)) return undefined;
    }
  }

  private mendOne(error: ParseError, parsed: string): boolean {
    const { mistakes, trials, revision } = this;
    const previous = mistakes.at(-1);
    const mistake = this.mistakeOf(error);
    mistakes.push(mistake);
    if (trials.isSpent) return false;
    const mayAbridge = mistakes.length > this.settled;
    const isHurried = mayAbridge && trials.isBehind(mistake.until);
    const short = mayAbridge ? this.abridged(error, parsed) : revision;
    const floor = Math.max(short.head.length, trials.start);
    const indexOf = ({ offset }: { offset: number }): number =>
      Math.max(offset - revision.length + short.length, floor);
    const [start, end] = [indexOf(error.location.start), indexOf(error.location.end)];
    const text = short.slice(0, isHurried ? end + 8192 : short.length);
    const isWhole = text.length === short.length && !this.isOpen;
    const search = new $EditSearch(trials, { text, isWhole, floor, start, end, error });

    // Where there are thousands of mistakes, most are the same one.
    const shift = start - (previous?.from ?? 0);
    const same = isHurried && previous?.error.message === error.message ? previous.fix : undefined;
    const again = same && { start: same.start + shift, end: same.end + shift, text: same.text };
    const fix = again && search.accepts(again) ? again : search.bestFix(isHurried);
    if (!fix) return false;
    mistake.fix = { start: short.offsetOf(fix.start), end: short.offsetOf(fix.end), text: fix.text };
    if (isHurried) [this.revision, this.isAbridged] = [short.edited([fix]), true];
    else this.unabridge();
    return true;
  }

  private mistakeOf(error: ParseError): $Mistake {
    const { revision } = this;
    const from = revision.window.origin(error.location.start.offset);
    return { error, revision, from, until: Math.max(from + 1, revision.window.origin(error.location.end.offset)) };
  }

  /** Whether all of the revision has an error that the last fix was to get past. */
  private isUnmended(error: ParseError): boolean {
    const last = this.isAbridged || this.mistakes.length <= this.settled ? undefined : this.mistakes.at(-1);
    const { from, until } = this.mistakeOf(error);
    return last?.fix !== undefined && (from <= last.fix.start || until <= Math.max(last.until, last.fix.end));
  }

  private unabridge(): void {
    this.revision = new $Revision(this.input).edited(this.mistakes.flatMap(({ fix }) => fix ?? []));
    this.isAbridged = false;
  }

  /** An abridged revision is read in stretches that get longer, until an error lies well inside one. */
  private verdict(): $Verdict {
    const { revision } = this;
    for (let size = this.isAbridged ? 8192 : Infinity; ; size *= 4) {
      const text = revision.slice(0, Math.min(revision.head.length + size, revision.length));
      const error = this.trials.firstError(text);
      if (error === "threw") return error;
      const isAll = text.length === revision.length;
      if (isAll && (!error || (this.isOpen && error.location.start.offset === text.length))) return "accepted";
      if (error && (isAll || error.location.end.offset < text.length - 4096)) return { error, text };
    }
  }

  /** The revision without what lies well before the error, if the error stays the same. */
  private abridged({ location, message }: ParseError, parsed: string): $Revision {
    const { revision, trials } = this;
    const { offset } = location.start;
    const cuts = offset < 256 ? [] : $cutsBefore(trials, parsed, offset);
    if (cuts.length === 0) return revision;
    const short = revision.edited(cuts);
    const removed = revision.length - short.length;
    const error = trials.firstError(short.slice(0, parsed.length - removed));
    const isSame = typeof error === "object" && error.location.start.offset === offset - removed;
    return isSame && error.message === message ? short : revision;
  }
}
