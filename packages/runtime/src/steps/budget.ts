// The step that counts a parser's work, if it has a budget.
import { type $Run, $stop } from "../run/run.js";

declare const $run: $Run;
declare let $steps: number;

/** The run that words an error takes no shortcuts, and must not fail where the first one did not. */
export function $allowance(run: $Run, length: number, budget: number): number {
  return (100_000 + budget * length) * (run.log ? 8 : 1);
}

export const $spend = (pos: number, steps: number): void => {
  if (($steps -= steps) < 0) $stop($run, "The input takes more work than the parser's budget allows.", pos, pos);
};
