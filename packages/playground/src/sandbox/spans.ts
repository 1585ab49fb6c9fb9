import type { Span } from "./protocol.js";

function offsetOf(place: unknown): number | undefined {
  const offset: unknown = typeof place === "object" && place && "offset" in place ? place.offset : place;
  return typeof offset === "number" && Number.isSafeInteger(offset) && offset >= 0 ? offset : undefined;
}

export function ownSpanOf(value: unknown): Span | undefined {
  if (typeof value !== "object" || !value || !("start" in value) || !("end" in value)) return undefined;
  const [start, end] = [offsetOf(value.start), offsetOf(value.end)];
  return start !== undefined && end !== undefined && start <= end ? { start, end } : undefined;
}

/** The stretch of input that a value says it is from, as `node`, `range()` or `location()` would put it. */
export function spanIn(value: unknown): Span | undefined {
  if (typeof value !== "object" || !value) return undefined;
  const { location, loc, range, span } = value as Record<string, unknown>;
  const pair = Array.isArray(range) ? { start: range[0], end: range[1] } : range;
  return [value, location, loc, pair, span].map(ownSpanOf).find(Boolean);
}
