// What all the editors have. Tab is left to the browser, so that it leads out of them.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers, tooltips } from "@codemirror/view";
import { highlighter } from "./languages.js";

const theme = EditorView.theme({
  "&.cm-editor": { height: "100%" },
  "&.cm-focused, .cm-content:focus-visible": { outline: "none" },
  ".cm-scroller": { font: "var(--mono)" },
  ".cm-content": { padding: "8px 0" },
  ".cm-gutters": { border: "none", background: "var(--paper)", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "36px", padding: "0 6px", fontSize: "11px" },
  ".cm-cursor": { borderLeftColor: "var(--ink)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "var(--chosen)",
  },
  ".cm-panels, .cm-tooltip": { borderColor: "var(--faint)", background: "var(--panel)", color: "var(--ink)" },
  ".cm-tooltip": { borderRadius: "6px", boxShadow: "0 4px 16px #0003" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { font: "var(--mono)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--paper)" },
  ".cm-completionDetail": { fontStyle: "normal", opacity: 0.75 },
  ".cm-completionLabel:empty + .cm-completionDetail": { marginLeft: 0, fontStyle: "italic" },
  ".cm-diagnostic": { maxWidth: "min(38rem, 90vw)" },
  ".cm-button, .cm-textfield": { borderColor: "var(--faint)", background: "var(--paper)" },
});

export function basics(label: string): Extension {
  return [
    theme,
    lineNumbers(),
    history(),
    drawSelection(),
    highlightSpecialChars(),
    bracketMatching(),
    syntaxHighlighting(highlighter),
    tooltips({ parent: document.body }),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}
