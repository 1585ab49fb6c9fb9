// The first release gave a grammar without cuts, recovery, contexts or tables a log and a driver of its own.
import { $Log } from "../errors/log.js";
import { $label } from "../errors/reporting.js";
import { $parse, type $Result } from "../run/drive.js";
import { $descend, type $Run } from "../run/run.js";
import type { $Source } from "../sources/source.js";

export class $PlainLog extends $Log {
  /** With a `start`, `name` stands for the failures there, or for the lack of any if it `failed`. */
  override close(start: number = -1, name: string = "", failed: boolean = false): void {
    if (start < 0) super.close();
    else $label(this, start, name, failed);
  }
}

export interface $PlainRun extends $Run {
  log: $PlainLog | undefined;
}

export function $parsePlain<Input>(
  plainPass: (run: $PlainRun, input: Input, start: number) => void,
  input: Input,
  source: $Source,
  options: $Run["options"] = {},
): $Result<unknown> {
  function pass(run: $Run, _input: Input, start: number): void {
    const { log } = run;
    if (log) run.log = new $PlainLog(run);
    plainPass(run, input, start);
    log?.add(run.log?.furthest);
  }
  return $parse({ pass }, input, source, options);
}

export const $descendPlain: (run: $PlainRun, pos: number, depth: number) => number = $descend;
