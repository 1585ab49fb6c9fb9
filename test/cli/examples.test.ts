// `pcgen test`
import { expect, test } from "vitest";
import { LIST, project } from "./project.js";

test("examples pass, for any rule, with values that use the module code", () => {
  const grammar = `{{ const twice = <T>(item: T) => [item, item]; }}
${LIST}%test list "[1,1]" => { twice(1) }
%test item "[]" => { [] }
%test number "x" fails`;
  const printed = project({ "g.peg": grammar }).build(["test", "g.peg"]);
  expect(printed).toBe("g.peg: 3 examples passed; 3 of 3 rules and 2 of 2 alternatives reached");
});

test("each kind of failure is shown at its example", () => {
  const grammar = `pair = key:$[a-z]+ "=" values:sep_by(integer, ",") { return { key, values }; }
%test pair "a=1,2" => {{ key: "b", values: [1, 2, 3] }}
%test pair "a:1" => { null }
%test pair "a=" fails
%test pair "a=" => { JSON.parse("{") }
%test pair "a=" => { Object.assign(Object.create(null), { values: [], key: "a" }) }`;
  const { status, stdout, stderr } = project({ "g.peg": grammar }).pcgen(["test", "g.peg"]);
  expect(status).toBe(1);
  expect(stdout).toContain("1 example passed, 4 failed");
  const [different, refused, accepted, thrown] = stderr.split(/^(?=g\.peg:)/m);
  expect(different).toMatch(
    /^g\.peg:2:1: error: .*\n +value\.key: expected 'b', got 'a'\n +value\.values\[2\]: missing, expected 3\n/,
  );
  expect(refused).toMatch(/^g\.peg:3:1: error: pair should match.*\n +at 1:2: Expected/);
  expect(accepted).toMatch(/^g\.peg:4:1: error: pair should fail, but it gives { key: 'a', values: \[\] }/);
  expect(thrown).toMatch(/^g\.peg:5:1: error: .*threw SyntaxError/);
});

test("coverage lists the rules and alternatives as they are written, and only the grammar's own", () => {
  const grammar = `import { sign } from "./sign.peg"
%skip blank
value = sign? item:(either("a") / either("b") / alt(text, number) / "!" { error("no"); } / fail("nothing"))
either(p) = p / "<" p ">"
text = "'" ("x" / "y")* "'"
number = integer
blank = " " / "\\t"
%test value "a" => {{ item: "a" }}
%test value " 1" => {{ item: 1 }}
%test value "!" fails
%test value "?" fails`;
  const p = project({ "g.peg": grammar, "sign.peg": 'sign = "+" / "-"' });
  expect(p.build(["test", "g.peg"]).split("\n")).toEqual([
    'g.peg:3:35: not reached: alternative either("b")',
    "g.peg:3:53: not reached: alternative text",
    'g.peg:4:17: not reached: alternative "<" p ">"',
    "g.peg:5:1: not reached: rule text",
    'g.peg:7:15: not reached: alternative "\\t"',
    expect.stringMatching(/^g\.peg: 4 examples passed; 4 of 5 rules and \d+ of \d+ alternatives reached$/),
  ]);
});

test("coverage counts each operator of a precedence", () => {
  const grammar = `e = precedence(integer, prefix("-"), postfix("!"), infix_left("*" / "/"), sums)
sums = infix_left("+")
%test e "-1*2" => {{ left: { op: "-", operand: 1 }, op: "*", right: 2 }}`;
  expect(project({ "g.peg": grammar }).build(["test", "g.peg"]).split("\n")).toEqual([
    'g.peg:1:46: not reached: alternative "!"',
    'g.peg:1:69: not reached: alternative "/"',
    'g.peg:2:19: not reached: alternative "+"',
    "g.peg: 1 example passed; 1 of 1 rules and 2 of 5 alternatives reached",
  ]);
});

test("several grammars are each tested by themselves", () => {
  const p = project({
    "broken.peg": 'a = "x"\n%test b "x" fails',
    "syntax.peg": 'a = "x"\n%test a "x" => { type: "x" }',
    "none.peg": LIST,
    "bytes.peg": '%input bytes\na = "\\x89" @take(1)\n%test a "\\x89\\xff" => { Uint8Array.of(255) }',
    "left.peg": 'sum = a:sum "-" b:integer { return a - b; } / integer\n%test sum "5-2-1" => { 2 }',
  });
  const { status, stdout, stderr } = p.pcgen(["test", ...p.list()]);
  expect(status).toBe(1);
  expect(stderr.match(/^\S+ error/gm)).toEqual(["broken.peg:2:7: error", "syntax.peg:2:22: error"]);
  expect(stdout).toMatch(
    /^bytes\.peg: 1 example passed.*\nleft\.peg: 1 example passed.* 2 of 2 alt.*\nnone\.peg: no examples/,
  );
});
