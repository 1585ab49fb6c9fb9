// Left recursion through several rules, such as `prefix = call / member / name` with `call = prefix "()"`.
//
// At first each rule grows inside the one that calls it. That can stop too soon: an inner rule may take what the outer
// one needed, or settle for a match that it has given before. So the rule that was entered then starts over in
// shared rounds, in which every rule of the group is tried once on the others' matches so far, until none gets any
// longer. Their outcome counts only if it is longer, so that ordered choice still decides between equals.
import type { $Errors } from "../errors/failure.js";
import type { $Run } from "../run/run.js";
import { $sameKey } from "./memo.js";
import { $findSeed, $Seed } from "./seeds.js";

export type $SeedMatch = Pick<$GroupSeed, "end" | "value" | "state" | "errors">;

/** What one rule has matched in the shared rounds. `next` counts from the next round on. */
export interface $Member {
  readonly args: readonly unknown[] | undefined;
  match?: $SeedMatch;
  round: number;
  next?: $SeedMatch | undefined;
}

export interface $SharedRounds {
  count: number;
  readonly members: Map<string, $Member>;
}

export class $GroupSeed extends $Seed {
  readonly group: string;
  readonly window: $Run["window"];
  shared: $SharedRounds | undefined = undefined;
  /** The shared round in which the match so far was found. */
  round: number = -1;
  /** The first of the group to be active here. */
  private readonly entry: $GroupSeed;
  /** Whether another rule of the group has matched in this round, and whether one has called itself in any. */
  private hasInnerMatch = false;
  private hasInnerCycle = false;
  /** The outcome of the rounds before the shared ones. */
  private nested: $SeedMatch | undefined = undefined;
  /** Set if the rule is tried as a part of another's shared round. */
  private readonly member: $Member | undefined = undefined;
  private offered: $SeedMatch | undefined = undefined;

  constructor(run: $Run, group: string, rule: string, pos: number, outer?: $Seed, args?: readonly unknown[]) {
    super(rule, pos, outer, args);
    this.group = group;
    this.window = run.window;
    while (outer?.pos === pos && !(outer instanceof $GroupSeed && outer.group === group)) outer = outer.outer;
    const caller = outer instanceof $GroupSeed && outer.pos === pos && outer.window === run.window ? outer : undefined;
    this.entry = caller?.entry ?? this;
    if (!caller?.shared) return;
    const member = caller.shared.members.get(rule) ?? { args, round: -1 };
    // With other arguments it grows by itself, or ever new ones would keep the rounds going.
    if (args && !$sameKey(args, member.args)) return;
    caller.shared.members.set(rule, member);
    this.shared = caller.shared;
    this.member = member;
    this.round = member.round;
    this.adopt(member.match);
  }

  /** Takes the match of this round. It counts only if it is longer than the one so far. */
  offer(end: number, value: unknown, state?: readonly unknown[], errors?: $Errors): void {
    if (end > this.end) this.offered = { end, value, state, errors };
  }

  /** Ends a round, and says whether another follows. If not, the seed holds the rule's outcome. */
  endRound(): boolean {
    const { offered, member, shared } = this;
    this.offered = undefined;
    if (member) {
      if (offered && offered.end > (member.next?.end ?? -1)) member.next = offered;
      if (!this.isNewTo(this.outer)) this.adopt(undefined);
      return false;
    }
    if (offered) this.adopt(offered);
    return shared ? this.endSharedRound(shared, offered !== undefined) : this.endOwnRound(offered !== undefined);
  }

  /** In shared rounds, a match that the calling rule has caught up with is a failure, so that it tries what comes next. */
  isNewTo(caller: $Seed | undefined): boolean {
    if (!(this.shared && caller instanceof $GroupSeed && caller.shared === this.shared)) return true;
    return this.end > caller.end || (this.end === caller.end && this.round >= caller.round);
  }

  private endOwnRound(grew: boolean): boolean {
    const { entry, asked } = this;
    if (grew) entry.hasInnerMatch = entry !== this;
    if (asked && entry !== this) entry.hasInnerCycle = true;
    if (grew && asked) return true;
    // Without either of these, shared rounds would only do the same again.
    if (!this.hasInnerCycle && !(asked && this.hasInnerMatch)) return false;
    this.nested = { end: this.end, value: this.value, state: this.state, errors: this.errors };
    this.shared = { count: 0, members: new Map() };
    this.adopt(undefined);
    return true;
  }

  private endSharedRound(shared: $SharedRounds, grew: boolean): boolean {
    const round = ++shared.count;
    if (grew) this.round = round;
    for (const member of shared.members.values()) {
      if (!member.next) continue;
      [member.match, member.next, member.round] = [member.next, undefined, round];
      grew = true;
    }
    if (!grew && this.nested && this.nested.end >= this.end) this.adopt(this.nested);
    return grew;
  }

  private adopt(match: $SeedMatch | undefined): void {
    this.end = match?.end ?? -1;
    this.value = match?.value;
    this.state = match?.state;
    this.errors = match?.errors;
  }
}

/** As `$findSeed`, for a rule of a group. */
export function $findGroupSeed(
  top: $Seed | undefined,
  rule: string,
  pos: number,
  args?: readonly unknown[],
): $Seed | undefined {
  const seed = $findSeed(top, rule, pos, args);
  return seed instanceof $GroupSeed && !seed.isNewTo(top) ? new $Seed(rule, pos, undefined) : seed;
}
