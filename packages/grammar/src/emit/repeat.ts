import { countsEmptyTurns } from "../analyze/outcomes.js";
import { expectation } from "../core/build.js";
import type { CharClass, Expr, Repeat } from "../core/expressions.js";
import { countOf, type Term } from "../core/terms.js";
import { all, assign, binary, call, cast, literal, run } from "../js/build.js";
import { js } from "../js/template.js";
import type { Expression } from "../js/tree.js";
import { attempt, changedBy, POSITION } from "./backtracking.js";
import { spend, spendsEachTurn } from "./budget.js";
import { classObject, needsCodePoint } from "./classes.js";
import { approach } from "./dispatch.js";
import { record } from "./leaves.js";
import { POS, RUN } from "./names.js";
import { emitRememberedSearch } from "./remembered-search.js";
import { emitScan, searchFor, soleStopOf } from "./scan.js";
import { globalType } from "./signatures.js";
import type { Emitter, Target } from "./target.js";
import { typed, valueOf } from "./terms.js";
import { type Fail, NO_VALUE, type Value, type Writer } from "./writer.js";

/** So many characters take fewer lines one by one than in a loop. */
const MAX_UNROLLED = 4;

export function emitRepeat(emitter: Emitter, repeat: Repeat, { fail, want, hint = "items" }: Target): Value {
  const { out } = emitter;
  const { facts } = out.emission;
  if (repeat.search) return emitRememberedSearch(emitter, repeat, repeat.search, fail);
  const { separator, collect } = repeat;
  const least = countOf(repeat.min);
  const isKept = collect === "array" ? want : collect !== "nothing";
  const isFew = least !== undefined && least <= MAX_UNROLLED && repeat.max && countOf(repeat.max) === least;
  if (isFew && repeat.item.kind === "class" && !separator && !isKept) {
    for (let turn = 0; turn < least; turn++) emitter.emit(repeat.item, { fail, want: false });
    return NO_VALUE;
  }
  const min = boundOf(out, repeat.min, "min", fail);
  const max = repeat.max && (repeat.max === repeat.min ? min : boundOf(out, repeat.max, "max", fail));
  const fold = typeof collect === "string" ? undefined : collect;
  const items = collect === "array" && want ? out.variable(hint, js`[] as unknown[]`) : undefined;
  const sum = fold ? out.result(fold.accumulator.name) : NO_VALUE;
  if (fold) {
    out.store(sum, valueOf(out, fold.initial));
    out.variables.set(fold.accumulator, sum);
  }

  const mayStall = !max && facts.nullable(repeat.item) && (!separator || facts.nullable(separator));
  const countsByPosition = least === 1 && !max && !facts.nullable(repeat.item);
  const needsCount = max !== undefined || (least !== 0 && !countsByPosition) || (mayStall && separator);
  const counter = needsCount && !items ? out.variable("count", literal(0)) : undefined;
  const count = items ? js`${items}.length` : counter;
  const isUncounted = !count && !fold;
  const item = unitWise(repeat, isUncounted, out.emission.input.kind === "text");
  if (isUncounted && !separator && item.kind === "class" && emitRun(out, item, least === 1, fail)) return NO_VALUE;

  const start = out.here();
  // Where the last whole turn ended, and the state there. A turn that fails goes back to that.
  const marks = [{ ...POSITION, hint: "end" }, ...changedBy(facts.effects(repeat))].map(({ code, hint: name }) => ({
    code,
    mark: out.variable(name, code),
  }));
  const advance = marks.map(({ code, mark }) => assign(mark, code));
  const isEmptyTurn = binary(POS, "===", marks[0]?.mark ?? POS);
  const isFull = max && count && binary(count, ">=", max);

  attempt(out, "loop", fail, (leave) => {
    function turnOf(expr: Expr, wanted: boolean): Value {
      // What follows a separator is likely to match, so a guard would only repeat its first test.
      const isExpected = expr !== separator && separator !== undefined && !facts.nullable(separator);
      const { rest, next } = isExpected ? { rest: expr, next: undefined } : approach(out, expr, leave);
      return emitter.emit(rest, { fail: leave, want: wanted, next, hint: "item" });
    }
    if (isFull) out.when(isFull, leave());
    const isPaidFor = spendsEachTurn(out, repeat);
    if (isPaidFor) spend(out);
    const rest = isUncounted && !isPaidFor ? emitScan(out, { ...repeat, item }, advance, leave) : item;
    let value = turnOf(rest, items !== undefined || fold !== undefined);
    if (mayStall) {
      value = out.hold(value, "item");
      out.when(all(isEmptyTurn, ...(separator && count ? [js`${count} > 0`] : [])), leave());
    } else if (countsEmptyTurns(repeat, facts.nullable)) {
      value = out.hold(value, "item");
      out.when(isEmptyTurn, [run(js`$emptyTurn($run, ${POS})`)]);
    }
    if (fold) {
      const isPassedOn = fold.next.kind === "variable" && fold.next.variable === fold.item;
      out.variables.set(fold.item, isPassedOn ? value : out.hold(value, fold.item.name));
      out.store(sum, valueOf(out, fold.next));
    } else if (items) out.add(assign(items, call("$append", items, value.code)));
    else out.discard(value);
    if (counter) out.add(run(binary(counter, "+=", literal(1))));
    if (out.emission.listsToAbridge.has(repeat)) {
      const turns = out.emission.perRunVariable(
        "$turns",
        `${globalType(out.emission, "Int32Array")} | undefined`,
        js`${RUN}.turns`,
      );
      const [end = POS, ...unchanged] = marks.map(({ code, mark }, index) =>
        index > 0 ? binary(code, "===", mark) : mark,
      );
      out.when(all(turns, binary(end, ">", start), ...unchanged), [assign(js`${turns}[${POS}]`, end)]);
    }
    out.add(...advance);
    if (!separator) return;
    if (isFull) out.when(isFull, leave());
    out.discard(turnOf(separator, false));
  });
  out.add(...marks.map(({ code, mark }) => assign(code, mark)));
  if (least !== 0) out.when(count ? binary(count, "<", min) : binary(POS, "===", start), fail());
  return items ? { code: items, stable: true } : sum;
}

/** Passes over as many characters of the class as there are, if one step or the engine's search can. */
function emitRun(out: Writer, item: CharClass, needsOne: boolean, fail: Fail): boolean {
  const { input, settings } = out.emission;
  const { expected } = item;
  if (!settings.shortcuts || input.kind !== "text") return false;
  const start = out.here();
  const stop = input.streams ? undefined : soleStopOf(item);
  const isOneStep = stop === undefined && expected?.text.kind === "constant" && expected.type !== "fallback";
  const end = stop === undefined ? call(isOneStep ? "$many" : "$span", POS, classObject(out, item)) : searchFor(stop);
  const records = isOneStep ? [] : record(out, expected);
  if (needsOne && records.length === 0) out.step(call("$atLeastOne", POS, end), fail());
  else {
    out.add(assign(POS, end), ...records);
    if (needsOne) out.when(binary(POS, "===", start), fail());
  }
  return true;
}

function boundOf(out: Writer, term: Term, hint: string, fail: Fail): Expression {
  const known = countOf(term);
  if (known !== undefined) return literal(known);
  const bound = out.hold(valueOf(out, term), hint);
  out.when(js`!$isCount(${bound.code})`, [...record(out, expectation("offset")), ...fail()]);
  if (bound.type === "number" || !out.emission.settings.typing.checked) return bound.code;
  return out.constant(hint, typed(out, { code: cast(bound.code, "unknown") }, "number"));
}

/** Unless a run is counted, a literal of one character is a class, and one with every surrogate need not tell pairs apart. */
function unitWise({ item, separator }: Repeat, isUncounted: boolean, isText: boolean): Expr {
  if (!isUncounted || separator) return item;
  const [unit, second] = item.kind === "literal" && !item.folding ? item.units : [];
  if (item.kind === "literal" && unit !== undefined && second === undefined && unit < 0x80 && isText) {
    return { kind: "class", span: item.span, set: [[unit, unit]], codePoints: false, expected: item.expected };
  }
  return item.kind === "class" && !needsCodePoint(item) ? { ...item, codePoints: false } : item;
}
