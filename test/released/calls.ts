// What each parser of the release is asked, and the form in which its answers are compared.
const text = (startRule, ...inputs) => inputs.map((input) => [input, { startRule }]);
const plainly = (...inputs) => inputs.map((input) => [input]);
const bytes = (...parts) => Uint8Array.from(parts.flatMap((part) => (part.length ? [...Buffer.from(part)] : part)));
const tokens = (...types) => types.map((type) => ({ type }));
const RECORD = bytes("Ok", 1, 2, 255, 254, 63, 192, 0, 0, "ab");

/** The arguments of `safeParse`, or of a Peggy parser's `parse`. */
export const CALLS = {
  plain: [
    ...plainly("[1, 'a', [], #a c, ~xabx, <>]", "", "[1 2]", "[1,]", "[<]", "['a", "[] x", "[#a b]"),
    ["[[[[1]]]]", { maxDepth: 3 }],
    ["x[1] y", { offset: 1, partial: true }],
    ["[\n", { source: "list.txt" }],
    ["[]", { startRule: "item" }],
    ["[]", { offset: 3 }],
  ],
  text: [
    ...text("words", "SELECT ÉTÉ😀", "select ete", "selec"),
    ...text("counted", "2abx!!cab", "3a", "1ab", "1ax!d"),
    ...text("lines", "> ab\n> cd\n", "> ab\n> c1\n"),
    ...text("nested", "a1b", "axb", "a1"),
    ...text("both", "bac1", "abd1", "abc0"),
    ...text("power", "2^3^2", "2^"),
    ...text("marks", "range;", "here;", "no;", "yes", "stop;"),
    ...text("tagged", "a:aaxyza", "a:b", "a:axy"),
    ...text("pieces", "ab\\ncd", "ab\\x"),
    ...text("block", "a\nb", "a\n b"),
  ],
  recovery: [
    ...plainly("1 + 2; #note\n3!;", "1 +; 2; (x) + 1;", "1 + (2", "1; #2", "(1 + ) + ;\n4 5;"),
    ["((((1))));", { maxDepth: 4 }],
  ],
  bytes: plainly(RECORD, RECORD.subarray(0, 5), bytes("on")),
  tokens: plainly(tokens("name", "IS", "x"), tokens("name", "x"), tokens("name", "is", "long"), tokens()),
  stream: plainly("été=1\nÉTÉ=2\n", "été=x\nété=3\n"),
  library: [
    ...plainly("N2xy,a_b,('q_')", "n0", "n3a", "bad", "a,each", "(a", "'a", "a\n"),
    ["((a))", { maxDepth: 2, grammarSource: "deep" }],
    ["a", { startRule: "word" }],
  ],
  importer: plainly("<a,b>", "<a,>", "<a", "'a_b'", "x"),
};

/** The chunks for `parseStream`. */
export const STREAMS = {
  bytes: [
    [RECORD.subarray(0, 1), RECORD.subarray(1), RECORD],
    [RECORD, bytes("o"), bytes("x")],
  ],
  stream: [
    ["é", "té=1", "2\nété=x\nÉT", "É=3\n"],
    ["été=1\n", "\n"],
  ],
};

function describe(error) {
  const shown = error.format?.([{ source: undefined, text: "" }]);
  return { ...error, name: error.name, message: error.message, shown };
}

function answer(parser, input, options) {
  const trace = [];
  const tracer = {
    trace: ({ type, rule, location: { start, end } }) => trace.push([type, rule, start.offset, end.offset].join(" ")),
  };
  try {
    const result = (parser.safeParse ?? parser.parse)(input, { ...options, tracer });
    return { result: result.errors ? { ...result, errors: result.errors.map(describe) } : result, trace };
  } catch (error) {
    return { thrown: describe(error), trace };
  }
}

async function streamed(parser, chunks) {
  const events = [];
  try {
    const onError = (error) => events.push({ recovered: describe(error) });
    for await (const value of parser.parseStream(chunks, { onError })) events.push({ value });
  } catch (error) {
    events.push({ thrown: describe(error) });
  }
  return events;
}

/** One line of JSON for each call. */
export async function answersOf(name, parser) {
  const answers = CALLS[name].map(([input, options]) => answer(parser, input, options));
  for (const chunks of STREAMS[name] ?? []) answers.push(await streamed(parser, chunks));
  return answers.map((one) => `${JSON.stringify(one)}\n`).join("");
}
