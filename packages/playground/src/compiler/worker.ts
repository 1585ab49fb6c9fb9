import { expose } from "comlink";
import * as compiler from "./compiler.js";

export type Compiler = typeof compiler;

expose(compiler);
