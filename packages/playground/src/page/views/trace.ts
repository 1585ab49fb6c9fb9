import type { Parser } from "../../compiler/build.js";
import { clip, counted } from "../../words.js";
import type { Span, Trace, Verdict } from "../../sandbox/protocol.js";
import { button, element, styled } from "../dom.js";
import type { Session } from "../session.js";
import { BROKEN, type View } from "./tabs.js";
import { Tree } from "./tree.js";

const LONGEST_EXCERPT = 32;
const LONGEST_SPACE = 200;
const SIGNS: Record<Verdict, string> = { matched: "✓", undone: "↩", failed: "✗", stopped: "■" };
const WORDS: Record<Verdict, string> = { matched: "", undone: "backtracked", failed: "failed", stopped: "stopped" };

interface Call extends Span {
  readonly rule: string;
  readonly verdict: Verdict;
  callees?: Call[];
}

/** With `%skip`, leaves out the space before a call's first token, and the skipping's failures, which would bury all else. */
function nested(calls: Trace["calls"], text: string, skipped: Parser["skipped"]): Call[] {
  const roots: Call[] = [];
  const open: Call[] = [];
  for (const [rule, depth, start, end, verdict] of calls) {
    open.length = Math.min(open.length, depth);
    const caller = open.at(-1);
    const space = skipped ? text.slice(start, Math.min(end, start + LONGEST_SPACE)).search(/\S|$/) : 0;
    const call = { rule, start: start + space < end || verdict === "failed" ? start + space : start, end, verdict };
    const isNoise = verdict === "failed" && skipped?.includes(rule);
    if (!isNoise) (caller ? (caller.callees ??= []) : roots).push(call);
    open.push(call);
  }
  return roots;
}

function drawCall({ rule, start, end, verdict }: Call, text: string): HTMLElement[] {
  const read = `“${clip(text.slice(start, end), LONGEST_EXCERPT).replaceAll("\n", "↵")}”`;
  const detail = verdict === "matched" || verdict === "undone" ? read : end > start ? `after ${read}` : "";
  const extent = styled("");
  extent.style.left = `${(100 * start) / (text.length || 1)}%`;
  extent.style.width = `${(100 * (end - start)) / (text.length || 1)}%`;
  const word = WORDS[verdict] && styled(verdict, ` ${WORDS[verdict]}`);
  return [
    styled("", styled(verdict, SIGNS[verdict]), ` ${clip(rule, 200)}`, word, styled("aside", detail && ` ${detail}`)),
    styled(`extent ${verdict}`, styled("", extent)),
  ];
}

function remarkOn({ calls, omitted, isWhole }: Trace): string {
  if (omitted === 0) return "";
  const all = counted(calls.length + omitted, "call");
  const shown = `These are the first ${calls.length.toLocaleString("en")}`;
  return isWhole ? `${shown} of ${all}.` : `${shown} calls. The profile counts the first ${all}.`;
}

export function traceView(session: Session): View {
  let text = "";
  const tree = new Tree<Call>({
    label: "Trace",
    startsFolded: ({ verdict, start, end }) => verdict === "failed" && start === end,
    hasChildren: ({ callees }) => callees !== undefined,
    childrenOf: ({ callees }) => callees,
    draw: (call) => drawCall(call, text),
    point: (call) => session.point(call, call?.rule),
  });

  function rowOf({ rule, calls, failures, repeats }: Trace["profile"][number]): HTMLElement {
    const name = button(rule, () => (tree.seek((call) => call.rule === rule), tree.element.focus()));
    name.title = "Go to its next call";
    const cells = [calls, failures, repeats].map((count) => element("td", {}, count.toLocaleString("en")));
    const row = element("tr", {}, element("th", { scope: "row" }, name), ...cells);
    row.onpointerenter = name.onfocus = () => session.point(undefined, rule);
    row.onpointerleave = name.onblur = () => session.point(undefined, undefined);
    return row;
  }

  const headings = ["Rule", "Calls", "Failed", "Again"].map((heading) => element("th", { scope: "col" }, heading));
  headings.at(-1)?.setAttribute("title", "Calls at a place where the rule had been called before");
  const rows = element("tbody", {});
  const table = element("table", { ariaLabel: "Profile" }, element("thead", {}, element("tr", {}, ...headings)), rows);
  return {
    title: "Trace",
    content: [element("div", { className: "trace" }, tree.element, element("div", { className: "profile" }, table))],
    follows: "input",
    async update(isStale) {
      if (!session.parser) return BROKEN;
      const asked = session.input.text;
      const reply = await session.sandbox.ask("trace", { text: asked });
      if (isStale()) return {};
      if ("thrown" in reply) return { remark: reply.thrown, isStale: true };
      text = asked;
      tree.show(nested(reply.calls, text, session.parser?.skipped));
      rows.replaceChildren(...reply.profile.map(rowOf));
      return { remark: remarkOn(reply) };
    },
  };
}
