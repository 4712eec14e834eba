/*
 * The functions that generated code may begin with, each after those that it uses. `§` marks a name from outside the
 * function: another of these, an import or a global. That shows what must be declared, and what a schema's name may hide.
 */

const bound = (name: string, type: string, test: string, words: string): [string, string] => [
  name,
  `<A extends ${type}>(codec: §t.Type<A>, limit: number): §C.Codec<A> =>
  §check(codec, (value) => ${test}, \`expected ${words.replace('#', '$'.concat('{limit}'))}\`, { ${name}: limit })`,
]

const DICT = '{ [key: string]: unknown }'

export const HELPERS: ReadonlyMap<string, string> = new Map([
  [
    'check',
    `<A>(
  codec: §t.Type<A>,
  test: (value: A) => boolean,
  message: string,
  jsonSchema: ${DICT},
): §C.Codec<A> => §C.annotate(§C.refine(codec, test, message), { jsonSchema })`,
  ],
  ['accepts', `(codec: §t.Mixed, value: unknown): boolean => codec.decode(value)._tag === 'Right'`],
  ['integer', `§check(§t.number, §Number.isInteger, 'expected an integer', { type: 'integer' })`],
  ['nothing', `§check(§t.undefined, () => false, 'expected no value', { not: {} })`],
  [
    'present',
    `<A>(codec: §t.Type<A>): §C.Codec<A> =>
  §check(codec, (value) => value !== undefined, 'expected a value', {})`,
  ],
  bound('minimum', 'number', 'value >= limit', 'at least #'),
  bound('maximum', 'number', 'value <= limit', 'at most #'),
  bound('exclusiveMinimum', 'number', 'value > limit', 'more than #'),
  bound('exclusiveMaximum', 'number', 'value < limit', 'less than #'),
  [
    'isMultiple',
    `(value: number, step: number): boolean =>
  // A fraction such as 0.01 is not exact in binary, so the last digit of the quotient does not count.
  §Number.isInteger(step) ? value % step === 0 : §Number.isInteger(§Number((value / step).toPrecision(15)))`,
  ],
  bound('multipleOf', 'number', '§isMultiple(value, limit)', 'a multiple of #'),
  bound('minLength', 'string', '§Array.from(value).length >= limit', 'a length of at least #'),
  bound('maxLength', 'string', '§Array.from(value).length <= limit', 'a length of at most #'),
  [
    'pattern',
    `<A extends string>(codec: §t.Type<A>, source: string, flags = 'u'): §C.Codec<A> => {
  const expression = new §RegExp(source, flags)
  return §check(codec, (value) => expression.test(value), \`expected a match for \${source}\`, { pattern: source })
}`,
  ],
  bound('minItems', 'unknown[]', 'value.length >= limit', '# or more items'),
  bound('maxItems', 'unknown[]', 'value.length <= limit', '# or fewer items'),
  [
    'canonical',
    `(value: unknown): string =>
  §JSON.stringify(value, (_, part: unknown) =>
    §t.UnknownRecord.is(part) ? §Object.fromEntries(§Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  )`,
  ],
  [
    'uniqueItems',
    `<A extends unknown[]>(codec: §t.Type<A>): §C.Codec<A> =>
  §check(codec, (items) => new §Set(items.map(§canonical)).size === items.length, 'expected no item twice', {
    uniqueItems: true,
  })`,
  ],
  [
    'prefixItems',
    `<A extends unknown[]>(codec: §t.Type<A>, first: §t.Mixed[], others: §t.Mixed = §t.unknown): §C.Codec<A> =>
  §C.refine(
    codec,
    (items): boolean => items.every((item, index) => §accepts(first[index] ?? others, item)),
    'expected each item to match the schema for its place',
  )`,
  ],
  bound('minProperties', 'object', '§Object.keys(value).length >= limit', '# or more keys'),
  bound('maxProperties', 'object', '§Object.keys(value).length <= limit', '# or fewer keys'),
  [
    'propertyNames',
    `<A extends object>(codec: §t.Type<A>, name: §t.Mixed): §C.Codec<A> =>
  §C.refine(
    codec,
    (value): boolean => §Object.keys(value).every((key) => §accepts(name, key)),
    'expected each key to match propertyNames',
  )`,
  ],
  [
    'patternProperties',
    `<A extends object>(
  codec: §t.Type<A>,
  patterns: [source: string, flags: string, value: §t.Mixed][],
  declared: string[] = [],
  others: §t.Mixed = §t.unknown,
): §C.Codec<A> => {
  const rules = patterns.map(([source, flags, value]) => ({ key: new §RegExp(source, flags), value }))
  const fits = ([key, value]: [string, unknown]): boolean => {
    const own = rules.filter((rule) => rule.key.test(key))
    if (own.length > 0) return own.every((rule) => §accepts(rule.value, value))
    return declared.includes(key) || §accepts(others, value)
  }
  return §C.refine(codec, (value): boolean => §Object.entries(value).every(fits), 'expected a match for patternProperties')
}`,
  ],
  [
    'exactlyOne',
    `<const Members extends readonly §t.Mixed[]>(members: Members) =>
  §C.refine(
    §C.union(members),
    (value): boolean => members.filter((member) => §accepts(member, value)).length === 1,
    'matches more than one member of a oneOf',
  )`,
  ],
])
