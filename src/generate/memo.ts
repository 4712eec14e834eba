/** Remembers the answer for each object, for as long as that lives. */
export const memo = <K extends object, V>(compute: (key: K) => V): ((key: K) => V) => {
  const answers = new WeakMap<K, V>()
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key))
    return answers.get(key) as V
  }
}

/** The entry of a table, which is made if it is not there. */
export const entry = <K, V>(table: Map<K, V>, key: K, make: () => V): V => {
  if (!table.has(key)) table.set(key, make())
  return table.get(key) as V
}
