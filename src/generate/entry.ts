/** The entry of a table, which is made if it is not there. */
export const entry = <K, V>(table: Map<K, V>, key: K, make: () => V): V => {
  if (!table.has(key)) table.set(key, make())
  return table.get(key) as V
}
