// Derives inputs from a random grammar. An input is an array of units: characters, bytes or the types of tokens.

const MAX_UNITS = 40;
const MAX_DEPTH = 9;

/** What may be put anywhere. It has letters with unusual cases, and characters outside the BMP. */
const NOISE = [..."aabbcckAKKſé01 \n\r\t,;()+-#😀😁"];

export class Writer {
  units = [];
  isSpaced = true;
  indentation = "";
  /** The parser argument of the rule that is being written, with the one that it may pass on. */
  argument = undefined;
  #depth = 0;
  #grammar;

  constructor(dice, grammar) {
    this.dice = dice;
    this.skip = grammar.skip;
    this.#grammar = grammar;
  }

  /** Whether it is time to take the shortest way out. */
  get isTired() {
    return this.#depth > 3 || this.units.length > MAX_UNITS / 2;
  }

  token(text) {
    const { skip } = this;
    if (skip && this.isSpaced && this.dice.chance(0.25)) this.within({ isSpaced: false }, () => skip.write(this));
    this.raw(text);
  }

  /** `text` may be an array of bytes. */
  raw(text) {
    this.units.push(...unitsOf(text, this.#grammar.kind));
  }

  rule(name) {
    if (this.#depth > MAX_DEPTH || this.units.length > MAX_UNITS) return;
    this.#depth++;
    this.#grammar.rules.find((rule) => rule.name === name).body.write(this);
    this.#depth--;
  }

  /** Writes with some fields changed, and gives the units that were written. */
  within(changes, write) {
    const before = Object.fromEntries(Object.keys(changes).map((field) => [field, this[field]]));
    Object.assign(this, changes);
    write();
    const { units } = this;
    Object.assign(this, before);
    return units;
  }

  noise() {
    this.raw(this.dice.pick(NOISE));
  }
}

function unitsOf(text, kind) {
  if (Array.isArray(text)) return text;
  if (kind === "bytes") return [...new TextEncoder().encode(text)];
  return kind === "text" || text === "" ? [...text] : [text];
}

/** Each is `{ units, options }`. Half are as the grammar suggests, and half are then damaged. */
export function trialsFor(grammar, dice, count) {
  const trials = Array.from({ length: count }, (_, index) => {
    const writer = new Writer(dice, grammar);
    writer.rule("r0");
    writer.token("");
    const noise = () => writer.within({ units: [] }, () => writer.noise());
    const units = index % 2 === 0 ? writer.units : damaged(writer.units, noise(), dice);
    const options = dice.chance(0.3) ? { partial: true } : {};
    if (!dice.chance(0.15)) return { units, options };
    const before = dice.list(1, 3, noise).flat();
    const offset = grammar.kind === "text" ? before.join("").length : before.length;
    return { units: [...before, ...units], options: { ...options, offset } };
  });
  return [...new Map(trials.map((trial) => [JSON.stringify(trial), trial])).values()];
}

function damaged(units, noise, dice) {
  const at = dice.int(0, units.length);
  return dice.pick([
    units.slice(0, at),
    units.toSpliced(at, 1),
    units.toSpliced(at, 0, ...noise),
    units.toSpliced(at, 1, ...noise),
    units.toSpliced(at, 0, ...units.slice(dice.int(0, at), at)),
  ]);
}

/** What a parser is given. Bytes are a view into a larger buffer, and some tokens are bare strings. */
export function inputOf(units, kind) {
  if (kind === "text") return units.join("");
  if (kind === "bytes") return Uint8Array.of(97, ...units, 97).subarray(1, -1);
  return units.map((type, index) => (index % 3 === 2 ? type : { type, index }));
}
