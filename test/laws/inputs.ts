import type { Random } from './random.js'

type Path = Array<string | number>

const isContainer = (value) => typeof value === 'object' && value !== null

export const pathsIn = (value, path: Path = []): Path[] => [
  path,
  ...(isContainer(value) ? Object.keys(value) : []).flatMap((key) =>
    pathsIn(value[key], [...path, Array.isArray(value) ? Number(key) : key]),
  ),
]

export const at = (value, path: ReadonlyArray<string | number>) =>
  path.reduce((inner, key) => (isContainer(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined), value)

/** A copy in which `change` has been applied at `path`. What it turns into `undefined` is left out. */
export const changed = (value, [key, ...below]: Path, change) => {
  if (key === undefined) return change(value)
  const entries = Object.entries(value)
    .map(([own, inner]) => [own, own === String(key) ? changed(inner, below, change) : inner])
    .filter(([, inner]) => inner !== undefined)
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries)
}

/** A copy with one place replaced, removed or added to. */
export const damaged = (random: Random, wire) => {
  const junk = random.one([null, true, 7, 1.5, '', 'junk', [], [[]], {}, { junk: 1 }])
  const path = random.one(pathsIn(wire))
  const key = random.one(['junk', '__proto__', 'constructor', ...pathsIn(wire).map((own) => String(own.at(-1)))])
  return changed(wire, path, (old) => {
    const how = random.int(3)
    if (how === 0 && path.length > 0) return undefined
    if (how === 1 && isContainer(old)) return Array.isArray(old) ? [...old, junk] : { ...old, [key]: junk }
    return junk
  })
}

/** Two good inputs, and six that are damaged. */
export const inputsOf = (random: Random, wire: () => unknown) => [
  wire(),
  wire(),
  ...Array.from({ length: 6 }, () => damaged(random, wire())),
]

export const withKeysShuffled = (random: Random, value) => {
  if (Array.isArray(value)) return value.map((item) => withKeysShuffled(random, item))
  if (!isContainer(value)) return value
  return Object.fromEntries(
    random.shuffled(Object.keys(value)).map((key) => [key, withKeysShuffled(random, value[key])]),
  )
}

export const frozen = (value) => {
  // Bytes cannot be frozen.
  if (isContainer(value) && !ArrayBuffer.isView(value))
    for (const inner of Object.values(Object.freeze(value))) frozen(inner)
  return value
}
