// What built-ins and computed arguments need.

export function $isCount(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0;
}

/** Where a sticky expression's match at `pos` ends, or -1. */
export function $matchEnd(pattern: RegExp, input: string, pos: number): number {
  pattern.lastIndex = pos;
  return pattern.test(input) ? pattern.lastIndex : -1;
}

export function $anyCase(text: string): RegExp {
  return new RegExp(text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&"), "iuy");
}

/** Whether `text`, which is ASCII in lower case, stands at `pos` in any case. `longS` lets U+017F be an s. */
export function $startsWithAnyCase(input: string, pos: number, text: string, longS: boolean = true): boolean {
  if (pos + text.length > input.length) return false;
  for (let i = 0; i < text.length; i++) {
    const code = "".charCodeAt.call(input, pos + i);
    const lower =
      code < 65 ? code : code <= 90 ? code + 32 : code === 0x212a ? 107 : longS && code === 0x17f ? 115 : code;
    if (lower !== text.charCodeAt(i)) return false;
  }
  return true;
}

/** The index `count` characters before `pos`, or -1. */
export function $stepBack(input: string, pos: number, count: number): number {
  for (; count > 0 && pos >= 0; count--) pos -= (input.codePointAt(pos - 2) ?? 0) > 0xffff ? 2 : 1;
  return pos;
}

/** Whether the character or byte at `pos` is among `chars`. */
export function $isOneOf(chars: string, input: string | Uint8Array, pos: number): boolean {
  const found = typeof input === "string" ? input.codePointAt(pos) : input[pos];
  for (let i = 0; i < chars.length; i++) {
    const code = chars.codePointAt(i) ?? 0;
    if (code === found) return true;
    if (code > 0xffff) i++;
  }
  return false;
}

/** A byte-order mark comes before the first line. */
export function $atLineStart(input: string | Uint8Array, pos: number): boolean {
  const before = typeof input === "string" ? input.charCodeAt(pos - 1) : input[pos - 1];
  if (pos === 0 || before === 10 || before === 13) return true;
  if (typeof input === "string") return pos === 1 && before === 0xfeff;
  return pos === 3 && input[0] === 0xef && input[1] === 0xbb && before === 0xbf;
}

export function $unitOf(input: unknown): string {
  return typeof input === "string" ? "character" : Array.isArray(input) ? "token" : "byte";
}

export function $amount(input: unknown, count: number): string {
  return `${count} ${$unitOf(input)}${count === 1 ? "" : "s"}`;
}

/** For a value that is known not to be `undefined`. */
export function $defined<T>(value: T): Exclude<T, undefined> {
  return value as Exclude<T, undefined>;
}

export function $joinFromRight<First, Item, Joined>(
  first: First,
  rest: readonly (readonly [(left: never, right: never) => Joined, Item])[],
): First | Joined {
  const operand = (index: number): unknown => (index < 0 ? first : rest[index]?.[1]);
  const joined = rest.reduceRight(
    (right, [join], index) => join(operand(index - 1) as never, right as never),
    operand(rest.length - 1),
  );
  return joined as First | Joined;
}

/** The value that a permutation's nth parser gave. */
export function $nthOf<Found extends readonly [number, unknown], const Index extends number>(
  found: readonly Found[],
  index: Index,
): Extract<Found, readonly [Index, unknown]>[1] {
  return found.find((entry) => entry[0] === index)?.[1];
}

export function $nthLongest(texts: readonly string[], index: number): string {
  return [...texts].sort((a, b) => b.length - a.length)[index] ?? "";
}
