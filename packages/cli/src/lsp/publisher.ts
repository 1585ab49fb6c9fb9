// Sends the open documents' diagnostics: syntax and names at once, and all the rest when it is known.
import type { Service } from "@pcgen/grammar/internal";
import { diagnosticOf } from "./convert.js";
import type { Document } from "./documents.js";
import type { Session } from "./session.js";

/** Edits that come in one burst are looked at together. */
const BURST_MS = 4;
/** Lets the requests that follow a keystroke, as for completion, go before the slow checks. */
const SETTLE_MS = 40;

type Findings = readonly Service.Finding[];

interface Shown {
  /** The version and the findings that were sent last. */
  sent?: string;
  /** What only the slow checks found, and in which text. */
  deep?: { readonly document: Document; readonly findings: Findings };
  failures?: { readonly document: Document; readonly findings: Findings };
}

export class Publisher {
  readonly #session: Session;
  readonly #shown = new Map<string, Shown>();
  #round = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Any document may read the file that changed, so all are looked at. The service knows which need no work. */
  refresh(): void {
    const round = ++this.#round;
    this.#run(round).catch((error: unknown) => this.#log(error));
  }

  /** They stay until the document changes. */
  showFailures(document: Document, findings: Findings): void {
    this.#stateOf(document).failures = { document, findings };
    this.refresh();
  }

  async #run(round: number): Promise<void> {
    const { connection, documents, client } = this.#session;
    for (const [depth, wait] of [
      ["names", BURST_MS],
      ["types", SETTLE_MS],
    ] as const) {
      await new Promise((resume) => setTimeout(resume, wait));
      for (const uri of this.#shown.keys()) {
        if (documents.get(uri)) continue;
        this.#shown.delete(uri);
        await connection.sendDiagnostics({ uri, diagnostics: [] });
      }
      const isEdited = (document: Document): number => Number(this.#stateOf(document).deep?.document !== document);
      for (const document of documents.all.sort((a, b) => isEdited(b) - isEdited(a))) {
        if (round !== this.#round) return;
        await this.#publish(document, depth).catch((error: unknown) => this.#log(error));
      }
    }
    // An editor asks again by itself only for the document that was edited.
    if (round !== this.#round || documents.all.length < 2) return;
    if (client.workspace?.inlayHint?.refreshSupport) await connection.languages.inlayHint.refresh();
    if (client.workspace?.semanticTokens?.refreshSupport) await connection.languages.semanticTokens.refresh();
  }

  async #publish(document: Document, depth: "names" | "types"): Promise<void> {
    const { connection, service, documents } = this.#session;
    const { uri, path, version } = document;
    const quick = await service.diagnostics(path, "names");
    const found = depth === "names" ? quick : await service.diagnostics(path, depth);
    if (!quick || !found || documents.get(uri) !== document) return;

    const state = this.#stateOf(document);
    const isNews = depth === "types" && state.deep?.document !== document;
    if (depth === "types") {
      const known = new Set(quick.map((finding) => JSON.stringify(finding)));
      state.deep = { document, findings: found.filter((finding) => !known.has(JSON.stringify(finding))) };
    }
    // Until the slow checks have caught up, what they last found stays, and does not blink at each keystroke.
    const deep = state.deep ? carriedOver(state.deep.findings, state.deep.document.text, document.text) : [];
    const failures = state.failures?.document === document ? state.failures.findings : [];
    const diagnostics = [...quick, ...deep, ...failures].map((finding) => diagnosticOf(finding, this.#session));
    const sent = JSON.stringify([version, diagnostics]);
    if (sent === state.sent && !isNews) return;
    state.sent = sent;
    await connection.sendDiagnostics({ uri, version, diagnostics });
  }

  #stateOf({ uri }: Document): Shown {
    const state = this.#shown.get(uri) ?? {};
    this.#shown.set(uri, state);
    return state;
  }

  #log(error: unknown): void {
    const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
    this.#session.connection.console.error(`This is a bug in pcgen; please report it. ${trace}`);
  }
}

/** Those on lines that the edit has left alone, moved to where these lines are now. */
function carriedOver(findings: Findings, before: string, after: string): Findings {
  if (before === after) return findings;
  const [were = [], are = []] = [before, after].map((text) => text.split(/\r\n?|\n/));
  const shift = are.length - were.length;
  let [first, last] = [0, were.length - 1];
  while (first <= last && were[first] === are[first]) first++;
  while (last >= Math.max(first, first - shift) && were[last] === are[last + shift]) last--;
  const moved = ({ line, character }: Service.Position): Service.Position => ({ line: line + shift, character });
  return findings.flatMap((finding) => {
    const { start, end } = finding.range;
    if (end.line < first) return [{ ...finding, notes: [] }];
    return start.line > last ? [{ ...finding, notes: [], range: { start: moved(start), end: moved(end) } }] : [];
  });
}
