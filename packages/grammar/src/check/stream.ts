import { reachable } from "../analyze/graph.js";
import { stallTest } from "../analyze/stalls.js";
import { ruleNamed } from "../core/grammar.js";
import { nodesOf } from "../core/traverse.js";
import { type Context, quote } from "./context.js";

export function checkStream({ grammar, facts, problems }: Context): void {
  const { stream } = grammar;
  if (!stream) return;
  if (stallTest(grammar, facts)(ruleNamed(grammar, stream.rule).body)) {
    problems.error(
      "unstreamable",
      stream.span,
      `\`${stream.name}\` cannot be streamed: it can match without consuming anything.`,
      {
        hints: [
          "Stream the rule for one item, and make it consume something; `!eof` in front may be all that it needs.",
        ],
      },
    );
  }
  for (const name of reachable(facts.calls, stream.skip ? [stream.rule, stream.skip] : [stream.rule])) {
    const rule = ruleNamed(grammar, name);
    const notes = [...rule.origin.calls, { span: stream.span, message: "The streamed rule reaches it." }];
    for (const node of nodesOf(rule.body)) {
      const refuse = (reason: string, hint: string): void =>
        problems.error("unstreamable", node.span, `${quote(node.span)} cannot be streamed: ${reason}.`, {
          hints: [hint],
          notes,
        });
      if (node.kind === "pattern") {
        refuse("a regular expression does not tell how far it looked", "Write it with literals and classes.");
      } else if (node.kind === "lookahead" && node.direction === "behind") {
        refuse("the input before an item is not kept", "Remember what came before in a `%state` variable.");
      }
    }
  }
}
