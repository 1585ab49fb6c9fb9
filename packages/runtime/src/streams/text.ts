import type { $Position } from "../errors/parse-error.js";
import { $excerptLine, $TextSource } from "../sources/text.js";
import type { $Buffer, $Snapshot, $StreamSource } from "./buffer.js";
import { $isBytes } from "./bytes.js";
import { $Utf8Reader } from "./utf8.js";

/** Never ends inside a surrogate pair, so whoever has read a character's first unit may read the second. */
export class $TextBuffer implements $Buffer<string> {
  length: number = 0;
  fault: string | undefined = undefined;
  private text = "";
  private base: $Position = { offset: 0, line: 1, column: 1 };
  /** What has come since the last snapshot. Recent chunks are joined now and then, as each costs a pointer. */
  private earlier: string[] = [];
  private recent: string[] = [];
  private halfPair = "";
  private utf8: $Utf8Reader | undefined = undefined;

  add(chunk: unknown): void {
    if (typeof chunk === "string") {
      if (chunk) this.utf8?.end();
      if (!this.utf8?.fault) this.append(chunk);
    } else if ($isBytes(chunk)) this.append((this.utf8 ??= new $Utf8Reader()).read(chunk));
    else throw new TypeError("A chunk must be a string or a Uint8Array.");
    if (this.utf8?.fault) this.end();
  }

  end(): void {
    this.utf8?.end();
    this.fault = this.utf8?.fault;
    this.recent.push(this.halfPair);
    this.length += this.halfPair.length;
    this.halfPair = "";
  }

  snapshot(offset: number, ended: boolean): $Snapshot<string> {
    const dropped = Math.max(0, offset - 64 - this.base.offset);
    const base = (this.base = $positionAfter(this.base, this.text, dropped));
    // Unlike `+`, joining gives a flat string, which is faster to read.
    const text = (this.text = [this.text.slice(dropped), ...this.earlier, ...this.recent].join(""));
    this.earlier = [];
    this.recent = [];
    const known = new $TextSource(this.fault ? `${text}\ufffd` : text);
    const isWhole = ended || this.fault !== undefined;
    return {
      base: base.offset,
      upTo(end) {
        const length = end - base.offset;
        return length >= text.length ? text : text.slice(0, length + Number($isHighSurrogate(text, length - 1)));
      },
      source: (shown) => $textStreamSource(known, base, isWhole, shown),
    };
  }

  private append(chunk: string): void {
    let text = this.halfPair + chunk;
    this.halfPair = $isHighSurrogate(text, text.length - 1) ? text.slice(-1) : "";
    if (this.halfPair) text = text.slice(0, -1);
    if (!text) return;
    this.length += text.length;
    if (this.recent.push(text) >= 1024) this.earlier.push(this.recent.splice(0).join(""));
  }
}

export function $isHighSurrogate(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xfc00) === 0xd800;
}

/** The position `count` units into `text`, which begins at `start`. */
export function $positionAfter(start: $Position, text: string, count: number): $Position {
  let { line } = start;
  let lineStart = 1 - start.column;
  for (let at = text.indexOf("\n"); at >= 0 && at < count; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  for (let at = text.indexOf("\r"); at >= 0 && at < count; at = text.indexOf("\r", at + 1)) {
    if (text.charCodeAt(at + 1) === 10) continue;
    line++;
    lineStart = Math.max(lineStart, at + 1);
  }
  return { offset: start.offset + count, line, column: count - lineStart + 1 };
}

export function $textStreamSource(
  known: $TextSource,
  base: $Position,
  ended: boolean,
  shown: number | undefined,
): $StreamSource {
  const { text } = known;
  const length = base.offset + text.length;
  return {
    length,
    starved: false,
    position(offset) {
      // Whether a CR ends its line depends on what follows it.
      if (offset >= length && !ended && text.endsWith("\r")) this.starved = true;
      const { line, column } = known.position(offset - base.offset);
      return { offset, line: base.line + line - 1, column: line === 1 ? base.column + column - 1 : column };
    },
    found(start, end) {
      if (start >= length && !ended) this.starved = true;
      const found = known.found(start - base.offset, end - base.offset);
      return found && { ...found, end: base.offset + found.end };
    },
    excerpt(start, end) {
      const from = start - base.offset;
      const visible = shown === undefined ? text : text.slice(0, Math.max(end, shown) - base.offset);
      if (shown === undefined && !ended && length - start <= 60 && !/[\r\n]/.test(text.slice(from)))
        this.starved = true;
      const { line, column } = this.position(start);
      return $excerptLine(visible, from, end - base.offset, line, column);
    },
  };
}
