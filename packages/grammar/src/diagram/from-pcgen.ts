// The track of an expression in a `.peg` file. A call of a small rule with parameters, such as `list(item)`, is drawn
// as what it stands for.
import { isLevelRule } from "../resolve/levels.js";
import { type Callee, calleeOf, type Home, parameterOf } from "../resolve/lookup.js";
import type { Builtin } from "../resolve/prelude.js";
import type { Definition } from "../resolve/unit.js";
import type { Argument, Range, ReferenceExpression } from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";
import { drawingOf, type Given } from "./builtins.js";
import { ANY_CHARACTER, lookahead, oneLine, predicate } from "./notation.js";
import { choice, EMPTY, literal, optional, repeat, sequence, sizeOf, type Track } from "./track.js";

/** A call is drawn as a box if it would add more boxes than this to those of its arguments. */
const MOST_ADDED = 7;
/** Calls inside calls could otherwise take exponential time, and fill the page. */
const MOST_EXPANSIONS = 2000;
const LARGEST_EXPANSION = 300;

interface Scope {
  readonly home: Home;
  readonly parameters: ReadonlyMap<string, Given>;
  /** The rules that are being drawn around this place. */
  readonly open: readonly Callee[];
}

export function pcgenTrack(expression: Argument, home: Home, idOf: (rule: Definition) => string): Track {
  let expansions = 0;
  const sourceOf = ({ start, end }: Range, scope: Scope): string => scope.home.file.text.slice(start, end);

  function trackOf(node: Argument, scope: Scope): Track {
    switch (node.kind) {
      case "choice":
        return choice(...node.alternatives.map((alternative) => trackOf(alternative, scope)));
      case "sequence":
        return sequence(...node.items.map((item) => (item.kind === "item" ? trackOf(item.expression, scope) : EMPTY)));
      case "text":
        return trackOf(node.operand, scope);
      case "optional":
        return optional(trackOf(node.operand, scope));
      case "and":
      case "not":
        return lookahead(node.kind === "and", trackOf(node.operand, scope));
      case "predicate":
        return scope.home.unit ? predicate(node.wanted, sourceOf(node.code, scope)) : EMPTY;
      case "repeat": {
        const separator = node.separator ? trackOf(node.separator, scope) : EMPTY;
        const [min, max] = [node.min, node.max].map((bound) => (bound ? boundOf(bound, scope) : undefined));
        return repeat(trackOf(node.operand, scope), min ?? 0, max, separator);
      }
      case "literal":
        return literal(node.text, node.ignoreCase);
      case "any":
        return ANY_CHARACTER;
      case "reference":
        return (node.args.length === 0 && scope.parameters.get(node.name.name)?.track) || callOf(node, scope);
      default:
        return { kind: "token", text: sourceOf(node, scope) };
    }
  }

  function valueOf(node: Argument, scope: Scope): Given {
    if (node.kind === "literal") return { track: literal(node.text), constant: node.text };
    const text = oneLine(sourceOf(node.kind === "code" ? node.code : node, scope));
    if (node.kind === "number") return { track: { kind: "name", text }, constant: node.value };
    return scope.parameters.get(text) ?? { track: { kind: "name", text } };
  }

  function boundOf(node: Argument, scope: Scope): number | string {
    const { track, constant } = valueOf(node, scope);
    return constant ?? ("text" in track ? track.text : "n");
  }

  function callOf(node: ReferenceExpression, scope: Scope): Track {
    const callee = calleeOf(node, scope.home);
    const text = oneLine(sourceOf(node, scope));
    if (!callee) return { kind: "name", text };
    const given = node.args.map((argument, index) =>
      parameterOf(callee, index).kind === "parser" ? { track: trackOf(argument, scope) } : valueOf(argument, scope),
    );
    if (callee.kind === "builtin") return builtinOf(callee, given, scope) ?? { kind: "token", text, title: callee.doc };

    const isLevel = isLevelRule(callee);
    const expanded = given.length > 0 || isLevel ? expand(callee, given, scope) : undefined;
    const allowed = given.reduce((sum, { track }) => sum + sizeOf(track), MOST_ADDED);
    if (expanded && (expanded.kind === "level" || sizeOf(expanded) <= allowed)) return expanded;
    const takesParsers = given.some((_, index) => parameterOf(callee, index).kind === "parser");
    return { kind: "rule", text: takesParsers ? text : node.name.name, link: idOf(callee) };
  }

  /** Gives nothing for a built-in that is one token. */
  function builtinOf(builtin: Builtin, given: readonly Given[], scope: Scope): Track | undefined {
    const tracks = given.map(({ track }) => track);
    const drawing = drawingOf(builtin.declaration.name.name);
    if (drawing) return drawing(tracks, given);
    const parser = tracks.find((_, index) => parameterOf(builtin, index).kind === "parser");
    // The other primitives change only the value or the errors of their first parser.
    return !parser || builtin.isPrimitive ? parser : expand(builtin, given, scope);
  }

  function expand(callee: Callee, given: readonly Given[], { open }: Scope): Track | undefined {
    if (open.includes(callee) || (callee.kind === "rule" && callsItself(callee))) return undefined;
    if (++expansions > MOST_EXPANSIONS) return undefined;
    const { file, declaration } = callee;
    const track = trackOf(declaration.body, {
      home: callee.kind === "rule" ? homeOf(callee) : { file, unit: undefined, definition: undefined },
      parameters: new Map(
        declaration.parameters.map(({ name }, index) => [name.name, given[index] ?? { track: EMPTY }]),
      ),
      open: [...open, callee],
    });
    return sizeOf(track) <= LARGEST_EXPANSION ? track : undefined;
  }

  const own = home.definition?.declaration.parameters.map(({ name }) => name.name) ?? [];
  const parameters = new Map(own.map((text): [string, Given] => [text, { track: { kind: "name", text } }]));
  return trackOf(expression, { home, parameters, open: home.definition ? [home.definition] : [] });
}

export function homeOf(definition: Definition): Home {
  return { file: definition.file, unit: definition.unit, definition };
}

function callsItself(definition: Definition): boolean {
  return nodesIn(definition.declaration).some(
    (node) => node.kind === "reference" && calleeOf(node, homeOf(definition)) === definition,
  );
}
