// What a specifier such as `name/file` or `#file` stands for, by Node's rules.
import { resolve as resolveInManifest } from "resolve.exports";
import { exists, readTextIfAble, resolveRequire } from "./disk.js";
import { path } from "./path.js";

/** The folder itself, and then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const above = path.dirname(folder);
  return above === folder ? [folder] : [folder, ...foldersUpFrom(above)];
}

/** The file of that name in the folder, or else the first above it. */
export function nearestFile(name: string, folder: string): string | undefined {
  return foldersUpFrom(path.resolve(folder))
    .map((above) => path.join(above, name))
    .find(exists);
}

function packageName(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The folder of the package that a module in `folder` would get. */
function installedPackage(specifier: string, folder: string): string | undefined {
  return nearestFile(path.join("node_modules", packageName(specifier)), folder);
}

function manifestIn(root: string): object {
  try {
    return Object(JSON.parse(readTextIfAble(path.join(root, "package.json")) ?? "{}")) as object;
  } catch {
    return {};
  }
}

/** What the manifest's `exports` or `imports` give for `./file` or `#file`: to `import`, and failing that to `require`. */
function targetsOf(entry: string, manifest: object): string[] {
  for (const require of [false, true]) {
    try {
      return [...(resolveInManifest({ name: "", ...manifest }, entry, { require }) ?? [])];
    } catch {
      // It lists nothing under that name for these conditions.
    }
  }
  return [];
}

/** The files that a package lists for the specifier, seen from a module in `folder`. They need not exist. */
export function listedFiles(specifier: string, folder: string): string[] {
  const own = path.dirname(nearestFile("package.json", folder) ?? path.join(folder, "package.json"));
  const manifest = manifestIn(own);
  if (specifier.startsWith("#")) {
    return targetsOf(specifier, manifest).flatMap((target) => {
      if (target.startsWith("./")) return path.join(own, target);
      return target.startsWith("#") ? [] : [...listedFiles(target, own), ...unlistedFiles(target, own)];
    });
  }
  const name = packageName(specifier);
  const isOwn = "name" in manifest && manifest.name === name && "exports" in manifest;
  const root = isOwn ? own : installedPackage(specifier, folder);
  if (root === undefined) return [];
  return targetsOf(`.${specifier.slice(name.length)}`, manifestIn(root)).map((target) => path.join(root, target));
}

/** The specifier as a path in each `node_modules` folder, nearest first. They need not exist. */
export function unlistedFiles(specifier: string, folder: string): string[] {
  return foldersUpFrom(folder).map((above) => path.join(above, "node_modules", specifier));
}

/** The file that a module in `folder` would load. */
export function resolveModule(specifier: string, folder: string): string | undefined {
  return listedFiles(specifier, folder).find(exists) ?? resolveRequire(specifier, folder);
}
