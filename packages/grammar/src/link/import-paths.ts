import type { Node } from "@babel/types";
import type { Edit } from "../code/code.js";
import { descendants, rangeOf } from "../code/walk.js";
import type { SourceFile } from "../diagnostics.js";
import { exists, isNodeModule, realPathOf } from "../paths/disk.js";
import { resolveModule } from "../paths/packages.js";
import { path } from "../paths/path.js";
import { isSameFile, placesOf, relativePath, urlOf } from "../paths/relative.js";

/** How a file in `folder` names the module that `file` calls `specifier`. */
export function moveSpecifier(specifier: string, file: SourceFile, folder: string): string {
  const isRelative = /^\.\.?(?:\/|$)/.test(specifier);
  const target = isRelative ? relativeTarget(specifier, file) : hiddenTarget(specifier, file, folder);
  if (target === undefined) return specifier;
  if (
    isRelative &&
    isSameFile(path.dirname(file.path), folder) &&
    isSameFile(path.join(realPathOf(folder), specifier), target)
  ) {
    return specifier;
  }
  const moved = relativePath(folder, target) + (specifier.endsWith("/") ? "/" : "");
  if (moved === "" || moved === "/") return `.${moved}`;
  if (path.isAbsolute(moved)) return urlOf(moved);
  return /^\.\.(?:\/|$)/.test(moved) ? moved : `./${moved}`;
}

function relativeTarget(specifier: string, file: SourceFile): string {
  const places = placesOf(specifier, file.path);
  return places.length === 1 ? places[0] : (places.find(isModule) ?? places[0]);
}

/** A module may be named without its extension, or by that of the JavaScript that it will be compiled to. */
function isModule(place: string): boolean {
  const sources = [".ts", ".tsx", ".d.ts", ".js"].map((end) => place.replace(/(?:\.jsx?)?$/, end));
  return [place, place.replace(/\.([cm])js$/, ".$1ts"), ...sources].some(exists);
}

/** The file that a package's grammar imports by name, if in `folder` that name means another module or none. */
function hiddenTarget(specifier: string, file: SourceFile, folder: string): string | undefined {
  if (!path.resolve(file.path).split(path.sep).includes("node_modules") || isNodeModule(specifier)) return undefined;
  const [home, there] = [path.dirname(realPathOf(file.path)), realPathOf(folder)];
  const [target, other] = [home, there].map((from) => resolveModule(specifier, from));
  return target === undefined || (other !== undefined && isSameFile(target, other)) ? undefined : target;
}

/** Rewrites the paths that code from `file` imports, for a file in `folder`. */
export function moveImports(tree: Node, file: SourceFile, folder: string): Edit[] {
  return descendants(tree).flatMap((node) => {
    const source = importedBy(node);
    if (source?.type === "StringLiteral") {
      const moved = moveSpecifier(source.value, file, folder);
      return moved === source.value ? [] : [{ ...rangeOf(source), text: JSON.stringify(moved) }];
    }
    const head = source?.type === "TemplateLiteral" ? source.quasis[0] : undefined;
    if (!head) return [];
    // Only the folders before the first substitution are known.
    const written = head.value.raw.slice(0, head.value.raw.lastIndexOf("/") + 1);
    const moved = moveSpecifier(written, file, folder);
    const { start } = rangeOf(head);
    return moved === written ? [] : [{ start, end: start + written.length, text: moved.replace(/[`$\\]/g, "\\$&") }];
  });
}

function importedBy(node: Node): Node | null | undefined {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
    case "ImportExpression":
      return node.source;
    case "TSImportType":
      return node.argument;
    case "TSExternalModuleReference":
      return node.expression;
    case "TSModuleDeclaration":
      return node.id;
    case "CallExpression": {
      const { callee } = node;
      const imports = callee.type === "Import" || (callee.type === "Identifier" && callee.name === "require");
      return imports ? node.arguments[0] : undefined;
    }
    default:
      return undefined;
  }
}
