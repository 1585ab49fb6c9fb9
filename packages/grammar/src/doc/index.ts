export { documentGrammar } from "./document.js";
export { pageOf, pictureOf } from "./page.js";
