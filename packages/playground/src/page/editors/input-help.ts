// Completion in the input, by the parser itself.
import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Reply } from "../sandbox.js";

/** In a longer input, which is slow to parse, completion waits to be asked for. */
const LONGEST_UNASKED = 100_000;

export function inputHelp(ask: (offset: number) => Promise<Reply<"complete"> | undefined>): Extension {
  const complete: CompletionSource = async ({ explicit, pos, state }) => {
    const isInWord = /\p{L}/u.test(state.sliceDoc(Math.max(0, pos - 1), pos));
    if (!explicit && (!isInWord || state.doc.length > LONGEST_UNASKED)) return null;
    const reply = await ask(pos);
    if (!reply || "thrown" in reply || reply.start > pos) return null;
    const typed = state.sliceDoc(reply.start, pos);
    // Unasked, it offers only to finish a word, so that Enter after a whole one is still a new line.
    if (!explicit && (typed === "" || reply.literals.includes(typed))) return null;
    const literals = reply.literals.map((text) => ({ label: text, displayLabel: visible(text) }));
    // These only say what may be written.
    const tokens = reply.tokens.map((description) => ({ label: "", detail: description, apply: typed }));
    const to = Math.min(Math.max(reply.end, pos), state.doc.length);
    return { from: reply.start, to, options: explicit ? [...literals, ...tokens] : literals, filter: false };
  };
  return [EditorView.lineWrapping, autocompletion({ override: [complete], icons: false })];
}

const visible = (text: string): string => (/^\s|\s$|\p{C}/u.test(text) ? JSON.stringify(text) : text);
