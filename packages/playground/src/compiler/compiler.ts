// All that the page may ask of a worker.
export { build } from "./build.js";
export * from "./language.js";
export * from "./outputs.js";
