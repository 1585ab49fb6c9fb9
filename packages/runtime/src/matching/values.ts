// Quick ways to build what actions ask for.

/** Unlike `[…]`, this leaves V8 no way to decide that all lists are long-lived, which can halve a parser's speed. */
const $listOf = (...items: unknown[]): unknown[] => items;

/** A first `push` makes room for 17 items. Most lists are short, and are far cheaper to collect at their exact size. */
export const $append = (items: unknown[], item: unknown): unknown[] => {
  if (items.length < 2) return items.length === 0 ? $listOf(item) : $listOf(items[0], item);
  items.push(item);
  return items;
};

/** Pieces that will be joined are one string, until one of them is not a string and must wait in a list. */
export const $concat = (pieces: unknown, piece: unknown): unknown => {
  if (typeof pieces !== "string") return $append(pieces as unknown[], piece);
  return typeof piece === "string" ? pieces + piece : [pieces, piece];
};

export const $joined = (pieces: unknown): string =>
  typeof pieces === "string" ? pieces : (pieces as unknown[]).join("");

/** Short strings that have been keys. An engine has to look up any other string before it can be one. */
const $keys: string[] = Array<string>(512).fill("");

/** Entries are assigned to an object, until that fails or would not do for one of them. From then on they are a list. */
export const $put = (entries: unknown, key: unknown, value: unknown): unknown => {
  if (Array.isArray(entries)) return $append(entries, [key, value]);
  try {
    if (typeof key === "string" && key !== "__proto__") {
      const slot = (key.length * 31 + key.charCodeAt(0) * 7 + key.charCodeAt(key.length - 1)) & 511;
      const used = $keys[slot] === key ? $keys[slot] : key.length > 64 ? key : ($keys[slot] = key);
      (entries as Record<string, unknown>)[used] = value;
      return entries;
    }
  } catch {
    // A frozen prototype has the key.
  }
  return [...Object.entries(entries as object), [key, value]];
};

export const $fromEntries = (entries: unknown): unknown =>
  Array.isArray(entries) ? Object.fromEntries(entries) : entries;

/** `{ ...target, ...source }` for a new object. Assigning is faster, and the same unless a prototype gets in its way. */
export function $spread(target: object, source: unknown): object {
  const isPlain = Object.isExtensible(Object.prototype) && !Object.hasOwn(Object(source), "__proto__");
  return isPlain ? Object.assign(target, source) : { ...target, ...(source as object) };
}
