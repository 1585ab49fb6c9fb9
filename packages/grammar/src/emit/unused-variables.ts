// Variables are declared whenever they may be needed, and dropped here if they were not.
import { bodiesOf, type Flat, flatten, type Statement } from "./statements.js";
import { withoutStrings } from "./text.js";

/** Counts how often the statements read each name. */
export function wordsIn(statements: readonly Statement[], counts: Map<string, number>): Map<string, number> {
  for (const statement of flatten(statements)) {
    countWords(readBy(statement), counts, 1);
    for (const body of bodiesOf(statement)) wordsIn(body, counts);
  }
  return counts;
}

function readBy(statement: Flat): string {
  if (typeof statement === "string") return statement;
  if (statement.kind === "declare") return statement.source;
  if (statement.kind === "loop") return statement.head ?? "";
  return statement.kind === "if" ? statement.test.yes : statement.kind === "switch" ? statement.subject : "";
}

function countWords(code: string, counts: Map<string, number>, step: number): void {
  // Neither types, nor properties, nor keys are mentions of a variable.
  const values = withoutStrings(code.replace(/\0[^\0]*\0/g, "")).replace(/(?<!\.\.)\.[\w$]+|(?<=[{,] )\w+:/g, "");
  for (const [word] of values.matchAll(/[\p{ID_Continue}$]+/gu)) counts.set(word, (counts.get(word) ?? 0) + step);
}

/** Lowers the `counts` as it goes. In a loop, dropping one declaration may leave a later one unread. */
export function withoutUnused(statements: readonly Statement[], counts: Map<string, number>): Flat[] {
  const total = (): number => [...counts.values()].reduce((sum, count) => sum + count, 0);
  const before = total();
  const kept = dropUnused(statements, counts);
  return total() < before ? withoutUnused(kept, counts) : kept;
}

/** Goes backwards, so that a declaration that only a dropped one mentions goes too. */
function dropUnused(statements: readonly Statement[], counts: Map<string, number>): Flat[] {
  const kept: Flat[] = [];
  for (const statement of flatten(statements).reverse()) {
    if (typeof statement === "string" || statement.kind === "break") kept.push(statement);
    else if (statement.kind === "declare") {
      if ((counts.get(statement.name) ?? 0) > 0) kept.push(statement);
      else if (statement.unused) kept.push(statement.unused);
      else countWords(statement.source, counts, -1);
    } else if (statement.kind === "if") {
      kept.push({
        ...statement,
        otherwise: dropUnused(statement.otherwise, counts),
        then: dropUnused(statement.then, counts),
      });
    } else if (statement.kind === "switch") {
      kept.push({
        ...statement,
        cases: statement.cases.map((one) => ({ ...one, body: dropUnused(one.body, counts) })),
      });
    } else kept.push({ ...statement, body: dropUnused(statement.body, counts) });
  }
  return kept.reverse();
}
