import fs from "node:fs";
import path from "node:path";
import { project, root } from "../cli/project.js";

export const GRAMMAR = `// Settings, one on each line.
%skip [ \\t]

settings = pairs:sep_end_by(pair, "\\n") { return new Map(pairs); }

pair = key:identifier "=" value:value { return [key.toLowerCase(), value] as const; }

/** What stands after the equals sign. */
value "a value"
  = integer
  / "[" items:sep_by(value, ",") "]" { return { items }; }
  / "yes" { return true; }

%test value "[1]" => {{ items: [1] }}
%test value "yes" fails
`;

/** A project that has installed this pcgen. */
export function projectWithPcgen(files) {
  const p = project({ "package.json": "{}", ...files });
  p.link("pcgen", ".");
  fs.mkdirSync(p.at("node_modules/.bin"));
  fs.symlinkSync("../pcgen/dist/pcgen.js", p.at("node_modules/.bin/pcgen"));
  return p;
}

export function manualBlock(language) {
  const manual = fs.readFileSync(path.join(root, "docs/editors.md"), "utf8");
  return new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "m").exec(manual)[1];
}
