// An editor on a scratch project. In a text that a test writes, `‸` is the cursor.
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { bin, project } from "../cli/project.js";
import { connect } from "./client.js";

export async function startEditor(settings = {}, flags = ["--stdio"]) {
  const p = project();
  const client = await connect([bin, "lsp", ...flags], p.folder, settings);
  const texts = new Map();
  const open = new Set();
  let folder = "0";
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(p.at(`${folder}/${name}`)).href);
  const documentAt = (uri) => TextDocument.create(uri, "pcgen", 0, texts.get(uri));
  const nameOf = (uri) => decodeURIComponent(uri).split(`/${folder}/`).at(-1);

  return {
    ...client,
    uriOf,
    has: (name) => p.has(`${folder}/${name}`),
    pathOf: (name) => p.at(`${folder}/${name}`),

    save(files) {
      for (const [name, text] of Object.entries(files)) {
        p.write(`${folder}/${name}`, text);
        texts.set(uriOf(name), text);
      }
    },

    /** Closes every document, and goes on in an empty folder. */
    async reset() {
      for (const uri of open) await client.close(uri);
      open.clear();
      folder = String(Number(folder) + 1);
    },

    async type(marked, name = "g.peg", languageId = undefined) {
      const uri = uriOf(name);
      const text = marked.replace("‸", "");
      texts.set(uri, text);
      open.add(uri);
      await client.write(uri, text, languageId);
      const position = documentAt(uri).positionAt(marked.indexOf("‸"));
      return {
        uri,
        ask: (method, more) => client.request(`textDocument/${method}`, { textDocument: { uri }, position, ...more }),
        quick: () => client.published(uri, (lists) => lists[0]),
        settled: () => client.published(uri, (lists) => lists[1]),
        /** Waits for the latest diagnostics to have these codes. */
        showing: (...codes) =>
          client.published(
            uri,
            (lists) =>
              lists
                .at(-1)
                ?.map(({ code }) => code)
                .join() === codes.join() && lists.at(-1),
          ),
        textAt: (range) => documentAt(uri).getText(range),
        after: (edits) => TextDocument.applyEdits(documentAt(uri), edits),
      };
    },

    /** A location as `file:line:column text`, counted from 1. */
    show: ({ uri, range }) =>
      `${nameOf(uri)}:${range.start.line + 1}:${range.start.character + 1} ${documentAt(uri).getText(range)}`.trim(),

    /** The files that a workspace edit changes, with their new texts. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [nameOf(uri), TextDocument.applyEdits(documentAt(uri), edits)]),
      ),
  };
}
