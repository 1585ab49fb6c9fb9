const STANDARD_GLOBALS = new Set(
  `Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error Float32Array Float64Array Function
  Infinity Int8Array Int16Array Int32Array Intl JSON Map Math NaN Number Object Promise Proxy RangeError Reflect RegExp
  Set String Symbol SyntaxError TextDecoder TextEncoder TypeError Uint8Array Uint16Array Uint32Array WeakMap WeakRef
  WeakSet console isFinite isNaN parseFloat parseInt performance
  ArrayBufferLike ArrayBufferView ArrayLike AsyncGenerator AsyncIterable AsyncIterableIterator AsyncIterator Awaited
  ErrorOptions Exclude Extract Generator InstanceType Iterable IterableIterator Iterator IteratorResult NoInfer
  NonNullable Omit Parameters Partial Pick PromiseLike PropertyKey Readonly ReadonlyArray ReadonlyMap ReadonlySet Record
  RegExpExecArray Required ReturnType`.split(/\s+/),
);

/** Whether it is a value or type of the language that generated code may rely on. */
export function isStandardGlobal(name: string): boolean {
  return STANDARD_GLOBALS.has(name);
}
