import type { $Location } from "../errors/parse-error.js";
import { $range } from "../sources/mapping.js";
import type { $Source } from "../sources/source.js";
import { $parse, type $Parser, type $Result } from "./drive.js";
import type { $Options } from "./options.js";
import { $locate, type $Run } from "./run.js";
import { $Warnings } from "./warning-lists.js";

export type $Warning = { message: string; location: $Location };

export type $WarnedResult<T> = $Result<T> & { warnings: $Warning[] };

export function $warn(run: $Run, message: string, start: number, end: number): void {
  (run.warnings ??= new $Warnings()).pending.push({ message: String(message), ...$range(run, start, end) });
}

export function $withPending(run: $Run, list: unknown): unknown {
  return run.warnings?.pending.length ? run.warnings.addTo(Number(list)) : list;
}

export function $keepWarnings(run: $Run, list: unknown): void {
  if (run.warnings) run.warnings.kept = list;
}

/** A parse that gives no value has no warnings: it has backtracked over all of them. */
export function $parseAndWarn<T>(
  parser: $Parser<T>,
  input: T,
  source: $Source,
  options?: $Options,
): $WarnedResult<unknown> {
  const runs: $Run[] = [];
  const result = $parse(
    { ...parser, pass: (run, ...rest) => (runs.push(run), parser.pass(run, ...rest)) },
    input,
    source,
    options,
  );
  const [first] = runs;
  if (!first?.matched || !first.warnings) return { ...result, warnings: [] };
  const warnings = first.warnings.all().map((said) => ({ message: said.message, location: $locate(first, said) }));
  return { ...result, warnings };
}
