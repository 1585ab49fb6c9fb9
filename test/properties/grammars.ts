// Random grammars: `{ kind, features, skip, word, rules }`, each rule a `{ name, head, body }`.
import { chainBodies } from "./chains.js";
import { DECLARATIONS, STATE_VARIABLES } from "./code.js";
import { FORMS, sequence } from "./forms.js";
import { call, choice, literal, optional, phrase, terminal } from "./phrases.js";
import { Site } from "./site.js";

/**
 * How often a grammar has each. No grammar has them all, since many optimizations apply only in the absence of
 * something.
 */
export const FEATURES = {
  counts: 0.35,
  predicates: 0.35,
  reports: 0.45,
  cuts: 0.35,
  recovery: 0.45,
  state: 0.35,
  skipping: 0.35,
  words: 0.2,
  savepoints: 0.25,
  windows: 0.2,
  indentation: 0.1,
  precedence: 0.15,
  parameters: 0.2,
  effects: 0.35,
  stops: 0.15,
  "left recursion": 0.3,
  "mutual left recursion": 0.12,
  chains: 0.08,
  "named alternatives": 0.15,
};

const WORDING = ["reports", "cuts", "recovery", "savepoints", "windows", "stops"];

/** `focus` names a feature that the grammar must have, or a form that it should be full of. */
export function randomGrammar(dice, kind, focus) {
  // Half of the grammars are crowded with a few features, so that those meet one another.
  const isCrowded = dice.chance(0.5);
  // A fifth have little that words an error, which leaves the optimizer the most room.
  const isPlain = dice.chance(0.2);
  const names = Object.keys(FEATURES).filter((name) => !isPlain || !WORDING.includes(name));
  const weighted = names.map((name) => ({ name, weight: Math.round(FEATURES[name] * 100) }));
  const features = new Set(
    isCrowded
      ? dice.list(3, 5, () => dice.weighted(weighted).name)
      : names.filter((name) => dice.chance(FEATURES[name])),
  );
  if (focus in FEATURES) features.add(focus);
  const weightOf = ({ make, feature, weight }) =>
    make.name === focus ? 120 : isCrowded && feature ? weight * 4 : weight;
  const forms = FORMS.filter(
    ({ feature, kinds = [kind] }) => kinds.includes(kind) && (!feature || features.has(feature)),
  ).map((form) => ({ ...form, weight: weightOf(form) }));
  const isChain = features.has("chains");
  const plans = dice.list(isChain ? 2 : 1, isChain ? 5 : dice.pick([2, 3, 3, 4]), (index) => ({
    name: `r${index}`,
    isSolid: isChain || dice.chance(0.75),
    hasParameters: index > 0 && !isChain && features.has("parameters") && dice.chance(0.5),
  }));
  const top = new Site({ dice, kind, features, forms, rules: plans, counter: { next: 0 }, isLeft: true });
  const sites = plans.map(({ hasParameters: hasParameter }, ruleIndex) =>
    top.but({ ruleIndex, labels: hasParameter ? ["n"] : [], hasParameter, room: dice.pick([1, 1, 2, 2, 2, 3]) }),
  );
  const chain = isChain ? chainBodies(sites) : undefined;
  const named = [];
  const rules = plans.map(({ name, isSolid, hasParameters }, ruleIndex) => {
    const site = sites[ruleIndex];
    const displayName = dice.chance(isPlain ? 0.5 : features.has("reports") ? 0.2 : 0) ? ` "rule ${ruleIndex}"` : "";
    const isLeftRecursive = features.has("left recursion") && dice.chance(0.6);
    const isMember = features.has("mutual left recursion") && plans.length > 1;
    const isSplit = features.has("named alternatives") && !hasParameters && !isMember && dice.chance(0.6);
    const body =
      chain?.[ruleIndex] ??
      (isSplit ? namedAlternatives(site, named) : undefined) ??
      (isMember ? memberOfGroup(site) : isLeftRecursive ? leftRecursive(site) : bodyAt(site, isSolid));
    return { name, head: `${name}${hasParameters ? "(p, n: number)" : ""}${displayName}`, body };
  });
  const word = features.has("words") && kind !== "tokens" ? dice.pick(WORDS) : undefined;
  return {
    kind,
    features,
    skip: features.has("skipping") ? randomSkip(top) : undefined,
    word,
    rules: [...rules, ...named],
  };
}

/** The first three end where a run of characters does. For the others, the word has to be read. */
const WORDS = ["[a-k]+", "[a-k] [a-k0-9-]*", "identifier", '[a-k]+ ("-" [a-k]+)*', '[a-k]|1..2| "0"?'];

/** One of several rules that call each other first. The last has the base, and so may others. */
function memberOfGroup(site) {
  const { dice, rules, ruleIndex } = site;
  const isLast = ruleIndex === rules.length - 1;
  const callees = isLast
    ? dice.shuffled(rules.slice(0, -1))
    : dice.list(1, 2, () => (dice.chance(0.8) ? rules.at(-1) : dice.pick(rules)));
  const steps = callees.map((callee) => {
    const back = site.callOf(callee);
    if (isLast && dice.chance(0.7)) return back;
    return phrase`${dice.chance(0.5) ? back : sequence(site.small(), back)} ${site.word()}`;
  });
  const base = isLast || dice.chance(0.3) ? [site.but({ isLeft: false, room: 1 }).solid()] : [];
  return choice([...steps, ...base.map((one) => phrase`${site.word()} ${optional(phrase`${one}?`, one)}`)]);
}

/** Alternatives that begin alike, most of them in a rule of their own, which is added to `named`. */
function namedAlternatives(site, named) {
  const { dice } = site;
  const start = site.ruleCall() ?? phrase`${site.word()}+`;
  const alternatives = dice.list(2, 3, () => {
    const body = sequence(site.small(), start.isSolid ? start : phrase`${start} ${site.word()}`);
    if (dice.chance(0.2)) return body;
    const name = site.fresh("part");
    named.push({ name, head: name, body });
    return site.callOf({ name, isSolid: true });
  });
  return choice(alternatives);
}

/** Most rules call the next, so that few go unused. */
function bodyAt(site, isSolid) {
  const { dice } = site;
  const own = isSolid ? site.solid() : site.any();
  const next = site.rules[site.ruleIndex + 1];
  if (!next || own.toString().includes(next.name)) return own;
  const link = site.callOf(next);
  return dice.pick([phrase`${own} ${link}`, phrase`${link} ${own}`, choice([phrase`${link} ${site.word()}`, own])]);
}

/** Direct, indirect or hidden, with the recursive alternatives usually first. */
function leftRecursive(site) {
  const { dice } = site;
  const self = site.rules[site.ruleIndex];
  const steps = dice.list(1, 2, () => {
    const back = site.callOf(dice.chance(0.6) ? self : dice.pick(site.rules));
    const hidden = site.word();
    const first = dice.chance(0.2) ? phrase`${optional(phrase`${hidden}?`, hidden)} ${back}` : back;
    const step = sequence(site.small(), first);
    return dice.chance(0.2) ? phrase`${step} ${site.word()}` : step;
  });
  const alternatives = [...steps, bodyAt(site.but({ room: Math.min(site.room, 2) }), self.isSolid)];
  const text = choice(dice.chance(0.85) ? alternatives : dice.shuffled(alternatives));
  return choice(alternatives, text);
}

function randomSkip({ dice, kind, features }) {
  const space = literal(" ");
  const gaps = [space, space, optional(phrase`${space}*`, space), choice([call("ignore", space), literal("#")])];
  if (kind !== "tokens") {
    const blank = terminal("multispace1", (dice) => dice.pick([" ", "\n"]));
    gaps.push(blank, terminal("[ \\t]", " "), choice([blank, terminal('line_comment("#")', "#a\n")]));
    const comment = dice.pick(['block_comment("(#", "#)")', '"(#" (!"#)" .)* "#)"', '"(" ("#" take_until("#)") "#)")']);
    gaps.push(choice([space, terminal(comment, (dice) => dice.pick(["(#a#)", "(##)", "(#a#)", "(#a"]))]));
  }
  // A comment whose inside is skipped in turn.
  gaps.push(choice([space, phrase`${literal("#")} spaced(${literal("c")}* ${literal("#")})`]));
  if (features.has("cuts")) gaps.push(choice([space, phrase`${literal("#")} ~ ${literal("#")}`]));
  if (features.has("state")) {
    gaps.push(phrase`${space} set(gaps, { gaps + 1 })`, phrase`${space} set(tally, { tally + 1 })`);
    gaps.push(choice([space, phrase`&{ return flag; } ${literal("#")}`]), phrase`&{ return !flag; } ${space}`);
  }
  return dice.pick(gaps);
}

const INPUTS = {
  text: [],
  bytes: ["%input bytes"],
  tokens: ["%input tokens { string | { type: string; index: number } }"],
};

/** The grammar's text. If it has state, its value ends with the final state. */
export function textOf({ kind, skip, word, rules }) {
  const lines = [
    ...(skip ? [`%skip ${skip}`] : []),
    ...(word ? [`%word ${word}`] : []),
    ...rules.map(({ head, body }) => `${head} = ${body}`),
  ];
  const isUsed = (name) => new RegExp(`\\b${name}\\b`).test(lines.join("\n"));
  const state = STATE_VARIABLES.filter(isUsed);
  const start = state.length > 0 ? [`start = value:r0 { return [value, ${state.join(", ")}]; }`] : [];
  const declarations = Object.keys(DECLARATIONS).filter(isUsed);
  return [...INPUTS[kind], ...declarations.map((name) => DECLARATIONS[name]), ...start, ...lines, ""].join("\n");
}
