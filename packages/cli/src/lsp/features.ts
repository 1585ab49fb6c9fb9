// Answers the editor's requests.
import type { Service } from "@pcgen/grammar/internal";
import * as lsp from "vscode-languageserver/node";
import {
  completionItemOf,
  diagnosticOf,
  documentSymbolOf,
  locationOf,
  markupOf,
  semanticTokensOf,
  workspaceEditOf,
} from "./convert.js";
import type { Session } from "./session.js";
import { testCommandFor } from "./tests.js";

export const CAPABILITIES: lsp.ServerCapabilities = {
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  completionProvider: { triggerCharacters: [".", "%"], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.Source] },
  inlayHintProvider: true,
  foldingRangeProvider: true,
};

export function serveFeatures(session: Session, legend: lsp.SemanticTokensLegend): void {
  serveNavigation(session);
  serveWriting(session);
  serveHints(session, legend);
}

function granted<Answer extends object>(answer: Answer | Service.Refusal): Answer {
  if ("refusal" in answer) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}

function isOnLines({ line }: lsp.Position, { start, end }: lsp.Range): boolean {
  return start.line <= line && line <= end.line;
}

function serveNavigation(session: Session): void {
  const { connection, client, service, documents, grammars } = session;
  connection.onDefinition(async ({ textDocument, position }) =>
    (await service.definition(documents.pathOf(textDocument), position)).map((found) => locationOf(found, session)),
  );
  connection.onReferences(({ textDocument, position, context }) => {
    grammars.forget();
    return service
      .references(documents.pathOf(textDocument), position)
      .filter(({ isDefinition }) => context.includeDeclaration || !isDefinition)
      .map((found) => locationOf(found, session));
  });
  connection.onDocumentHighlight(({ textDocument, position }) =>
    service.references(documents.pathOf(textDocument), position, "own").map(({ range, isDefinition }) => ({
      range,
      kind: isDefinition ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
    })),
  );
  connection.onPrepareRename(({ textDocument, position }) =>
    granted(service.renameRange(documents.pathOf(textDocument), position)),
  );
  connection.onRenameRequest(({ textDocument, position, newName }) => {
    grammars.forget();
    return workspaceEditOf(granted(service.rename(documents.pathOf(textDocument), position, newName)), session);
  });

  const listed = (path: string, symbols: readonly lsp.DocumentSymbol[], containerName = ""): lsp.SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, containerName, location: locationOf({ path, range }, session) },
      ...listed(path, children, name),
    ]);
  connection.onDocumentSymbol(({ textDocument }) => {
    const path = documents.pathOf(textDocument);
    const symbols = service.outline(path).map(documentSymbolOf);
    return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : listed(path, symbols);
  });
  connection.onWorkspaceSymbol(({ query }) =>
    service.search(query).flatMap(({ path, item }) => listed(path, [documentSymbolOf({ ...item, children: [] })])),
  );
}

function serveWriting(session: Session): void {
  const { connection, client, service, documents, isTrusted } = session;
  const { completion, signatureHelp } = client.textDocument ?? {};
  const formats = completion?.completionItem?.documentationFormat;
  // An item is resolved only while its list is shown, so one place serves them all.
  let asked: lsp.TextDocumentPositionParams | undefined;

  connection.onCompletion(async (params) => {
    asked = params;
    const { range, items } = await service.complete(
      documents.pathOf(params.textDocument),
      params.position,
      params.context?.triggerCharacter,
    );
    return { isIncomplete: false, items: items.map((item) => completionItemOf(item, range, formats)) };
  });
  connection.onCompletionResolve(async (item) => {
    const found =
      asked && (await service.describeCompletion(documents.pathOf(asked.textDocument), asked.position, item.label));
    return found
      ? {
          ...item,
          detail: found.code[0]?.text.replace(/\s*\n\s*/g, " ") ?? "",
          documentation: markupOf({ ...found, code: [] }, formats),
        }
      : item;
  });
  connection.onSignatureHelp(async ({ textDocument, position }) => {
    const help = await service.signatureHelp(documents.pathOf(textDocument), position);
    if (!help) return null;
    const information = signatureHelp?.signatureInformation;
    const takesOffsets = information?.parameterInformation?.labelOffsetSupport;
    const signatures = help.signatures.map(({ label, parameters, documentation }): lsp.SignatureInformation => ({
      label,
      parameters: parameters.map(([start, end]) => ({ label: takesOffsets ? [start, end] : label.slice(start, end) })),
      documentation: markupOf({ code: [], text: documentation }, information?.documentationFormat),
    }));
    return { ...help, signatures };
  });

  connection.onCodeAction(async ({ textDocument, range, context: { only } }) => {
    const path = documents.pathOf(textDocument);
    const isNear = (found: lsp.Range): boolean => isOnLines(found.start, range) || isOnLines(range.start, found);
    const findings = (await service.diagnostics(path, "checks")) ?? [];
    const actions: lsp.CodeAction[] = findings
      .filter((finding) => isNear(finding.range))
      .flatMap((finding) =>
        finding.fixes.map(({ title, changes }, index) => ({
          title,
          kind: lsp.CodeActionKind.QuickFix,
          diagnostics: [diagnosticOf(finding, session)],
          isPreferred: index === 0,
          edit: workspaceEditOf(changes, session),
        })),
      );
    const command = isTrusted ? testCommandFor(textDocument.uri, session) : undefined;
    if (command) actions.push({ title: command.title, kind: lsp.CodeActionKind.Source, command });
    return actions.filter(({ kind = "" }) => !only || only.includes(kind));
  });

  if (!isTrusted) return;
  connection.onDocumentFormatting(async ({ textDocument }) => {
    const outcome = await service.format(documents.pathOf(textDocument));
    if (!("refusal" in outcome)) return outcome.map(({ range, text }) => ({ range, newText: text }));
    // Formatting is often asked for at each save, where an error would be a nuisance.
    connection.console.info(`Not formatted. ${outcome.refusal}`);
    return [];
  });
}

function serveHints({ connection, client, service, documents }: Session, legend: lsp.SemanticTokensLegend): void {
  const { semanticTokens, inlayHint } = connection.languages;
  connection.onHover(async ({ textDocument, position }) => {
    const hover = await service.hover(documents.pathOf(textDocument), position);
    return hover ? { range: hover.range, contents: markupOf(hover, client.textDocument?.hover?.contentFormat) } : null;
  });
  semanticTokens.on(({ textDocument }) =>
    semanticTokensOf(service.semanticTokens(documents.pathOf(textDocument)), legend),
  );
  semanticTokens.onRange(({ textDocument, range }) =>
    semanticTokensOf(
      service.semanticTokens(documents.pathOf(textDocument)).filter((token) => isOnLines(token, range)),
      legend,
    ),
  );
  connection.onFoldingRanges(({ textDocument }) =>
    service.folds(documents.pathOf(textDocument)).map(({ kind, ...lines }) => ({ ...lines, ...(kind && { kind }) })),
  );
  inlayHint.on(async ({ textDocument, range }, request) => {
    // No answer would make the hints blink, so a request that an edit overtakes waits for the new text's.
    let hints: Service.InlayHint[] | undefined;
    while (!hints && !request.isCancellationRequested) hints = await service.inlayHints(documents.pathOf(textDocument));
    if (!hints) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "The request was cancelled.");
    return hints
      .filter(({ position }) => isOnLines(position, range))
      .map((hint) => ({ ...hint, kind: lsp.InlayHintKind.Type, paddingLeft: true }));
  });
}
