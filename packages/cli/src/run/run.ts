// `pcgen run`: values go to standard output, and all else to standard error.
import path from "node:path";
import {
  CallLog,
  compileToRun,
  type Input,
  type InputError,
  isInputError,
  Profile,
  type Runnable,
  type Tracer,
  tryParse,
} from "@pcgen/grammar/internal";
import { Exit, Failure, worst } from "../failure.js";
import { openGrammar } from "../files/read.js";
import { grammarOptions } from "../flags/grammar-flags.js";
import type { RunFlags } from "../flags/run-flags.js";
import { print, printDiagnostics, printError, reportFailure } from "../terminal/report.js";
import { paintFor, printable } from "../terminal/text.js";
import { describeFix, formatItems, lineStartsOf, offsetOf } from "./editing.js";
import { formatInputError, formatInputWarning, formatThrowNotes } from "./input-errors.js";
import { chunksOf, type Source, sourcesOf, wholeOf } from "./inputs.js";
import { jsonOf } from "./json.js";
import { load, type Loaded } from "./load.js";
import { formatCalls, formatProfile } from "./traces.js";

interface Session extends Loaded {
  readonly kind: Runnable["input"];
  readonly warns: boolean;
  readonly flags: RunFlags;
  readonly profile: Profile | undefined;
}

async function printValue(value: unknown, indent: boolean): Promise<void> {
  for (const piece of jsonOf(value, indent)) await print(piece);
}

function printInputError(error: InputError, source: Source, input?: Input): Exit {
  printError(formatInputError(error, source.name, input, paintFor(process.stderr)));
  return Exit.problem;
}

function printThrow(error: unknown, { blame }: Session, source: Source, input?: Input): Exit {
  if (error instanceof Failure) return reportFailure(error);
  const blamed = blame(error);
  const { message, exit, at } = blamed.failure;
  reportFailure(
    new Failure(message, { exit, at, hint: blamed.parsing ? undefined : `It was parsing ${source.name}.` }),
  );
  for (const note of formatThrowNotes(blamed, source.name, input, paintFor(process.stderr))) printError(note);
  return exit;
}

async function runWhole(source: Source, input: Input, { parser, flags, profile }: Session): Promise<Exit> {
  const tree = flags.trace ? new CallLog() : undefined;
  const tracer: Tracer = { trace: (event) => (tree?.trace(event), profile?.trace(event)) };
  profile?.beginInput();
  let outcome;
  try {
    outcome = tryParse(parser, input, { ...flags.options, source: source.name, ...((tree ?? profile) && { tracer }) });
  } finally {
    if (tree) printError(formatCalls(tree, input));
  }
  for (const error of outcome.errors ?? []) printInputError(error, source, input);
  for (const warning of outcome.warnings ?? [])
    printError(formatInputWarning(warning, source.name, input, paintFor(process.stderr)));
  if (!outcome.errors || outcome.value !== undefined) await printValue(outcome.value, process.stdout.isTTY);
  return outcome.errors ? Exit.problem : Exit.success;
}

async function runEditing(source: Source, input: string, { parser, flags }: Session): Promise<Exit> {
  const options = { ...flags.options, source: source.name, grammarSource: source.name };
  if (flags.complete && parser.complete) {
    await print(formatItems(parser.complete(input, offsetOf(flags.complete, input, source.name), options)));
    return Exit.success;
  }
  const { errors = [], ...result } = parser.repair?.(input, options) ?? {};
  const starts = errors.length > 0 ? lineStartsOf(input) : [];
  for (const error of errors) {
    const fixes = error.fixes.map((fix) => describeFix(fix, input, starts, error.location.start.line));
    printError(formatInputError(error, source.name, input, paintFor(process.stderr), fixes));
  }
  if ("value" in result) await printValue(result.value, process.stdout.isTTY);
  else printError(`pcgen: The repair of ${printable(source.name)} was given up here, so there is no value.`);
  return errors.length > 0 ? Exit.problem : Exit.success;
}

async function runSource(source: Source, session: Session): Promise<Exit> {
  const { parser, kind, flags, warns } = session;
  // A stream parses an item again when more of it arrives, which would show in a trace as calls that are not the grammar's.
  const isEditing = flags.repair || flags.complete !== undefined;
  const isWhole = flags.start !== undefined || flags.trace || flags.profile || isEditing || warns || kind === "tokens";
  if (isWhole || !("parseStream" in parser) || !parser.parseStream) {
    const input = await wholeOf(source, kind, flags.encoding);
    const running =
      isEditing && typeof input === "string" ? runEditing(source, input, session) : runWhole(source, input, session);
    return running.catch((error: unknown) =>
      isInputError(parser, error) ? printInputError(error, source, input) : printThrow(error, session, source, input),
    );
  }

  let exit: Exit = Exit.success;
  const onError = (error: InputError): void => void (exit = printInputError(error, source));
  try {
    const items = parser.parseStream(chunksOf(source, kind, flags.encoding), {
      ...flags.options,
      source: source.name,
      onError,
    });
    for await (const item of items) await printValue(item, false);
  } catch (error) {
    if (!isInputError(parser, error)) return printThrow(error, session, source);
    onError(error);
  }
  return exit;
}

export async function run(grammar: string, files: readonly string[], flags: RunFlags): Promise<Exit> {
  const sources = sourcesOf(files, flags.text);
  const { runnable, diagnostics } = await compileToRun({
    ...grammarOptions(flags),
    ...openGrammar(path.resolve(grammar), flags.encoding).files,
    start: flags.start === undefined ? undefined : [flags.start],
    trace: flags.trace || flags.profile,
    exports: flags.complete ? ["complete", "repair"] : flags.repair ? ["repair"] : undefined,
  });
  // From another start rule, warnings would be about a grammar that the user never wrote.
  printDiagnostics(diagnostics.filter(({ severity }) => severity === "error" || flags.start === undefined));
  if (!runnable) return Exit.problem;

  const profile = flags.profile ? new Profile() : undefined;
  const session: Session = { ...(await load(runnable)), kind: runnable.input, warns: runnable.warns, flags, profile };
  let exit: Exit = Exit.success;
  for (const source of sources) exit = worst(exit, await runSource(source, session).catch(reportFailure));
  if (profile) printError(formatProfile(profile));
  return exit;
}
