// The service's answers, in the protocol's forms.
import type { Service } from "@pcgen/grammar/internal";
import * as lsp from "vscode-languageserver/node";
import type { Session } from "./session.js";

/** Editors fade what these are about. */
const UNNECESSARY = ["unreached-rule", "dead-alternative"];

const COMPLETION_KINDS: Record<Service.CompletionKind, lsp.CompletionItemKind> = {
  function: lsp.CompletionItemKind.Function,
  method: lsp.CompletionItemKind.Method,
  variable: lsp.CompletionItemKind.Variable,
  property: lsp.CompletionItemKind.Property,
  type: lsp.CompletionItemKind.Class,
  module: lsp.CompletionItemKind.Module,
  keyword: lsp.CompletionItemKind.Keyword,
  constant: lsp.CompletionItemKind.Constant,
  file: lsp.CompletionItemKind.File,
};

const SYMBOL_KINDS: Record<Service.OutlineItem["kind"], lsp.SymbolKind> = {
  rule: lsp.SymbolKind.Function,
  state: lsp.SymbolKind.Variable,
  label: lsp.SymbolKind.Field,
  parameter: lsp.SymbolKind.TypeParameter,
  directive: lsp.SymbolKind.Key,
  code: lsp.SymbolKind.Constant,
};

export function locationOf({ path, range }: Service.Location, { documents }: Session): lsp.Location {
  return { uri: documents.uriOf(path), range };
}

export function diagnosticOf(
  { range, severity, code, message, hints, notes }: Service.Finding,
  session: Session,
): lsp.Diagnostic {
  return {
    range,
    severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code,
    source: "pcgen",
    message: [message, ...hints].join("\n"),
    relatedInformation: notes.map((note) => ({ location: locationOf(note, session), message: note.message })),
    ...(UNNECESSARY.includes(code) && { tags: [lsp.DiagnosticTag.Unnecessary] }),
  };
}

export function workspaceEditOf(changes: readonly Service.Change[], { documents }: Session): lsp.WorkspaceEdit {
  const byUri: Record<string, lsp.TextEdit[]> = {};
  for (const { path, range, text } of changes) (byUri[documents.uriOf(path)] ??= []).push({ range, newText: text });
  return { changes: byUri };
}

/** `formats` are those that the editor takes for this feature, if it has said. */
export function markupOf(
  { code, text }: Service.Description,
  formats: readonly string[] | undefined,
): lsp.MarkupContent {
  const isPlain = formats !== undefined && !formats.includes(lsp.MarkupKind.Markdown);
  const blocks = code.map((block) => (isPlain ? block.text : fenced(block.text, block.language)));
  return { kind: isPlain ? "plaintext" : "markdown", value: [...blocks, text].filter(Boolean).join("\n\n") };
}

/** The fence is longer than any run of backticks in the text. */
function fenced(text: string, language: string): string {
  const fence = (text.match(/`+/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    "```",
  );
  return `${fence}${language}\n${text}\n${fence}`;
}

export function completionItemOf(
  item: Service.Completion,
  range: lsp.Range,
  formats: readonly string[] | undefined,
): lsp.CompletionItem {
  const { label, kind, rank, text = label, filter, detail, documentation } = item;
  return {
    label,
    kind: COMPLETION_KINDS[kind],
    sortText: rank + label,
    textEdit: { range: item.range ?? range, newText: text },
    ...(filter && { filterText: filter }),
    ...(detail && { detail }),
    ...(documentation && { documentation: markupOf({ code: [], text: documentation }, formats) }),
  };
}

export function documentSymbolOf({
  name,
  kind,
  detail,
  range,
  nameRange,
  children,
}: Service.OutlineItem): lsp.DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    detail,
    range,
    selectionRange: nameRange,
    children: children.map(documentSymbolOf),
  };
}

export function semanticTokensOf(
  tokens: readonly Service.SemanticToken[],
  legend: lsp.SemanticTokensLegend,
): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { line, character, length, type, modifiers } of tokens) {
    const bits = modifiers.reduce((all, modifier) => all | (1 << legend.tokenModifiers.indexOf(modifier)), 0);
    builder.push(line, character, length, legend.tokenTypes.indexOf(type), bits);
  }
  return { data: builder.build().data };
}
