// What several files of samples build on.
import { type Kit, type Sample, sample } from '../kit.js'

export const word = ({ random }: Kit) => random.one(['', 'a', 'ü"\n'])
export const text = (kit: Kit) => sample(kit.t.string, () => word(kit))
export const number = ({ t, random }: Kit) => sample(t.number, () => random.one([0, -1, 2.5]))

export const itemsOf = ({ random }: Kit, item: Sample, most = 3) => random.some(most, item.wire)
export const orNull = ({ random }: Kit, item: Sample) => (random.maybe() ? null : item.wire())
export const same = (_: Kit, item: Sample) => item.wire()
export const keyed =
  (keys: string[]) =>
  ({ random }: Kit, item: Sample) =>
    Object.fromEntries(keys.filter(random.maybe).map((key) => [key, item.wire()]))

export const under = (wireKey: string, item: Sample) => () => ({ [wireKey]: item.wire() })
export const sometimes =
  ({ random }: Kit, wire) =>
  () =>
    random.maybe() ? wire() : {}
export const prefixed = (prefix: string, wire) => () =>
  Object.fromEntries(Object.entries(wire()).map(([key, value]) => [prefix + key, value]))

/** The maker of a codec around any other. */
export const around = (make: (kit: Kit, codec) => unknown, wrap) => (kit: Kit, depth: number) => {
  const inner = kit.any(depth - 1)
  return sample(make(kit, inner.codec), () => wrap(kit, inner))
}

export const codecsOf = (samples: Record<string, Sample>) =>
  Object.fromEntries(Object.entries(samples).map(([name, { codec }]) => [name, codec]))

export const struct = (kit: Kit, depth: number): Sample => kit.tables.objects.struct(kit, depth)

export const unknownKeys = (kit: Kit) =>
  kit.pick({ strip: () => 'strip', alsoStrip: () => 'strip', reject: () => 'reject', keep: () => 'keep' })

export const merged = (kit: Kit, a: Sample, b: Sample, merge = kit.C.merge) =>
  sample(merge(a.codec, b.codec), () => ({ ...a.wire(), ...b.wire() }))

/** An object with a required key that no other has. */
export const marked = (kit: Kit, depth: number) => {
  const name = kit.plainKey()
  const mark = sample(kit.C.struct({ [name]: kit.t.string }), under(name, text(kit)))
  return merged(kit, mark, struct(kit, depth))
}

/** The instances of a new class. */
export const instanceOf = ({ C, bind }: Kit, item: Sample) => {
  const Thing = bind(() => class {})
  const construct = bind((Class) => (value) => Object.setPrototypeOf({ ...value }, Class.prototype), Thing)
  return sample(C.instance(Thing, item.codec, construct), item.wire)
}
