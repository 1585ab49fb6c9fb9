// The language service, in the editor's offsets.
import type { Completion, Description, Refusal } from "@pcgen/grammar/src/service/answers.js";
import { LanguageService } from "@pcgen/grammar/src/service/index.js";
import type { Edit, Problem } from "../problem.js";
import type { Span } from "../sandbox/protocol.js";
import { Places } from "./places.js";
import { readFile, type Source } from "./source.js";

const service = new LanguageService({ readFile });
let opened: Source | undefined;

function open(source: Source): Places {
  const places = new Places(source);
  if (opened?.grammar !== source.grammar || opened.dialect !== source.dialect)
    service.open(places.path, source.grammar);
  opened = source;
  return places;
}

/** Gives nothing if the grammar has changed meanwhile. */
export async function check(source: Source): Promise<Problem[] | undefined> {
  const places = open(source);
  return (await service.diagnostics(places.path, "types"))?.map((finding) => places.ofFinding(finding));
}

/** Where each rule is written. */
export function rules(source: Source): Map<string, Span> {
  const places = open(source);
  const items = service.outline(places.path).filter(({ kind }) => kind === "rule");
  return new Map(items.map(({ name, range }) => [name, places.spanOf(range)]));
}

export async function hover(source: Source, offset: number): Promise<(Span & Description) | undefined> {
  const places = open(source);
  const found = await service.hover(places.path, places.positionOf(offset));
  return found && { ...places.spanOf(found.range), code: found.code, text: found.text };
}

export interface Proposal extends Span, Omit<Completion, "range"> {}

export async function complete(source: Source, offset: number, trigger?: string): Promise<Proposal[]> {
  const places = open(source);
  const found = await service.complete(places.path, places.positionOf(offset), trigger);
  return found.items.map(({ range, ...item }) => ({ ...item, ...places.spanOf(range ?? found.range) }));
}

export async function definition(source: Source, offset: number): Promise<Span | undefined> {
  const places = open(source);
  const found = await service.definition(places.path, places.positionOf(offset));
  const here = found.find(({ path }) => path === places.path);
  return here && places.spanOf(here.range);
}

export async function format(source: Source): Promise<Edit[] | Refusal> {
  const places = open(source);
  const changes = await service.format(places.path);
  return "refusal" in changes ? changes : places.editsOf(changes);
}
