// How the stand-in refuses what Excel would refuse.

export function fail(code, message) {
  throw Object.assign(new Error(message), { code });
}

export const require = (condition, message) => condition || fail("InvalidArgument", message);

export const boolean = (value) => typeof value === "boolean";
export const colour = (value) => /^#[0-9A-F]{6}$/i.test(value);
export const text = (longest) => (value) => typeof value === "string" && value.length <= longest;
export const between = (min, max) => (value) => typeof value === "number" && value >= min && value <= max;
export const number = between(-Infinity, Infinity);
export const oneOf =
  (...choices) =>
  (value) =>
    choices.includes(value);

/** Gives `target` these properties, each of which takes only what its check allows. Values are kept in `target.set`. */
export function settable(target, checks, onSet = (name, value) => (target.set[name] = value)) {
  target.set = {};
  for (const [name, check] of Object.entries(checks)) {
    Object.defineProperty(target, name, {
      get: () => target.set[name],
      set(value) {
        require(check(value), `${name} cannot be ${JSON.stringify(value)}.`);
        onSet(name, value);
      },
    });
  }
  return target;
}

export const FONT = { Bold: boolean, Italic: boolean, Size: between(1, 409), Color: colour };

/** Items found by id or by name, whatever its case. */
export function collection(items, more = {}) {
  const find = (key) => items.find(({ Id, Name }) => Id === key || Name.toLowerCase() === String(key).toLowerCase());
  const GetItem = (key) => find(key) ?? fail("ItemNotFound", "The requested resource doesn't exist.");
  return { items, GetItem, _GetItem: GetItem, GetItemOrNullObject: (key) => find(key) ?? null, ...more };
}
