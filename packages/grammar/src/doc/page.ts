// A grammar's documentation as one HTML page, with no script and nothing to fetch.
import { type Content, element, type Markup } from "../diagram/markup.js";
import { DIAGRAM_STYLE } from "../diagram/style.js";
import { drawTrack } from "../diagram/svg.js";
import { frame, literal, type Track } from "../diagram/track.js";
import { MARKUP_HEADER } from "../output/header.js";
import type { Entry, Example, Outline } from "./outline.js";
import { PAGE_STYLE } from "./page-style.js";

const WIDTH = 940;
const MOST_LINES = 12;

export interface Documentation extends Outline {
  readonly title: string;
  /** The declarations that give a rule's type, by its id. */
  readonly types: ReadonlyMap<string, string>;
  /** The names of the other files that rules come from, by their ids. */
  readonly origins: ReadonlyMap<string, string>;
}

const LEGEND: readonly (readonly [Track, string])[] = [
  [literal("text"), "This text"],
  [literal("text", true), "This text, in any case"],
  [{ kind: "token", text: "[a-z]" }, "A class or a built-in"],
  [{ kind: "rule", text: "rule" }, "Another rule"],
  [frame("not", literal("x")), "A lookahead, which reads nothing"],
];

const anchorOf = (id: string): string => `#${encodeURIComponent(id)}`;

/** Paragraphs, with `code` in backticks. One with an indented line or a list keeps its lines. */
function prose(text: string): Content {
  return text.split(/\n\s*\n/).map((paragraph) => {
    const pieces = paragraph.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
    return paragraph && element("p", { class: /^(?:\s|[-*] )/m.test(paragraph) ? "lines" : undefined }, pieces);
  });
}

/** A few words that are no sentence, as in `// Statements`. */
function isHeading(comment: string): boolean {
  return /^.{1,60}$/.test(comment) && !/[.:;]$|=/.test(comment);
}

/** A long one is folded, so that it does not push the next diagram out of sight. */
function typeOf(declarations: string): Markup {
  const [first, ...others] = declarations.split("\n");
  const whole = element("pre", {}, declarations);
  if (others.length < MOST_LINES) return whole;
  return element(
    "details",
    {},
    element("summary", {}, element("code", {}, first), ` … ${others.length} more lines`),
    whole,
  );
}

function exampleOf({ input, value }: Example): Markup {
  const outcome = value === undefined ? element("em", {}, "fails") : element("code", {}, value);
  return element("li", {}, element("code", {}, input), element("span", {}, value === undefined ? " " : " → "), outcome);
}

function sectionOf(entry: Entry, doc: Documentation, links: (ids: readonly string[]) => Content): Content {
  const { id, name, displayName, examples } = entry;
  const [type, origin] = [doc.types.get(id), doc.origins.get(id)];
  const users = doc.entries.filter((user) => user !== entry && user.uses.includes(id)).map((user) => user.id);
  const fact = (term: string, content: Content): Content => [element("dt", {}, term), element("dd", {}, content)];
  return [
    entry.preamble.map((comment) => (isHeading(comment) ? element("h2", {}, comment) : prose(comment))),
    element(
      "section",
      { id },
      element(
        "h3",
        {},
        element("a", { href: anchorOf(id) }, name),
        [displayName, origin && `from ${origin}`].map((aside) => aside && [" ", element("small", {}, aside)]),
      ),
      prose(entry.comment),
      element("figure", {}, drawTrack(entry.track, { name, width: WIDTH, hrefOf: anchorOf })),
      element(
        "dl",
        {},
        type && fact("Type", typeOf(type)),
        examples.length > 0 && fact("Examples", element("ul", {}, examples.map(exampleOf))),
        entry.uses.length > 0 && fact("Uses", links(entry.uses)),
        users.length > 0 && fact("Used by", links(users)),
      ),
    ),
    "\n",
  ];
}

export function pageOf(doc: Documentation): string {
  const names = new Map(doc.entries.map(({ id, name }) => [id, name]));
  const link = (id: string): Markup => element("a", { href: anchorOf(id) }, names.get(id));
  const links = (ids: readonly string[]): Content => ids.map((id, index) => [index > 0 && ", ", link(id)]);
  const contents = doc.entries.map(({ id, preamble }) => [
    preamble.filter(isHeading).map((heading) => element("strong", {}, heading)),
    link(id),
  ]);
  const legend = LEGEND.map(([track, name]) =>
    element("li", {}, drawTrack(track, { name, width: WIDTH, hrefOf: anchorOf }), name),
  );
  const key = element(
    "details",
    {},
    element("summary", {}, "How to read a diagram"),
    element("p", {}, "Follow a line from left to right. Branches are tried from the top."),
    element("ul", {}, legend),
  );
  const body = element(
    "body",
    {},
    element("header", {}, element("h1", {}, doc.title), prose(doc.introduction), key),
    element("nav", { "aria-label": "Rules" }, contents),
    element(
      "main",
      {},
      "\n",
      doc.entries.map((entry) => sectionOf(entry, doc, links)),
    ),
  );
  return `${MARKUP_HEADER}
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element("title", {}, doc.title).markup}
<style>${PAGE_STYLE}${DIAGRAM_STYLE}</style>
</head>
${body.markup}
</html>
`;
}

/** A rule's diagram as a file, whose boxes lead to the files of other rules beside it. */
export function pictureOf({ name, track }: Entry): string {
  const hrefOf = (id: string): string => `${encodeURIComponent(id)}.svg`;
  return `${MARKUP_HEADER}\n${drawTrack(track, { name, width: WIDTH, hrefOf, isFile: true }).markup}\n`;
}
