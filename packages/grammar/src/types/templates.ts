// The core has a copy of a rule for each set of arguments, so nothing in it has the rule's generic type. To find that,
// one copy is walked again with a stand-in wherever it gives an argument's value. The result is a template.
//
// A template is only a guess, and adds to no other slot's type. `generic-aliases.ts` keeps it where it proves right.
import type { GivenArgument, Rule } from "../core/grammar.js";
import type { Template } from "./equations.js";
import { atom, intersectionOf, NEVER, type Shape, type SlotId } from "./shapes.js";
import { definitionOf, type OpenSlot } from "./slot-table.js";
import { standInType } from "./stand-ins.js";
import { isSameSpan, RuleWalker, type Survey, type TemplateView } from "./walk-rules.js";

/** How many rules a template follows its arguments through. */
const MOST_RULES = 32;

type ShapeOf = (argument: GivenArgument) => Shape;

/** `parserShapes` has the type of each parser argument in the grammar, by its key. */
export function collectTemplates(survey: Survey, parserShapes: ReadonlyMap<string, Shape>): Template[] {
  const { grammar, table } = survey;
  const realShapeOf: ShapeOf = ({ key, span }) => (span ? (parserShapes.get(key) ?? NEVER) : atom(key));
  const copies = new Map<string, Rule[]>();
  for (const rule of grammar.rules.values()) {
    if (rule.origin.kind !== "user" || !rule.origin.given || !rule.hasValue || rule.declaredType) continue;
    const known = copies.get(definitionOf(rule)) ?? [];
    known.push(rule);
    copies.set(definitionOf(rule), known);
  }

  const walks = new Map<string, TemplateWalk>();
  for (const [definition, rules] of copies) {
    const model = rules.find((rule) => isTelling(rule, realShapeOf)) ?? rules[0];
    if (model) walks.set(definition, new TemplateWalk(survey, model, realShapeOf));
  }
  const addInstance = (rule: Rule, slot: SlotId, shapeOf: ShapeOf, within?: SlotId): void => {
    const template = rule.origin.kind === "user" ? walks.get(definitionOf(rule))?.template : undefined;
    if (!template) return;
    const args = template.parameters.map(({ name }) => {
      const given = rule.origin.given?.find(({ parameter }) => parameter === name);
      const source = { kind: "shapes" as const, shapes: given ? [shapeOf(given)] : [] };
      return table.add({ owner: rule.origin.name, role: name, span: rule.origin.span, source, template: within });
    });
    template.instances.push({ slot, args });
  };
  for (const rule of [...copies.values()].flat()) addInstance(rule, table.ofRule(rule).id, realShapeOf);
  for (const walk of walks.values()) {
    for (const [rule, { id }] of walk.slots) addInstance(rule, id, (given) => walk.shapeOf(given), walk.root);
  }
  return [...walks.values()].map(({ template }) => template);
}

/** Whether each of the copy's arguments can be told from the others, and gives an object room to hold it. */
function isTelling({ origin: { given = [] } }: Rule, shapeOf: ShapeOf): boolean {
  const hasValue = (shape: Shape): boolean => shape.kind !== "atom" || !/^(?:never|null|undefined)$/.test(shape.text);
  return new Set(given.map(({ key }) => key)).size === given.length && given.map(shapeOf).every(hasValue);
}

class TemplateWalk implements TemplateView {
  readonly root: SlotId;
  readonly template: Template;
  /** The template's own slots for the rule and for those that it passes its arguments to. */
  readonly slots = new Map<Rule, OpenSlot>();
  readonly #survey: Survey;
  readonly #realShapeOf: ShapeOf;
  readonly #standIns = new Map<GivenArgument, Shape>();
  readonly #walker: RuleWalker;

  constructor(survey: Survey, rule: Rule, realShapeOf: ShapeOf) {
    const { name: owner, span, given = [] } = rule.origin;
    this.#survey = survey;
    this.#realShapeOf = realShapeOf;
    this.root = survey.table.nextId;
    this.#open(rule);
    const parameters = given.map((argument) => {
      const { id, shape, shapes } = survey.table.addOpen({ owner, role: "argument", span, template: this.root });
      // With the real argument's members, code that looks into the value still passes. The mark shows where it goes.
      shapes.push(intersectionOf([realShapeOf(argument), atom(standInType(id))]));
      this.#standIns.set(argument, shape);
      return { name: argument.parameter, standIn: id };
    });
    this.template = { rule, root: this.root, parameters, instances: [] };
    this.#walker = new RuleWalker(survey, this);
    for (const reached of this.slots.keys()) this.#walker.walkRule(reached);
  }

  standInFor({ key, span }: GivenArgument): Shape | undefined {
    const equal = [...this.#standIns].filter(([argument]) => argument.key === key);
    return (equal.find(([argument]) => isSameSpan(argument.span, span)) ?? equal[0])?.[1];
  }

  slotOf(rule: Rule): OpenSlot | undefined {
    const known = this.slots.get(rule);
    if (known || !rule.hasValue || this.slots.size >= MOST_RULES) return known;
    const { kind, given = [], inlined = [] } = rule.origin;
    const isAffected = kind === "part" || [...given, ...inlined].some((argument) => this.standInFor(argument));
    return isAffected ? this.#open(rule) : undefined;
  }

  /** The type of an argument that is passed inside the template. */
  shapeOf(argument: GivenArgument): Shape {
    return this.standInFor(argument) ?? this.#walker.argumentShapes.get(argument.key) ?? this.#realShapeOf(argument);
  }

  #open(rule: Rule): OpenSlot {
    const { name: owner, span } = rule.origin;
    const slot = this.#survey.table.addOpen({ owner, role: "value", span, template: this.root });
    this.slots.set(rule, slot);
    return slot;
  }
}
