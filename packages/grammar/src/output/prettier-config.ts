// What a project has told Prettier about a file, as it stands at this build.
import type { Options } from "prettier";
import { exists, readTextIfAble } from "../paths/disk.js";
import { host } from "../paths/host.js";
import { foldersUpFrom, nearestFile, resolveModule } from "../paths/packages.js";
import { path } from "../paths/path.js";

/** It formats only grammars, and any plugin makes the formatting of a parser slower. */
const OWN_PLUGIN = /^(?:pcgen(?:-workspace)?|@pcgen\/cli)\/prettier$/;

/** The text that each configuration in code had when this process imported it. */
const importedTexts = new Map<string, string | undefined>();

/** Prettier's command reads the one in its working folder, on which the output must not depend. */
function ignoreFileFor(file: string): string | undefined {
  return nearestFile(".prettierignore", path.dirname(file));
}

export async function isIgnored(file: string): Promise<boolean> {
  const ignorePath = ignoreFileFor(file);
  if (ignorePath === undefined) return false;
  const { getFileInfo } = await import("prettier");
  return (await getFileInfo(file, { ignorePath, resolveConfig: false, withNodeModules: true })).ignored;
}

export async function configFileFor(file: string): Promise<string | undefined> {
  if (!host.require) return undefined;
  const prettier = await import("prettier");
  // In watch mode the configuration may have changed since the last build.
  await prettier.clearConfigCache();
  return (await prettier.resolveConfigFile(file)) ?? undefined;
}

/** The files that decide how `file` is formatted. */
export async function settingsFilesFor(file: string): Promise<string[]> {
  const editorConfigs = foldersUpFrom(path.dirname(file)).map((folder) => path.join(folder, ".editorconfig"));
  // Formatting reports a configuration that cannot be read.
  const config = await configFileFor(file).catch(() => undefined);
  return [config, ignoreFileFor(file), ...editorConfigs.filter(exists)].filter((one) => one !== undefined);
}

export async function optionsFor(file: string, configFile: string | undefined): Promise<Options> {
  const load = host.require;
  if (!load) return {};
  const prettier = await import("prettier");
  const imported = (): Promise<Options | null> => prettier.resolveConfig(file, { editorconfig: true });
  const isStale = configFile !== undefined && hasChangedSinceImport(configFile);
  const options = isStale
    ? await (await import("./fresh-config.js")).freshOptions(load, file, await imported().catch(() => null))
    : ((await imported()) ?? {});
  // Prettier looks for plugins from the working folder.
  const folders = [configFile ?? file, file].map((one) => path.dirname(one));
  const locate = (name: string): string => folders.map((folder) => resolveModule(name, folder)).find(Boolean) ?? name;
  const plugins = (options.plugins ?? []).filter((one) => typeof one !== "string" || !OWN_PLUGIN.test(one));
  return { ...options, plugins: plugins.map((one) => (typeof one === "string" ? locate(one) : one)) };
}

function hasChangedSinceImport(configFile: string): boolean {
  if (!/\.[cm]?[jt]s$/.test(configFile)) return false;
  const text = readTextIfAble(configFile);
  if (!importedTexts.has(configFile)) importedTexts.set(configFile, text);
  return importedTexts.get(configFile) !== text;
}
