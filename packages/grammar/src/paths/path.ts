// The compiler's one way to paths, so that a host without Node can give its own.
export { default as path } from "node:path";
