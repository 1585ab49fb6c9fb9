/** The body of a CommonJS module. */
export type Definition = (exports: object, require: (name: string) => object, module: { exports: object }) => void;

export function loadModule(definitions: Readonly<Record<string, Definition>>, main: string): object {
  const modules = new Map<string, { exports: object }>();
  function load(name: string): object {
    let module = modules.get(name);
    if (!module) {
      const define = Object.hasOwn(definitions, name) ? definitions[name] : undefined;
      if (!define) throw new Error(`${JSON.stringify(name)} cannot be imported in the playground.`);
      modules.set(name, (module = { exports: {} }));
      define(module.exports, load, module);
    }
    return module.exports;
  }
  return load(main);
}
