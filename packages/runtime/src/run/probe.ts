/** A rule that is open. `rest` is the length of the shortest text that would end the parse once it has matched. */
export type $Call = { rule: string; rest: number; outer: $Call | undefined };

/** A token that was tried. One with a `description` is no literal, and its `text` is a sample. `end` is -1 if it failed. */
export type $Offer = {
  text: string;
  description?: string | undefined;
  call: $Call | undefined;
  rest: number;
  end: number;
};

/** Watches the copy of the rules that tells of each call and token, to learn what may stand at the offset `at`. */
export class $Probe {
  readonly at: number;
  /** In the order in which they were tried there. */
  readonly offers: $Offer[] = [];
  /** Every offset at which a token was tried. */
  readonly places: Set<number> = new Set();
  furthest: number = -1;
  /** The start of each token that matched, by its end. */
  readonly starts: Map<number, number> = new Map();
  private call: $Call | undefined;
  private start = -1;

  constructor(at: number) {
    this.at = at;
  }

  calls(rule: string, rest: number): void {
    this.call = { rule, rest: rest + (this.call?.rest ?? 0), outer: this.call };
  }

  returns(): void {
    this.call = this.call?.outer;
  }

  /** `rules` match just this token. */
  tries(offset: number, rest: number, text: string, description: string | undefined, rules: readonly string[]): void {
    if (offset !== this.start) this.places.add((this.start = offset));
    this.furthest = Math.max(this.furthest, offset);
    if (offset !== this.at) return;
    const call = rules.reduce((outer, rule): $Call => ({ rule, rest: outer?.rest ?? 0, outer }), this.call);
    this.offers.push({ text, description, call, rest: rest + (call?.rest ?? 0), end: -1 });
  }

  /** About the token that was tried last. */
  took(end: number): void {
    const offer = this.start === this.at ? this.offers.at(-1) : undefined;
    if (end > this.start) this.starts.set(end, this.start);
    if (offer) offer.end = end;
  }
}
