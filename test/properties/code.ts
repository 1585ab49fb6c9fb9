// The TypeScript in random grammars. All of it is well typed, whatever values it is given.

/** What a grammar needs if it mentions the name. */
export const DECLARATIONS = {
  size: `{{ const size = (value: unknown): number => [...(JSON.stringify(value) ?? "")].reduce((sum, char) => sum + char.charCodeAt(0), 0); }}`,
  same: `{{ const same = <T,>(value: T): T => value; }}`,
  effect: `{{ export const effects: string[] = []; const effect = (name: string): number => effects.push(name) && name.length; }}`,
  raise: `{{ const raise = (): number => { throw new RangeError("raised"); }; }}`,
  tally: `%state tally = { 0 }`,
  flag: `%state flag = { false }`,
  trail: `%state trail -> string[] = { [] }`,
  gaps: `%state gaps = { 0 }`,
};

export const STATE_VARIABLES = ["tally", "flag", "trail", "gaps"];

/** A variable that is in scope, or else a constant. */
export function anyValue(site) {
  const { dice } = site;
  const state = site.has("state") ? ["tally", "tally", "flag", "trail"] : [];
  const names = [...site.labels, ...site.labels, ...state];
  return names.length > 0 && dice.chance(0.9) ? dice.pick(names) : dice.pick(["1", '"v"', "null"]);
}

/** Usually true. */
export function condition(site) {
  const { dice } = site;
  if (site.has("state") && dice.chance(0.5)) return dice.pick(["tally < 2", "tally % 2 === 0", "!flag", "flag"]);
  const subject = dice.chance(0.3) ? dice.pick(["text()", "range()"]) : anyValue(site);
  const test = `size(${subject}) % 4 !== ${dice.int(0, 3)}`;
  return site.has("effects") && dice.chance(0.3) ? `effect("${site.fresh("p")}") && ${test}` : test;
}

export function action(site) {
  const { dice, labels } = site;
  const name = `"${site.fresh("t")}"`;
  const options = [
    `return [${[name, ...labels]}];`,
    `return { ${[`type: ${name}`, ...labels]} };`,
    `return ${anyValue(site)};`,
    `return [${anyValue(site)}, ${anyValue(site)}];`,
    `return ${dice.pick(["text()", "range()", "location()", "[text(), range()]"])};`,
    `return ${dice.pick(["undefined", "null", "0", "false", "-1"])};`,
  ];
  if (site.has("effects") && dice.chance(0.6)) {
    return `{ ${dice.pick([`effect(${name}); return [${labels}];`, `return effect(${name} + size(${anyValue(site)}));`])} }`;
  }
  if (site.has("stops") && dice.chance(0.3)) {
    const stop = dice.chance(0.85) ? `error(${name})` : "raise()";
    return `{ if (size(${dice.pick([anyValue(site), "range()"])}) % 3 === 0) ${stop}; return [${labels}]; }`;
  }
  return `{ ${dice.pick(options)} }`;
}

/** The first two arguments of `set` or `with`. */
export function assignment(site) {
  return site.dice.pick([
    "tally, { tally + 1 }",
    "tally, { tally + 1 }",
    `tally, ${site.dice.int(0, 2)}`,
    `tally, { size(${anyValue(site)}) % 3 }`,
    "flag, { !flag }",
    "flag, { true }",
    `trail, { [...trail, "${site.fresh("s")}"] }`,
  ]);
}

/** A name or message. There are few, so that failures tie on them. */
export function wording(site) {
  const { dice } = site;
  return dice.chance(0.85) ? dice.pick(['"one"', '"two"', '"three"']) : `{ "no " + size(${anyValue(site)}) }`;
}
