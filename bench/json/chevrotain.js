import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";
import { chevrotainParser } from "../support/chevrotain.js";

const token = (name, pattern, more) => createToken({ name, pattern, ...more });
const tokens = {
  space: token("space", /[ \t\r\n]+/, { group: Lexer.SKIPPED }),
  string: token("string", /"(?:[ !#-[\]-\uffff]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*"/, { start_chars_hint: ['"'] }),
  number: token("number", /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/),
  ...Object.fromEntries([..."{}[],:", "true", "false", "null"].map((text) => [text, token(text, text)])),
};

const unquote = (image) => (image.includes("\\") ? JSON.parse(image) : image.slice(1, -1));

class JsonParser extends EmbeddedActionsParser {
  constructor() {
    super(Object.values(tokens));
    const kinds = [
      { ALT: () => unquote(this.CONSUME(tokens.string).image) },
      { ALT: () => Number(this.CONSUME(tokens.number).image) },
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => (this.CONSUME(tokens.true), true) },
      { ALT: () => (this.CONSUME(tokens.false), false) },
      { ALT: () => (this.CONSUME(tokens.null), null) },
    ];
    this.RULE("json", () => this.OR(kinds));
    this.RULE("object", () => {
      const object = {};
      this.CONSUME(tokens["{"]);
      this.MANY_SEP({
        SEP: tokens[","],
        DEF: () => {
          const key = unquote(this.CONSUME(tokens.string).image);
          this.CONSUME(tokens[":"]);
          object[key] = this.SUBRULE(this.json);
        },
      });
      this.CONSUME(tokens["}"]);
      return object;
    });
    this.RULE("array", () => {
      const items = [];
      this.CONSUME(tokens["["]);
      this.MANY_SEP({ SEP: tokens[","], DEF: () => items.push(this.SUBRULE(this.json)) });
      this.CONSUME(tokens["]"]);
      return items;
    });
    this.performSelfAnalysis();
  }
}

export default chevrotainParser(Object.values(tokens), new JsonParser(), "json");
