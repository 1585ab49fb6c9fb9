// The Prettier plugin for .peg files.
export {};
