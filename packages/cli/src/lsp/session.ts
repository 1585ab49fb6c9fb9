import type { Service } from "@pcgen/grammar/internal";
import type { ClientCapabilities, Connection } from "vscode-languageserver/node";
import type { Documents } from "./documents.js";
import type { ProjectGrammars } from "./project-grammars.js";

/** What the parts of the server share, once the editor has introduced itself. */
export interface Session {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly service: Service.LanguageService;
  readonly documents: Documents;
  readonly grammars: ProjectGrammars;
  /** Whether the project's code may be run, when the user asks for that. */
  readonly isTrusted: boolean;
}
