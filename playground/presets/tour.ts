import type { Preset } from './preset.js'

const group = 'Start here'

const OWNER = `import * as t from 'io-ts'
import * as C from 'polycodec'

const Pet = C.taggedUnion('type', {
  cat: C.struct({ name: t.string, lives: C.withDefault(t.number, 9) }),
  dog: C.struct({ name: t.string, breed: C.optional(t.string) }),
})

export default C.struct(
  { ownerName: t.string, since: C.isoDate, pets: C.array(Pet) },
  { naming: 'snake_case' },
)
`

export const FIRST: Preset = {
  group,
  title: 'An owner and her pets',
  note: 'Change either side, and the results follow. Try "dgo" for "dog".',
  code: OWNER,
  format: 'json',
  document: `{
  "owner_name": "Ada",
  "since": "2024-03-05T10:00:00Z",
  "pets": [
    { "type": "cat", "name": "Tom" },
    { "type": "dog", "name": "Rex", "breed": "collie" }
  ]
}
`,
}

/** What the cookbook, which is all good JSON, does not show. */
export const TOUR: ReadonlyArray<Preset> = [
  FIRST,
  {
    group,
    title: 'A document with errors',
    note: 'Every error is marked in the text. Pick one in the list to go there.',
    code: OWNER,
    format: 'json',
    document: `{
  "owner_name": "Ada",
  "since": "2024-03-05T10:00:00Z",
  "pets": [
    { "type": "cat", "name": "Tom", "lives": "nine" },
    { "type": "dgo", "name": "Rex" },
    { "type": "dog" }
  ]
}
`,
  },
  {
    group,
    title: 'YAML with tags and long numbers',
    note: 'An export named json, yaml or xml holds the options for that format.',
    code: `import * as t from 'io-ts'
import * as C from 'polycodec'
import { int64 } from 'polycodec/json'

const Step = C.taggedUnion('type', {
  run: C.struct({ command: t.string }),
  wait: C.struct({ seconds: t.number }),
})

export const yaml = { tags: true }

export default C.struct({ id: int64, labels: C.set(t.string), steps: C.array(Step) })
`,
    format: 'yaml',
    document: `id: 9007199254740993
labels: [nightly, linux]
steps:
  - !run
    command: make test
  - !wait
    seconds: 30
`,
  },
  {
    group,
    title: 'XML with attributes and lists',
    note: 'The codec says which elements are lists and which text is a number.',
    code: `import * as t from 'io-ts'
import * as C from 'polycodec'

const Pet = C.taggedUnion(
  'type',
  { cat: C.struct({ lives: t.number }), dog: C.struct({ name: t.string }) },
  { wireKey: '@kind' },
)

export default C.struct({
  id: C.field(t.number, { key: '@id' }),
  pets: C.field(C.array(Pet), { key: ['pets', 'pet'] }),
})
`,
    format: 'xml',
    document: `<zoo id="7">
  <pets>
    <pet kind="cat"><lives>9</lives></pet>
    <pet kind="dog"><name>Rex</name></pet>
  </pets>
</zoo>
`,
  },
]
