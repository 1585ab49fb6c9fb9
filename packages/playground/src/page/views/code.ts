import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { button, copy, element } from "../dom.js";
import { basics } from "../editors/basics.js";
import { LANGUAGES } from "../editors/languages.js";
import { BROKEN, type View } from "./tabs.js";

function download(text: string, file: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** TypeScript to read, copy or download as `file`. */
export function codeView(title: string, file: string, make: () => Promise<string | undefined>): View {
  let text = "";
  const parent = element("div", { className: "editor" });
  const view = new EditorView({
    parent,
    extensions: [basics(title), LANGUAGES.typescript, EditorState.readOnly.of(true)],
  });
  const copier = button("Copy", async () => {
    copier.textContent = (await copy(text)) ? "Copied" : "Not allowed";
    setTimeout(() => (copier.textContent = "Copy"), 2000);
  });
  const actions = element(
    "div",
    { className: "actions", hidden: true },
    copier,
    button("Download", () => download(text, file)),
  );
  return {
    title,
    content: [actions, parent],
    follows: "grammar",
    async update(isStale) {
      const made = await make();
      if (isStale()) return {};
      actions.hidden = made === undefined;
      if (made === undefined) return BROKEN;
      const { scrollTop } = view.scrollDOM;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: (text = made) } });
      view.scrollDOM.scrollTop = scrollTop;
      return {};
    },
  };
}
