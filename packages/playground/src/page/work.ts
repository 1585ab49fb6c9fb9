// What the visitor has written. Each entry of the menu has a draft of its own, so choosing another loses nothing.
import * as v from "valibot";

const WORK = v.object({ grammar: v.string(), dialect: v.picklist(["pcgen", "peggy"]), input: v.string() });

export type Work = Readonly<v.InferOutput<typeof WORK>>;

export interface Example extends Work {
  readonly id: string;
  readonly title: string;
}

export function asWork(content: unknown): Work | undefined {
  const result = v.safeParse(WORK, content);
  return result.success ? result.output : undefined;
}

export const isSameWork = (a: Work, b: Work): boolean =>
  a.grammar === b.grammar && a.dialect === b.dialect && a.input === b.input;

/** Another tab may write to the lasting storage, so this tab keeps a copy that it reads first. */
const PLACES = ["sessionStorage", "localStorage"] as const;
/** Stands in where a browser refuses storage, until the page is left. */
const memory = new Map<string, unknown>();

export function recall(key: string): unknown {
  if (memory.has(key)) return memory.get(key);
  for (const place of PLACES) {
    try {
      const text = window[place].getItem(`pcgen:${key}`);
      if (text !== null) return JSON.parse(text);
    } catch {
      // It is forbidden or damaged, and the other may not be.
    }
  }
  return undefined;
}

/** `undefined` forgets. Gives whether it will be there after a reload. */
export function remember(key: string, value: unknown, until: "tab closes" | "forgotten" = "forgotten"): boolean {
  memory.set(key, value);
  const outcomes = PLACES.slice(0, until === "tab closes" ? 1 : 2).map((place) => {
    try {
      if (value === undefined) window[place].removeItem(`pcgen:${key}`);
      else window[place].setItem(`pcgen:${key}`, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  });
  return !outcomes.includes(false);
}
