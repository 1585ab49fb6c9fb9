// The built-ins that combine parsers or read no text. A row is explained in ../vocabulary.test.ts.
const END = "end of input";
const A = ['"a"'];
const B = ['"b"'];
const INTEGER = ["integer"];
const MINUS = 'value({ (left: number, right: number) => left - right }, "-")';
const SUM = "{ (sum, item) => sum + item.length }";
const POSITION = "{ offset: number; line: number; column: number }";
const SUBTRACT = "{ (left, _op, right) => left - right }";
const PIECE = '(">" @(not_line_ending { return range(); }) eol)';

/** The type of a row's own rule, for one that is recursive. */
const SELF = "$SELF";
const infixNode = `number | { left: ${SELF}; op: "-"; right: ${SELF} }`;
const node = (left, right) => ({ left, op: "-", right });

export const COMBINATORS = [
  ['"a"? @eof', "undefined", ["a", undefined], ["ab", 1, [END]]],
  ['"a"? @sof', "undefined", ["", undefined], ["a", 1, ["start of input"]]],
  ['"😀" @offset', "number", ["😀", 2], ["😀a", 2, [END]]],
  ['"\\r\\n\\r" @line', "number", ["\r\n\r", 3], ["\r\n\ra", 3, [END]]],
  ['"\\n😀" @col', "number", ["\n😀", 3], ["\n😀a", 3, [END]]],
  ['"\\na" @pos', POSITION, ["\na", { offset: 2, line: 2, column: 2 }], ["\nab", 2, [END]]],
  [
    '"a" @spanned("b")',
    '{ value: "b"; start: number; end: number }',
    ["ab", { value: "b", start: 1, end: 2 }],
    ["a", 1, B],
  ],

  ['seq("a", ignore("-"), integer)', '["a", number]', ["a-1", ["a", 1]], ["a-", 2, INTEGER]],
  ['pair("a", integer)', '["a", number]', ["a1", ["a", 1]], ["a", 1, INTEGER]],
  ['preceded("a", integer)', "number", ["a1", 1], ["1", 0, A]],
  ['terminated(integer, "a")', "number", ["1a", 1], ["1", 1, A]],
  ['delimited("a", integer, "b")', "number", ["a1b", 1], ["a1", 2, B]],
  ['separated_pair(integer, "a", "b")', '[number, "b"]', ["1ab", [1, "b"]], ["1b", 1, A]],
  ['permutation("a", integer, "b")', '["a", number, "b"]', ["b1a", ["a", 1, "b"]], ["bb", 1, ['"a"', "integer"]]],
  ['all_consuming("a") / "ab"', '"a" | "ab"', ["a", "a"], ["ab", "ab"], ["ac", 1, [END]]],
  ['alt("a", integer)', '"a" | number', ["a", "a"], ["1", 1], ["b", 0, ['"a"', "integer"]]],
  ['opt("a")', '"a" | null', ["a", "a"], ["", null], ["b", 0, ['"a"', END]]],
  ["opt_or(alpha1, { [0].length })", "string | number", ["a", "a"], ["", 1], ["1", 0, [END, "letter"]]],
  ['n:integer @cond({ n > 0 }, "a")', '"a" | null', ["1a", "a"], ["0", null], ["1", 1, A], ["0a", 1, [END]]],
  ['skip("a") "b"', '"b"', ["ab", "b"], ["b", "b"], ["aab", 1, B]],

  ['many0("a")', '"a"[]', ["aa", ["a", "a"]], ["", []], ["ab", 1, ['"a"', END]]],
  ['many1("a")', '"a"[]', ["aa", ["a", "a"]], ["", 0, A]],
  ['count("a", 2)', '"a"[]', ["aa", ["a", "a"]], ["a", 1, A], ["aaa", 2, [END]]],
  ['repeat("a", 1, 2)', '"a"[]', ["a", ["a"]], ["", 0, A], ["aaa", 2, [END]]],
  ['many_m_n(1, 2, "a")', '"a"[]', ["a", ["a"]], ["", 0, A], ["aaa", 2, [END]]],
  ['sep_by(integer, ",")', "number[]", ["1,2", [1, 2]], ["", []], ["1,", 2, INTEGER]],
  ['separated_list0(",", integer)', "number[]", ["1,2", [1, 2]], ["", []], ["1,", 2, INTEGER]],
  ['sep_by1(integer, ",")', "number[]", ["1,2", [1, 2]], ["", 0, INTEGER]],
  ['separated_list1(",", integer)', "number[]", ["1,2", [1, 2]], ["", 0, INTEGER]],
  ['sep_end_by(integer, ",")', "number[]", ["1,2,", [1, 2]], ["1", [1]], ["", []], [",", 0, [END, "integer"]]],
  ['many_till([ab], "b")', "string[]", ["aab", ["a", "a"]], ["b", []], ["ac", 1, ['"b"', "[ab]"]]],
  ['skip_many("a") "b"', '"b"', ["aab", "b"], ["b", "b"], ["ac", 1, ['"a"', '"b"']]],
  ['skip_many1("a") "b"', '"b"', ["aab", "b"], ["b", 0, A]],
  [`fold_many0("ab" / "a", 1, ${SUM})`, "number", ["aba", 4], ["", 1], ["ac", 1, ['"a"', '"ab"', END]]],
  [`fold_many1("a", 1, ${SUM})`, "number", ["aa", 3], ["", 0, A]],
  ['length_count(integer, "a")', '"a"[]', ["2aa", ["a", "a"]], ["0", []], ["2a", 2, A]],
  [`chainl1(integer, ${MINUS})`, "number", ["9-3-2", 4], ["9", 9], ["9-", 2, INTEGER]],
  [`chainr1(integer, ${MINUS})`, "number", ["9-3-2", 8], ["9", 9], ["9-", 2, INTEGER]],
  ['precedence(integer, infix_left("-"))', infixNode, ["1-2-3", node(node(1, 2), 3)], ["1-", 2, INTEGER]],
  ['precedence(integer, infix_right("-"))', infixNode, ["1-2-3", node(1, node(2, 3))], ["1-", 2, INTEGER]],
  ['precedence(integer, infix_none("-"))', infixNode, ["1-2", node(1, 2)], ["1-2-3", 3, [END]]],
  [
    'precedence(integer, prefix("-"))',
    `number | { op: "-"; operand: ${SELF} }`,
    ["--1", { op: "-", operand: { op: "-", operand: 1 } }],
    ["-", 1, ['"-"', "integer"]],
  ],
  [
    'precedence(integer, postfix("!"))',
    `number | { operand: ${SELF}; op: "!" }`,
    ["1!!", { operand: { operand: 1, op: "!" }, op: "!" }],
    ["!", 0, INTEGER],
  ],
  [`precedence(integer, infix_left("-", ${SUBTRACT}))`, "number", ["9-3-2", 4], ["9-", 2, INTEGER]],
  [`precedence(integer, infix_right("-", ${SUBTRACT}))`, "number", ["9-3-2", 8], ["9-", 2, INTEGER]],
  [`precedence(integer, infix_none("-", ${SUBTRACT}))`, "number", ["9-3", 6], ["9-3-2", 3, [END]]],
  ['precedence(integer, prefix("-", { (_op, operand) => -operand }))', "number", ["---1", -1], ["1-", 1, [END]]],
  ['precedence(integer, postfix("!", { (operand) => operand * 2 }))', "number", ["1!!", 4], ["!", 0, INTEGER]],

  ['peek("a") "ab"', '["a", "ab"]', ["ab", ["a", "ab"]], ["b", 0, A]],
  ['not("a") .', "string", ["b", "b"], ["a", 0, ['not "a"']]],
  ['followed_by(integer, "a") .', "[number, string]", ["1a", [1, "a"]], ["1b", 1, A]],
  ['if_not("0", integer)', "number", ["10", 10], ["01", 0, ['not "0"']]],
  ['.* @behind("a😀")', "undefined", ["ba😀", undefined], ["😀", 2, ["any character", 'preceding "a😀"']]],

  ["map(digit1, { (digits) => digits.length })", "number", ["007", 3], ["a", 0, ["digit"]]],
  ["map_opt(integer, { (n) => (n > 0 ? `${n}` : undefined) })", "string", ["1", "1"], ["00", 0, /^Unexpected "00"/]],
  ["verify(integer, { (n) => n > 0 })", "number", ["1", 1], ["00", 0, /^Unexpected "00"/]],
  ['verify("a" / "b", { (char): char is "a" => char === "a" }, "not an a")', '"a"', ["a", "a"], ["b", 0, /^not an a$/]],
  ['value({ [1].length }, "a")', "number", ["a", 1], ["b", 0, A]],
  ['to("a", { null })', "null", ["a", null], ["b", 0, A]],
  ["success({ [1] })", "number[]", ["", [1]], ["a", 0, [END]]],
  ['recognize(integer "a")', "string", ["01a", "01a"], ["01", 2, A]],
  ['ignore("a") "b"', '"b"', ["ab", "b"], ["b", 0, A]],
  ["map_parser(take(2), integer) integer", "[number, number]", ["1234", [12, 34]], ["1a34", 1, [END]]],
  [`map_lines(${PIECE}+, (@offset "a\\n")+)`, "number[]", [">a\r\n>a", [1, 5]], [">a\n>b", 4, ['"a\\n"', END]]],

  ['ignore_ws("a")', '"a"', [" \na", "a"], [" a ", 2, [END]]],
  ['tokenize("a")', '"a"', [" \na\t", "a"], [" b", 1, A]],
  ["aligned(integer)", "number[]", ["1 \n\n2", [1, 2]], ["1\n 2", 3, /^Unexpected indent/]],
  ['aligned(integer, "#")', "number[]", ["#\n1 #\n  #\n2#", [1, 2]], ["1#2", 1, ["end of input", "end of line"]]],
  ['"a" @indented(integer, "#")', "number[]", ["a #\n#\n 1\n#", [1]], ["a\n#\n1", 4, ["indented line"]]],
  ['"a" @next_line(integer)', "number", ["a \n\n1", 1], ["a1", 1, ["end of line"]]],
  ['"a" @next_line(integer, "#")', "number", ["a#\n #\n1", 1], ["a#\n 1", 4, /^Unexpected indent/]],
  [". line_start @integer", "number", ["\n1", 1], ["a1", 1, ["start of line"]]],
  [
    'node("N", a:"a")',
    '{ type: "N"; a: "a"; start: number; end: number }',
    ["a", { type: "N", a: "a", start: 0, end: 1 }],
    ["b", 0, A],
  ],
  [
    'precedence(integer, prefix_none("-"))',
    'number | { op: "-"; operand: $SELF }',
    ["-1", { op: "-", operand: 1 }],
    ["--1", 1, INTEGER],
  ],
  ['precedence(integer, prefix_none("-", { (_, n) => -n }))', "number", ["-1", -1], ["--1", 1, INTEGER]],
  ['"a" @indented(integer)', "number[]", ["a\n\n\t1\n\t2", [1, 2]], ["a\n1", 2, ["indented line"]]],
  ['(set(total, 2) "a" / "b") { return total; }', "number", ["a", 2], ["b", 1], ["c", 0, ['"a"', '"b"']]],
  ['with(total, 2, "a" { return total; }) success(total)', "[number, number]", ["a", [2, 1]], ["b", 0, A]],

  ['label("a" "b", "a pair")', '["a", "b"]', ["ab", ["a", "b"]], ["b", 0, ["a pair"]], ["a", 1, B]],
  ['opaque("a" "b", "a pair")', '["a", "b"]', ["ab", ["a", "b"]], ["a", 0, ["a pair"]]],
  ['quiet("a") / "b"', '"a" | "b"', ["a", "a"], ["c", 0, B]],
  ['context(context("a", "inner"), "outer")', '"a"', ["a", "a"], ["b", 0, { context: ["outer", "inner"] }]],
  ['explain("a" "b", "no pair")', '["a", "b"]', ["ab", ["a", "b"]], ["ac", 1, /^no pair$/]],
  ['fail("no a") / "a"', '"a"', ["a", "a"], ["b", 0, /^no a$/]],
  ['"b" @fatal("no b") / [ab]', "string", ["a", "a"], ["b", 1, /^no b$/]],
  ['"a" @commit("b") / "ac"', '"b" | "ac"', ["ab", "b"], ["ac", 1, B]],
  ['backtrack("a" @commit("b")) / "ac"', '"b" | "ac"', ["ac", "ac"], ["ad", 1, B]],
  ['@recover(integer, ";", { null }) ";"', "number | null", ["1;", 1], ["ab;", 0, INTEGER], [";", 0, INTEGER]],
  ['@resume(integer, ";", { null }) ";"', "number | null", ["1;", 1], ["a';';", 0, INTEGER], ["", 0, INTEGER]],
  ['"a" @or_missing(integer, { null })', "number | null", ["a1", 1], ["a", 1, INTEGER]],
  ['savepoint(integer "a")', '[number, "a"]', ["1a", [1, "a"]], ["1b", 1, A]],
  ['debug("a", "an a")', '"a"', ["a", "a"], ["b", 0, A]],
];

/** With `%skip ignore(" ") / "#"`. */
export const SKIPPING = [
  ['token("a" "b")', '["a", "b"]', [" ab ", ["a", "b"]], [" a b", 2, B]],
  ['token("a" @spaced("b"))', '"b"', ["a b", "b"], ["a c", 2, B]],
  ['@skipped "a"', '"#"[]', [" # #a", ["#", "#"]], ["a", []], ["#b", 1, A]],
  ['skipping("-", "a" @"b")', '"b"', ["-a--b", "b"], ["a b", 1, B]],
  ['"a" @adjacent("b")', '"b"', [" ab", "b"], ["a b", 1, B]],
];

/** With `%word [a-z]+`. */
export const WORDS = [
  ['"if" " " @word', "string", ["if if", "if"], ["if 1", 3, ["word"]]],
  ["unreserved", "string", ["iffy", "iffy"], ["if", 0, ["name"]]],
  ['unreserved("if")', "string", ["if", "if"], ["1", 0, ["name"]]],
];
