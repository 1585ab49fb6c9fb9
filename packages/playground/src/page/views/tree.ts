// A tree that folds. Only the rows in sight are in the document, so its size does not matter.
import { element } from "../dom.js";

const ROW_HEIGHT = 22;
const INDENT = 14;
const MOST_INDENTS = 500;
const SPARE_ROWS = 10;

export interface TreeModel<Item> {
  readonly label: string;
  hasChildren(item: Item): boolean;
  startsFolded?(item: Item): boolean;
  /** Gives `undefined` while they have yet to be fetched. */
  childrenOf(item: Item): readonly Item[] | undefined;
  fetchChildren?(item: Item): Promise<void>;
  draw(item: Item, isOpen: boolean): (Node | string)[];
  /** Called with the item under the pointer or the keyboard's cursor. */
  point(item: Item | undefined): void;
}

interface Row<Item> {
  readonly item: Item;
  readonly depth: number;
}

const indentOf = (depth: number): number => 4 + Math.min(depth, MOST_INDENTS) * INDENT;

export class Tree<Item> {
  readonly element: HTMLElement;
  readonly #model: TreeModel<Item>;
  readonly #sheet = element("div", { role: "presentation" });
  readonly #toggled = new Set<Item>();
  #roots: readonly Item[] = [];
  #rows: Row<Item>[] = [];
  #cursor = 0;
  #pointed: Item | undefined;

  constructor(model: TreeModel<Item>) {
    this.#model = model;
    this.element = element(
      "div",
      { className: "tree", role: "tree", ariaLabel: model.label, tabIndex: 0 },
      this.#sheet,
    );
    this.element.onscroll = () => this.#draw();
    this.element.onkeydown = (event) => this.#press(event);
    this.element.onfocus = () => this.element.matches(":focus-visible") && this.#pointAt(this.#cursor);
    this.element.onblur = () => this.#pointAt(-1);
    this.element.onpointerleave = () => this.#pointAt(document.activeElement === this.element ? this.#cursor : -1);
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  show(roots: readonly Item[]): void {
    this.#roots = roots;
    this.#toggled.clear();
    this.#list();
  }

  /** Moves the cursor to the next row after it that passes the test, going round at the end. */
  seek(test: (item: Item) => boolean): void {
    const after = this.#rows.findIndex(({ item }, index) => index > this.#cursor && test(item));
    const index = after >= 0 ? after : this.#rows.findIndex(({ item }) => test(item));
    if (index >= 0) this.#moveTo(index);
  }

  #isOpen(item: Item): boolean {
    const isFolded = this.#toggled.has(item) !== (this.#model.startsFolded?.(item) ?? false);
    return !isFolded && this.#model.childrenOf(item) !== undefined;
  }

  #list(): void {
    this.#rows = [];
    const open = [this.#roots.values()];
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const { done, value: item } = top.next();
      if (done) {
        open.pop();
        continue;
      }
      this.#rows.push({ item, depth: open.length - 1 });
      if (this.#isOpen(item)) open.push((this.#model.childrenOf(item) ?? []).values());
    }
    this.#cursor = Math.max(0, Math.min(this.#cursor, this.#rows.length - 1));
    this.#sheet.style.height = `${this.#rows.length * ROW_HEIGHT}px`;
    this.#draw();
  }

  #draw(): void {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const rows = this.#rows.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
    this.#sheet.replaceChildren(...rows.map((row, index) => this.#drawRow(row, first + index)));
    this.element.setAttribute("aria-activedescendant", this.#idOf(this.#cursor));
  }

  #idOf(index: number): string {
    return `${this.#model.label}-row-${index}`;
  }

  #drawRow({ item, depth }: Row<Item>, index: number): HTMLElement {
    const isOpen = this.#isOpen(item);
    const twisty = element("span", { className: "twisty", ariaHidden: "true" });
    const row = element(
      "div",
      {
        id: this.#idOf(index),
        className: "row",
        role: "treeitem",
        ariaLevel: String(depth + 1),
        ariaSelected: String(index === this.#cursor),
        ariaExpanded: this.#model.hasChildren(item) ? String(isOpen) : null,
        onpointermove: () => this.#pointAt(index),
        onclick: ({ target, detail }) => {
          this.#cursor = index;
          this.#draw();
          this.#pointAt(index);
          if (target === twisty || detail === 2) void this.#toggle(item);
        },
      },
      twisty,
      ...this.#model.draw(item, isOpen),
    );
    row.style.top = `${index * ROW_HEIGHT}px`;
    twisty.style.marginLeft = `${indentOf(depth)}px`;
    return row;
  }

  #pointAt(index: number): void {
    const item = this.#rows[index]?.item;
    if (item !== this.#pointed) this.#model.point((this.#pointed = item));
  }

  #moveTo(index: number): void {
    this.#cursor = Math.max(0, Math.min(index, this.#rows.length - 1));
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element;
    const top = this.#cursor * ROW_HEIGHT;
    this.element.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
    this.#draw();
    const left = indentOf(this.#rows[this.#cursor]?.depth ?? 0);
    this.element.scrollLeft = Math.min(left - 4, Math.max(scrollLeft, left - clientWidth / 2));
    this.#pointAt(this.#cursor);
  }

  async #toggle(item: Item): Promise<void> {
    if (!this.#model.hasChildren(item)) return;
    if (this.#model.childrenOf(item) === undefined) await this.#model.fetchChildren?.(item);
    else if (!this.#toggled.delete(item)) this.#toggled.add(item);
    this.#list();
  }

  #press(event: KeyboardEvent): void {
    const cursor = this.#cursor;
    const row = this.#rows[cursor];
    if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT);
    const isOpen = this.#isOpen(row.item);
    const parent = (): number => this.#rows.findLastIndex(({ depth }, index) => index < cursor && depth < row.depth);
    const moves: Record<string, () => number | "toggle"> = {
      ArrowUp: () => cursor - 1,
      ArrowDown: () => cursor + 1,
      PageUp: () => cursor - page,
      PageDown: () => cursor + page,
      Home: () => 0,
      End: () => Infinity,
      ArrowLeft: () => (isOpen ? "toggle" : parent()),
      ArrowRight: () => (isOpen ? cursor + 1 : "toggle"),
      Enter: () => "toggle",
      " ": () => "toggle",
    };
    const move = moves[event.key]?.();
    if (move === undefined) return;
    event.preventDefault();
    if (move === "toggle") void this.#toggle(row.item);
    else this.#moveTo(move);
  }
}
