// The leaves of random grammars. They are drawn from few characters, so that alternatives often begin alike.
import { literal, terminal } from "./phrases.js";

const WORDS = ["a", "a", "a", "b", "b", "c", "ab", "ab", "abc", "ac", "ba", "k", "ks", ",", ";", "(", ")", "+", "-"];
const RARE_WORDS = ["0", "1", "é", "aé", "😀", "😁", "a😀", "\n", " ", "A"];

const word = (dice) => dice.pick(dice.chance(0.8) ? WORDS : RARE_WORDS);
const quote = (text) => JSON.stringify(text);
const oneOf = (chars) => (dice) => dice.pick([...chars]);
const runOf = (chars, min) => (dice) => dice.list(min, 3, () => dice.pick([...chars])).join("");
const anyCase = (text) => (dice) => dice.pick([text, text.toUpperCase(), text.replace("k", "K").replace("s", "ſ")]);
const bytes = (count) => (dice) => dice.list(count, count, () => dice.pick([0, 1, 97, 0x80, 0xff]));

/** Each row is the text, what it matches, and `false` if it may match nothing. */
const fromRows = (rows) => (dice) => terminal(...dice.pick(rows));

function anyWord(dice) {
  return literal(word(dice));
}

function wordInAnyCase(dice) {
  const text = word(dice);
  return terminal(`${quote(text)}i`, anyCase(text));
}

function wordList(dice) {
  const words = dice.list(2, 5, () => word(dice));
  const name = dice.pick(["string_in", "string_in", "string_in_no_case"]);
  const args = words.map((text) => (dice.chance(0.05) ? `{ same(${quote(text)}) }` : quote(text)));
  return terminal(`${name}(${args.join(", ")})`, (dice) => dice.pick(words));
}

function keyword(dice) {
  const text = dice.pick(["a", "ab", "abc", "ac", "k", "ks"]);
  return dice.chance(0.8)
    ? terminal(`keyword("${text}")`, text)
    : terminal(`keyword_no_case("${text}")`, anyCase(text));
}

function computedWord(dice) {
  const text = word(dice);
  return terminal(`${dice.pick(["tag", "tag_no_case"])}({ same(${quote(text)}) })`, text);
}

const ANY_INPUT = [
  [".", oneOf("ab,😀")],
  ["take(1)", oneOf("abc")],
  ["satisfy({ (item) => size(item) % 3 !== 0 })", oneOf("abc,")],
  ["take_while1({ (item) => size(item) % 2 === 0 })", oneOf("abc")],
  ["take_till({ (item) => size(item) % 2 === 0 })", oneOf("abc"), false],
  ["rest", oneOf("ab"), false],
  ["eof"],
  ["sof"],
  ["offset"],
  ["pos"],
  ["success(1)"],
];

const CLASSES = [
  ["[ab]", oneOf("ab")],
  ["[a-c]", oneOf("abc")],
  ["[b-k]", oneOf("bck")],
  ["[0-9]", oneOf("01")],
  ["[^a]", oneOf("bc,😀")],
  ["[^,;)\\n]", oneOf("ab é")],
  ["[a-c]i", oneOf("aBc")],
  ["[k-s]i", oneOf("kKKſ")],
  ["[^k]i", oneOf("abK")],
  ["[+\\-,]", oneOf("+-,")],
  ["[\\s]", oneOf(" \n")],
  ["[\\w]", oneOf("a0A")],
  ['one_of("ab;")', oneOf("ab;")],
  ['none_of("b,")', oneOf("ac")],
];

const TEXT_CLASSES = [
  ["[😀-😎]", oneOf("😀😁")],
  ["[a😀]", oneOf("a😀")],
  ["[^😀]", oneOf("a😁")],
  ["[\\p{L}]", oneOf("aéſ")],
  ["[^\\p{Ll}]", oneOf("A😀0")],
  ["[é]i", oneOf("éÉ")],
  ["[\\0-\\uffff]", oneOf("aé")],
];

const BUILT_INS = [
  ["alpha1", runOf("abc", 1)],
  ["alpha0", runOf("abc", 0), false],
  ["digit1", runOf("01", 1)],
  ["integer", runOf("01", 1)],
  ["u8", runOf("19", 1)],
  ["i8", (dice) => dice.pick(["-1", "10", "1000"])],
  ["float", (dice) => dice.pick(["-1", "1.0", "1e1", "0."])],
  ["identifier", runOf("abé", 1)],
  ["space0", runOf(" \t", 0), false],
  ["multispace1", runOf(" \n", 1)],
  ["line_ending", (dice) => dice.pick(["\n", "\r\n"])],
  ["eol", "\n", false],
  ["not_line_ending", runOf("ab😀", 0), false],
  ["rest_of_line", "ab\n", false],
  ['quoted(";")', (dice) => dice.pick([";a;", ";;", ";\\;b;"])],
  ['nested_comment("(", ")")', (dice) => dice.pick(["()", "(a(b))"])],
  ['""'],
  ["line"],
  ["col"],
];

const PATTERNS = [
  ["re(/[ab]+c?/)", runOf("ab", 1)],
  ["re(/a*/)", runOf("a", 0), false],
  ["re(/(?<=a)b|😀|,/)", oneOf("b😀,")],
  ["re(/^a|b$/)", oneOf("ab")],
  ['re_no_case("k|ab")', oneOf("kK")],
  ['re({ same("a|bc") })', "a"],
];

const BINARY = [
  ["be_u8", bytes(1)],
  ["le_i16", bytes(2)],
  ["be_u24", bytes(3)],
  ["le_f32", bytes(4)],
  ["[\\x80-\\xff]", [0x80]],
  ['"\\xff\\0"', [0xff, 0]],
  ["length_data(be_u8)", [2, 97, 0xff]],
  ["null_terminated", [97, 0xc3, 0xa9, 0]],
];

const ALL = ["text", "bytes", "tokens"];
const CHARACTERS = ["text", "bytes"];

const TERMINALS = [
  { weight: 40, kinds: ALL, make: anyWord },
  { weight: 5, kinds: ALL, make: wordInAnyCase },
  { weight: 4, kinds: ALL, make: wordList },
  { weight: 2, kinds: ALL, make: computedWord },
  { weight: 8, kinds: ALL, make: fromRows(ANY_INPUT) },
  { weight: 4, kinds: CHARACTERS, make: keyword },
  { weight: 15, kinds: CHARACTERS, make: fromRows(CLASSES) },
  { weight: 8, kinds: CHARACTERS, make: fromRows(BUILT_INS) },
  { weight: 6, kinds: ["text"], make: fromRows(TEXT_CLASSES) },
  { weight: 2, kinds: ["text"], make: fromRows(PATTERNS) },
  { weight: 12, kinds: ["bytes"], make: fromRows(BINARY) },
];

export function anyTerminal(dice, kind) {
  return dice.weighted(TERMINALS.filter(({ kinds }) => kinds.includes(kind))).make(dice);
}

/** Takes exactly one character or item, if it is a class. */
export function fixedTerminal(dice, kind) {
  if (kind === "tokens" || dice.chance(0.5)) return dice.chance(0.2) ? terminal(".", "a") : anyWord(dice);
  return terminal(...dice.pick(kind === "text" ? [...CLASSES, ...TEXT_CLASSES] : CLASSES));
}

/** Alternatives that share their beginnings, as the keywords and operators of a real grammar do. */
export function similarTerminals(dice, kind) {
  const makers = [anyWord, anyWord, wordInAnyCase, wordList, ...(kind === "tokens" ? [] : [keyword, keyword])];
  const usual = dice.pick(makers);
  return dice.list(2, 6, () => (dice.chance(0.8) ? usual(dice) : anyTerminal(dice, kind)));
}
