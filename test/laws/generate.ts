import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { DateFromNumber } from 'io-ts-types/lib/DateFromNumber.js'
import { NumberFromString } from 'io-ts-types/lib/NumberFromString.js'
import { nonEmptyArray } from 'io-ts-types/lib/nonEmptyArray.js'
import { optionFromNullable } from 'io-ts-types/lib/optionFromNullable.js'
import { withMessage } from 'io-ts-types/lib/withMessage.js'
import * as C from 'polycodec'
import type { Random } from './random.js'

/** The content of every field that must not be written. */
export const SECRET = 'SECRET'

const ODD_KEYS = ['__proto__', 'constructor', 'toString', 'a "b"', 'line\u2028\n', '`\\', '0', '*/']

const things = new Map(['x', 'y'].map((id) => [id, { id }]))
const plugins = new Map([['plug', C.struct({ plugged: C.isoDate })]])
const env = { things, plugins, tenant: 'acme' }

/**
 * A random codec, built from every combinator, and a maker of input that it takes. `used` names the
 * combinators in it; those in `avoided` are not.
 */
export const generate = (random: Random, avoided: ReadonlyArray<string> = []) => {
  const without = [...avoided]
  const used: string[] = []
  const odd = random.shuffled(ODD_KEYS)
  let count = 0
  const plainKey = () => `keyNo${count++}`
  const key = () => (random.int(8) === 0 && odd.pop()) || plainKey()
  const sample = (codec, wire) => ({ codec, wire })
  const pick = (table, ...args) => {
    const name = random.one(Object.keys(table).filter((own) => !without.includes(own)))
    used.push(name)
    return table[name](...args)
  }
  const provided = (codec) => C.provide(codec, env)
  const word = () => random.one(['', 'a', 'ü"\n'])
  const wires = (item, most = 3) => random.some(most, item.wire)
  const over = (make, wrap) => (depth) => {
    const inner = any(depth - 1)
    return sample(make(inner.codec), () => wrap(inner))
  }
  const orNull = (inner) => (random.maybe() ? null : inner.wire())
  const keyed = (keys) => (inner) => Object.fromEntries(keys.filter(random.maybe).map((own) => [own, inner.wire()]))

  const scalars = {
    string: () => sample(t.string, word),
    number: () => sample(t.number, () => random.one([0, -1, 2.5])),
    boolean: () => sample(t.boolean, random.maybe),
    literal: () => sample(t.literal('yes'), () => 'yes'),
    keyof: () => sample(t.keyof({ a: null, b: null }), () => random.one(['a', 'b'])),
    brand: () => sample(t.Int, () => random.int(9)),
    enumOf: () => sample(C.enumOf({ On: 1, Off: 'off' }), () => random.one([1, 'off'])),
    anyCase: () => sample(C.enumOf({ On: 'on' }, { ignoreCase: true }), () => random.one(['on', 'ON'])),
    flags: () => sample(C.flags({ A: 1, B: 4 }), () => random.one([0, 1, 5])),
    coerce: () => sample(random.one([C.coerce.int, C.coerce.number, C.coerce.string]), () => random.one([7, '021'])),
    isoDate: () => sample(C.isoDate, () => random.one(['2020-02-29', '1999-12-31T23:59:59.5+01:00'])),
    ioTsTypes: () => random.one([sample(DateFromNumber, () => 5), sample(NumberFromString, () => '5')]),
    refine: () =>
      sample(
        C.refine(t.number, (n) => n >= 0, 'expected no less than 0'),
        () => random.int(3),
      ),
    transform: () => {
      const decode = (text) => (text === 'junk' ? E.left('expected no junk') : E.right({ text }))
      return sample(
        C.transform(t.string, { decode, encode: ({ text }) => text, is: t.type({ text: t.string }).is }),
        word,
      )
    },
    lookup: () =>
      sample(provided(C.lookup('things', { key: t.string, keyOf: ({ id }) => id })), () => random.one(['x', 'y'])),
  }

  const containers = {
    array: over(C.array, wires),
    ioArray: over((item) => random.one([t.array, t.readonlyArray])(item), wires),
    nonEmptyArray: over(nonEmptyArray, (item) => [item.wire(), ...wires(item)]),
    partition: over(C.partition, wires),
    tuple: over(
      (item) => C.tuple([t.string, item]),
      (item) => [word(), item.wire()],
    ),
    ioTuple: over(
      (item) => t.tuple([t.string, item]),
      (item) => [word(), item.wire()],
    ),
    record: over((item) => C.record(t.string, item), keyed(['a', '__proto__', 'b c'])),
    ioRecord: over((item) => t.record(t.string, item), keyed(['a', 'b c'])),
    map: over((item) => C.map(C.coerce.int, item), keyed(['1', '02'])),
    set: over(C.set, (item) => wires(item, 1)),
    entries: over(C.entries, (item) => random.some(2, (index) => ({ key: `k${index}`, value: item.wire() }))),
    nullable: over(C.nullable, orNull),
    optionFromNullable: over(optionFromNullable, orNull),
    withMessage: over(
      (item) => withMessage(item, () => 'not so'),
      (item) => item.wire(),
    ),
    jsonString: over(C.jsonString, (item) => JSON.stringify(item.wire())),
    lazy: over(
      (item) => C.lazy(plainKey(), () => item),
      (item) => item.wire(),
    ),
    annotate: over(
      (item) => C.annotate(item, { description: 'a note' }),
      (item) => item.wire(),
    ),
    withLimits: over(
      (item) => C.withLimits(item, { maxErrors: 50 }),
      (item) => item.wire(),
    ),
    contextual: over(
      (item) => provided(C.contextual(() => item)),
      (item) => item.wire(),
    ),
    oneOrMany: (depth) => {
      const item = object(depth - 1)
      return sample(C.oneOrMany(item.codec, { collapse: random.maybe() }), () =>
        random.maybe() ? item.wire() : wires(item),
      )
    },
    nullWhen: (depth) => {
      const item = object(depth - 1)
      return sample(C.nullWhen(item.codec, [false]), () => random.maybe() && item.wire())
    },
    indexedBy: (depth) => {
      const item = struct(depth - 1)
      return sample(C.indexedBy(C.merge(C.struct({ id: t.string }), item.codec), 'id'), () => keyed(['p', 'q'])(item))
    },
    shorthand: (depth) => {
      const name = plainKey()
      const item = any(depth - 1)
      const codec = C.shorthand(C.struct({ [name]: t.string, more: C.optional(item.codec) }), t.string, (text) => ({
        [name]: text,
      }))
      return sample(codec, () => (random.maybe() ? word() : { [name]: word(), more: item.wire() }))
    },
    union: (depth) => {
      const members = [sample(t.boolean, random.maybe), marked(depth - 1), marked(depth - 1)]
      return sample(C.union(members.map(({ codec }) => codec)), () => random.one(members).wire())
    },
    ioUnion: (depth) => {
      const item = any(depth - 1)
      const member = (kind) => t.type({ kind: t.literal(kind), item: item.codec })
      const codec = t.union(random.maybe() ? [member('a'), member('b')] : [t.string, member('a'), member('b')])
      return sample(codec, () => ({ kind: random.one(['a', 'b']), item: item.wire() }))
    },
    wrapperArray: (depth) => tagged(depth, 'wrapperArray'),
    wrapperObject: (depth) => tagged(depth, 'wrapperObject'),
    recursive: (depth) => {
      const item = any(depth - 1)
      const Tree = (random.maybe() ? C.lazy : t.recursion)(plainKey(), () =>
        C.struct({ item: item.codec, below: C.array(Tree) }),
      )
      const wire = (levels) => ({ item: item.wire(), below: random.some(levels, () => wire(levels - 1)) })
      return sample(Tree, () => wire(2))
    },
    typedTree: (depth) => {
      const member = struct(depth - 1)
      const codec = C.typedTree(C.taggedUnion('$type', { known: member.codec }))
      return sample(codec, () => ({ list: [1, { $type: 'known', ...member.wire() }], text: word() }))
    },
  }

  /** A field, and a maker of the keys that it has on the wire. */
  const under = (wireKey, item) => () => ({ [wireKey]: item.wire() })
  const sometimes = (wire) => () => (random.maybe() ? wire() : {})
  const prefixed = (prefix, wire) => () =>
    Object.fromEntries(Object.entries(wire()).map(([own, value]) => [prefix + own, value]))
  const secret = sample(t.string, () => SECRET)
  const fields = {
    required: (name, item) => sample(item.codec, under(name, item)),
    optional: (name, item) => sample(C.optional(item.codec), sometimes(under(name, item))),
    withDefault: (name) =>
      sample(C.withDefault(t.number, 0, { omit: random.maybe() }), sometimes(under(name, scalars.number()))),
    renamed: (_, item) => {
      const names = [key(), key()]
      return sample(C.field(item.codec, { key: names[0], aliases: [names[1]] }), () => under(random.one(names), item)())
    },
    path: (_, item) => {
      const [outer, inner] = [key(), key()]
      return sample(C.field(item.codec, { key: [outer, inner] }), () => ({ [outer]: under(inner, item)() }))
    },
    writeOnly: (name) => sample(C.field(C.optional(t.string), { writeOnly: true }), under(name, secret)),
    views: (name) => sample(C.field(C.optional(t.string), { views: ['never used'] }), under(name, secret)),
    injected: () =>
      sample(
        C.injected(({ tenant }) => tenant),
        () => ({}),
      ),
    flatten: (_, __, depth) => {
      const prefix = random.maybe() ? '' : `${plainKey()}_`
      const part = object(depth - 1)
      return sample(C.flatten(part.codec, { prefix }), prefixed(prefix, part.wire))
    },
    optionalFlatten: (_, __, depth) => {
      const part = marked(depth - 1)
      return sample(C.optional(C.flatten(part.codec)), sometimes(part.wire))
    },
    rest: (_, item) => {
      const prefix = `${plainKey()}.`
      return sample(
        C.flatten(C.struct({ all: C.rest(item.codec) }), { prefix }),
        prefixed(prefix, () => keyed(['a', 'b'])(item)),
      )
    },
    numbered: (_, item) => {
      const prefix = `${plainKey()}#`
      return sample(
        C.numbered(item.codec, prefix),
        prefixed(prefix, () => keyed(['10', '2'])(item)),
      )
    },
    siblingTag: (name, _, depth) => {
      const [tagKey, member] = [key(), object(depth - 1)]
      const union = C.taggedUnion(plainKey(), { only: member.codec })
      const wire = () => random.one([{}, { [name]: null }, { [tagKey]: 'only', [name]: member.wire() }])
      return sample(C.optional(C.siblingTag(C.nullable(union), tagKey)), wire)
    },
  }

  const struct = (depth) => {
    const upper = random.int(4) === 0
    const parts = random.some(3, () => {
      const name = upper ? plainKey() : key()
      const table = depth > 0 ? fields : { required: fields.required, optional: fields.optional }
      return { name, ...pick(table, upper ? name.toUpperCase() : name, any(depth - 1), depth) }
    })
    const unknownKeys = pick({
      strip: () => 'strip',
      alsoStrip: () => 'strip',
      reject: () => 'reject',
      keep: () => 'keep',
    })
    const options = upper ? { unknownKeys, naming: (name) => name.toUpperCase() } : { unknownKeys }
    const codec = C.struct(Object.fromEntries(parts.map(({ name, codec }) => [name, codec])), options)
    const needsEnv = parts.some((part) => part.codec.spec?.injected)
    return sample(needsEnv ? provided(codec) : codec, () =>
      Object.fromEntries(parts.flatMap((part) => Object.entries(part.wire()))),
    )
  }

  const merged = (a, b, merge = C.merge) => sample(merge(a.codec, b.codec), () => ({ ...a.wire(), ...b.wire() }))

  /** An object with a required key that no other has. */
  const marked = (depth) => {
    const name = plainKey()
    return merged(sample(C.struct({ [name]: t.string }), under(name, scalars.string())), struct(depth))
  }

  /** `boxed` and `keepUnknown` occur once at most: two on one object would want the same properties. */
  const tagged = (depth, layout) => {
    const [tagKey, wireKey] = [plainKey(), key()]
    const members = { one: object(depth - 1), two: marked(depth - 1) }
    if (layout !== 'property' && !used.includes('boxed') && random.maybe()) {
      used.push('boxed')
      const item = any(depth - 1)
      members.one = sample(C.boxed(item.codec), item.wire)
    }
    const labels = { one: random.one([[plainKey()], [key(), plainKey()], [2]]), two: [plainKey()] }
    const union = C.taggedUnion(tagKey, { one: members.one.codec, two: members.two.codec }, { layout, wireKey, labels })
    const wrap = (label, body) => {
      if (layout === 'wrapperArray') return [label, body]
      if (layout === 'wrapperObject') return { [label]: body }
      return layout === 'property' ? { ...body, [wireKey]: label } : { [wireKey]: label, [layout.content]: body }
    }
    const of = (name) => wrap(random.one(labels[name]), members[name].wire())
    const wire = () => of(random.one(['one', 'two']))
    const bare = () => (layout.content ? { [layout.content]: members.two.wire() } : members.two.wire())
    if (used.includes('keepUnknown')) without.push('keepUnknown')
    return pick({
      closed: () => sample(union, wire),
      defaultSubtype: () =>
        sample(C.defaultSubtype(union, 'two', { omitTag: random.maybe() }), () => (random.maybe() ? bare() : wire())),
      keepUnknown: () => sample(C.keepUnknown(union), () => (random.maybe() ? wrap('other', {}) : wire())),
      member: () => sample(C.member(union, 'two'), () => (random.maybe() ? bare() : of('two'))),
      extendUnion: () =>
        sample(C.extendUnion(union, { three: C.struct({}) }), () => (random.maybe() ? wrap('three', {}) : wire())),
    })
  }

  const props = (make) => (depth) => {
    const [a, b] = [0, 1].map(() => ({ name: plainKey(), item: any(depth - 1) }))
    const wire = () => ({ [a.name]: a.item.wire(), [b.name]: b.item.wire() })
    return sample(make({ [a.name]: a.item.codec }, { [b.name]: b.item.codec }), wire)
  }

  const objects = {
    struct,
    anotherStruct: struct,
    type: props((a, b) => t.type({ ...a, ...b })),
    strict: props((a, b) => t.readonly(t.strict({ ...a, ...b }))),
    intersection: props((a, b) => t.intersection([t.type(a), t.partial(b)])),
    merge: (depth) => merged(object(depth - 1), object(depth - 1)),
    scoped: (depth) =>
      merged(struct(depth - 1), object(depth - 1), (head, body) =>
        C.scoped(
          head,
          () => ({ body }),
          C.contextual((own) => own.body),
        ),
      ),
    taggedUnion: (depth) => tagged(depth, 'property'),
    content: (depth) => tagged(depth, { content: key() }),
    deducedUnion: (depth) => {
      const [a, b] = [marked(depth - 1), marked(depth - 1)]
      const members = { a, b: random.maybe() ? b : merged(b, object(depth - 1)), wider: merged(a, marked(0)) }
      const codecs = Object.fromEntries(Object.entries(members).map(([name, { codec }]) => [name, codec]))
      return sample(C.deducedUnion(codecs, random.maybe() ? { tag: plainKey() } : {}), () =>
        random.one(Object.values(members)).wire(),
      )
    },
    objectUnion: (depth) => {
      const members = [marked(depth - 1), marked(depth - 1)]
      return sample(C.union(members.map(({ codec }) => codec)), () => random.one(members).wire())
    },
    selectUnion: (depth) => {
      const [name, item] = [plainKey(), any(depth - 1)]
      const members = { some: C.struct({ [name]: item.codec }), none: C.struct({}) }
      const select = (input) => (input?.[name] === undefined ? 'none' : 'some')
      return sample(C.selectUnion(members, select, { tag: plainKey() }), sometimes(under(name, item)))
    },
  }

  const wholes = {
    instance: (depth) => {
      class Thing {}
      const item = marked(depth - 1)
      const construct = (value) => Object.setPrototypeOf({ ...value }, Thing.prototype)
      return sample(C.instance(Thing, item.codec, construct), item.wire)
    },
    openUnion: (depth) => {
      const base = struct(depth - 1)
      return sample(provided(C.openUnion('plugin', 'plugins', base.codec)), () => ({
        plugin: 'plug',
        plugged: '2020-01-01',
        ...base.wire(),
      }))
    },
  }

  const object = (depth) => (depth <= 0 ? struct(0) : pick(objects, depth))
  const any = (depth) => {
    const sort = depth <= 0 ? 0 : random.int(8)
    return sort < 2 ? pick(scalars) : sort < 5 ? pick({ ...containers, ...wholes }, depth) : object(depth)
  }

  const { codec, wire } = random.maybe() ? object(3) : any(3)
  return { codec: C.fromIoTs(codec), wire: (): unknown => JSON.parse(JSON.stringify(wire())), used }
}
