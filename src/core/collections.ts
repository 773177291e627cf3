export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A map's value for a key, made and stored the first time. */
export function entry<Key, T>(map: Map<Key, T>, key: Key, make: () => NoInfer<T>): T {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
