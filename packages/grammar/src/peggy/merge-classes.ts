// Peggy makes one class of neighbouring alternatives that are single characters, even through rules. That shows: where
// a later one matches, the earlier ones record no failure, which can move an error. So it is done here in any mode.
import { isUnicode, listedIn, withoutSurrogates } from "./classes.js";
import type { Names } from "./names.js";
import type * as Tree from "./tree.js";

/** A longer chain of rules is not looked through, which spares the stack. */
const MAX_CHAIN = 200;

export class ClassMerger {
  readonly #names: Names;
  readonly #ofRule = new Map<string, Tree.Class | undefined>();
  #depth = 0;

  constructor(names: Names) {
    this.#names = names;
  }

  alternativesOf({ alternatives }: Tree.Choice): Tree.Expression[] {
    const runs: { written: Tree.Expression; classes: Tree.Class[] }[] = [];
    for (const written of alternatives) {
      const next = this.#asClass(written);
      const run = runs.at(-1)?.classes;
      if (next && run?.[0] && ignoresCase(run[0]) === ignoresCase(next)) run.push(next);
      else runs.push({ written, classes: next ? [next] : [] });
    }
    return runs.map(({ written, classes }) => (classes.length > 1 ? join(classes) : written));
  }

  #asClass(node: Tree.Expression): Tree.Class | undefined {
    const { start, end } = node;
    switch (node.kind) {
      case "class":
        return node.inverted ? undefined : withoutSurrogates(node);
      case "literal": {
        const first = node.text.codePointAt(0);
        if (first === undefined || String.fromCodePoint(first) !== node.text) return undefined;
        const parts = [{ kind: "characters", first, last: null, start, end } as const];
        return { kind: "class", inverted: false, parts, flags: node.ignoreCase ? "i" : "", start, end };
      }
      case "choice": {
        const [only, ...others] = this.alternativesOf(node);
        return only && others.length === 0 ? this.#asClass(only) : undefined;
      }
      case "reference": {
        if (!this.#ofRule.has(node.name) && this.#depth < MAX_CHAIN) {
          this.#depth++;
          const rule = this.#names.rules.get(node.name);
          this.#ofRule.set(node.name, undefined);
          if (rule && "body" in rule && !rule.displayName) this.#ofRule.set(node.name, this.#asClass(rule.body));
          this.#depth--;
        }
        const found = this.#ofRule.get(node.name);
        return found && { ...found, start, end };
      }
      default:
        return undefined;
    }
  }
}

function ignoresCase({ flags }: Tree.Class): boolean {
  return flags.includes("i");
}

function join(classes: readonly Tree.Class[]): Tree.Class | Tree.Literal {
  const range = { start: classes[0]?.start ?? 0, end: classes.at(-1)?.end ?? 0 };
  const written = classes.flatMap(({ parts }) => parts);
  const ignoreCase = classes.some(ignoresCase);
  const parts = [
    ...written.filter((part) => part.kind === "property"),
    ...listedIn(written).map(([first, last]): Tree.Characters => {
      return { kind: "characters", first, last: last === first ? null : last, ...range };
    }),
  ];
  const [only] = parts;
  if (parts.length === 1 && only?.kind === "characters" && only.last === null) {
    return { kind: "literal", text: String.fromCodePoint(only.first), ignoreCase, ...range };
  }
  const flags = (ignoreCase ? "i" : "") + (classes.some(isUnicode) ? "u" : "");
  return { kind: "class", inverted: false, parts, flags, isMerged: true, ...range };
}
