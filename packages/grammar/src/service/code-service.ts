// TypeScript's own completion, hover and navigation, for the code in a grammar. It loads TypeScript, so it is imported
// only when the cursor is in code.
import { ts } from "ts-morph";
import { sourceFile, type Span } from "../diagnostics.js";
import { exists } from "../paths/disk.js";
import type { Range } from "../syntax/tree.js";
import { BuildProject } from "../types/project.js";
import { runtimeScript } from "../types/surroundings.js";
import type {
  Completion,
  CompletionKind,
  Completions,
  Description,
  Hover,
  Location,
  SignatureHelp,
} from "./answers.js";
import { type CodeModule, writeCodeModule } from "./code-module.js";
import { wordBefore } from "./completion.js";
import type { Typed } from "./examination.js";
import type { Snippet } from "./name-index.js";
import { locationOf, rangeIn } from "./positions.js";
import type { Reading } from "./reading.js";

type Environment = BuildProject["environment"];

const PREFERENCES: ts.GetCompletionsAtPositionOptions = { includeCompletionsWithInsertText: true };

/** The methods of strings that are deprecated. The libraries here have lost the comments that say so. */
const OBSOLETE =
  /^(?:anchor|big|blink|bold|fixed|font\w+|italics|link|small|strike|sub|substr|sup|trimLeft|trimRight)$/;

const KINDS: Record<string, CompletionKind> = {
  function: "function",
  "local function": "function",
  method: "method",
  property: "property",
  getter: "property",
  setter: "property",
  class: "type",
  enum: "type",
  interface: "type",
  type: "type",
  "type parameter": "type",
  module: "module",
  keyword: "keyword",
  string: "constant",
  "enum member": "constant",
};

/** One for all grammars, so that the libraries are parsed once. */
export class CodeService {
  #service: ts.LanguageService | undefined;
  #environment: Environment | undefined;
  #text = "";
  readonly #versions = new Map<string, { readonly text: string | undefined; readonly version: number }>();

  /** The answers hold until the next call. */
  at(snippet: Snippet, offset: number, reading: Reading, typed: Typed | undefined): CodeCursor {
    const { file, options } = reading;
    const project =
      typed?.findings.project ??
      new BuildProject(file.path, runtimeScript, file.text, file.path, file.path, options.readFile);
    const module = writeCodeModule(snippet, reading, typed);
    this.#environment = project.environment;
    this.#text = module.text.text;
    this.#service ??= ts.createLanguageService(this.#host());
    return new CodeCursor(this.#service, project.environment, module, snippet.span, offset);
  }

  #host(): ts.LanguageServiceHost {
    const now = (): Environment => {
      if (!this.#environment) throw new Error("TypeScript asked for a file before there was a module.");
      return this.#environment;
    };
    const read = (file: string): string | undefined =>
      file === now().modulePath ? this.#text : now().host.readFile(file);
    return {
      getCompilationSettings: () => now().options,
      getScriptFileNames: () => [...now().globalFiles, now().modulePath],
      getScriptVersion: (file) => {
        const [known, text] = [this.#versions.get(file), read(file)];
        const version = (known?.version ?? 0) + Number(known?.text !== text);
        this.#versions.set(file, { text, version });
        return String(version);
      },
      getScriptSnapshot: (file) => {
        const text = read(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => now().host.getCurrentDirectory(),
      getDefaultLibFileName: (options) => now().host.getDefaultLibFileName(options),
      useCaseSensitiveFileNames: () => true,
      readFile: read,
      fileExists: (file) => read(file) !== undefined,
      directoryExists: (folder) => now().host.directoryExists?.(folder) ?? false,
      getDirectories: (folder) => now().host.getDirectories?.(folder) ?? [],
      realpath: (file) => now().host.realpath?.(file) ?? file,
      resolveModuleNameLiterals: (...given) => now().host.resolveModuleNameLiterals?.(...given) ?? [],
    };
  }
}

export class CodeCursor {
  readonly #service: ts.LanguageService;
  readonly #environment: Environment;
  readonly #module: CodeModule;
  readonly #span: Span;
  readonly #offset: number;
  /** The file and the position, as TypeScript takes them. */
  readonly #place: readonly [string, number];

  constructor(service: ts.LanguageService, environment: Environment, module: CodeModule, span: Span, offset: number) {
    this.#service = service;
    this.#environment = environment;
    this.#module = module;
    this.#span = span;
    this.#offset = offset;
    this.#place = [environment.modulePath, offset - span.start + module.start];
  }

  completions(): Completions {
    const { file } = this.#span;
    const found = this.#service.getCompletionsAtPosition(...this.#place, PREFERENCES);
    // The runtime's names, and those of the module around the code, start with `$`.
    const isOurs = (name: string): boolean =>
      !found?.isMemberCompletion && name.startsWith("$") && !file.text.includes(name);
    const isWanted = ({ name, kind, insertText = "" }: ts.CompletionEntry): boolean =>
      kind !== ts.ScriptElementKind.warning && !isOurs(name) && !insertText.endsWith("[Symbol]");
    const isString = found?.entries.some(({ name }) => name === "fontcolor");
    const itemOf = ({ name, kind, sortText, insertText, replacementSpan }: ts.CompletionEntry): Completion => {
      const replaced = replacementSpan && this.#inGrammar(replacementSpan);
      return {
        label: name,
        kind: KINDS[kind] ?? "variable",
        rank: isString && OBSOLETE.test(name) ? `z${sortText}` : sortText,
        text: insertText,
        range: replaced && rangeIn(file, replaced),
        filter: replaced && file.text[replaced.start] === "." ? `.${name}` : undefined,
      };
    };
    const word = found?.optionalReplacementSpan
      ? this.#inGrammar(found.optionalReplacementSpan)
      : wordBefore(file.text, this.#offset);
    return {
      range: rangeIn(file, { start: Math.min(word.start, this.#offset), end: this.#offset }),
      items: (found?.entries ?? []).filter(isWanted).map(itemOf),
    };
  }

  describeCompletion(label: string): Description | undefined {
    const details = this.#service.getCompletionEntryDetails(
      ...this.#place,
      label,
      undefined,
      undefined,
      PREFERENCES,
      undefined,
    );
    return details && describe(details);
  }

  hover(): Hover | undefined {
    const info = this.#service.getQuickInfoAtPosition(...this.#place);
    if (!info?.displayParts?.length) return undefined;
    return { ...describe(info), range: rangeIn(this.#span.file, this.#inGrammar(info.textSpan)) };
  }

  signatureHelp(): SignatureHelp | undefined {
    const help = this.#service.getSignatureHelpItems(...this.#place, undefined);
    if (!help || help.applicableSpan.start < this.#module.start) return undefined;
    const signatures = help.items.map((item) => {
      let label = ts.displayPartsToString(item.prefixDisplayParts);
      const parameters = item.parameters.map(({ displayParts }, index) => {
        if (index > 0) label += ts.displayPartsToString(item.separatorDisplayParts);
        const start = label.length;
        label += ts.displayPartsToString(displayParts);
        return [start, label.length] as const;
      });
      label += ts.displayPartsToString(item.suffixDisplayParts);
      return { label, parameters, documentation: ts.displayPartsToString(item.documentation) };
    });
    return { signatures, activeSignature: help.selectedItemIndex, activeParameter: help.argumentIndex };
  }

  /** Those in a grammar or in a file on disk. TypeScript's libraries are in memory only. */
  definitions(): Location[] {
    return (this.#service.getDefinitionAtPosition(...this.#place) ?? []).flatMap(({ fileName, textSpan }) => {
      const { start, length } = textSpan;
      if (fileName === this.#environment.modulePath) {
        const span = this.#module.text.spanOf(start, start + length);
        return span ? [locationOf(span)] : [];
      }
      const text = exists(fileName) ? this.#environment.host.readFile(fileName) : undefined;
      if (text === undefined) return [];
      const from = sourceFile(fileName, text.slice(0, start)).text.length;
      return [locationOf({ file: sourceFile(fileName, text), start: from, end: from + length })];
    });
  }

  #inGrammar({ start, length }: ts.TextSpan): Range {
    const span = this.#span;
    const moved = (offset: number): number =>
      Math.max(span.start, Math.min(offset - this.#module.start + span.start, span.end));
    return { start: moved(start), end: moved(start + length) };
  }
}

function describe({ displayParts, documentation }: Pick<ts.QuickInfo, "displayParts" | "documentation">): Description {
  const text = ts.displayPartsToString(displayParts);
  return { code: [{ language: "typescript", text }], text: ts.displayPartsToString(documentation) };
}
