import { describe, expect, test } from "vitest";
import { typesOf } from "./support.js";

describe("expressions", () => {
  test("have the types of their values", () => {
    expect(
      typesOf(`
        literal = "a"
        folded = "a"i
        letter = [a-z]
        slice = $("a" "b")
        maybe = "a"?
        many = ("a" / "b")*
        both = "a" integer
        picked = "(" @integer ")"
        labelled = key:alpha1 "=" value:float
        mixed = "a" / ignore("b")
        nothing = ignore("a")*
        failing = "a" / "b" fail("no")
        saved = recover(integer, ";", { null })
        kept = value({ "add" }, "+") / value({ 1 }, "1") / value({ true }, "t") / value({ false }, "f")
        place = pos
        whole = spanned(big_integer)
        any_order = permutation("a", integer)
      `),
    ).toEqual({
      Literal: '"a"',
      Folded: "string",
      Letter: "string",
      Slice: "string",
      Maybe: '"a" | null',
      Many: '("a" | "b")[]',
      Both: '["a", number]',
      Picked: "number",
      Labelled: "{ key: string; value: number }",
      Mixed: '"a" | undefined',
      Failing: '"a"',
      Saved: "number | null",
      Kept: '"add" | 1 | boolean',
      Place: "{ offset: number; line: number; column: number }",
      Whole: "{ value: bigint; start: number; end: number }",
      AnyOrder: '["a", number]',
    });
  });

  test("type the functions given to built-ins", () => {
    expect(
      typesOf(`
        length = map(digit1, { (d) => d.length })
        named = map(digit1, { Number })
        fewer = map(digit1, { () => ({ type: "digits" }) })
        defined = map_opt(alpha1, { (w) => (w === "one" ? w.length : undefined) })
        guarded = verify("a" / "b" / integer, { (v): v is "a" => v === "a" })
        inferred = verify(integer?, { (v) => v !== null })
        unguarded = verify(integer, { (v) => v > 1 })
        total = fold_many0(integer, { 0 }, { (sum, n) => sum + n })
        gathered = fold_many0(alpha1, { [] }, { (all, w) => [...all, w] })
        last = fold_many0(integer, { null }, { (_, n) => n })
        chained = chainl1(integer, value({ (a: number, b: number) => a + b }, "+"))
      `),
    ).toEqual({
      Length: "number",
      Named: "number",
      Fewer: '{ type: "digits" }',
      Defined: "number",
      Guarded: '"a"',
      Inferred: "number",
      Unguarded: "number",
      Total: "number",
      Gathered: "string[]",
      Last: "number | null",
      Chained: "number",
    });
  });

  test("over bytes", () => {
    expect(typesOf(`%input bytes\nall = one:. view:take(2) word:$[a-z]+ size:be_u32 big:le_u64 magic:"PNG"`)).toEqual({
      All: '{ one: number; view: Uint8Array; word: string; size: number; big: bigint; magic: "PNG" }',
    });
  });

  test("over tokens, narrowed by literals and guards", () => {
    expect(
      typesOf(`
{{ interface Num { type: "num"; value: number }
   type Token = Num | { type: "+" | "-" } | "end"; }}
        %input tokens { Token }
        num = "num"
        plus = "+"
        end = "end"
        one = .
        run = $("num" "+")
        guarded = satisfy({ (t) => typeof t === "string" })
        amount = n:"num" { return n.value; }
      `),
    ).toEqual({
      NumValue: "Num",
      Plus: '{ type: "+" | "-" }',
      End: '"end"',
      One: "Token",
      Run: "Token[]",
      Guarded: '"end"',
      Amount: "number",
    });
  });
});

describe("code", () => {
  test("gives what TypeScript infers, and keeps strings in returned objects", () => {
    expect(
      typesOf(`
        tagged = n:integer { return n > 0 ? { type: "up", n } : { type: "down", by: -n }; }
        nested = w:alpha1+ { return { kind: "list", items: w.map((name) => ({ kind: "item", name })) }; }
        plain = "a" { return "a"; }
        silent = "a" { }
        sometimes = n:integer { if (n > 0) return n; }
        stopped = "a" / "b" { error("no"); }
        built = w:alpha1 { return new Map([[w, new Date()]]); }
        callable = n:integer { return (by: number, ...rest: string[]) => n * by + rest.length; }
        frozen = n:integer { return [n, "x"] as const; }
        where = "a" { return { text: text(), ...range(), at: location() }; }
        loose = w:alpha1 { return JSON.parse(w); }
        from_loose = v:loose { return { v: v.anything }; }
      `),
    ).toEqual({
      Tagged: '{ type: "down"; by: number } | { type: "up"; n: number }',
      Nested: '{ kind: "list"; items: { kind: "item"; name: string }[] }',
      Plain: "string",
      Silent: "undefined",
      Sometimes: "number | undefined",
      Stopped: '"a"',
      Built: "Map<string, Date>",
      Callable: "(by: number, ...rest: string[]) => number",
      Frozen: 'readonly [number, "x"]',
      Where: '{ text: string; start: number; end: number; at: ParseError["location"] }',
      Loose: "any",
      FromLoose: "{ v: any }",
    });
  });

  test("sees state, options, parameters and other rules' aliases", () => {
    expect(
      typesOf(`
        %options { limit?: number }
        %state depth = { 0 }
        %state mode = { { name: "top" } }
        %state seen -> string[] = { [] }
        current = set(depth, { depth + 1 }) set(mode, {{ name: "inner" }}) { return { depth, mode, seen }; }
        limit = "a" { return options.limit; }
        boxed(p, label: string) = v:p { return { label, v }; }
        boxes = boxed(integer, "n") boxed(item, "i")
        item = name:alpha1
        items = all:item* { const copy: Item[] = [...all]; return { copy }; }
        declared -> Item | null = item?
      `),
    ).toEqual({
      Current: "{ depth: number; mode: { name: string }; seen: string[] }",
      Limit: "number | undefined",
      Boxes: "[Boxed<number>, Boxed<Item>]",
      "Boxed<P>": "{ label: string; v: P }",
      Item: "{ name: string }",
      Items: "{ copy: Item[] }",
      Declared: "Item | null",
    });
  });

  test("sees state that starts empty with the type of what it is set to", () => {
    const types = typesOf(`
      %state names = { [] }
      %state last = { null }
      all = (name:alpha1 set(names, { [...names, name] }) set(last, name))* { return { names, last }; }
    `);
    expect(types).toEqual({ All: "{ names: string[]; last: string | null }" });
  });

  test("is typed in the context of a declared type", () => {
    expect(
      typesOf(`
{{ type Tree = number | { args: [Tree, Tree] }; }}
        pair -> [number, number] = a:integer "," b:integer { return [a, b]; }
        folded -> Tree = head:integer tail:("+" @integer)* { return tail.reduce<Tree>((l, r) => ({ args: [l, r] }), head); }
        operators -> Tree = precedence(integer, infix_left("+", { (l, _, r) => ({ args: [l, r] }) }))
      `),
    ).toEqual({ Pair: "[number, number]", Folded: "Tree", Operators: "Tree" });
  });
});

describe("recursion", () => {
  test("a discriminated union needs no annotation", () => {
    expect(
      typesOf(`
        expr = left:term "+" right:expr { return { type: "add", left, right }; } / term
        term = value:integer { return { type: "num", value }; } / "[" items:expr|.., ","| "]" { return { type: "list", items }; }
      `),
    ).toEqual({
      Expr: '{ type: "add"; left: Term; right: Expr } | Term',
      Term: '{ type: "num"; value: number } | { type: "list"; items: Expr[] }',
    });
  });

  test("JSON", () => {
    expect(
      typesOf(`
        %skip multispace1
        json = members / list / text / float / value({ true }, "true") / value({ false }, "false") / value({ null }, "null")
        members = "{" all:(@text ":" @json)|.., ","| "}" { return Object.fromEntries(all); }
        list = "[" @json|.., ","| "]"
        text = quoted('"')
      `),
    ).toEqual({
      Json: "Members | List | string | number | boolean | null",
      Members: "{ [key: string]: Json }",
      List: "Json[]",
      TextValue: "string",
    });
  });

  test("left recursion, through parentheses", () => {
    expect(
      typesOf(`
        sum = left:sum "+" right:product { return { type: "add", left, right }; } / product
        product = left:product "*" right:atom { return { type: "mul", left, right }; } / atom
        atom = integer / "(" @sum ")"
      `),
    ).toEqual({
      Sum: '{ type: "add"; left: Sum; right: Sum } | { type: "mul"; left: Sum; right: Sum } | number',
      Product: "Sum",
      Atom: "Sum",
    });
  });

  test("code that computes from the recursive value", () => {
    expect(
      typesOf(`
        sum = a:sum "+" b:atom { return a + b; } / atom
        atom = integer / "(" @sum ")" / "-" a:atom { return -a; }
        words = a:words " " b:alpha1 { return a + b; } / alpha1
        tree = "(" kids:tree* ")" { return { size: kids.reduce((n, kid) => n + kid.size, 1), kids }; }
        list = head:integer "," tail:list { return [head, ...tail]; } / n:integer { return [n]; }
      `),
    ).toEqual({
      Sum: "number",
      Atom: "number",
      Words: "string",
      Tree: "{ size: number; kids: Tree[] }",
      List: "number[]",
    });
  });

  test("precedence", () => {
    expect(
      typesOf(`
        tree = precedence(integer / "(" @tree ")",
          prefix("-", { (_, operand) => ({ type: "neg", operand }) }),
          infix_left("+" / "-", { (left, op, right) => ({ type: "binary", op, left, right }) }))
        amount = precedence(integer, infix_right("^", { (a, _, b) => a ** b }), infix_left("+", { (a, _, b) => a + b }))
        plain = precedence(alpha1, infix_left("+"))
      `),
    ).toEqual({
      Tree: '{ type: "neg"; operand: Tree } | number | { type: "binary"; op: "+" | "-"; left: Tree; right: Tree }',
      Amount: "number",
      Plain: 'string | { left: Plain; op: "+"; right: Plain }',
    });
  });

  test("code that gives its operand or wraps it", () => {
    const types = typesOf(`
      expr = minus:"-"? operand:atom { return minus ? { type: "neg", operand } : operand; }
      atom = value:integer { return { type: "num", value }; } / "(" @expr ")"
    `);
    expect(types).toEqual({ Expr: '{ type: "num"; value: number } | { type: "neg"; operand: Expr }', Atom: "Expr" });
  });

  test("a tree built with reduce", () => {
    const types = typesOf(`
      sum = head:atom tail:("+" @atom)* { return tail.reduce((left, right) => ({ type: "add", left, right }), head); }
      atom = integer / "(" @sum ")"
    `);
    expect(types).toEqual({ Sum: 'number | { type: "add"; left: Sum; right: Sum }', Atom: "Sum" });
  });

  test("nothing is left over from the early rounds", () => {
    expect(
      typesOf(`
        flat = "(" all:flat* ")" { return all.flat(); } / n:integer { return [n]; }
        copy = "(" c:copy ")" { return { ...c, seen: 1 }; } / "-" inner:copy? { return { inner }; }
        power = chainr1(integer, "^" { return (left: Power, right: Power) => ({ type: "pow", left, right }); })
      `),
    ).toEqual({
      Flat: "number[]",
      Copy: "{ inner: Copy | null; seen: number } | { inner: Copy | null }",
      Power: 'number | { type: "pow"; left: Power; right: Power }',
    });
  });

  test("through a declared union of aliases", () => {
    expect(typesOf(`outer -> Inner | null = "(" @inner? ")"\ninner = outer / integer`)).toEqual({
      Outer: "Inner",
      Inner: "number | null",
    });
  });

  test("a narrowed recursive value", () => {
    const types = typesOf(`
      item = "(" all:item* ")" { return { items: all.filter((one) => one !== null) }; } / integer / value({ null }, "#")
    `);
    expect(types).toEqual({ Item: "Item$action | number | null", Item$action: "{ items: (Item$action | number)[] }" });
  });

  test("a generic alias is written out where TypeScript would refuse it", () => {
    expect(
      typesOf(`
        table = "{" v:table "}" { const made: Record<string, typeof v> = { v }; return made; } / integer
        flat = v:table { const made: Record<string, typeof v> = { v }; return made; }
      `),
    ).toEqual({ Table: "{ [key: string]: Table } | number", Flat: "Record<string, Table>" });
  });

  test("a rule has one type with and without skipping", () => {
    expect(
      typesOf(`
        %skip " "
        top = a:nest b:token(nest)
        nest = "(" inner:nest? ")" { return { inner }; }
      `),
    ).toEqual({ Top: "{ a: Nest; b: Nest }", Nest: "{ inner: Nest | null }" });
  });

  test("a long cycle in which each action computes from the next rule", () => {
    const size = 1000;
    const rule = (n) =>
      `r${n} = "a" x:r${(n + 1) % size} { return { depth: x.depth + 1 }; }${n === 500 ? ' / "b" { return { depth: 0 }; }' : ""}`;
    const types = typesOf(Array.from({ length: size }, (_, n) => rule(n)).join("\n"));
    expect(Object.keys(types)).toHaveLength(size);
    expect(new Set(Object.values(types))).toEqual(new Set(["{ depth: number }"]));
  });
});

test("an alias that would collide gets a suffix", () => {
  const types = typesOf(`
{{ type Mine = 1; }}
    comment = "a"
    comment_value = "b"
    mine = "c"
    parse_error = "d"
    two_words = "e"
    twoWords = "f"
    __proto__ = "g"
  `);
  expect(types).toEqual({
    CommentValue2: '"a"',
    CommentValue: '"b"',
    MineValue: '"c"',
    ParseErrorValue: '"d"',
    TwoWords: '"e"',
    TwoWordsValue: '"f"',
    Proto: '"g"',
  });
});

describe("the names in a type", () => {
  test("do not come from an unrelated rule that makes the same list", () => {
    const { Select, Returning } = typesOf(`
      select = outputs:list(output) returning:returning?
      returning = ";" @list(output)
      output = name:alpha1
      list(item) = sep_by1(item, ",")`);
    expect(Select).toBe("{ outputs: Output[]; returning: Returning | null }");
    expect(Returning).toBe("Output[]");
  });

  test("come back where the checker has spread a rule's union", () => {
    const { Query } = typesOf(`
      query = limit:("LIMIT" value:sum)? { return { limit: limit?.value ?? null }; }
      sum = precedence(atom, infix_left("+", { (left, _, right) => ({ type: "add", left, right }) }))
      atom = n:integer { return { type: "number", n }; } / "(" inner:sum ")" { return inner; }`);
    expect(Query).toBe("{ limit: Sum | null }");
  });

  test("leave out a rule for the empty list", () => {
    expect(typesOf("items = integer+ / none\nnone = success({ [] })").Items).toBe("number[]");
  });
});
