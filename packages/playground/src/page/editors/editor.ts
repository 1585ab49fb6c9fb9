// An editor with its status and its list of problems.
import { forceParsing } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Edit, Problem } from "../../problem.js";
import type { Span } from "../../sandbox/protocol.js";
import { button, element, find, styled } from "../dom.js";
import { basics } from "./basics.js";
import { point, pointer } from "./pointer.js";

const MOST_PROBLEMS = 100;

export class Editor {
  readonly view: EditorView;
  readonly #extensions: Extension;
  readonly #list: HTMLElement;
  readonly #status: HTMLElement;
  #text: string | undefined;

  /** `section` selects its part of the page. */
  constructor(section: string, extensions: Extension, onChange: () => void) {
    this.#list = find(`${section} .problems`);
    this.#status = find(`${section} output`);
    this.#extensions = [
      extensions,
      basics(find(`${section} h2`).textContent),
      keymap.of(lintKeymap),
      pointer,
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        this.#text = undefined;
        onChange();
      }),
    ];
    this.view = new EditorView({ parent: find(`${section} .editor`), extensions: this.#extensions });
  }

  get text(): string {
    return (this.#text ??= this.view.state.doc.toString());
  }

  /** Starts afresh, with no history. */
  open(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.#extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
    forceParsing(this.view, this.view.state.doc.length, 50);
    this.#text = undefined;
    this.#list.replaceChildren();
  }

  edit(edits: readonly Edit[]): void {
    const changes = edits.map((edit) => ({ ...this.#rangeOf(edit), insert: edit.text }));
    this.view.dispatch({ changes });
  }

  select(span: Span): void {
    const { from, to } = this.#rangeOf(span);
    this.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.view.focus();
  }

  point(span: Span | undefined): void {
    if (!span) return this.view.dispatch({ effects: point.of(undefined) });
    const { from, to } = this.#rangeOf(span);
    this.view.dispatch({
      effects: [point.of({ start: from, end: to }), EditorView.scrollIntoView(from, { yMargin: 40 })],
    });
  }

  showStatus(text: string, tone: "good" | "error" | "warning" | "" = ""): void {
    this.#status.textContent = text;
    this.#status.className = tone;
  }

  showProblems(all: readonly Problem[]): void {
    const problems = all.slice(0, MOST_PROBLEMS);
    const { doc } = this.view.state;
    const diagnostics = problems.map(({ severity, message, hints, fixes, ...span }): Diagnostic => ({
      ...this.#rangeOf(span),
      severity,
      message: [message, ...hints].join("\n"),
      actions: fixes.map(({ title, edits }) => ({ name: title, apply: () => this.#fix(doc, edits) })),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
    const room = this.view.dom.clientHeight;
    this.#list.replaceChildren(...problems.map((problem) => this.#itemOf(problem, doc)));
    // The list must not cover the line that is being typed.
    if (this.view.hasFocus && this.view.dom.clientHeight < room) this.view.dispatch({ scrollIntoView: true });
  }

  #itemOf(problem: Problem, doc: Text): HTMLElement {
    const placeOf = (span: Span): HTMLElement => {
      const { from } = this.#rangeOf(span);
      const line = doc.lineAt(from);
      const place = `${line.number}:${from - line.from + 1}`;
      return element("button", { className: "place", onclick: () => this.select(span) }, place);
    };
    return element(
      "li",
      { className: problem.severity },
      placeOf(problem),
      styled("message", problem.message),
      ...problem.fixes.map(({ title, edits }) => button(title, () => this.#fix(doc, edits))),
      ...problem.hints.map((hint) => styled("detail", hint)),
      ...problem.notes.map((note) => styled("detail", placeOf(note), " ", note.message)),
    );
  }

  /** A fix holds only for the text that it was found for. */
  #fix(doc: Text, edits: readonly Edit[]): void {
    if (doc !== this.view.state.doc) return;
    this.edit(edits);
    this.view.focus();
  }

  /** A span may be forged, or be from before an edit. */
  #rangeOf({ start, end }: Span): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(start, length), to: Math.min(Math.max(start, end), length) };
  }
}
