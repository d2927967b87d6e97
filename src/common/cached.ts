type Store<Key, Value> = Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown };

/** The map's value for the key. If there is none yet, it is made and stored. */
export function getOrMake<Key, Value>(map: Store<Key, Value>, key: Key, make: (key: Key) => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, make(key));
  return map.get(key) as Value;
}

/** A function that does its slow work only once for each object. */
export function cached<Key extends object, Result>(make: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => getOrMake(results, key, make);
}
