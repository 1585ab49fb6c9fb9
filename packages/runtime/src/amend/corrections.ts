// Amendments for messages that would contradict themselves or hide their cause.
import type { $Remark } from "../errors/failure.js";
import type { $Run } from "../run/run.js";
import { type $Draft, $matchAt } from "./amending.js";
import { $ranOut, $remarksAt } from "./remarks.js";

/** Where `"if"` is expected, `"iffy"` is found and not `"i"`. */
export function $keywordRunsOn(draft: $Draft, run: $Run): void {
  const { start } = draft;
  for (const { text } of draft.expected) {
    if (!text || draft.message !== undefined) continue;
    const there = [...text].every((char, index) => {
      const found = run.source.found(start + index, 0)?.text;
      return found?.toLowerCase() === char.toLowerCase();
    });
    const more = there ? $matchAt(run, start + text.length, new RegExp("\\p{ID_Continue}+", "uy")) : "";
    if (more) draft.end = Math.max(draft.end, start + text.length + more.length);
  }
}

export function $integerOutOfRange(draft: $Draft, run: $Run): void {
  const remark = $remarksAt(run, draft.start).find(({ kind, start }) => kind === "integer" && start === draft.start);
  if (!remark || draft.message !== undefined) return;
  draft.end = remark.at;
  draft.message = remark.text || undefined;
}

/** The error stays in its place, unless a comment is to blame. Where it is not at the opener, a note is. */
export function $notClosed(draft: $Draft, run: $Run): void {
  const remark = draft.message === undefined ? ($openComment(draft, run) ?? $openText(draft, run)) : undefined;
  if (!remark) return;
  const { kind, text, start, at } = remark;
  const closer = text ? JSON.stringify(text) : "delimiter";
  if (kind === "comment") {
    draft.start = draft.end = start;
    draft.message = `The comment is not closed${text ? `: ${closer} is missing` : ""}.`;
  } else {
    const limit = kind !== "search" && /[\r\n]/.test(run.source.found(at, 0)?.text ?? "") ? " on its line" : "";
    draft.message =
      kind === "string" ? `The string is not closed${limit}.` : `The closing ${closer} is missing${limit}.`;
  }
  draft.notes.push({ start, end: start + 1, message: `The ${kind === "search" ? "text" : kind} begins here.` });
}

/** What is skipped never fails, so the parse has gone on into such a comment, and failed somewhere inside it. */
export function $openComment({ start: place }: $Draft, run: $Run): $Remark | undefined {
  return $remarksAt(run, -1).find(({ start }) => start <= place);
}

export function $openText({ start: place, expected }: $Draft, run: $Run): $Remark | undefined {
  // A search with no opener before it may be just one of several things that were tried here.
  const isCause = (remark: $Remark): boolean =>
    $ranOut(remark, run) && (remark.start < remark.at || expected.length < 2);
  // An escape that the end cuts short fails one character after the closer did.
  const isCutShort = !run.source.found(place, 0) && place > 0;
  return [...$remarksAt(run, place), ...(isCutShort ? $remarksAt(run, place - 1) : [])].find(isCause);
}
