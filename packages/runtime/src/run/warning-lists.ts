import type { $Range } from "../sources/mapping.js";

export type $Said = $Range & { message: string };

/**
 * A parser keeps the warnings on its path as a number in its state, so backtracking undoes them and tables replay them.
 * The same list always gets the same number, or a table would not know a path that it has seen.
 */
export class $Warnings {
  /** What the code that has just run said. */
  readonly pending: $Said[] = [];
  /** The list at the end of the parse. 0 is the empty one. */
  kept: unknown = 0;
  private readonly lists: { earlier: number; last: $Said }[] = [];
  private readonly numbers = new Map<string, number>();

  /** Gives the number of the list with the pending warnings added. */
  addTo(list: number): number {
    return this.pending.splice(0).reduce((earlier, last) => {
      const key = `${earlier} ${last.start} ${last.end} ${last.message}`;
      const number = this.numbers.get(key) ?? this.lists.push({ earlier, last });
      this.numbers.set(key, number);
      return number;
    }, list);
  }

  /** In input order. */
  all(): $Said[] {
    const said: $Said[] = [];
    for (let list = this.lists[Number(this.kept) - 1]; list; list = this.lists[list.earlier - 1]) said.push(list.last);
    return said.reverse().sort((a, b) => a.start - b.start);
  }
}
