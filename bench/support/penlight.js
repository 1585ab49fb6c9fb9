import fs from "node:fs";
import path from "node:path";

const FOLDER = "/usr/share/lua/5.3/pl";

/** The Lua files of Debian's lua-penlight, or none where that is not installed. */
export function penlight() {
  const names = fs.existsSync(FOLDER) ? fs.readdirSync(FOLDER).filter((name) => name.endsWith(".lua")) : [];
  return names.sort().map((name) => fs.readFileSync(path.join(FOLDER, name), "latin1"));
}
