// Types are text, as inference and the grammar give them. Which names one mentions is worked out when it is asked.
import { parseTree } from "../code/parse-code.js";
import { findReferences } from "../code/references.js";
import type { Item } from "./module.js";
import type { Type } from "./tree.js";

/** By the text of a statement. Many types stand often in one module, and again in the next build of a watcher. */
const known = new Map<string, readonly string[]>();
const MOST_KNOWN = 10_000;

function mentioning(text: string, statement: string): Type {
  return {
    text,
    get names() {
      if (known.size > MOST_KNOWN) known.clear();
      let names = known.get(statement);
      if (!names) {
        names = findReferences(parseTree(statement, "module"), statement, "body").map(({ name }) => name);
        known.set(statement, names);
      }
      return names;
    },
  };
}

export function type(text: string): Type {
  return /^(?:const|number|string|boolean|unknown|void)$/.test(text)
    ? { text, names: [] }
    : mentioning(text, `let _: ${text}`);
}

/** With their angle brackets. */
export function typeParameters(text: string): Type {
  return mentioning(text, `type _${text} = 0`);
}

/** `text` is the whole `type` or `interface`, without `export`. */
export function typeDeclaration(name: string, text: string, isExported: boolean = false): Item {
  return { kind: "type", name, declaration: mentioning(text, text), isExported };
}

/** `head` is the name with its type parameters, if it has any. */
export function alias(head: string, text: string, isExported: boolean = false): Item {
  const whole = `type ${head} = ${text};`;
  return {
    kind: "type",
    name: head.split("<")[0] ?? head,
    declaration: mentioning(whole, whole),
    isExported,
    isAlias: true,
  };
}
