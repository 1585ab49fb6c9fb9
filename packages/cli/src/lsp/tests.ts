// Runs a grammar's `%test` examples when the user asks. That runs the grammar's code, which may print, loop or exit, so
// it gets a process of its own.
import { spawn } from "node:child_process";
import path from "node:path";
import type { Service } from "@pcgen/grammar/internal";
import * as lsp from "vscode-languageserver/node";
import { counted } from "../terminal/text.js";
import type { Publisher } from "./publisher.js";
import type { Session } from "./session.js";
import type { Job, Report } from "./test-process.js";

export const RUN_TESTS = "pcgen.runTests";

const TIME_LIMIT_S = 20;

/** Gives nothing for a grammar without examples. */
export function testCommandFor(uri: string, { service, documents }: Session): lsp.Command | undefined {
  const { length } = service.examples(documents.pathOf({ uri }));
  return length > 0 ? { title: `Run ${counted(length, "test")}`, command: RUN_TESTS, arguments: [uri] } : undefined;
}

export function serveTests(session: Session, publisher: Publisher): void {
  const { connection, service, documents } = session;
  connection.onCodeLens(({ textDocument }) => {
    const [range] = service.examples(documents.pathOf(textDocument));
    const command = testCommandFor(textDocument.uri, session);
    return range && command ? [{ range, command }] : [];
  });

  connection.onExecuteCommand(async ({ command, arguments: [uri] = [] }) => {
    const document = command === RUN_TESTS ? documents.get(String(uri)) : undefined;
    if (!document)
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `Call ${RUN_TESTS} with the URI of an open grammar.`);
    const ranges = service.examples(document.path);
    const { faults, obstacle } = await inOwnProcess({ grammar: document.path, open: documents.all });
    const failures = ranges.flatMap((range, index): Service.Finding[] => {
      const message = faults[index] ?? (index === faults.length ? obstacle : undefined);
      return message
        ? [{ range, severity: "error", code: "test-failed", message, hints: [], notes: [], fixes: [] }]
        : [];
    });
    publisher.showFailures(document, failures);

    const [passed, failed] = [faults.filter((fault) => !fault).length, failures.length];
    const tally = `${counted(passed, "test")} passed${failed > 0 ? `, ${failed} failed` : ""}.`;
    await connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: failed > 0 ? lsp.MessageType.Error : lsp.MessageType.Info,
      message: `${path.basename(document.path)}: ${obstacle ?? tally}`,
    });
    return { passed, failed };
  });
}

/** `faults` has an entry for each example that was run, and `obstacle` says why the next was not. */
async function inOwnProcess(job: Job): Promise<{ faults: (string | undefined)[]; obstacle?: string }> {
  const { url } = await import("./test-process.js");
  const script = `(await import(${JSON.stringify(url)})).awaitJob()`;
  const child = spawn(process.execPath, ["--input-type=module", "--eval", script], {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const stop = (): void => void child.kill("SIGKILL");
  process.once("exit", stop);
  const faults: (string | undefined)[] = [];
  let timer: NodeJS.Timeout | undefined;
  const obstacle = await new Promise<string | undefined>((end) => {
    timer = setTimeout(end, TIME_LIMIT_S * 1000, `The tests were stopped after ${TIME_LIMIT_S} seconds.`);
    child.on("message", (report: Report) => (report.isLast ? end(report.message) : faults.push(report.message)));
    child.on("error", ({ message }) => end(`The tests could not be started: ${message}`));
    child.on("close", () => end("The grammar's code ended the process."));
    child.send(job);
  });
  clearTimeout(timer);
  process.off("exit", stop);
  stop();
  return obstacle === undefined ? { faults } : { faults, obstacle };
}
