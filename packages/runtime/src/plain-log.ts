import type { $Expected } from "./log.js";

/** Keeps all that was expected at the furthest index, and does nothing else. Scopes are as in the full log. */
export class $PlainLog {
  /** No error lies before the index that it starts from. */
  declare offset: number;
  expected: $Expected[] = [];
  declare private readonly from: number;
  private readonly outer: [number, $Expected[]][] = [];

  constructor(from: number) {
    this.offset = this.from = from;
  }

  expect(pos: number, type: $Expected["type"], text: string): void {
    if (pos > this.offset) [this.offset, this.expected] = [pos, []];
    // Scopes copy this list as they end, so repeats would make that slow.
    const isNew = pos === this.offset && !this.expected.some((one) => one.text === text && one.type === type);
    if (isNew) this.expected.push({ type, text });
  }

  literal(pos: number, text: string): void {
    this.expect(pos, "literal", text);
  }

  class(pos: number, text: string): void {
    this.expect(pos, "class", text);
  }

  open(): void {
    this.outer.push([this.offset, this.expected]);
    this.offset = this.from;
    this.expected = [];
  }

  /** Ends a scope, and drops its failures. */
  take(): void {
    [this.offset, this.expected] = this.outer.pop() as [number, $Expected[]];
  }

  /** Ends a scope. With a `start`, `name` stands for the failures there, or for the lack of any if it `failed`. */
  close(start: number = -1, name: string = "", failed?: boolean): void {
    const { offset, expected } = this;
    const furthest = expected.length > 0 ? offset : -Infinity;
    this.take();
    if (furthest === start || (failed && furthest < start)) this.expect(start, "other", name);
    else for (const { type, text } of expected) this.expect(offset, type, text);
  }
}
