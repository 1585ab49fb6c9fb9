declare let $value: unknown;

/** Ends a rule's match. */
export function $give(end: number, value: unknown): number {
  $value = value;
  return end;
}
