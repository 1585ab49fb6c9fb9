// A failure is what the furthest place at which something failed has to say:
//
//   offset        where it ranks, in the original input
//   start         where it is shown from
//   expectations  each a `{ type, text }`
//   message       if there is one, it is said instead; an empty one is worded from the input
//   cause         the same, if it was the first thing recorded there, but it keeps the expectations
//   isFallback    it counts only where nothing else was recorded
//   context       the names around it, outermost first
//   recovered     the errors, themselves failures, that were recovered on the way to it
//   began         for one that was recovered, where the part that failed began
//   ranOutAt      and the end of input, if recovering passed over all that was left, or else -1

export function failureAt(offset, type, text, recovered) {
  const isExpectation = !["message", "cause", "offset", "fallback"].includes(type);
  return {
    offset,
    start: offset,
    expectations: isExpectation ? [{ type, text }] : [],
    message: type === "message" ? text : undefined,
    cause: type === "cause" ? text : undefined,
    isFallback: type === "fallback",
    context: [],
    recovered,
  };
}

/** What stands when `first` and then `second` have been recorded. Either may be missing. */
export function further(first, second) {
  if (!first || !second) return first ?? second;
  if (first.isFallback !== second.isFallback) return first.isFallback ? second : first;
  if (first.offset !== second.offset) return first.offset > second.offset ? first : second;
  if (first.message !== undefined) return first;
  if (second.message !== undefined) return second;
  const parting = first.context.findIndex((name, index) => name !== second.context[index]);
  return {
    ...first,
    expectations: [...new Set([...first.expectations, ...second.expectations])],
    context: parting < 0 ? first.context : first.context.slice(0, parting),
  };
}

/** The failure as seen from outside a context, before which `earlier` errors had been recovered. */
export function inContext(failure, name, earlier) {
  if (!failure) return undefined;
  const recovered = errorsInContext(failure.recovered, name, earlier);
  return { ...failure, context: [name, ...failure.context], recovered };
}

export function errorsInContext(errors, name, earlier) {
  return errors.map((error, index) => (index < earlier ? error : { ...error, context: [name, ...error.context] }));
}

/** Thrown to end the whole parse at once. */
export class Stop extends Error {
  constructor(failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** `start` and `end` are offsets in the original input. */
export function stop(message, { start, end }, recovered) {
  throw new Stop({ ...failureAt(end, "message", message, recovered), start });
}
