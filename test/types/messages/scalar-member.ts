// Each of these fails to compile on purpose: messages.test.ts reads what the compiler says.
import * as t from 'io-ts'
import * as C from 'polycodec'

const Pet = C.taggedUnion('type', { dog: C.struct({ name: t.string }) })

C.taggedUnion('type', { a: t.string })
C.taggedUnion('type', { a: t.array(t.string) })
C.taggedUnion('type', { a: C.array(t.string) })
C.taggedUnion('type', { a: C.isoDate })
C.taggedUnion('type', { a: t.number }, { layout: 'wrapperArray' })
C.taggedUnion('type', { a: t.type({ type: t.number }) })
C.deducedUnion({ a: t.boolean }, { tag: 'type' })
C.extendUnion(Pet, { b: t.string })
