// The ways to build a larger expression. A form with a `feature` appears only in the grammars that have it.
import { action, anyValue, assignment, condition, wording } from "./code.js";
import { call, choice, empty, joined, literal, optional, phrase, repeated, spaced, terminal } from "./phrases.js";
import { fixedTerminal, similarTerminals } from "./terminals.js";

/** `first`, if given, is the first item. */
export function sequence(site, first) {
  const { dice } = site;
  const style = dice.pick(["plain", "plain", "picks", "labels", "action", "action"]);
  const cutAt = site.has("cuts") && dice.chance(0.3) ? dice.int(1, 2) : -1;
  const items = dice.list(first || style === "plain" ? 2 : 1, 3, (index) => {
    const isPredicate = site.has("predicates") && dice.chance(0.1);
    const item = (index === 0 && first) || (isPredicate ? predicate(site) : site.any());
    site = site.after(item);
    let mark = style === "picks" && dice.chance(0.5) ? "@" : "";
    if (style !== "plain" && dice.chance(0.6)) {
      const label = site.fresh("x");
      mark += `${label}:`;
      site = site.but({ labels: [...site.labels, label] });
    }
    return [index === cutAt ? "~ " : "", mark, item];
  });
  return phrase`${joined(items, " ")}${style === "action" ? ` ${action(site)}` : ""}`;
}

function predicate(site) {
  const test = condition(site);
  return terminal(site.dice.chance(0.7) ? `&{ return ${test}; }` : `!{ return !(${test}); }`).with({ isTight: false });
}

function alternatives(site) {
  return choice(site.dice.list(2, 4, () => site.any()));
}

function keywords(site) {
  const { dice } = site;
  const heads = similarTerminals(dice, site.kind);
  return choice(dice.chance(0.5) ? heads : heads.map((head) => sequence(site.small(), head)));
}

/** Long enough to be guarded in groups or, where its failures are dropped, to become a `switch`. */
function wideChoice(site) {
  const { dice } = site;
  const wide = choice(dice.list(5, 14, () => (dice.chance(0.8) ? site.word() : site.small().solid())));
  return dice.chance(0.6) ? call("quiet", wide) : wide;
}

/** Alternatives that begin with the same one or two items. */
function sharedStart(site) {
  const { dice } = site;
  const [first, second] = [(dice.chance(0.8) && site.ruleCall()) || site.any(), site.small().any()];
  const ways = [
    () => first,
    () => sequence(site.small(), first),
    () => sequence(site.small(), first),
    () => phrase`${first} ${second} ${site.word()}`,
    () => site.small().any(),
  ];
  return choice(dice.list(2, 4, () => dice.pick(ways)()));
}

/** Enough words with the same beginnings to become a trie. */
function trie(site) {
  const { dice } = site;
  const flag = dice.pick(["", "i"]);
  const words = dice.list(5, 9, () => {
    const text = dice.list(1, 3, () => dice.pick([..."aaabbk😀😁"])).join("");
    const word = terminal(
      `"${text}"${dice.chance(0.9) ? flag : "i"}`,
      flag && dice.chance(0.5) ? text.toUpperCase() : text,
    );
    return dice.chance(0.7) ? word : sequence(site.small(), word);
  });
  return call("quiet", choice(words));
}

/** Enough literals to become data. A word that comes before a longer one that it begins is a near miss. */
function manyWords({ dice }) {
  const flag = dice.pick(["", "", "i"]);
  const texts = dice.list(8, 12, () => dice.list(1, 3, () => dice.pick([..."aabcks,"])).join(""));
  if (dice.chance(0.9)) texts.sort((a, b) => b.length - a.length);
  const words = choice(
    texts.map((text) => terminal(`"${text}"${flag}`, flag && dice.chance(0.5) ? text.toUpperCase() : text)),
  );
  return dice.pick([words, words, call("quiet", words)]);
}

/** The actions that the optimizer turns into terms, and near misses. */
function idiom(site) {
  const { dice } = site;
  const [head, tail] = [site.fresh("x"), site.fresh("x")];
  const [first, item] = [site.any(), site.solid()];
  const others = dice.pick([repeated(phrase`${item}*`, item, 0), repeated(phrase`${item}+`, item, 1)]);
  const list = dice.pick([`[${head}, ...${tail}]`, `[1, ${head}, ...${tail}]`, `[[${head}, ...${tail}], ${tail}]`]);
  const own = [...dice.shuffled([`...${head}`, "...range()", `${tail}2: ${tail}`]).slice(dice.int(0, 1)), tail];
  const fields = dice.pick([phrase`${tail}:${first} start:""`, call("spanned", first)]);
  const idioms = [
    phrase`${head}:${first} ${tail}:${others} { return ${list}; }`,
    phrase`${tail}:${others} ${head}:${first} { return ${list}; }`,
    phrase`${head}:${fields.with({ isTight: false })} ${tail}:${item} { return { ${own.join(", ")} }; }`,
  ];
  if (site.kind === "tokens") return dice.pick(idioms);
  const some = (dice, least, most) => dice.list(least, most, () => dice.int(0, 9)).join("");
  const long = (dice) => `${dice.pick(["", "-"])}${some(dice, 1, 3)}.${some(dice, 13, 16)}`;
  const sample = (dice) => dice.pick(["0", "10", "0.1", "1.", ".1", "1.0.1", some(dice, 14, 19), long(dice)]);
  const digits = terminal(dice.pick(["[0-9]+", "[0-9.]+", "[0-9.a-]*"]), sample, false);
  const plain = fixedTerminal(dice, site.kind);
  const guarded = phrase`!${site.word()} @${terminal(".", "c")}`;
  const character = dice.pick([plain, guarded, choice([plain, item]), choice([guarded, item]), choice([item, plain])]);
  const characters = repeated(phrase`${character}${dice.pick(["*", "*", "+", "+", "|2..|", "|..2|"])}`, character, 0);
  const key = dice.pick([
    site.word(),
    phrase`${site.word()} { return "__proto__"; }`,
    call("map", site.word(), "{ (key) => key.length }"),
  ]);
  const pair = dice.pick([phrase`@${key} @${first}`, phrase`key:${key} it:${first} { return [key, it] as const; }`]);
  const reader = dice.pick(["Number", "parseFloat", "parseInt"]);
  return dice.pick([
    ...idioms,
    phrase`${head}:$${digits} { return [${reader}(${head})]; }`,
    phrase`${digits} { return ${reader}(text()); }`,
    phrase`${head}:${digits} { return ${reader}(${head}.join("")); }`,
    call("map", phrase`$${digits}`, dice.pick([`{ ${reader} }`, `{ (text) => ({ n: ${reader}(text), ...range() }) }`])),
    phrase`${head}:${characters} { return ${head}.join(""); }`,
    phrase`${head}:${call("token", phrase`${site.word()} @${characters}`)} { return ${head}.join(""); }`,
    phrase`${head}:${repeated(call("sep_by", pair, site.word()), pair, 0)} { return Object.fromEntries(${head}); }`,
    phrase`${head}:${repeated(phrase`${pair}*`, pair, 0)} { return Object.fromEntries(${head}); }`,
  ]);
}

/** The same thing tried again at one offset in other surroundings, which is when a memo table is read. */
function retry(site) {
  const { dice } = site;
  const shared = (dice.chance(0.8) && site.ruleCall()) || site.small().any();
  const ways = [
    () => shared,
    () => shared,
    () => phrase`&${shared} ${shared}`.with(only(shared)),
    () => phrase`!${phrase`${shared} ${site.word()}`} ${shared}`.with(only(shared)),
    () => phrase`$${shared}`,
    () => call("ignore", shared),
  ];
  if (site.has("reports")) ways.push(() => report(site, shared));
  if (site.has("cuts")) ways.push(() => call("backtrack", shared));
  if (site.has("recovery")) ways.push(() => recover(site, shared));
  if (site.has("windows")) ways.push(() => call("map_parser", "take(2)", shared));
  if (site.has("savepoints")) ways.push(() => call("savepoint", shared));
  if (site.has("state")) {
    ways.push(() => phrase`set(${assignment(site)}) ${shared}`);
    ways.push(() => call("with", assignment(site), shared));
  }
  return choice(dice.list(2, 3, () => sequence(site.small(), dice.pick(ways)())));
}

/** The properties of a phrase that matches just what this one does. */
function only({ isSolid, write }) {
  return { isSolid, write };
}

function option(site) {
  const item = site.any();
  const spellings = [
    phrase`${item}?`,
    phrase`${item}?`,
    call("opt_or", item, `{ ${anyValue(site)} }`),
    call("skip", item),
  ];
  return optional(site.dice.pick(spellings), item);
}

function loop(site) {
  const item = site.solid();
  return site.dice.pick([repeated(phrase`${item}*`, item, 0), repeated(phrase`${item}+`, item, 1)]);
}

/** The scans that the optimizer turns into searches. */
function run(site) {
  const { dice } = site;
  const one = fixedTerminal(dice, site.kind);
  const end = dice.chance(0.7) ? fixedTerminal(dice, site.kind) : site.small().solid();
  const filler = terminal(".", (dice) => dice.pick(["a", "c", "😀", " "]));
  const upTo = (text) => phrase`${repeated(text, filler, 0)} ${end}`;
  return dice.pick([
    repeated(phrase`$${one}+`, one, 1),
    repeated(phrase`$${one}*`, one, 0),
    repeated(phrase`$(${one} / ${end})*`, choice([one, end]), 0),
    repeated(phrase`(!${end} ${one})*`, one, 0),
    upTo(phrase`$(!${end} .)*`),
    upTo(phrase`(!${end} .)*`),
    upTo(call("take_until", end)),
    call("many_till", filler, end),
  ]);
}

/** A scan up to a text that is known only as the parser runs. */
function scanToTag(site) {
  const { dice } = site;
  const label = site.fresh("x");
  const text = dice.pick(["a", ",", ",", "ab", "c,", "😀", "\ude00", "\0", ""]);
  const char = terminal(dice.pick([".", "[^b]", "[^,]", "[a-c]", "[c😀]"]), (dice) => dice.pick(["a", "c", "c", "😀"]));
  const step = phrase`!tag(${label}) ${char}`;
  const turn = dice.pick([step, step, choice([site.word(), step]), choice([step, site.word()])]);
  const scan = call("token", repeated(phrase`$${turn}${dice.pick(["*", "*", "+"])}`, turn, 0, 5));
  return phrase`${label}:pure({ same(${JSON.stringify(text)}) }) @${scan} ${terminal(`tag(${label})`, text, false)}`;
}

function counted(site) {
  const { dice } = site;
  const min = dice.int(0, 2);
  const max = min + dice.int(0, 2);
  const computed = `{ size(${anyValue(site)}) % 4 - ${dice.pick([0, 0, 0, 1])} }`;
  const bounds = dice.pick([
    `${min}`,
    `${min}..${max}`,
    `${min}..`,
    `..${max}`,
    "..",
    computed,
    `..${computed}`,
    `${computed}..`,
  ]);
  const item = bounds.endsWith("..") ? site.solid() : site.any();
  const separator = dice.chance(0.5) ? site.after(item).small().any() : undefined;
  const text = phrase`${item}|${bounds}${separator ? [", ", separator] : ""}|`;
  const made = repeated(text, item, min, bounds === `${min}` ? min : max, separator);
  return /^\d/.test(bounds) ? made : made.with({ isSolid: false });
}

function list(site) {
  const { dice } = site;
  const separator = site.word();
  const name = dice.pick(["sep_by", "sep_by1", "sep_end_by"]);
  const item = site.any();
  return repeated(call(name, item, separator), item, name === "sep_by1" ? 1 : 0, 3, separator);
}

function fold(site) {
  const { dice } = site;
  const item = site.solid();
  const min = dice.int(0, 1);
  const step = `{ (sum, item) => (sum * 3 + size([item, ${anyValue(site)}])) % 1000 }`;
  const operator = call("value", "{ (left: unknown, right: unknown) => size(left) * 2 - size(right) }", site.word());
  return dice.pick([
    repeated(call(`fold_many${min}`, item, `{ size(${anyValue(site)}) }`, step), item, min),
    repeated(call(dice.pick(["chainl1", "chainr1"]), item, operator), item, 1, 3, operator),
  ]);
}

function lookahead(site) {
  const { dice } = site;
  const seen = site.any();
  if (dice.chance(0.5)) return empty(phrase`!${seen}`);
  const ahead = dice.pick([phrase`&${seen}`, call("peek", seen)]);
  return dice.chance(0.5) ? empty(ahead) : phrase`${ahead} ${terminal(".", "a")}`.with({ write: seen.write });
}

function behind(site) {
  const before = site.dice.list(1, 2, () => fixedTerminal(site.dice, site.kind));
  const look = empty(call("behind", phrase`${joined(before, " ")}`));
  return site.dice.pick([look, phrase`!${look}`, phrase`${joined(before, " ")} ${look}`]);
}

function transform(site) {
  const item = site.any();
  return site.dice.pick([
    spaced(phrase`$${item}`, false),
    spaced(phrase`$${item}`, false),
    call("ignore", item),
    call("spanned", item),
    call("map", item, `{ (value) => [value, ${anyValue(site)}] }`),
    call("value", `{ ${anyValue(site)} }`, item),
  ]);
}

function verify(site) {
  const item = site.any();
  const test = `size(value) % 3 !== ${site.dice.int(0, 2)}`;
  return site.dice.pick([
    call("verify", item, `{ (value) => ${test} }`),
    call("verify", item, `{ (value) => ${test} }`, wording(site)),
    call("map_opt", item, `{ (value) => (${test} ? [value] : undefined) }`),
    call("cond", `{ ${condition(site)} }`, item).with({ isSolid: false }),
  ]);
}

function backReference(site) {
  const label = site.fresh("x");
  const word = site.word();
  return phrase`${label}:(${word} { return text().length > 0 ? ${word.toString()} : ""; }) tag(${label})`.with({
    write: (writer) => [word, word].forEach((twice) => twice.write(writer)),
  });
}

function report(site, item = site.any()) {
  const name = site.dice.pick(["label", "label", "opaque", "quiet", "context", "context", "explain"]);
  return name === "quiet" ? call(name, item) : call(name, item, wording(site));
}

function failure(site) {
  const item = site.any();
  const fail = call(site.has("cuts") && site.dice.chance(0.3) ? "fatal" : "fail", wording(site));
  return site.dice.pick([phrase`${item} / ${fail}`, phrase`${site.word()} ${fail} / ${item}`]).with(only(item));
}

function control(site) {
  return call(site.dice.pick(["commit", "backtrack"]), site.any());
}

function recover(site, item = site.dice.chance(0.7) ? site.solid() : site.any()) {
  const sync = site.dice.chance(0.8) ? literal(site.dice.pick([";", ")"])) : site.small().any();
  const recovering = call(site.dice.pick(["recover", "resume"]), item, sync, `{ ${anyValue(site)} }`).with({
    isSolid: item.isSolid,
    write: (writer) => (writer.dice.chance(0.45) ? writer.noise() : item.write(writer)),
  });
  return site.dice.chance(0.7) ? phrase`${recovering} ${sync}` : recovering;
}

function orMissing(site) {
  const item = site.any();
  return call("or_missing", item, `{ ${anyValue(site)} }`).with({
    isSolid: false,
    write: (writer) => writer.dice.chance(0.6) && item.write(writer),
  });
}

/** What wording takes for brackets, a block or a string. */
function enclosed(site) {
  const [open, close] = site.dice
    .pick([
      ["(", ")"],
      ["(", ")"],
      ["ab", "fi"],
      ["'", "'"],
    ])
    .map((text) => literal(text));
  if (open.toString() !== literal("'").toString()) return phrase`${open} ${site.any()} ${close}`;
  return spaced(call("token", phrase`${open} ${terminal("[^'\\n]*", "a")} ${close}`), false);
}

function state(site) {
  const set = empty(call("set", assignment(site)));
  const item = site.any();
  return site.dice.pick([phrase`${set} ${item}`, phrase`${item} ${set}`, call("with", assignment(site), item)]);
}

function skipping(site) {
  const item = site.any();
  return site.dice.pick([
    spaced(call("token", item), false),
    spaced(call("spaced", item), true),
    spaced(phrase`$${spaced(call("spaced", item), true)}`, false),
    phrase`skipped ${item}`,
    call("adjacent", item),
    phrase`${site.word()} ${call("adjacent", item)}`,
    replacingSkip(site, item),
    replacingSkip(site, item),
  ]);
}

function replacingSkip({ dice }, item) {
  const skip = dice.pick([literal("\n"), literal("#"), choice([literal(" "), literal("\n")])]);
  return call("skipping", skip, item).with({
    isSolid: item.isSolid,
    write: (writer) => writer.within({ skip, isSpaced: true }, () => item.write(writer)),
  });
}

function lineStart(site) {
  const item = site.any();
  const start = terminal("line_start");
  return site.dice.pick([
    phrase`${start} ${item}`,
    phrase`!${start} ${item}`,
    phrase`${literal("\n")} ${start} ${item}`,
  ]);
}

function word(site) {
  const sample = (dice) => dice.pick(["a", "ab", "abc", "abb", "ks", "cc", "a-b", "a0"]);
  return terminal(site.dice.pick(["word", "unreserved", "unreserved", 'unreserved("a", "ab")']), sample);
}

function node(site) {
  return call("node", site.dice.pick(['"N"', `{ ${anyValue(site)} }`]), site.any());
}

function window(site) {
  const { dice } = site;
  const inner = site.but({ isLeft: true }).any();
  const end = literal(";");
  const outer = site.any();
  return dice.pick([
    phrase`${call("map_parser", 'take_until(";")', inner)} ${end}`,
    call("map_parser", outer, phrase`${empty(phrase`${inner}?`)} rest`).with(only(outer)),
    call("map_parser", outer, outer).with(only(outer)),
    call("map_parser", `take(${dice.int(1, 3)})`, inner).with({ isSolid: true }),
  ]);
}

function quotedLines(site) {
  const inner = site.but({ isLeft: false }).any();
  const piece = 'token(">" @(not_line_ending { return range(); }) eol)';
  return phrase`map_lines(${piece}+, ${inner} ${'"\\n"?'})`.with({
    isTight: true,
    isSolid: true,
    write(writer) {
      const text = writer.within({ units: [] }, () => inner.write(writer)).join("");
      writer.token(`${text.replace(/\n$/, "").replace(/^/gm, ">")}\n`);
    },
  });
}

function indentation(site) {
  const isDeeper = site.dice.chance(0.7);
  const line = site.but({ isLeft: site.isLeft && !isDeeper }).solid();
  const comment = site.dice.chance(0.5) ? [site.dice.pick(['line_comment("#")', '"#"'])] : [];
  const ends = ["\n", "\n", " \n", "\r\n", "\n\n", ...(comment.length > 0 ? [" #\n", "\n#\n", "\n   #\n"] : [])];
  if (site.dice.chance(0.2)) {
    return call("next_line", line, ...comment).with({
      write: (writer) => (writer.raw(writer.dice.pick(ends) + writer.indentation), line.write(writer)),
    });
  }
  return call(isDeeper ? "indented" : "aligned", line, ...comment).with({
    write(writer) {
      const { dice } = writer;
      const indentation = writer.indentation + (isDeeper ? dice.pick([" ", "  ", "\t"]) : "");
      dice.list(1, writer.isTired ? 1 : 3, (index) => {
        const breaks = isDeeper || index > 0 ? dice.pick(ends) : "";
        writer.raw(breaks + indentation);
        writer.within({ indentation }, () => line.write(writer));
      });
    },
  });
}

function permutation(site) {
  const items = site.dice.list(2, 3, () => site.any());
  return call("permutation", ...items).with({
    write: (writer) => writer.dice.shuffled(items).forEach((item) => item.write(writer)),
  });
}

const LEVELS = {
  infix_left: "left, op, right",
  infix_right: "left, op, right",
  infix_none: "left, op, right",
  prefix: "op, operand",
  prefix_none: "op, operand",
  postfix: "operand, op",
};

function precedence(site) {
  const { dice } = site;
  const operand = site.solid();
  const levels = dice.list(1, 4, () => {
    const name = dice.pick(Object.keys(LEVELS));
    const sign = () => literal(dice.pick(["+", "-", ",", "++", "+-"]));
    const operator = dice.pick([sign, sign, () => choice([sign(), sign()]), () => site.small().solid()])();
    const extra = dice.pick(["0", "text()", "range()", anyValue(site)]);
    const join = `{ (${LEVELS[name]}) => "(" + size([${LEVELS[name]}, ${extra}]) + ")" }`;
    const parts = [`${name}(`, operator, dice.chance(0.5) ? `, ${join})` : ")"];
    return { name, operator, parts: dice.chance(0.25) ? ['node("Operation", ', ...parts, ")"] : parts };
  });
  return call("precedence", operand, ...levels.map((level) => level.parts)).with({
    isSolid: true,
    write(writer) {
      const some = (kind, most) => {
        const fitting = writer.isTired ? [] : levels.filter(({ name }) => name.startsWith(kind));
        return fitting.length > 0 ? writer.dice.list(0, most, () => writer.dice.pick(fitting).operator) : [];
      };
      for (const infix of [[], ...some("infix", 3)]) {
        for (const part of [infix, some("prefix", 1), operand, some("postfix", 1)].flat()) part.write(writer);
      }
    },
  });
}

export const FORMS = [
  { weight: 26, make: sequence },
  { weight: 12, make: alternatives },
  { weight: 5, make: keywords },
  { weight: 3, make: wideChoice },
  { weight: 5, make: sharedStart },
  { weight: 3, make: trie },
  { weight: 2, make: manyWords },
  { weight: 5, make: idiom },
  { weight: 7, make: retry },
  { weight: 6, make: option },
  { weight: 7, make: loop },
  { weight: 5, make: run },
  { weight: 3, kinds: ["text"], make: scanToTag },
  { weight: 3, make: list },
  { weight: 6, make: transform },
  { weight: 3, make: node },
  { weight: 4, make: lookahead },
  { weight: 9, feature: "words", kinds: ["text", "bytes"], make: word },
  { weight: 3, feature: "skipping", kinds: ["text", "bytes"], make: lineStart },
  { weight: 8, feature: "counts", make: counted },
  { weight: 5, feature: "counts", make: fold },
  { weight: 4, feature: "counts", make: permutation },
  { weight: 6, feature: "predicates", make: verify },
  { weight: 1, feature: "predicates", make: backReference },
  { weight: 2, feature: "predicates", make: behind },
  { weight: 4, make: (site) => call(site.dice.pick(["label", "label", "opaque"]), site.any(), wording(site)) },
  { weight: 18, feature: "reports", make: report },
  { weight: 4, feature: "reports", make: failure },
  { weight: 5, feature: "cuts", make: control },
  { weight: 14, feature: "recovery", make: recover },
  { weight: 5, feature: "recovery", make: orMissing },
  { weight: 9, feature: "words", kinds: ["text"], make: enclosed },
  { weight: 16, feature: "state", make: state },
  { weight: 7, feature: "skipping", make: skipping },
  { weight: 8, feature: "savepoints", make: (site) => call("savepoint", site.any()) },
  { weight: 8, feature: "windows", make: window },
  { weight: 5, feature: "windows", kinds: ["text"], make: quotedLines },
  { weight: 9, feature: "indentation", kinds: ["text", "bytes"], make: indentation },
  { weight: 8, feature: "precedence", make: precedence },
];
