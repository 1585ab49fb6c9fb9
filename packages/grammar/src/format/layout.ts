// Where the lines of a declaration end. What fits on its line stays there, but for the line breaks that the author
// chose. Each method takes the `tail`: the width of what must follow on its last line.
import type { CodePrinter } from "./code-printer.js";
import { beginsLine, inBraces, isBlock, Measure } from "./measure.js";
import {
  type Brackets,
  type Choice,
  type Code,
  firstWordOf,
  type Item,
  type Node,
  type Outline,
  type Sequence,
} from "./outline.js";
import { type Lead, Page } from "./page.js";
import type { Style } from "./style.js";
import type { Word } from "./words.js";

const isLastOf = <T>(list: readonly T[], index: number): boolean => index === list.length - 1;

/** The item, if it is all that the node has. */
function loneItemOf(node: Choice | Sequence): Item | undefined {
  const [sequence, other] = node.kind === "choice" ? node.alternatives : [node];
  return sequence && !other && !sequence.action && sequence.items.length === 1 ? sequence.items[0] : undefined;
}

function isOneWord(node: Choice | Sequence): boolean {
  const [part, other] = loneItemOf(node) ?? [];
  return typeof part === "object" && part.kind === "word" && other === undefined;
}

const hasBrackets = (item: Item | undefined): boolean =>
  item?.some((part) => typeof part === "object" && part.kind === "brackets") === true;

const startsWithCode = (entry: Choice): boolean => firstWordOf(entry).text.startsWith("{");

/** How many are indented right below the last declaration, as an alternative that was commented out is. */
function commentsOfRuleAbove({ comments, column }: Word): number {
  const count = comments.findIndex((one) => one.breaks > 1 || (one.breaks === 1 && one.column <= column));
  return count < 0 ? comments.length : count;
}

export class Layout {
  readonly #style: Style;
  readonly #codes: CodePrinter;
  readonly #page: Page;
  readonly #measure: Measure;
  readonly #importPadding: string;

  constructor(style: Style, codes: CodePrinter) {
    this.#style = style;
    this.#codes = codes;
    this.#page = new Page(style);
    this.#importPadding = style.bracketSpacing === false ? "" : " ";
    this.#measure = new Measure(codes, this.#importPadding.length);
  }

  /** `end` is the empty word at the end of the file. */
  file(outlines: readonly Outline[], end: Word): string {
    const page = this.#page;
    const begin = (word: Word, isFirst: boolean): void =>
      page.lead(word, { margin: "", breaks: true, keepsBlankLine: true }, isFirst ? 0 : commentsOfRuleAbove(word));
    for (const [index, outline] of outlines.entries()) {
      begin(firstWordOf(outline.kind === "line" ? outline.items[0] : outline.head), index === 0);
      if (outline.kind === "line") this.#line(outline.items);
      else this.#definition(outline);
    }
    begin({ ...end, breaks: 0, column: 0 }, outlines.length === 0);
    return page.toString();
  }

  #fits(node: Node, extra: number, margin?: string): boolean {
    const column = margin === undefined ? undefined : this.#page.columnAfter(margin);
    return this.#page.fits(this.#measure.width(node) + extra, column);
  }

  #line(items: readonly Item[]): void {
    const margin = this.#page.step;
    for (const item of items) {
      const word = firstWordOf(item);
      const isOutcome = items[0] !== item && firstWordOf(items[0]).text === "%test";
      const breaks = !this.#fits(item, 1) && this.#fits(item, 0, margin) && !(isOutcome && word.text === "fails");
      this.#page.lead(word, { margin, breaks, spaced: true, stop: isOutcome ? "outcome" : undefined });
      this.#item(item, 0);
    }
  }

  /** A rule, `%skip` or `%word`. Its body follows the head, or is stacked below it with `=` and `/` in one column. */
  #definition({ kind, head, body }: Outline & { kind: "rule" | "directive" }): void {
    const page = this.#page;
    const [first, start] = [firstWordOf(body), page.line];
    const isChoice = body.alternatives.length > 1;
    const sign = kind === "rule" ? "= " : "";
    this.#item(head, 0);
    const margin = page.step;
    const isOneLine = this.#fits(body, sign.length + 1) && !(isChoice && beginsLine(body));
    const fitsBelow = this.#fits(body, sign.length, margin) && !body.alternatives[0]?.action;
    const follows = isOneLine || (!beginsLine(body) && !fitsBelow && this.#hangs(body, sign.length + 1, 0));
    if (follows && first.comments.length === 0) {
      const isAligned = kind === "rule" && isOneLine && page.line === start;
      page.lead(first, { margin, spaced: true, sign, stop: isAligned ? "equals" : undefined });
    } else page.lead(first, { margin, breaks: true, sign: sign || (isChoice ? "/ " : "") });
    this.#choice(body, margin, page.isAtMargin ? page.margin : margin, 0);
  }

  /** Whether it can begin on this line, and first leave it inside brackets or an action. */
  #hangs({ alternatives: [sequence, other] }: Choice, lead: number, tail: number): boolean {
    if (!sequence || other) return false;
    const { items, action } = sequence;
    let width = lead;
    for (const [index, item] of items.entries()) {
      if (index > 0 && beginsLine(item)) return false;
      const own = this.#measure.width(item);
      if (own === Infinity || (!action && isLastOf(items, index)))
        return this.#page.fits(width + this.#measure.head(item, tail));
      width += own + 1;
    }
    return action !== undefined && !beginsLine(action) && this.#page.fits(width + "{".length);
  }

  /** `margin` is that of a `/` that begins a line, and `inner` that of the first alternative's further lines. */
  #choice(choice: Choice, margin: string, inner: string, tail: number): void {
    const page = this.#page;
    const { alternatives } = choice;
    const isFlat = this.#fits(choice, tail);
    // Words fill their lines. Longer alternatives share a line only where the author's whole line still fits.
    const fills = alternatives.every(isOneWord);
    let isShared = false;
    for (const [index, sequence] of alternatives.entries()) {
      const own = isLastOf(alternatives, index) ? tail : 0;
      const isNew = index === 0 || beginsLine(sequence);
      const breaks = !isFlat && (isNew || (fills ? !this.#fits(sequence, own + " / ".length) : !isShared));
      page.lead(firstWordOf(sequence), { margin, breaks, keepsBlankLine: true, spaced: true, sign: "/ " });
      if (isNew && !isFlat) isShared = this.#sharesLine(alternatives.slice(index), tail);
      this.#sequence(sequence, index === 0 ? inner : page.margin, own);
    }
  }

  #sharesLine(alternatives: readonly Sequence[], tail: number): boolean {
    const end = alternatives.findIndex((one, index) => index > 0 && beginsLine(one));
    const row = end < 0 ? alternatives : alternatives.slice(0, end);
    return !row.some(({ action }) => action) && this.#fits({ kind: "choice", alternatives: row }, end < 0 ? tail : 0);
  }

  #sequence({ items, action }: Sequence, margin: string, tail: number): void {
    const page = this.#page;
    const start = page.line;
    for (const [index, item] of items.entries()) {
      const own = isLastOf(items, index) && !action ? tail : 0;
      const canMove = this.#fits(item, own, margin) || !page.fits(1 + this.#measure.head(item, own));
      const breaks = beginsLine(item) || (!this.#fits(item, own + 1) && canMove);
      page.lead(firstWordOf(item), { margin, breaks, keepsBlankLine: true, spaced: true });
      this.#item(item, own);
    }
    if (!action) return;
    const isSingle = page.line === start;
    const isApart = !isSingle && beginsLine(action);
    const isInline = this.#fits(action, tail + 1) && !isApart;
    const mayMove = (!isSingle || beginsLine(action)) && this.#fits(action, tail, margin);
    const breaks = !isInline && (mayMove || !page.fits(" {".length));
    page.lead(action.word, { margin, breaks, spaced: true, stop: isInline ? "action" : undefined });
    this.#code(action, tail);
  }

  #item(item: Item, tail: number): void {
    const page = this.#page;
    const margin = page.margin + page.step;
    for (const [index, part] of item.entries()) {
      if (typeof part === "string") {
        page.write(part);
        continue;
      }
      page.lead(firstWordOf(part), { margin });
      if (part.kind === "word") this.#word(part);
      else if (part.kind === "code") this.#code(part, this.#measure.head(item.slice(index + 1), tail));
      else this.#brackets(part, this.#measure.head(item.slice(index + 1), tail));
    }
  }

  #word(word: Word, text = word.text): void {
    this.#page.write(word.before + text + word.after);
  }

  #code(code: Code, tail: number): void {
    const page = this.#page;
    const { form, word } = code;
    const flat = this.#codes.print(code);
    if (flat === undefined) return this.#word(word);
    if (this.#fits(code, tail) || (flat === "" && form !== "module")) return this.#word(word, inBraces(code, flat));

    const { margin } = page;
    if (form === "type" || (form !== "body" && !isBlock(code))) {
      const braces = (inBraces(code, flat).length - flat.length) / 2;
      const text = this.#codes.print(code, { margin, column: page.column + braces, tail: tail + braces }) ?? "";
      const [first = "", ...others] = text.split("\n");
      const last = others.at(-1)?.slice(margin.length) ?? "";
      const hugs = /[[({]$/.test(first) && /^[\])}]/.test(last) && page.fits(first.length + braces);
      if (hugs) return this.#word(word, inBraces(code, text));
      if (form === "type") return this.#word(word, flat.includes("\n") ? word.text : flat);
    }
    const inner = margin + page.step;
    const text = this.#codes.print(code, { margin: inner, column: page.columnAfter(inner), tail: 0 });
    const [open, close] = form === "module" ? ["{{", "}}"] : ["{", "}"];
    if (text === undefined) this.#word(word);
    else this.#word(word, text === "" ? open + close : `${open}\n${inner}${text}\n${margin}${close}`);
  }

  #brackets(brackets: Brackets, tail: number): void {
    const page = this.#page;
    const { role, open, entries, close } = brackets;
    const [only, second] = entries;
    const isFlat = this.#fits(brackets, tail);
    const { margin, line: start, isAtMargin } = page;
    const inner = margin + page.step;
    // ( a
    // / b
    // )
    const isColumn =
      role === "group" && isAtMargin && !isFlat && !!only && only.alternatives.length > 1 && !beginsLine(only);
    const closesApart = isColumn || (!isFlat && (role === "import" || beginsLine(close)));
    const innerTail = closesApart ? 0 : tail + this.#measure.width(close);

    this.#word(open);
    if (only && isColumn) {
      page.lead(firstWordOf(only), { margin, spaced: true });
      page.margin += page.hang;
      this.#choice(only, margin, page.margin, innerTail);
    } else if (isFlat) {
      for (const [index, entry] of entries.entries()) {
        const spaced = index > 0 || (role === "import" && this.#importPadding !== "");
        this.#entry(entry, { margin: inner, spaced }, isLastOf(entries, index) ? "" : ",", 0);
      }
      if (role === "import" && only) page.write(this.#importPadding);
    } else this.#entries(brackets, inner, closesApart, innerTail);

    const breaks = closesApart && page.line !== start;
    const isList = role === "import" || (role === "list" && second !== undefined);
    if (breaks && isList && this.#style.trailingComma !== "none") page.write(",");
    page.lead(close, { margin, breaks }, close.comments.length);
    this.#word(close);
  }

  /** The entries of brackets that take several lines. */
  #entries({ role, entries }: Brackets, margin: string, closesApart: boolean, tail: number): void {
    const isArranged = entries.some(beginsLine);
    const isOfWords = entries.every(isOneWord) || role === "import";
    // As the levels of `precedence` do.
    const takesLineEach = !isArranged && entries.slice(1).filter((one) => hasBrackets(loneItemOf(one))).length > 1;
    let wasBroken = false;
    for (const [index, entry] of entries.entries()) {
      const isLast = isLastOf(entries, index);
      const own = isLast && !(closesApart && entries.length > 1) ? tail : 1;
      const space = index > 0 ? 1 : 0;
      const isAlone = entries.length === 1 && role !== "import";
      const stays =
        this.#fits(entry, own + space) ||
        (isLast && !this.#fits(entry, own, margin) && !isOneWord(entry) && this.#hangs(entry, space, own));
      const opens = index === 0 ? role === "import" || (isOfWords && !isArranged && !isAlone) : takesLineEach;
      const breaks: boolean = beginsLine(entry) || opens || wasBroken || !stays;
      const isStacked = entry.alternatives.length > 1 && breaks && !this.#fits(entry, own, margin);
      const lead = { margin, breaks, keepsBlankLine: index > 0, spaced: index > 0, sign: isStacked ? "/ " : "" };
      wasBroken = this.#entry(entry, lead, isLast ? "" : ",", own, isAlone);
    }
  }

  /** Tells whether it took several lines. */
  #entry(entry: Choice, lead: Lead, comma: string, tail: number, isAlone = false): boolean {
    const page = this.#page;
    const stop = lead.spaced && startsWithCode(entry) && this.#fits(entry, tail + 1) ? "argument" : undefined;
    page.lead(firstWordOf(entry), { ...lead, stop });
    const { line, margin, isAtMargin } = page;
    // The further lines of one argument among several must not look like the next.
    this.#choice(entry, lead.margin, isAtMargin && (isAlone || lead.sign) ? margin : margin + page.step, tail);
    page.write(comma);
    return page.line !== line;
  }
}
