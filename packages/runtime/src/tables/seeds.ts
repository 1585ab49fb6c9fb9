import type { $Errors } from "../errors/failure.js";
import { $sameKey } from "./memo.js";

/** The match so far of a left-recursive rule that is being grown. Those of one group of rules form a stack. */
export class $Seed {
  readonly rule: string;
  readonly pos: number;
  readonly args: readonly unknown[] | undefined;
  readonly outer: $Seed | undefined;
  end: number = -1;
  value: unknown = undefined;
  state: readonly unknown[] | undefined = undefined;
  errors: $Errors | undefined = undefined;
  /** Unless the rule asks for its own match, another round would only repeat this one. */
  asked: boolean = false;

  constructor(rule: string, pos: number, outer: $Seed | undefined, args?: readonly unknown[]) {
    this.rule = rule;
    this.pos = pos;
    this.args = args;
    this.outer = outer;
  }
}

export function $findSeed(
  top: $Seed | undefined,
  rule: string,
  pos: number,
  args?: readonly unknown[],
): $Seed | undefined {
  for (let seed = top; seed?.pos === pos; seed = seed.outer) {
    if (seed.rule !== rule || (args && !$sameKey(args, seed.args))) continue;
    seed.asked = true;
    return seed;
  }
  return undefined;
}
