export * from "./answers.js";
export { LanguageService } from "./language-service.js";
export type { ServiceHost } from "./workspace.js";
