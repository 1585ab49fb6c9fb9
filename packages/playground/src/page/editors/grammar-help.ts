// What the language service adds to the grammar's editor.
import { autocompletion, closeBrackets, closeBracketsKeymap, type CompletionSource } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, closeHoverTooltips, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Description } from "@pcgen/grammar/src/service/answers.js";
import type { Source } from "../../compiler/source.js";
import type { CompilerThread } from "../compiler-thread.js";
import { element } from "../dom.js";
import { coloured, prose } from "../rich-text.js";
import { LANGUAGES } from "./languages.js";

const describe = ({ code, text }: Description): HTMLElement =>
  element(
    "div",
    { className: "description" },
    ...code.map((block) => element("pre", {}, ...coloured(block.text, block.language))),
    ...prose(text),
  );

export function grammarHelp(thread: CompilerThread, source: () => Source, format: () => void): Extension {
  async function tooltipAt(offset: number): Promise<Tooltip | null> {
    const found = await thread.call((compiler) => compiler.hover(source(), offset));
    return found ? { pos: found.start, end: found.end, create: () => ({ dom: describe(found) }) } : null;
  }

  let fetched: Tooltip | null = null;
  const hover = hoverTooltip((_view, offset) => fetched ?? tooltipAt(offset), { hideOnChange: true });

  const complete: CompletionSource = async (context) => {
    if (!context.explicit && !context.matchBefore(/[\p{ID_Continue}%.]$/u)) return null;
    const trigger = context.explicit ? undefined : context.matchBefore(/[%.]$/)?.text;
    const proposals = await thread.call((compiler) => compiler.complete(source(), context.pos, trigger));
    const from = Math.max(...proposals.map(({ start }) => start));
    const options = proposals.map(({ label, filter = label, rank, text = label, detail, documentation, start }) => ({
      label: filter,
      displayLabel: filter === label ? undefined : label,
      sortText: rank + label,
      detail,
      info: documentation && (() => describe({ code: [], text: documentation })),
      apply: (view: EditorView, _completion: unknown, _from: number, to: number) =>
        view.dispatch({ changes: { from: start, to, insert: text }, selection: { anchor: start + text.length } }),
    }));
    return options.length > 0 ? { from, options, validFor: /^[\p{ID_Continue}$]*$/u } : null;
  };

  async function goToDefinition(view: EditorView, offset: number): Promise<void> {
    const { doc } = view.state;
    const found = await thread.call((compiler) => compiler.definition(source(), offset));
    if (found && doc === view.state.doc) view.dispatch({ selection: { anchor: found.start }, scrollIntoView: true });
  }

  /** CodeMirror drops a tooltip that is still on its way at any update, so this one is fetched first. */
  async function describeCursor(view: EditorView): Promise<void> {
    const { selection } = view.state;
    const tooltip = await tooltipAt(selection.main.head);
    if (!tooltip || selection !== view.state.selection) return;
    fetched = tooltip;
    activateHover(view, selection.main.head, 1, { tooltip: hover });
    fetched = null;
  }

  return [
    LANGUAGES.pcgen,
    EditorView.lineWrapping,
    hover,
    closeBrackets(),
    autocompletion({ override: [complete], icons: false }),
    keymap.of([
      ...closeBracketsKeymap,
      { key: "Shift-Alt-f", run: () => (format(), true) },
      { key: "F1", run: (view) => (void describeCursor(view), true) },
      { key: "Escape", run: (view) => (view.dispatch({ effects: closeHoverTooltips }), false) },
      { key: "F12", run: (view) => (void goToDefinition(view, view.state.selection.main.head), true) },
    ]),
  ];
}
