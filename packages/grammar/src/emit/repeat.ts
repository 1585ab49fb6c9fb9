import { countsEmptyTurns } from "../analyze/outcomes.js";
import { expectation } from "../core/build.js";
import type { Expr, Repeat } from "../core/expressions.js";
import { countOf, type Term } from "../core/terms.js";
import { changedByFailure, nameFor, passOnFatal, placesOf } from "./backtracking.js";
import { needsCodePoint } from "./char-tests.js";
import { approach } from "./dispatch.js";
import { record } from "./leaves.js";
import { canRun, emitRun } from "./run.js";
import { emitRememberedSearch } from "./remembered-search.js";
import { emitScan } from "./scan.js";
import { all, compare, negate, truthy } from "./conditions.js";
import type { Emitter, Target } from "./target.js";
import { cast, valueOf } from "./terms.js";
import { type Fail, NO_VALUE, type Value, type Writer } from "./writer.js";

export function emitRepeat(emitter: Emitter, repeat: Repeat, { fail, want }: Target): Value {
  const { out } = emitter;
  const { facts } = out.emission;
  if (repeat.search) return emitRememberedSearch(emitter, repeat, repeat.search, fail);
  const { separator, collect } = repeat;
  const min = boundOf(out, repeat.min, "min", fail);
  const max = repeat.max && (repeat.max === repeat.min ? min : boundOf(out, repeat.max, "max", fail));
  const fold = typeof collect === "string" ? undefined : collect;
  const items = collect === "array" && want ? out.variable("items", "[] as unknown[]") : undefined;
  const sum = fold ? out.result(fold.accumulator.name) : NO_VALUE;
  if (fold) {
    out.add(out.assignment(sum, valueOf(out, fold.initial)));
    out.variables.set(fold.accumulator, sum);
  }

  const mayStall = max === undefined && facts.nullable(repeat.item) && (!separator || facts.nullable(separator));
  const countsByPosition = min === "1" && max === undefined && !facts.nullable(repeat.item);
  const needsCount = max !== undefined || (min !== "0" && !countsByPosition) || (mayStall && separator);
  const counter = needsCount && !items ? out.variable("count", "0") : undefined;
  const count = items ? `${items}.length` : counter;
  const start = out.here();

  const isBare = count === undefined && !fold && !separator;
  if (isBare && repeat.item.kind === "class" && canRun(out, repeat.item)) {
    emitRun(out, repeat.item);
    if (min !== "0") out.when(compare("pos", "===", start), fail());
    return NO_VALUE;
  }

  // Where the last whole turn ended. A turn that fails goes back there.
  const mayIdle = countsEmptyTurns(repeat, facts.nullable);
  const undone =
    separator || mayStall || mayIdle ? ["pos", ...placesOf(facts.effects(repeat))] : changedByFailure(out, repeat.item);
  const marks = undone.map((place) => ({ place, name: out.variable(place === "pos" ? "end" : nameFor(place), place) }));
  const advance = marks.map(({ place, name }) => `${name} = ${place};`);
  const item = unitWise(repeat, count === undefined && !fold);

  out.block(
    "loop",
    (leave) => {
      const isFull = max === undefined ? undefined : negate(compare(count ?? "0", "<", max));
      // What follows a separator is likely to match, so a guard would only repeat its first test.
      const isExpected = (expr: Expr): boolean =>
        expr !== separator && separator !== undefined && !facts.nullable(separator);
      const attempt = (expr: Expr, wanted: boolean): Value => {
        if (isExpected(expr)) return emitter.emit(expr, { fail: leave, want: wanted });
        const { rest, next } = approach(out, expr, leave);
        return emitter.emit(rest, { fail: leave, want: wanted, next });
      };
      if (isFull) out.when(isFull, leave());
      if (count === undefined && !fold) emitScan(out, repeat, advance, leave);
      let value = attempt(item, items !== undefined || fold !== undefined);
      if (mayStall) {
        value = out.hold(value);
        out.when(
          all([compare("pos", "===", marks[0]?.name ?? ""), ...(separator ? [compare(count ?? "0", ">", 0)] : [])]),
          leave(),
        );
      }
      if (mayIdle) {
        value = out.hold(value);
        out.when(compare("pos", "===", marks[0]?.name ?? ""), "$emptyTurn($run, pos);");
      }
      if (fold) {
        out.variables.set(
          fold.item,
          fold.next.kind === "variable" && fold.next.variable === fold.item ? value : out.hold(value, fold.item.name),
        );
        out.add(out.assignment(sum, valueOf(out, fold.next)));
      } else if (items) out.add(`${items} = $append(${items}, ${value.text});`);
      else out.discard(value);
      if (counter) out.add(`${counter}++;`);
      out.add(advance);
      if (!separator) return;
      if (isFull) out.when(isFull, leave());
      out.discard(attempt(separator, false));
    },
    "loop",
  );
  passOnFatal(out, repeat, fail);
  out.add(marks.map(({ place, name }) => `${place} = ${name};`));
  if (min !== "0") out.when(count ? compare(count, "<", min) : compare("pos", "===", start), fail());
  return items ? { text: items, stable: true } : sum;
}

function boundOf(out: Writer, term: Term, hint: string, fail: Fail): string {
  const known = countOf(term);
  if (known !== undefined) return String(known);
  const bound = out.hold(valueOf(out, term), hint);
  out.when(negate(truthy(`$isCount(${bound.text})`)), record(out, expectation("offset")), fail());
  return bound.type === "number"
    ? bound.text
    : out.constant(hint, cast(out, { text: `(${bound.text} as unknown)` }, "number"));
}

/** A run of a class that has every surrogate need not tell pairs apart, unless its characters are counted. */
function unitWise({ item, separator }: Repeat, uncounted: boolean): Expr {
  return uncounted && !separator && item.kind === "class" && !needsCodePoint(item)
    ? { ...item, codePoints: false }
    : item;
}
