// Which tsconfig applies to a grammar.
import { ts } from "ts-morph";
import { path } from "../paths/path.js";
import { disk } from "./system.js";

/** Only unreadable files count: an option that this TypeScript does not know may be right for the user's. */
const isFault = ({ code }: ts.Diagnostic): boolean => code < 2000 || code === 5083 || code === 6053;

interface FoundProject {
  readonly project: Project;
  /** Every file that was read to find it. */
  readonly configFiles: readonly string[];
  readonly faults: readonly string[];
}

interface Project extends ts.ParsedCommandLine {
  readonly file: string;
  /** Whether its `include` would take a TypeScript file in the grammar's folder. */
  readonly covers: boolean;
}

/** TypeScript does not declare how it applies `include` and `exclude`, but nothing else does so in just its way. */
const { matchFiles } = ts as typeof ts & {
  matchFiles(
    root: string,
    extensions: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    caseSensitive: boolean,
    workingFolder: string,
    depth: undefined,
    list: (folder: string) => { files: string[]; directories: string[] },
    realPath: (folder: string) => string,
  ): string[];
};

/** Lists a folder as if the disk held nothing but one file in `home`. */
function listingOnly(home: string): (folder: string) => { files: string[]; directories: string[] } {
  return (folder) => {
    const [next = ""] = path.relative(folder, home).split(path.sep);
    return { files: next === "" ? ["grammar.ts"] : [], directories: next === "" || next === ".." ? [] : [next] };
  };
}

/** The nearest tsconfig, or the project among its references that the folder belongs to. `folder` has `/` in it. */
export function findProject(folder: string): FoundProject | undefined {
  if (!disk) return undefined;
  const nearest = ts.findConfigFile(folder, (file) => ts.sys.fileExists(file));
  if (nearest === undefined) return undefined;
  const configFiles: string[] = [];
  const faults: string[] = [];
  const parse = (file: string): Project => {
    const readFile = (name: string): string | undefined => {
      if (!name.endsWith("/package.json")) configFiles.push(name);
      return ts.sys.readFile(name);
    };
    let covers = false;
    const readDirectory: ts.ParseConfigHost["readDirectory"] = (root, extensions, excludes, includes, depth) => {
      const isExact = ts.sys.useCaseSensitiveFileNames;
      covers =
        matchFiles(root, extensions, excludes, includes, isExact, root, undefined, listingOnly(folder), String).length >
        0;
      return ts.sys.readDirectory(root, extensions, excludes, includes, depth);
    };
    const source = ts.readJsonConfigFile(file, readFile);
    const parsed = ts.parseJsonSourceFileConfigFileContent(
      source,
      { ...ts.sys, readFile, readDirectory },
      path.posix.dirname(file),
      {},
      file,
    );
    for (const fault of ts.getConfigFileParsingDiagnostics(parsed).filter(isFault)) {
      faults.push(`${path.relative(folder, file)}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`);
    }
    return { ...parsed, file, covers };
  };

  const root = parse(nearest);
  const projects = [root];
  // The loop goes on to the projects that it adds.
  for (const { projectReferences = [] } of root.covers && root.fileNames.length > 0 ? [] : projects) {
    for (const file of projectReferences.map(ts.resolveProjectReferencePath)) {
      if (!projects.some((known) => known.file === file)) projects.push(parse(file));
    }
  }
  // A tsconfig without files of its own only lists other projects.
  const eligible = root.fileNames.length > 0 ? projects : projects.slice(1);
  const hasFilesHere = ({ fileNames }: Project): boolean => fileNames.some((file) => file.startsWith(`${folder}/`));
  const project = eligible.find(({ covers }) => covers) ?? eligible.find(hasFilesHere) ?? eligible[0] ?? root;
  return { project, configFiles, faults };
}
