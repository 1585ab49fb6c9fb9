/**
 * Finds where a run of text ends, with the engine's own search. It searches one block at a time, so that a character
 * that the input lacks costs little.
 */
export class $Scanner {
  /** Whether a stop, or the whole tag, is known to stand at the index last given. */
  isAtStop: boolean = false;
  private readonly input: string;
  private readonly stops: string;
  private tag = "";
  private first = "";
  private block = "";
  private base = 0;
  /** Where each stop next stands, from `from` on, and the least of those. One that the block lacks is at its end. */
  private readonly found: number[] = [];
  private from = 0;
  private limit = -1;

  constructor(input: string, stops: string) {
    this.input = input;
    this.stops = stops;
  }

  /** An index from `pos` on, before which no stop stands and no `tag` begins. */
  next(pos: number, tag: string): number {
    if (pos > this.limit || pos < this.from) this.findStops(pos);
    if (tag !== this.tag) this.setTag(tag);
    const { block, base, limit } = this;
    const at = block.indexOf(this.first, pos - base);
    const isTagFirst = at >= 0 && base + at < limit;
    this.isAtStop = isTagFirst ? this.first === tag : limit < base + block.length;
    return isTagFirst ? base + at : limit;
  }

  private setTag(tag: string): void {
    this.tag = tag;
    // The second half of a surrogate pair could be found inside a character. Nothing is found at once.
    this.first = /^[\udc00-\udfff]/.test(tag) ? "" : tag.charAt(0);
  }

  private findStops(pos: number): void {
    const isNewBlock = pos < this.from || pos >= this.base + this.block.length;
    if (isNewBlock) {
      this.block = this.input.slice(pos, pos + 4096);
      this.base = pos;
    }
    const { stops, block, base, found } = this;
    let limit = base + block.length;
    for (let i = 0; i < stops.length; i++) {
      let next = isNewBlock ? -1 : (found[i] ?? -1);
      if (next < pos) {
        const at = block.indexOf(stops.charAt(i), pos - base);
        found[i] = next = base + (at < 0 ? block.length : at);
      }
      if (next < limit) limit = next;
    }
    this.from = pos;
    this.limit = limit;
  }
}
