import type { Block, Expression, Statement } from "./tree.js";

/** The expressions directly inside one, in the order in which they are evaluated. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "name":
    case "local":
    case "literal":
      return [];
    case "unary":
    case "cast":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "call":
      return [expression.callee, ...expression.args];
    case "conditional":
      return [expression.test, expression.then, expression.otherwise];
    case "compound":
      return expression.parts.flatMap((part) => (typeof part === "string" ? [] : part.expression));
  }
}

/** Applies `change` in the order of evaluation. */
export function mapOperands(expression: Expression, change: (operand: Expression) => Expression): Expression {
  switch (expression.kind) {
    case "name":
    case "local":
    case "literal":
      return expression;
    case "unary":
    case "cast":
      return { ...expression, operand: change(expression.operand) };
    case "binary":
      return { ...expression, left: change(expression.left), right: change(expression.right) };
    case "call":
      return { ...expression, callee: change(expression.callee), args: expression.args.map((arg) => change(arg)) };
    case "conditional": {
      const { test, then, otherwise } = expression;
      return { ...expression, test: change(test), then: change(then), otherwise: change(otherwise) };
    }
    case "compound": {
      const parts = expression.parts.map((part) =>
        typeof part === "string" ? part : { ...part, expression: change(part.expression) },
      );
      return { ...expression, parts };
    }
  }
}

/** Visits the expression and all inside it, parents first. */
export function visit(expression: Expression, see: (inner: Expression) => void): void {
  see(expression);
  if (expression.kind === "name" || expression.kind === "local" || expression.kind === "literal") return;
  for (const operand of operandsOf(expression)) visit(operand, see);
}

/** The expression that the statement itself evaluates. A declaration's variable is not one. */
export function expressionOf(statement: Statement): Expression | undefined {
  if (statement.kind === "expression") return statement.expression;
  if (statement.kind === "switch") return statement.subject;
  if (statement.kind === "if" || statement.kind === "loop") return statement.test;
  return "value" in statement ? statement.value : undefined;
}

/** For a statement that has one. */
export function withExpression(statement: Statement, expression: Expression): Statement {
  if (statement.kind === "expression") return { ...statement, expression };
  if (statement.kind === "switch") return { ...statement, subject: expression };
  if (statement.kind === "if" || statement.kind === "loop") return { ...statement, test: expression };
  return "value" in statement ? { ...statement, value: expression } : statement;
}

export function blocksOf(statement: Statement): readonly Block[] {
  if (statement.kind === "if") return [statement.then, statement.otherwise];
  if (statement.kind === "switch") return statement.cases.map(({ body }) => body);
  if (statement.kind === "try") return [statement.body, statement.finally];
  return "body" in statement ? [statement.body] : [];
}

export function mapBlocks(statement: Statement, change: (block: Block) => Block): Statement {
  if (statement.kind === "if") {
    const { test, then, otherwise } = statement;
    return { kind: "if", test, then: change(then), otherwise: change(otherwise) };
  }
  if (statement.kind === "switch") {
    return { ...statement, cases: statement.cases.map((one) => ({ ...one, body: change(one.body) })) };
  }
  if (statement.kind === "try")
    return { ...statement, body: change(statement.body), finally: change(statement.finally) };
  return "body" in statement ? { ...statement, body: change(statement.body) } : statement;
}

/** Visits each statement, parents first. */
export function visitStatements(block: Block, see: (statement: Statement) => void): void {
  for (const statement of block) {
    see(statement);
    for (const inner of blocksOf(statement)) visitStatements(inner, see);
  }
}

export function visitExpressions(block: Block, see: (expression: Expression) => void): void {
  visitStatements(block, (statement) => {
    const expression = expressionOf(statement);
    if (expression) visit(expression, see);
  });
}

export function hasCall(block: Block): boolean {
  let found = false;
  visitExpressions(block, (expression) => (found ||= expression.kind === "call"));
  return found;
}

/** The module-level and global values that the statements mention. */
export function namesIn(block: Block): Set<string> {
  const names = new Set<string>();
  visitExpressions(block, (expression) => expression.kind === "name" && names.add(expression.name));
  return names;
}

export function jumpsTo(label: object, block: Block): number {
  let count = 0;
  visitStatements(block, (statement) => {
    if (statement.kind === "break" && statement.label === label) count++;
  });
  return count;
}

/** Whether control never reaches the end of the statements, as TypeScript sees it too. */
export function leaves(block: Block): boolean {
  const last = block.at(-1);
  if (last?.kind === "if") return leaves(last.then) && leaves(last.otherwise);
  if (last?.kind === "block") return leaves(last.body) && jumpsTo(last.label, last.body) === 0;
  if (last?.kind === "loop") return !last.test && jumpsTo(last.label, last.body) === 0;
  return last?.kind === "break" || last?.kind === "return";
}
