/** Remembers the results for the last few texts. */
export function memoRecent<T>(size: number, compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  let newest: { text: string; result: T } | undefined;
  return (text) => {
    if (newest?.text === text) return newest.result;
    const result = results.get(text) ?? compute(text);
    results.delete(text);
    results.set(text, result);
    if (results.size > size) results.delete(results.keys().next().value as string);
    newest = { text, result };
    return result;
  };
}

/** Remembers one result for each object, for as long as the object lives. */
export function memoByObject<K extends object, T>(compute: (key: K) => T): (key: K) => T {
  const results = new WeakMap<K, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as T;
  };
}
