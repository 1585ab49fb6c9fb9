// Finds the expressions that plainly cannot match, as `fail(…)` cannot, and whose type is therefore `never`. Errs
// towards "it can", which only leaves a needless member in a union.
import type { Property } from "../analyze/fixed-point.js";
import { countOf } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";

export const neverMatches: Property<boolean> = {
  initial: false,
  step(expr, of) {
    switch (expr.kind) {
      case "literal":
      case "class":
      case "tag":
      case "pattern":
      case "offset":
      case "assign":
      case "recover":
        return false;
      case "call":
        return of.ofRule(expr.rule);
      case "choice":
        return expr.alternatives.every((alternative) => of(alternative));
      case "repeat":
        return Boolean(countOf(expr.min)) && of(expr.item);
      case "predicate":
        return expr.test.kind === "constant" && Boolean(expr.test.value) !== expr.wanted;
      case "lookahead":
        return expr.direction !== "not" && of(expr.expr);
      case "sequence":
      case "token":
      case "slice":
      case "verify":
      case "report":
      case "commit":
      case "backtrack":
      case "with":
      case "window":
      case "trace":
        return childrenOf(expr).some((child) => of(child));
    }
  },
};
