import type * as RE from 'fp-ts/lib/ReaderEither.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expectTypeOf, test } from 'vitest'

type Pet = { name: string }
type Pets = { readonly pets: C.Registry<string, Pet> }
const PetRef = C.lookup('pets', { key: t.string, keyOf: (pet: Pet) => pet.name })
const Holder = C.struct({ pet: PetRef })
const tenant = C.injected((env: { tenant: string }) => env.tenant)
const pets = new Map<string, Pet>()

test('needs pass through every combinator', () => {
  const Tagged = C.taggedUnion('type', { a: Holder })
  const codecs = [
    C.array(PetRef),
    C.tuple([t.string, PetRef]),
    C.record(t.string, PetRef),
    C.map(PetRef, t.string),
    C.set(PetRef),
    C.nullable(PetRef),
    C.nullWhen(PetRef, ['']),
    C.oneOrMany(PetRef),
    C.entries(PetRef),
    C.partition(PetRef),
    C.indexedBy(Holder, 'pet'),
    C.jsonString(PetRef),
    C.boxed(PetRef),
    C.lazy('Ref', () => PetRef),
    C.annotate(PetRef, {}),
    C.refine(PetRef, () => true, ''),
    C.withLimits(PetRef, {}),
    C.view(PetRef, 'a'),
    C.withoutTags(PetRef),
    C.shorthand(Holder, PetRef, (pet) => ({ pet })),
    C.union([t.number, PetRef]),
    C.merge(C.struct({}), Holder),
    C.deducedUnion({ a: Holder }),
    C.selectUnion({ a: Holder }, () => 'a'),
    C.typedTree(Tagged),
    C.member(Tagged, 'a'),
    C.keepUnknown(C.defaultSubtype(Tagged, 'a')),
    C.extendUnion(C.taggedUnion('type', { b: t.type({}) }), { a: Holder }),
    C.struct({ a: C.field(C.optional(PetRef), { key: 'b' }) }),
    C.struct({ a: C.withDefault(C.array(PetRef), () => []) }),
    C.struct({ a: C.flatten(Holder) }),
    C.struct({ a: C.rest(PetRef) }),
    C.struct({ a: C.numbered(PetRef, 'P') }),
    C.struct({ a: C.nullable(C.siblingTag(Tagged, 'kind')) }),
    C.contextual(() => PetRef),
  ] as const
  type Needs<Cs> = { [I in keyof Cs]: C.EnvOf<Cs[I]> }
  expectTypeOf<Needs<typeof codecs>[number]>().toEqualTypeOf<Pets>()
})

test('needs add up, and a codec with none is plain', () => {
  const Both = C.struct({ pet: PetRef, tenant })
  expectTypeOf<C.EnvOf<typeof Both>>().toEqualTypeOf<Pets & { tenant: string }>()
  expectTypeOf(C.provide(Both, { pets, tenant: '' })).toEqualTypeOf<
    C.Codec<{ pet: Pet; tenant: string }, { pet: string }>
  >()
  expectTypeOf(C.decodeReader(PetRef)(1)).toEqualTypeOf<RE.ReaderEither<Pets, C.DecodeErrors, Pet>>()
})

test('lazy keeps its needs', () => {
  type Tree = { pet: Pet; below: Tree[] }
  const Tree: C.ContextualCodec<Pets, Tree, unknown> = C.lazy('Tree', () =>
    C.struct({ pet: PetRef, below: C.array(Tree) }),
  )
  // @ts-expect-error the annotation drops a need
  const Forgetful: C.Codec<Pet, string> = C.lazy('Ref', () => PetRef)
  expectTypeOf(C.provide(C.tuple([Tree, Forgetful]), { pets })._A).toEqualTypeOf<[Tree, Pet]>()
})

test('scoped removes what it supplies', () => {
  const Head = C.struct({ id: t.number })
  expectTypeOf(C.scoped(Head, () => ({ pets }), Holder).decode).toBeFunction()
  const Partly = C.scoped(Head, () => ({ pets }), C.struct({ pet: PetRef, tenant }))
  expectTypeOf<C.EnvOf<typeof Partly>>().toEqualTypeOf<{ tenant: string }>()
  // @ts-expect-error it supplies the wrong type
  C.scoped(Head, () => ({ pets: new Map<string, number>() }), Holder)
})

test('a missing or mistyped registry does not compile', () => {
  // @ts-expect-error nothing was provided
  Holder.decode({})
  // @ts-expect-error nor is it an io-ts codec yet
  t.array(Holder)
  // @ts-expect-error nor for a runner
  C.decodeOrThrow(Holder)
  const Loose = C.struct({ pet: PetRef, all: C.injected((env: ReturnType<typeof JSON.parse>) => env) })
  // @ts-expect-error an environment of `any` in one part does not excuse another
  C.provide(Loose, {})
  // @ts-expect-error pets is missing
  C.provide(Holder, {})
  // @ts-expect-error the entries have another type
  C.provide(Holder, { pets: new Map<string, number>() })
  // @ts-expect-error the keys have another type
  C.provide(Holder, { pets: new Map<number, Pet>() })
  // @ts-expect-error the inline codec gives another type
  C.lookup('pets', { key: t.string, keyOf: (pet: Pet) => pet.name, inline: t.type({ id: t.number }) })
})

test('only decodeTask takes an asynchronous registry', () => {
  const store = { getMany: async (_: ReadonlyArray<string>) => pets }
  const Both = C.struct({ pet: PetRef, tenant })
  C.decodeTask(Both)({})({ pets: store, tenant: '' })
  C.decodeTask(Both)({})({ pets, tenant: '' })
  // @ts-expect-error tenant is missing
  C.decodeTask(Both)({})({ pets: store })
  // @ts-expect-error it has no get
  C.provide(Holder, { pets: store })
})
