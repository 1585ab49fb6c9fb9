// Preloaded into the commands that tests start. It keeps TypeScript's compiled code from one to the next, which takes a
// third off a typed build. Node does that itself from version 22.
const fs = process.getBuiltinModule("node:fs");
const Module = process.getBuiltinModule("node:module");
const path = process.getBuiltinModule("node:path");
const vm = process.getBuiltinModule("node:vm");

const compile = Module.prototype._compile;

function compileWithCache(text, file, ...others) {
  if (text.length < 500_000 || !/ts-morph|typescript/.test(file)) return compile.call(this, text, file, ...others);
  const cache = path.join(process.env.PCGEN_SCRATCH, `${path.basename(file)}.${text.length}.cache`);
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new vm.Script(Module.wrap(text), { filename: file, cachedData });
  if (!cachedData) {
    // By then it also holds the functions that were compiled as they ran.
    process.on("exit", () => {
      fs.writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
      fs.renameSync(`${cache}.${process.pid}`, cache);
    });
  }
  const run = script.runInThisContext();
  return run.call(this.exports, this.exports, Module.createRequire(file), this, file, path.dirname(file));
}

if (!Module.enableCompileCache) Module.prototype._compile = compileWithCache;
