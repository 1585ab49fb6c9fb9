import { messageOf } from "../compiler-thread.js";
import { element, find } from "../dom.js";
import { latest } from "../latest.js";

/** What to say above a view, and whether it still shows an earlier result. */
export interface Shown {
  readonly remark?: string;
  readonly isStale?: boolean;
}

export const BROKEN: Shown = { remark: "The grammar has an error.", isStale: true };

export interface View {
  readonly title: string;
  readonly content: readonly HTMLElement[];
  /** What it is made from. */
  readonly follows: "grammar" | "input";
  update(isStale: () => boolean): Promise<Shown> | Shown;
}

const PATIENCE = 300;

interface Tab {
  readonly view: View;
  readonly button: HTMLElement;
  readonly panel: HTMLElement;
  readonly update: () => void;
  isCurrent: boolean;
}

function tabOf(view: View): Tab {
  const id = view.title.toLowerCase();
  const button = element("button", { id: `${id}-tab`, role: "tab" }, view.title);
  const remark = element("p", { className: "remark" });
  const panel = element("div", { id, role: "tabpanel" }, remark, ...view.content);
  button.setAttribute("aria-controls", id);
  panel.setAttribute("aria-labelledby", button.id);
  function show({ remark: text = "", isStale = false }: Shown): void {
    remark.textContent = text;
    panel.classList.toggle("stale", isStale);
  }
  const update = latest(async (isStale) => {
    const timer = setTimeout(show, PATIENCE, { remark: "Working…", isStale: true });
    const shown = await Promise.resolve(view.update(isStale)).catch((error: unknown) => ({
      remark: messageOf(error),
      isStale: true,
    }));
    clearTimeout(timer);
    if (!isStale()) show(shown);
  });
  return { view, button, panel, update, isCurrent: true };
}

/** Gives the function to call after a change. Only the tab that shows is brought up to date. */
export function startTabs(views: readonly View[]): (changed: View["follows"]) => void {
  const tabs = views.map(tabOf);
  const list = find("[role=tablist]");

  function refresh(): void {
    const tab = tabs.find(({ panel, isCurrent }) => !panel.hidden && !isCurrent);
    if (!tab) return;
    tab.isCurrent = true;
    tab.update();
  }

  function choose(chosen: Tab | undefined): void {
    for (const tab of tabs) {
      tab.button.ariaSelected = String(tab === chosen);
      tab.button.tabIndex = tab === chosen ? 0 : -1;
      tab.panel.hidden = tab !== chosen;
    }
    refresh();
  }

  for (const [index, tab] of tabs.entries()) {
    tab.button.onclick = () => choose(tab);
    tab.button.onkeydown = (event) => {
      const place = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
      if (place === undefined) return;
      event.preventDefault();
      choose(tabs.at(place));
      tabs.at(place)?.button.focus();
    };
    list.append(tab.button);
    list.parentElement?.append(tab.panel);
  }
  choose(tabs[0]);

  return (changed) => {
    for (const tab of tabs) if (tab.view.follows === changed) tab.isCurrent = false;
    refresh();
  };
}
