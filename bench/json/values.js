/** `Object.fromEntries`, as the peers run it fastest. */
export function toObject(members) {
  const object = {};
  for (const member of members) {
    if (member[0] !== "__proto__") object[member[0]] = member[1];
    else
      Object.defineProperty(object, member[0], {
        value: member[1],
        enumerable: true,
        writable: true,
        configurable: true,
      });
  }
  return object;
}
