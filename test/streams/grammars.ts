// Stream grammars, each with pieces from which inputs are put together. Whole items are among the pieces, so that many
// inputs get far; the others break them in the places that matter.

const LINE_ENDS = ["\n", "\r", "\r\n"];

export const TEXT_GRAMMARS = {
  "skipping and comments": {
    grammar: `%skip multispace1 / line_comment("#") / nested_comment("/*", "*/")
      item = before:skipped name:identifier "=" value:spanned(float / quoted('"')) ";"?`,
    items: ["a=1;", "é = 2.5e3 ", '𐐀x="😀\\"" ;', "#c\r\nb=2;", "/*/**/*/c=3;"],
    noise: [...LINE_ENDS, " ", "#", "/", "*/", "/*", "e", ".", '"'],
  },
  state: {
    grammar: `%state total = { 0 }
      %state comments = { 0 }
      %skip " " / "#" set(comments, { comments + 1 })
      item = (n:integer set(total, { total + n }) "+" / integer "?") { return [total, comments]; }`,
    items: ["1+", "23+", "4?", "#5 #+"],
    noise: [" ", "#", "7", "x"],
  },
  "words and resuming": {
    grammar: `%skip multispace1
      %word [a-z]+ ("-" [a-z]+)*
      item = resume("let" @unreserved or_missing("=", { null }) value, "let", { null })
      value = integer / quoted('"') / "(" @value ")"`,
    items: ["let a = 1\n", 'let b-c = ("x") ', "let d 2 ", "lte e = (let) ", "let f = (1 g-h "],
    noise: [...LINE_ENDS, "let", "-", "(", '"', "=="],
  },
  "recovery and contexts": {
    grammar: `item = @recover(context(list, "list"), [\\r\\n], { null }) ("\\r\\n" / [\\r\\n] / eof)
      list = "[" ~ @sep_by(recover(context(integer, "entry") / list, [,\\]], { -1 }), ",") "]"`,
    items: ["[1,2]\n", "[[3],x]\r\n", "oops\r", "[1,😀,[y]]\n"],
    noise: [...LINE_ENDS, "[", "]", ",", "1"],
  },
  "cuts, messages and exceptions": {
    grammar: `item = "let" ~ space1 @verify(alpha1, { (name) => name !== "no" }, "Not that.") ";"
        / n:digit1 { if (n === "1") error("Not one."); if (n === "2") throw new Error("two"); return n; }
        / "?" &{ return false; }
        / "!" fatal("Stop.")
        / explain("<" ">", "Close it.")`,
    items: ["let a;", "let not;", "12<>", "21<>"],
    noise: [...LINE_ENDS, "let no", "let", "1", "2", "?", "!", "<"],
  },
  locations: {
    grammar: `item = first:(sof { return true; })? at:pos word:$([^\\r\\n ]+ / .) after:line
      { return [first, at, word, after, location(), range(), text()]; }`,
    items: ["a", "😀", " ", ...LINE_ENDS, "x".repeat(70)],
    noise: ["\ufeff"],
  },
  "lines that end at a CR": {
    grammar: `item = [a😀]* "\\r" { return location(); } / "\\n"`,
    items: ["a\r", "\r\n", "\n", "😀\r"],
    noise: ["b", "a"],
  },
  windows: {
    grammar: `item = map_lines(quoted_line+, word*) / map_parser("(" [^)]* ")", "(" @word* ")") / "\\n"
      quoted_line = ">" @spanned([^\\n]*) "\\n"
      word = @spanned($[a-z😀]+) @pos [ \\n]*`,
    items: [">a b\n", ">😀\n>c\n", "(a bc)", "\n"],
    noise: [">", "(", "1", ">a1\n", "(1)"],
  },
  lookahead: {
    grammar: `item = "abcdefgh" / $("a" !"bcd" &(. .)) / keyword("if") / string_in("<", "<=", "<=>") / $("z" eof)
      / $("[" take_until("]]") "]]") / $("{" (!"}}" .)* "}}") / $("'" [^']* "'") / [b-h=> ]`,
    items: ["abcdefgh", "abc ", "if ", "<", "<=>", "[a]b]]", "{a}b}}", "'😀'"],
    noise: ["a", "abcd", "z", "if", "]", "[", "{", "'"],
  },
  "items that look further than the next one fails": {
    grammar: `item = "a" [b-d]* "," [b-d]* ";" / "a" / "b" "c" "c" / ","`,
    items: ["a", "bcc", "abc,d;", ","],
    noise: ["abd,dd", "abcd,b", "d"],
  },
  indentation: {
    grammar: `%skip [\\r\\n]
      item = token(@node &(eol))
      node = name:alpha1 children:(":" @indented(node))?`,
    items: ["a\n", "b:\n c\n d\n", "e:\r\n f:\r\n\r\n  g\r\n h\r\n"],
    noise: [...LINE_ENDS, " ", ":", "x"],
  },
  "line starts": {
    grammar: `item = aligned($[a-z]+) / [0-9\\r\\n]`,
    items: ["\nab\ncd", "\r\nx", "1"],
    noise: ["a", " "],
  },
  "memo tables and left recursion": {
    grammar: `item = @savepoint(sum) ";" / sum:savepoint(sum) "."
      sum = sum "+" term / nested
      nested = term "!" / term
      term = "(" @sum ")" / integer`,
    items: ["1+2;", "((3!)+4).", "5!;"],
    noise: ["(", ")", "+", "1", "(((("],
  },
  "a greatest depth": {
    grammar: `item = "(" item* ")"`,
    items: ["()", "(()())"],
    noise: ["(", ")", "(((("],
    options: { maxDepth: 4 },
  },
  "computed tags": {
    grammar: `%state stop = { "," }
      item = "<" name:$[a-z😀]+ ">" @$(!tag(name) .)* tag(name)
        / "=" next:$[;😀]|1..2| "=" set(stop, next)
        / "'" @$(!tag(stop) [^\\r\\n])* @(tag(stop) / [\\r\\n])
        / "?" @none_of(stop) @one_of({ stop + "x😀" })`,
    items: ["<ab>aaab", "<😀>x😁😀", "=;=", "=😀;=", "'a,b😀;\n", "?a😀"],
    noise: ["<a", ",", ";", "😀", "'", "?"],
  },
  "tags in any case": {
    grammar: `item = "straße"i / "é𐐀é"i / "select"i / "é" / name:$[a-z𐐨é]+ ":" @tag_no_case(name) / "s" "t"?`,
    items: ["STRAẞE", "É𐐨É", "ſELECT", "k𐐨:K𐐀", "é "],
    noise: ["é", "É", "𐐨", "st", "ab:A"],
  },
  "a greatest length": {
    grammar: `item = $([a😀]+ !("-"* "!")) / "-" / "!" / "\\n"`,
    items: ["a-", "aa😀a\n", "a😀\n", "-"],
    noise: ["aaaa", "😀😀", "a" + "-".repeat(19), "a".repeat(25), "!", "?"],
    options: { maxItemLength: 6 },
  },
};

/** Here each character of a piece stands for a byte. */
export const BYTE_GRAMMARS = {
  "lengths and numbers": {
    grammar: `%input bytes
      item = "\\x01" ~ @length_data(be_u8) / "\\x02" @le_u16 @be_f32 / "\\x03" @null_terminated
        / "\\x04" @length_value(be_u8, spanned(be_u16)*) / "\\x05" @recover("ok", "\\xff", { null }) "\\xff"`,
    items: ["\x01\x02ab", "\x02\x01\x02\x3f\xc0\0\0", "\x03\xc3\xa9\0", "\x04\x04abcd", "\x05ok\xff", "\x05no\xff"],
    noise: ["\x01", "\x04\x03", "\x09", "\0", "\x01\xff"],
  },
  "computed tags over bytes": {
    grammar: `%input bytes
      item = sof "BOF" / name:$[a-z]+ (":" tag(name) / "=" tag_no_case(name) / ":") at:offset / "\\xffPNG"i`,
    items: ["ab:ab", "abc=ABC", "\xffpng", "ab:"],
    noise: ["BOF", "a", "=", "\xff"],
  },
};
