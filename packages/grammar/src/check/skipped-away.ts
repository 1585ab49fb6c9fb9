// A token that begins with what skipping has just passed over, always or for some of the characters that it lists.
import { asciiMask, type Mask, openingsOf } from "../analyze/openings.js";
import { overlaps, sizeOf } from "../core/char-set.js";
import type { Expr, Token } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { oneCharacterOf, runOf } from "./characters.js";
import { type Context, placeOf, quote, sameSpan, Unanimous } from "./context.js";
import { implication } from "./implication.js";
import { unwrapped } from "./wrappers.js";
import { sureToTake, unskippedTokens } from "./sure-to-take.js";

/** A class with more characters than this stands for "anything but", and was not listed one by one. */
const LONGEST_LIST = 80;
const VISIBLE = asciiMask([[0x21, 0x7e]]);
const [LF, CR] = [1n << 10n, 1n << 13n];

export function checkSkippedAway(context: Context): void {
  const { grammar, facts, reached, problems } = context;
  if (grammar.input.kind === "tokens" || !reached.some((rule) => rule.origin.kind === "skip")) return;
  const openings = openingsOf(grammar, facts);
  const takes = sureToTake(context);
  const unskipped = unskippedTokens(context);
  const implies = implication(context);
  const verdicts = new Unanimous();

  function isLeftNothing({ skip, expr }: Token): boolean {
    const { body } = ruleNamed(grammar, skip);
    const turn = nodesOf(body).find((node) => node.kind === "backtrack")?.expr;
    const turnConsumes = turn && !facts.nullable(turn) && !facts.effects(turn).fatal;
    const taken = takes(body);
    const neverConsumes = (part: Expr): boolean => {
      if ((openings(part) & ~taken) === 0n) return true;
      if ((openings(part) & ~openings(body)) !== 0n) return false;
      if (turnConsumes && implies(part, turn)) return true;
      const parts = part.kind === "choice" || childrenOf(part).length === 1 ? childrenOf(part) : [];
      return parts.length > 0 && parts.every(neverConsumes);
    };
    // What a lookahead inside it passes over counts among its openings, but is not consumed.
    const consumes = (part: Expr): boolean =>
      part.kind !== "lookahead" &&
      (childrenOf(part).length > 0 ? childrenOf(part).some(consumes) : openings(part) !== 0n);
    return consumes(expr) && neverConsumes(expr);
  }

  /** The characters that the token lists as ways to begin, but never gets to see. */
  function lostBy({ skip, expr }: Token): Mask {
    const node = unwrapped(expr, grammar);
    const run = facts.nullable(expr) ? undefined : runOf(expr, grammar);
    // A run of words and spaces loses nothing but the spaces before it.
    const set =
      oneCharacterOf(expr, grammar) ??
      (run &&
      !overlaps(run, [
        [0x30, 0x39],
        [0x41, 0x5a],
        [0x61, 0x7a],
      ])
        ? run
        : undefined);
    const isLiterals = node.kind === "choice" && node.alternatives.every((one) => one.kind === "literal");
    const listed = set && sizeOf(set) <= LONGEST_LIST ? asciiMask(set) : isLiterals ? openings(node) : 0n;
    const lost = listed & takes.ofRule(skip);
    // Whitespace that overlaps with `%skip`, as `multispace1` does, is there for the rest of it.
    if ((listed & VISIBLE) === 0n) return 0n;
    // Where the CR of a line ending is skipped, its LF still matches.
    return (listed & ~lost & LF) === 0n ? lost : lost & ~CR;
  }

  function messageFor(token: Token): string | undefined {
    if (unskipped.has(token)) return undefined;
    const name = quote(token.span);
    if (isLeftNothing(token))
      return `Skipping leaves nothing for ${name}: \`%skip\` has passed over all that it begins with.`;
    const lost = lostBy(token);
    if (lost === 0n) return undefined;
    const first = JSON.stringify(String.fromCharCode((lost & -lost).toString(2).length - 1));
    return `${name} never sees a ${first}: \`%skip\` has passed over it.`;
  }

  for (const rule of reached) {
    if (rule.origin.kind === "builtin") continue;
    const visit = (expr: Expr, isInsideBuiltin: boolean): void => {
      const message = expr.kind === "token" && !isInsideBuiltin ? messageFor(expr) : undefined;
      if (message) {
        const hints = ["Remove it, match it inside `token(…)` with what comes before it, or narrow `%skip`."];
        verdicts.vote(placeOf(expr.span), () =>
          problems.warning("skipped-away", expr.span, message, { hints, notes: rule.origin.calls }),
        );
        return;
      }
      // Where skipping is off, the same text is lowered to something other than a token.
      const children = childrenOf(expr);
      const wraps = children.length === 1 && children.every((child) => sameSpan(child.span, expr.span));
      if (!wraps) verdicts.vote(placeOf(expr.span), undefined);
      for (const child of children) visit(child, sameSpan(child.span, expr.span) && (isInsideBuiltin || !wraps));
    };
    visit(rule.body, false);
  }
  verdicts.report();
}
