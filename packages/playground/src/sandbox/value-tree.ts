// The value stays in the sandbox, and the page gets only the part of it that is unfolded.
import { counted } from "../words.js";
import type { Decoded } from "./inputs.js";
import { MOST_MEMBERS } from "./limits.js";
import { briefly, listed, type Members, membersOf } from "./preview.js";
import type { ValueNode } from "./protocol.js";
import { spanIn } from "./spans.js";
import type { Makers } from "./traces.js";

const FIRST_SHOWN = 300;

export class ValueTree {
  readonly #branches = new Map<number, () => ValueNode[]>();
  #lastId = 0;
  #spanOf: Decoded["spanOf"] = (start, end) => ({ start, end });
  #makerOf: Makers = () => undefined;

  /** Replaces the value. Gives its root, unfolded level by level for as long as it stays short. */
  plant(value: unknown, { spanOf }: Decoded, findMakers: () => Makers): ValueNode {
    let makers: Makers | undefined;
    this.#branches.clear();
    this.#spanOf = spanOf;
    this.#makerOf = (made) => (makers ??= findMakers())(made);
    const root = this.#nodeOf("", value, undefined);
    const shown = [root];
    for (const node of shown) {
      if (shown.length > FIRST_SHOWN) break;
      const hidesSomething = node === root || node.text.includes("…");
      if (node.id !== undefined && hidesSomething) shown.push(...(node.members = this.membersOf(node.id)));
    }
    return root;
  }

  membersOf(id: number): ValueNode[] {
    return this.#branches.get(id)?.() ?? [];
  }

  #branch(members: () => ValueNode[]): number {
    this.#branches.set(++this.#lastId, members);
    return this.#lastId;
  }

  /** A node that no rule gave was built on the way to the one around it, which `outerRule` gave. */
  #nodeOf(key: string, value: unknown, outerRule: string | undefined): ValueNode {
    const members = membersOf(value);
    if (!members) return { key, text: briefly(value) };
    const span = spanIn(value);
    const rule = (span && this.#makerOf(value)) ?? outerRule;
    return {
      key,
      name: members.name,
      text: listed(members),
      size: counted(members.length, members.isList ? "item" : "member"),
      id: members.length > 0 ? this.#branch(() => this.#nodesOf(members, 0, members.length, rule)) : undefined,
      ...(span && { span: this.#spanOf(span.start, span.end), rule }),
    };
  }

  #nodesOf(members: Members, from: number, to: number, rule: string | undefined): ValueNode[] {
    let step = 1;
    while (to - from > step * MOST_MEMBERS) step *= MOST_MEMBERS;
    return Array.from({ length: Math.ceil((to - from) / step) }, (_, index): ValueNode => {
      const start = from + index * step;
      if (step === 1) return this.#nodeOf(...members.at(start), rule);
      const end = Math.min(to, start + step);
      const id = this.#branch(() => this.#nodesOf(members, start, end, rule));
      return { key: "", name: `${start} to ${end - 1}`, text: "", id };
    });
  }
}
