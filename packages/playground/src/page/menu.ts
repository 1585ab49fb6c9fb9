// Which work is open: an entry of the menu, or a link. A link's edits are kept apart from all that the visitor saved.
import { button, copy, element, find } from "./dom.js";
import { contentOf, fragmentOf, isLink } from "./link.js";
import { asWork, type Example, isSameWork, recall, remember, type Work } from "./work.js";

const SAVE_AFTER = 300;
const [OWN] = EXAMPLES;

export interface Desk {
  read(): Work;
  /** `isUndoable` keeps the editors' history. */
  write(work: Work, isUndoable: boolean): void;
}

/** Gives the function to call after each edit. */
export function startMenu(desk: Desk): () => void {
  const menu = find<HTMLSelectElement>("#examples");
  const reset = find("#reset");
  const linkOption = element("option", { value: "link" }, "From a link");
  let current: Example | undefined;
  let timer: number | undefined;

  const notify = (...parts: (Node | string)[]): void => find("#notice").replaceChildren(...parts);
  const dismiss = (): HTMLElement => button("Close", () => (showOrigin(), menu.focus()));

  function showOrigin(): void {
    if (!current || !isLink(current.id)) return notify();
    const keep = (): void => {
      remember(OWN.id, desk.read());
      leaveFor(OWN);
    };
    notify(
      "This came from a link. Your own work is as you left it.",
      button("Back to my work", () => leaveFor(lastChosen())),
      button(`Replace “${OWN.title}” with this`, keep),
    );
  }

  function save(): void {
    if (!current || timer === undefined) return;
    timer = void clearTimeout(timer);
    const work = desk.read();
    const draft = isSameWork(work, current) ? undefined : work;
    reset.hidden = !draft;
    if (remember(current.id, draft, isLink(current.id) ? "tab closes" : "forgotten")) return;
    notify("This browser would not save your work. Use Share to keep it.", dismiss());
  }

  function open(example: Example): void {
    save();
    current = example;
    const draft = asWork(recall(example.id));
    if (isLink(example.id)) menu.prepend(linkOption);
    else linkOption.remove();
    menu.value = isLink(example.id) ? linkOption.value : example.id;
    reset.hidden = !draft;
    showOrigin();
    desk.write(draft ?? example, false);
  }

  const lastChosen = (): Example => EXAMPLES.find(({ id }) => id === recall("chosen")) ?? OWN;

  function leaveFor(example: Example): void {
    // The browser's Back button leads to the link again.
    if (location.hash) history.pushState(null, "", location.pathname + location.search);
    remember("chosen", example.id);
    open(example);
    menu.focus();
  }

  async function follow(): Promise<void> {
    const id = location.hash;
    const linked = isLink(id) ? asWork(await contentOf(id)) : undefined;
    if (id !== location.hash) return;
    open(linked ? { ...linked, id, title: linkOption.text } : lastChosen());
    if (isLink(id) && !linked) notify("The link is cut short or damaged, so this is your own work.", dismiss());
  }

  async function share(): Promise<void> {
    const value = new URL(await fragmentOf(desk.read()), location.href).href;
    const field = element("input", { value, readOnly: true, ariaLabel: "Link" });
    const isTooLong = value.length > 2_000_000;
    if (isTooLong) return notify("The grammar and the input are too long for a link.", dismiss());
    notify((await copy(value)) ? "The link is copied." : "Copy this link.", field, dismiss());
    field.focus();
    field.select();
  }

  const optionOf = ({ id, title }: Example): HTMLOptionElement => element("option", { value: id }, title);
  const group = (label: string, dialect: Work["dialect"]): HTMLElement =>
    element("optgroup", { label }, ...EXAMPLES.filter((one) => one !== OWN && one.dialect === dialect).map(optionOf));
  menu.append(optionOf(OWN), group("Examples", "pcgen"), group("Peggy grammars", "peggy"));
  menu.onchange = () => leaveFor(EXAMPLES.find(({ id }) => id === menu.value) ?? OWN);
  reset.onclick = () => (desk.write(current ?? OWN, true), menu.focus());
  find("#share").onclick = share;
  addEventListener("hashchange", follow);
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  void follow();

  return () => void (timer ??= window.setTimeout(save, SAVE_AFTER));
}
