/** The keyword that the word is most likely a slip for. Case counts for nothing. */
export function $likelyKeyword(
  word: string,
  keywords: readonly string[],
): { keyword: string; edits: number } | undefined {
  let best: { keyword: string; edits: number } | undefined;
  for (const keyword of [...keywords].sort()) {
    if (word.length < 2 || Math.abs(word.length - keyword.length) > 2) continue;
    const [a, b] = [word.toLowerCase(), keyword.toLowerCase()];
    // Two edits turn almost any short word into another.
    const allowed = Math.max(a.length, b.length) > 4 || (a.length + b.length > 6 && a[0] === b[0]) ? 2 : 1;
    const edits = $editsBetween(a, b);
    if (edits <= allowed && edits < (best?.edits ?? Infinity)) best = { keyword, edits };
  }
  return best;
}

/** An edit adds, drops or changes a character, or swaps two neighbours. */
export function $editsBetween(a: string, b: string): number {
  const edits: number[] = [];
  const at = (i: number, j: number): number => (i < 0 || j < 0 ? Infinity : (edits[i * (b.length + 1) + j] ?? 0));
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      const changed = at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      edits.push(i + j === 0 ? 0 : Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, changed, swapped));
    }
  }
  return at(a.length, b.length);
}
