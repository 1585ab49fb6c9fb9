import type { Place } from "@pcgen/grammar";
import type { CoveragePoint, TraceEvent, Tracer } from "@pcgen/grammar/internal";
import { whereIs } from "../terminal/diagnostics.js";
import { printable } from "../terminal/text.js";

const MAX_EXCERPT = 60;

function excerpt({ place }: CoveragePoint): string {
  const isOneLine = place.endLine === place.line;
  const text = place.sourceLine.slice(place.column - 1, isOneLine ? place.endColumn - 1 : undefined);
  return printable(text.slice(0, MAX_EXCERPT)) + (isOneLine && text.length <= MAX_EXCERPT ? "" : " …");
}

function startsBeforeEndOf({ line, column }: Place, { endLine, endColumn }: Place): boolean {
  return line < endLine || (line === endLine && column < endColumn);
}

/**
 * A rule or alternative is reached when an example matches it, since every example tries a choice's first alternative.
 * Being tried is enough where a match is not to be had: it cannot match, or its code ended the parse with `error()`.
 */
export class Coverage implements Tracer {
  readonly #points: readonly CoveragePoint[];
  readonly #tried = new Set<string>();
  readonly #reached = new Set<string>();
  #active: string[] = [];

  constructor(points: readonly CoveragePoint[]) {
    this.#points = points;
  }

  trace({ type, rule: id }: TraceEvent): void {
    if (type === "rule.enter") {
      this.#tried.add(id);
      this.#active.push(id);
    } else this.#active.pop();
    if (type === "rule.match") this.#reached.add(id);
  }

  endExample(): void {
    for (const id of this.#active) this.#reached.add(id);
    this.#active = [];
  }

  #isReached({ id, neverMatches }: CoveragePoint): boolean {
    return (neverMatches ? this.#tried : this.#reached).has(id) || this.#reached.has(id);
  }

  /** As in "3 of 4 rules and 5 of 9 alternatives reached". */
  summary(): string {
    const share = (kind: CoveragePoint["kind"]): string => {
      const points = this.#points.filter((point) => point.kind === kind);
      return `${points.filter((point) => this.#isReached(point)).length} of ${points.length} ${kind}s`;
    };
    return `${share("rule")} and ${share("alternative")} reached`;
  }

  /** A rule or alternative that was not reached stands for those inside it. */
  gaps(): string[] {
    const missed = this.#points.filter((point) => !this.#isReached(point));
    const missedRules = new Set(missed.filter(({ kind }) => kind === "rule").map(({ rule }) => rule));
    let outer: Place | undefined;
    return missed.flatMap((point) => {
      const where = printable(whereIs(point.place));
      if (point.kind === "rule") return `${where}: not reached: rule ${point.rule}`;
      if (missedRules.has(point.rule) || (outer && startsBeforeEndOf(point.place, outer))) return [];
      outer = point.place;
      return `${where}: not reached: alternative ${excerpt(point)}`;
    });
  }
}
