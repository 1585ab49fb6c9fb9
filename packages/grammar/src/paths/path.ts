// The compiler's one way to paths.
import type { Paths } from "./host-interface.js";
import { host } from "./host.js";

export const path: Paths = host.path;
