// All that an editor asks of a grammar. It knows no protocol and no platform, and never runs a grammar's code.
//
// What needs only syntax and names is answered at once. TypeScript is loaded by the first question that needs a type,
// and Prettier by the first that needs a layout.
import { sourceFile } from "../diagnostics.js";
import { encloses, textAt, touches } from "../syntax/ranges.js";
import type * as Answer from "./answers.js";
import { signatureHelpAt } from "./calls.js";
import type { CodeCursor, CodeService } from "./code-service.js";
import { completionsAt } from "./completion.js";
import type { Examination, Typed } from "./examination.js";
import { findingsOf } from "./findings.js";
import { describeDirective, describeInCode, describeName } from "./hover.js";
import type { Snippet } from "./name-index.js";
import { changeOf, differenceOf, locationOf, offsetAt, rangeIn } from "./positions.js";
import type { Reading } from "./reading.js";
import { mentionsLike, nameAt, readingsAround } from "./references.js";
import { objectionTo, rename } from "./rename.js";
import { semanticTokensOf } from "./semantic-tokens.js";
import { foldsOf, outlineOf } from "./structure.js";
import { inlayHintsOf } from "./type-text.js";
import { DIRECTIVES } from "./vocabulary.js";
import { type ServiceHost, Workspace } from "./workspace.js";

interface Cursor {
  readonly examination: Examination;
  readonly reading: Reading;
  readonly offset: number;
}

export class LanguageService {
  readonly #workspace: Workspace;
  #code: CodeService | undefined;
  /** The types that were found last, in whichever grammar. */
  #lastTyped: Typed | undefined;

  constructor(host: ServiceHost = {}) {
    this.#workspace = new Workspace(host);
  }

  /** From now on this is the file's text, for it and for every grammar that reads it. Call it for each change too. */
  open(path: string, text: string): void {
    this.#workspace.open(path, text);
  }

  close(path: string): void {
    this.#workspace.close(path);
  }

  /** Gives nothing if a change has overtaken it. */
  async diagnostics(path: string, depth: Answer.Depth): Promise<Answer.Finding[] | undefined> {
    const examination = this.#workspace.examination(path);
    const problems = await examination.problems(depth);
    this.#lastTyped = examination.typed ?? this.#lastTyped;
    return problems && findingsOf(problems, examination.reading, () => this.#workspace.usersOf(path));
  }

  async hover(path: string, position: Answer.Position): Promise<Answer.Hover | undefined> {
    const cursor = this.#cursor(path, position);
    const { examination, reading, offset } = cursor;
    const { file, index, tokens } = reading;
    const mention = index.mentionAt(file, offset);
    if (index.snippetAt(file, offset) && mention?.form !== "type") {
      const hover = await this.#inCode(cursor, "current", (code) => code.hover());
      return hover && { ...hover, ...(await describeInCode(hover, mention, examination.covering(offset))) };
    }
    if (mention)
      return {
        ...(await describeName(mention, mention.meaning.reach ? examination.covering(offset) : examination)),
        range: rangeIn(file, mention.span),
      };
    const token = tokens.find((one) => one.kind === "directive" && touches(one, offset));
    const directive = token && reading.dialect === "pcgen" && DIRECTIVES.get(textAt(file.text, token));
    return directive ? { ...describeDirective(directive), range: rangeIn(file, token) } : undefined;
  }

  async definition(path: string, position: Answer.Position): Promise<Answer.Location[]> {
    const cursor = this.#cursor(path, position);
    const { reading, offset } = cursor;
    const { file, index } = reading;
    const link = index.links.find(({ span }) => span.file === file && touches(span, offset));
    if (link) return [locationOf({ file: link.target, start: 0, end: 0 })];
    const { meaning, isDefinition } = index.mentionAt(file, offset) ?? {};
    // Only TypeScript can follow a name of the module code through an import.
    const inCode =
      !meaning || meaning.kind === "code"
        ? await this.#inCode(cursor, "current", (code) => code.definitions())
        : undefined;
    if (inCode?.length) return inCode;
    const target = (isDefinition && meaning?.replaces) || meaning;
    if (target) return target.definition ? [locationOf(target.definition)] : [];
    return this.references(path, position)
      .filter((one) => one.isDefinition)
      .map(({ path, range }) => ({ path, range }));
  }

  /** With `own`, only those that the grammar itself knows of in its own file, which is quick. */
  references(path: string, position: Answer.Position, scope: "all" | "own" = "all"): Answer.Reference[] {
    const { reading, offset } = this.#cursor(path, position);
    const name = nameAt(reading, offset);
    if (!name) return [];
    return mentionsLike(name, scope === "own" ? [reading] : readingsAround(name, reading, this.#workspace))
      .filter(({ span }) => scope === "all" || span.file === reading.file)
      .map(({ span, isDefinition }) => ({ ...locationOf(span), isDefinition }));
  }

  renameRange(path: string, position: Answer.Position): Answer.TextRange | Answer.Refusal {
    const { reading, offset } = this.#cursor(path, position);
    const name = nameAt(reading, offset);
    return name ? (objectionTo(name, reading, this.#workspace) ?? rangeIn(name.file, name)) : NO_NAME;
  }

  rename(path: string, position: Answer.Position, fresh: string): Answer.Change[] | Answer.Refusal {
    const { reading, offset } = this.#cursor(path, position);
    const name = nameAt(reading, offset);
    const outcome = name ? rename(name, fresh, reading, this.#workspace) : NO_NAME;
    return "refusal" in outcome ? outcome : outcome.map(({ span, text }) => changeOf(span, text));
  }

  outline(path: string): Answer.OutlineItem[] {
    return outlineOf(this.#workspace.reading(path));
  }

  /** The rules and state variables of all the project's grammars whose names have these letters, in this order. */
  search(letters: string): { path: string; item: Answer.OutlineItem }[] {
    const pattern = new RegExp(
      (letters.match(/\p{ID_Continue}/gu) ?? []).map((letter) => `[^${letter}]*${letter}`).join(""),
      "iuy",
    );
    return this.#workspace.grammarFiles.flatMap((path) =>
      this.outline(path)
        .filter(({ kind, name }) => (kind === "rule" || kind === "state") && name.search(pattern) === 0)
        .map((item) => ({ path, item })),
    );
  }

  folds(path: string): Answer.Fold[] {
    return foldsOf(this.#workspace.reading(path));
  }

  semanticTokens(path: string): Answer.SemanticToken[] {
    return semanticTokensOf(this.#workspace.reading(path));
  }

  /** Where the file's `%test` examples are. */
  examples(path: string): Answer.TextRange[] {
    const { file, index } = this.#workspace.reading(path);
    return index.declarations
      .filter(({ kind, span }) => kind === "test" && span.file === file)
      .map(({ span }) => rangeIn(file, span));
  }

  /** Gives nothing if a change has overtaken it. */
  async inlayHints(path: string): Promise<Answer.InlayHint[] | undefined> {
    const examination = this.#workspace.examination(path);
    const typed = await examination.typesIfCurrent();
    if (this.#workspace.examination(path) !== examination) return undefined;
    return inlayHintsOf(examination.reading, typed);
  }

  /** `trigger` is the character whose typing made the editor ask, if the user did not. */
  async complete(path: string, position: Answer.Position, trigger?: string): Promise<Answer.Completions> {
    const cursor = this.#cursor(path, position);
    const inCode = await this.#inCode(cursor, "recent", (code) => code.completions());
    const found = inCode ?? completionsAt(cursor.reading, cursor.offset, this.#workspace, trigger);
    return inCode && trigger === "%" ? { ...found, items: [] } : found;
  }

  /** The type and the comment of an item that `complete` gave for code. */
  async describeCompletion(
    path: string,
    position: Answer.Position,
    label: string,
  ): Promise<Answer.Description | undefined> {
    return await this.#inCode(this.#cursor(path, position), "recent", (code) => code.describeCompletion(label));
  }

  async signatureHelp(path: string, position: Answer.Position): Promise<Answer.SignatureHelp | undefined> {
    const cursor = this.#cursor(path, position);
    return (
      (await this.#inCode(cursor, "recent", (code) => code.signatureHelp())) ??
      signatureHelpAt(cursor.reading, cursor.offset)
    );
  }

  /** As `pcgen fmt` does. This reads the project's Prettier configuration, which may be code. */
  async format(path: string): Promise<Answer.Change[] | Answer.Refusal> {
    const { file, dialect } = this.#workspace.reading(path);
    if (dialect === "peggy") return { refusal: "Only .peg files can be formatted." };
    const { formatGrammar } = await import("../format/index.js");
    const { formatted, diagnostics } = await formatGrammar({ path, source: file.original ?? file.text });
    if (formatted === undefined) return { refusal: diagnostics[0]?.message ?? "The file cannot be formatted." };
    const { text } = sourceFile(path, formatted);
    const { before, after } = differenceOf(file.text, text);
    return text === file.text ? [] : [changeOf({ file, ...before }, textAt(text, after))];
  }

  #cursor(path: string, position: Answer.Position): Cursor {
    const examination = this.#workspace.examination(path);
    return { examination, reading: examination.reading, offset: offsetAt(examination.reading.file, position) };
  }

  /** Gives nothing outside code. `recent` types will do for what does not point at other places. */
  async #inCode<Outcome>(
    { examination, reading, offset }: Cursor,
    types: "current" | "recent",
    ask: (code: CodeCursor) => Outcome,
  ): Promise<Outcome | undefined> {
    const snippet = reading.index.snippetAt(reading.file, offset);
    if (!snippet) return undefined;
    const last = this.#lastTyped;
    const isFit = types === "recent" && !examination.typed && last && differsOnlyIn(snippet, reading, last);
    const [typed, { CodeService }] = await Promise.all([
      isFit ? last : examination.covering(offset).types(),
      import("./code-service.js"),
    ]);
    this.#lastTyped = typed ?? last;
    return ask((this.#code ??= new CodeService()).at(snippet, offset, reading, typed));
  }
}

const NO_NAME: Answer.Refusal = { refusal: "There is no rule, label, parameter or state variable here." };

/** While one types in an action, the types of its labels stay as they were, and need not be waited for. */
function differsOnlyIn({ span }: Snippet, reading: Reading, { reading: earlier, inputs }: Typed): boolean {
  const { path } = reading.file;
  if (earlier.file.path !== path || [...earlier.inputs.changed, ...inputs.changed].some((file) => file !== path))
    return false;
  const { before, after } = differenceOf(earlier.file.text, reading.file.text);
  const then = earlier.index.snippetAt(earlier.file, span.start)?.span;
  return then?.start === span.start && encloses(then, before) && encloses(span, after);
}
