// A rule may stand for a level of `precedence`. It is then no parser, and cannot be called or started from.
import type { Argument } from "../syntax/tree.js";
import { calleeOf, type Home } from "./lookup.js";
import type { Definition } from "./unit.js";

/** Whether the rule is a parser that needs no arguments. */
export function standsAlone(definition: Definition): boolean {
  return definition.declaration.parameters.length === 0 && !isLevelRule(definition);
}

/** Whether it is a level whatever its arguments. */
export function isLevelRule(definition: Definition): boolean {
  return givesLevel(definition, [], []);
}

/** `levels` tells which of the arguments are levels. `callers` end a cycle of rules. */
function givesLevel(definition: Definition, levels: readonly boolean[], callers: readonly Definition[]): boolean {
  if (callers.includes(definition)) return false;
  const { file, unit, declaration } = definition;
  const home: Home = { file, unit, definition };

  function isLevel(argument: Argument | undefined): boolean {
    if (argument?.kind !== "reference") return false;
    const { name, args } = argument;
    const index = declaration.parameters.findIndex((parameter) => !parameter.type && parameter.name.name === name.name);
    if (index >= 0 && args.length === 0) return levels[index] ?? false;
    const callee = calleeOf(argument, home);
    if (callee?.kind === "rule") return givesLevel(callee, args.map(isLevel), [...callers, definition]);
    return callee !== undefined && (callee.isLevel || (callee.declaration.name.name === "node" && isLevel(args[1])));
  }
  return isLevel(declaration.body);
}
