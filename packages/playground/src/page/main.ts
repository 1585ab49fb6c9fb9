import { startMenu } from "./menu.js";
import { Session } from "./session.js";
import { codeView } from "./views/code.js";
import { diagramsView } from "./views/diagrams.js";
import { startTabs } from "./views/tabs.js";
import { traceView } from "./views/trace.js";
import { valueView } from "./views/value.js";

const session = new Session({ edited: () => saveSoon(), changed: (what) => refreshTabs(what) });
const refreshTabs = startTabs([
  valueView(session),
  codeView("Types", "types.ts", () => session.checker.call((compiler) => compiler.types(session.source))),
  codeView("Parser", "parser.ts", () => session.checker.call((compiler) => compiler.code(session.source))),
  diagramsView(session),
  traceView(session),
]);
const saveSoon = startMenu(session);
