// Makes a grammar with mistakes fit to be lowered, so that the rest of it can still be checked and typed.
//
// In place of each faulty expression stands one that takes a character and gives a value of no known type. A rule with
// a syntax error gets that as one more alternative, since some of its own may have been lost.
import { unfinishedCode } from "../code/parse-code.js";
import type { SourceFile, Span } from "../diagnostics.js";
import { encloses } from "../syntax/ranges.js";
import { spanIn } from "../syntax/read-syntax.js";
import type * as Tree from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";
import { rememberCode } from "./code-cache.js";
import { calleeOf } from "./lookup.js";
import type { Definition, Unit } from "./unit.js";

/** Where a grammar is not what its author meant. What later stages say of those places is not to be trusted. */
export interface Damage {
  readonly spans: readonly Span[];
  /** The names of the rules that lead to one of those, wherever they are written. What they can match is not known. */
  readonly dependents: readonly Span[];
  /** Whether it may bear on any rule, as a lost directive or block of module code does. */
  readonly isWidespread: boolean;
}

type UnitDamage = Omit<Damage, "dependents">;

/** Adds up what `salvage` gave for each of the units. */
export function damageTo(units: readonly Unit[], damages: readonly UnitDamage[]): Damage {
  const spans = damages.flatMap((damage) => damage.spans);
  const definitions = spans.length > 0 ? units.flatMap((unit) => unit.definitions) : [];
  const calls = new Map(definitions.map((definition) => [definition, new Map<Span, Definition>()]));
  for (const definition of definitions) {
    const { file, unit, declaration } = definition;
    for (const node of nodesIn(declaration)) {
      const callee = node.kind === "reference" ? calleeOf(node, { file, unit, definition }) : undefined;
      if (callee?.kind === "rule") calls.get(callee)?.set(spanIn(file, node), definition);
    }
  }
  const isDamaged = ({ file, declaration }: Definition): boolean =>
    spans.some((span) => span.file === file && encloses(declaration, { start: span.start, end: span.start }));
  const reached = new Set(definitions.filter(isDamaged));
  const dependents: Span[] = [];
  for (const definition of reached) {
    const { file, declaration, unit } = definition;
    dependents.push(spanIn(file, declaration.name));
    if (unit.stream?.rule.name === declaration.name.name) dependents.push(spanIn(unit.stream.file, unit.stream.rule));
    for (const [span, caller] of calls.get(definition) ?? []) {
      dependents.push(span);
      reached.add(caller);
    }
  }
  return { spans, dependents, isWidespread: damages.some((damage) => damage.isWidespread) };
}

/** Changes the unit in place. `faulty` are the expressions in it whose names or arguments are wrong. */
export function salvage(unit: Unit, faulty: ReadonlySet<Tree.Argument>): UnitDamage {
  const spans: Span[] = [];
  const mended = new Map(unit.sources.flatMap((source) => [...source.mended]));

  function sound(node: Tree.Expression, file: SourceFile): Tree.Expression {
    if (faulty.has(node)) spans.push(spanIn(file, node));
    return faulty.has(node) ? unknownAt(node, file) : withChildren(node, (child) => sound(child, file));
  }

  for (const definition of faulty.size > 0 || mended.size > 0 ? unit.definitions : []) {
    const { declaration, file } = definition;
    const stretch = mended.get(declaration);
    let body = sound(declaration.body, file);
    if (stretch) {
      const { start, end } = body;
      body = { kind: "choice", alternatives: [body, unknownAt({ start: end, end }, file)], start, end };
      spans.push(spanIn(file, stretch));
    }
    definition.declaration = { ...declaration, body };
  }
  const inRules = spans.length;
  for (const directive of ["skip", "word"] as const) {
    const given = unit[directive];
    if (given) unit[directive] = { ...given, expression: sound(given.expression, given.file) };
  }
  const isWidespread =
    unit.lacksDeclarations ||
    spans.length > inRules ||
    [...mended.keys()].some(({ kind }) => kind !== "rule" && kind !== "test");
  return { spans, isWidespread };
}

function unknownAt({ start, end }: Tree.Range, file: SourceFile): Tree.Expression {
  const action = { start, end };
  rememberCode(action, unfinishedCode(spanIn(file, action), "body"));
  const item = { kind: "item", picked: false, label: null, expression: { kind: "any", start, end } } as const;
  return { kind: "sequence", items: [{ ...item, start, end }], action, start, end };
}

function withChildren(node: Tree.Expression, change: (child: Tree.Expression) => Tree.Expression): Tree.Expression {
  switch (node.kind) {
    case "choice":
      return { ...node, alternatives: node.alternatives.map(change) };
    case "sequence":
      return {
        ...node,
        items: node.items.map((item) =>
          item.kind === "cut" ? item : { ...item, expression: change(item.expression) },
        ),
      };
    case "repeat":
      return { ...node, operand: change(node.operand), separator: node.separator && change(node.separator) };
    case "reference":
      return {
        ...node,
        args: node.args.map((arg) =>
          arg.kind === "number" || arg.kind === "code" || arg.kind === "regex" ? arg : change(arg),
        ),
      };
    default:
      return "operand" in node ? { ...node, operand: change(node.operand) } : node;
  }
}
