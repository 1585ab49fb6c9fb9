// The menu of examples. The first is what a visitor begins with. Paths are from the package's folder.

const ours = (file) => `../../examples/${file}`;

function example(title, file, input) {
  const dialect = file.endsWith(".peggy") ? "peggy" : "pcgen";
  return { id: /([^/]+)\.\w+$/.exec(file)[1], title, file, dialect, input: input.replace(/^\n/, "") };
}

export const EXAMPLES = [
  example(
    "My grammar",
    "examples/settings.peg",
    `
# Take out a "]" or a ";" to see it mended.
title = "Night train";
lights = on;
stops = ["Oslo", "Hamar", [2, 4.5]];
`,
  ),
  example("Calculator", ours("calculator/calculator.peg"), "2 * (3 + 4) - 2 ^ -1"),
  example("Calculator, by left recursion", ours("calculator/left-recursive.peg"), "10 - 4 - 3 * 2"),
  example(
    "JSON",
    ours("json/json.peg"),
    `
{
  "name": "Night train",
  "stops": ["Oslo", "Hamar"],
  "fare": { "amount": 49.5, "refundable": false }
}
`,
  ),
  example("CSV", ours("csv/csv.peg"), 'stop,note\nOslo,"platform 3, east"\nHamar,"the ""long"" halt"\n'),
  example(
    "TOML",
    ours("toml/toml.peg"),
    `
title = "Night train"

[fare]
amount = 49.5
classes = ["seat", "berth"]

[[stops]]
name = "Oslo"
leaves = 23:10:00
`,
  ),
  example("Lisp", ours("lisp/lisp.peg"), '(define (greet name)\n  (print "Hello, " name)) ; a comment\n'),
  example("Lisp, extended", ours("lisp/extended.peg"), "(draw 'circle [1.5 2] #{red filled})\n"),
  example("Outline", ours("outline/outline.peg"), "# Before Friday\nShopping\n  [x] Milk # two litres\n  [ ] Bread\n"),
  example(
    "Lua",
    ours("lua/lua.peg"),
    `
local function total(fares)
  local sum = 0
  for _, fare in ipairs(fares) do
    sum = sum + fare.amount * 2
  end
  return sum
end
`,
  ),
  example(
    "Python",
    ours("python/python.peg"),
    `
def total(fares, tax=0.25):
    if not fares:
        return 0
    return sum(fare.amount for fare in fares) * (1 + tax)
`,
  ),
  example(
    "SQL",
    ours("sql/sql.peg"),
    `
SELECT stop.name, count(*) AS trains
FROM stop JOIN call ON call.stop = stop.id
WHERE call.hour BETWEEN 0 AND 5
GROUP BY stop.name
ORDER BY trains DESC;
`,
  ),
  example(
    "Liquid",
    ours("liquid/liquid.peg"),
    "{% for stop in stops %}\n  <li>{{ stop.name | upcase }}</li>\n{% endfor %}\n",
  ),
  example(
    "reStructuredText",
    ours("rst/rst.peg"),
    "Night train\n===========\n\nIt leaves at *ten past eleven*.\n\n- Oslo\n- Hamar\n",
  ),
  example(
    "PNG",
    ours("png/png.peg"),
    String.raw`\x89PNG\x0d\x0a\x1a\x0a\x00\x00\x00\x0dIHDR\x00\x00\x00\x02\x00\x00\x00\x01\x08\x06\x00\x00\x00\xf4\x22\x7f\x8a\x00\x00\x00\x01sRGB\x01\xd9\xc9\x2c\x7f\x00\x00\x00\x00IEND\xae\x42\x60\x82`,
  ),
  example(
    "Lexer",
    ours("tokens/lexer.peg"),
    'let side := 3;\nif side < 10 { print side * side; } else { print "big"; }\n',
  ),
  example("Search query", "examples/query.peggy", 'from:ada@example.org (timetable OR "night train") -draft'),
  example("Duration", "examples/duration.peggy", "P1DT2H30M"),
];

export const IMPORTED = [
  "lisp/lisp.peg",
  "liquid/delimiters.peg",
  "rst/lines.ts",
  "rst/text.ts",
  "toml/tables.ts",
  "toml/values.ts",
].map(ours);
