// Steps of the rules that `repair` and `complete` probe with. Each gives back its index.
import type { $Probe } from "../run/probe.js";
import type { $Run } from "../run/run.js";
import { $origin } from "../sources/mapping.js";
import { $is } from "./text.js";

declare const $input: string;
declare const $run: $Run;
declare const $probe: $Probe | undefined;

export function $into(pos: number, rest: number, rule: string): number {
  $probe?.calls(rule, rest);
  return pos;
}

export function $back(end: number): number {
  $probe?.returns();
  return end;
}

/** A table counts errors from none, and keeps those before it in a frame. */
export function $hasRecovered(): boolean {
  let { errors, frame } = $run;
  for (; !errors && frame; frame = frame.outer) errors = frame.earlier;
  return errors !== undefined;
}

/** Stands before a token, and `$took` after one that matched. Past a recovered error, nothing is on offer. */
export function $offerToken(
  pos: number,
  rest: number,
  description: string | undefined,
  text: string,
  ...rules: string[]
): number {
  if (!$hasRecovered()) $probe?.tries($origin($run, pos), rest, text, description, rules);
  return pos;
}

export function $took(end: number): number {
  if (!$hasRecovered()) $probe?.took($origin($run, end));
  return end;
}

export function $offer(pos: number, rest: number, text: string, ...rules: string[]): number {
  $offerToken(pos, rest, undefined, text, ...rules);
  if ($is(pos, text)) $took(pos + text.length);
  return pos;
}

export function $offerAnyCase(pos: number, rest: number, text: string, ...rules: string[]): number {
  $offerToken(pos, rest, undefined, text, ...rules);
  if ($input.slice(pos, pos + text.length).toLowerCase() === text.toLowerCase()) $took(pos + text.length);
  return pos;
}
