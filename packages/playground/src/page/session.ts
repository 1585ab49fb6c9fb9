// The two editors, and all that follows from an edit: build, parse, repair, check.
import type { Build, Parser } from "../compiler/build.js";
import type { Source } from "../compiler/source.js";
import { counted } from "../words.js";
import type { Problem } from "../problem.js";
import type { Outcome, Span, Thrown } from "../sandbox/protocol.js";
import { CompilerThread, messageOf } from "./compiler-thread.js";
import { find } from "./dom.js";
import { Editor } from "./editors/editor.js";
import { grammarHelp } from "./editors/grammar-help.js";
import { inputHelp } from "./editors/input-help.js";
import { problemOf } from "./input-problems.js";
import { latest } from "./latest.js";
import { Sandbox } from "./sandbox.js";
import type { Work } from "./work.js";

/** How long a parse's error waits for its repair before it is shown alone. */
const PATIENCE = 200;
const INPUT_KINDS = { text: "", bytes: "Bytes: UTF-8, and \\xNN for any other", tokens: "Tokens, as a JSON array" };

export interface Listener {
  edited(): void;
  /** There is a new parser, or a new outcome. */
  changed(what: "grammar" | "input"): void;
}

const errorAt = (span: Span | undefined, message: string): Problem => ({
  ...(span ?? { start: 0, end: 0 }),
  severity: "error",
  message,
  hints: [],
  notes: [],
  fixes: [],
});

function showVerdict(editor: Editor, problems: readonly Problem[], omitted: number, success: string): void {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  editor.showProblems(problems);
  if (errors > 0) editor.showStatus(counted(errors + omitted, "error"), "error");
  else if (problems.length > 0) editor.showStatus(counted(problems.length + omitted, "warning"), "warning");
  else editor.showStatus(success, "good");
}

export class Session {
  /** Never loads TypeScript, so that a result does not wait for types. */
  readonly builder = new CompilerThread(30);
  /** Has time to fetch TypeScript over a slow line. */
  readonly checker = new CompilerThread(120);
  readonly sandbox = new Sandbox();
  readonly grammar: Editor;
  readonly input: Editor;
  /** Missing while the grammar has an error. */
  parser: Parser | undefined;
  outcome: Outcome | undefined;
  readonly #dialect = find<HTMLSelectElement>("#dialect");
  readonly #listener: Listener;
  #rules = new Map<string, Span>();
  #isBuilt = false;
  #isChecked = false;

  constructor(listener: Listener) {
    this.#listener = listener;
    const help = grammarHelp(
      this.checker,
      () => this.source,
      () => void this.#format(),
    );
    const complete = inputHelp(
      async (offset) => this.parser && this.sandbox.ask("complete", { text: this.input.text, offset }),
    );
    const editGrammar = (): void => (listener.edited(), this.#rebuild());
    this.grammar = new Editor("#grammar", help, editGrammar);
    this.input = new Editor("#input", complete, () => (listener.edited(), this.#parse()));
    this.#dialect.onchange = editGrammar;
    find("#format").onclick = () => this.#format();
  }

  get source(): Source {
    return { grammar: this.grammar.text, dialect: this.#dialect.value === "peggy" ? "peggy" : "pcgen" };
  }

  read(): Work {
    return { ...this.source, input: this.input.text };
  }

  write({ grammar, dialect, input }: Work, isUndoable: boolean): void {
    this.#dialect.value = dialect;
    for (const [editor, text] of [
      [this.grammar, grammar],
      [this.input, input],
    ] as const) {
      if (isUndoable) editor.edit([{ start: 0, end: Infinity, text }]);
      else editor.open(text);
    }
    this.grammar.showStatus("Compiling…");
    this.input.showStatus("");
    this.#rebuild();
  }

  point(span: Span | undefined, rule: string | undefined): void {
    this.input.point(span);
    this.grammar.point(rule === undefined ? undefined : this.#rules.get(rule));
  }

  #rebuild(): void {
    this.#isBuilt = this.#isChecked = false;
    find("#format").hidden = this.source.dialect === "peggy";
    this.#build();
  }

  readonly #build = latest(async (isStale) => {
    const { source } = this;
    const { parser, problems, rules } = await this.builder
      .call((compiler) => compiler.build(source))
      .catch((error: unknown): Build => ({
        parser: undefined,
        problems: [errorAt(undefined, messageOf(error))],
        rules: new Map(),
      }));
    if (isStale()) return;
    [this.parser, this.#rules, this.#isBuilt] = [parser, rules, true];
    showVerdict(this.grammar, problems, 0, "Compiled");
    if (parser) {
      find("#input-kind").textContent = INPUT_KINDS[parser.input];
      this.sandbox.load(parser.script);
    }
    this.#listener.changed("grammar");
    this.#parse();
  });

  readonly #parse = latest(async (isAskedAgain) => {
    const isStale = (): boolean => isAskedAgain() || !this.#isBuilt;
    if (isStale()) return;
    if (!this.parser) {
      this.input.showProblems([]);
      this.input.showStatus("");
      return this.#listener.changed("input");
    }
    const { text } = this.input;
    const busy = setTimeout(() => this.input.showStatus("Parsing…"), PATIENCE);
    const parsed = await this.sandbox.ask("parse", { text });
    clearTimeout(busy);
    if (isStale()) return;
    if ("thrown" in parsed || !parsed.canRepair) return this.#show(parsed, text);

    const slow = setTimeout(() => isStale() || this.#show({ ...parsed, value: undefined }, text), PATIENCE);
    const repaired = await this.sandbox.ask("repair", { text });
    clearTimeout(slow);
    if (!isStale()) this.#show("thrown" in repaired ? parsed : repaired, text);
  });

  #show(reply: Outcome | Thrown, text: string): void {
    if ("thrown" in reply) {
      const code = reply.code === undefined ? undefined : this.parser?.watched[reply.code];
      const hints = code
        ? [`The code is on line ${this.grammar.view.state.doc.lineAt(code.start).number} of the grammar.`]
        : [];
      this.outcome = undefined;
      showVerdict(this.input, [{ ...errorAt(reply.span, reply.thrown), hints }], 0, "");
    } else {
      this.outcome = reply;
      showVerdict(
        this.input,
        reply.mistakes.map((mistake) => problemOf(mistake, text)),
        reply.omitted,
        "Parsed",
      );
    }
    this.#listener.changed("input");
    if (!this.#isChecked) this.#check();
    this.#isChecked = true;
  }

  readonly #check = latest(async (isAskedAgain) => {
    const { source } = this;
    if (source.dialect === "peggy") return;
    const problems = await this.checker
      .call((compiler) => compiler.check(source))
      .catch((error: unknown): Problem[] => [
        { ...errorAt(undefined, `The types were not checked. ${messageOf(error)}`), severity: "warning" },
      ]);
    if (problems && this.#isChecked && !isAskedAgain())
      showVerdict(this.grammar, problems, 0, "Compiled, types checked");
  });

  async #format(): Promise<void> {
    const { source } = this;
    const edits = await this.builder
      .call(async (compiler) => compiler.format(source))
      .catch((error: unknown) => ({ refusal: messageOf(error) }));
    if (source.grammar !== this.grammar.text) return;
    if ("refusal" in edits) this.grammar.showStatus(`Not formatted. ${edits.refusal}`, "error");
    else this.grammar.edit(edits);
  }
}
