import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expectTypeOf, test } from 'vitest'

const User = C.struct({ name: t.string, pin: t.string, age: C.optional(t.number) })
type User = { name: string; pin: string; age?: number }

test('a rule is given the value, and the codec keeps its types', () => {
  const Checked = C.check(
    User,
    C.rule('whole', (user) => void expectTypeOf(user).toEqualTypeOf<User>()),
    C.rule(
      'some',
      (user) => {
        expectTypeOf(user.pin).toEqualTypeOf<string>()
        expectTypeOf(user.name).toEqualTypeOf<string | undefined>()
        return user.pin === '' ? { path: ['pin'], message: 'is empty' } : undefined
      },
      { needs: ['pin'] },
    ),
  )
  expectTypeOf<C.TypeOf<typeof Checked>>().toEqualTypeOf<User>()
  expectTypeOf(Checked.fields).toEqualTypeOf(User.fields)
  const Pet = C.check(C.taggedUnion('type', { user: User }))
  expectTypeOf(Pet.members.user).toEqualTypeOf(User)
  const Member = C.member(Pet, 'user')
  expectTypeOf<C.TypeOf<typeof Member>>().toExtend<{ type: 'user' }>()
  const Name = C.check(t.keyof({ a: null, bb: null }), C.minLength(2), C.pattern(/b/))
  expectTypeOf<C.TypeOf<typeof Name>>().toEqualTypeOf<'a' | 'bb'>()
})

test('a rule that stands alone fits any codec that has what it reads', () => {
  const hasPin = C.rule('pin', (value: { pin: string }) => (value.pin ? [] : [{ message: 'no pin' }]), {
    needs: ['pin'],
  })
  C.check(User, hasPin)
  // @ts-expect-error
  C.check(C.struct({ pin: t.number }), hasPin)
  const nonEmpty = <I extends t.Mixed>(item: I) => C.check(C.array(item), C.minLength(1))
  expectTypeOf(nonEmpty(t.string)).toExtend<C.Codec<string[]>>()
})

test('a rule that does not fit is refused', () => {
  // @ts-expect-error
  C.check(t.string, C.min(1))
  // @ts-expect-error
  C.check(t.number, C.minLength(1))
  // @ts-expect-error
  C.check(C.nullable(t.string), C.format('email'))
  // @ts-expect-error
  C.check(t.string, C.unique())
  // @ts-expect-error
  C.format('phone')
  const nothing = () => undefined
  // @ts-expect-error
  C.check(User, C.rule('slip', nothing, { needs: ['pni'] }))
  const isNamed = (user: User) => user.name !== ''
  // @ts-expect-error
  C.rule('predicate', isNamed)
})

test('a contextual codec keeps its needs', () => {
  const Ref = C.lookup('users', { key: t.string, keyOf: (user: User) => user.name })
  const Adult = C.check(
    Ref,
    C.rule('adult', (user) => (user.age ? undefined : { message: 'has no age' })),
  )
  expectTypeOf<C.EnvOf<typeof Adult>>().toEqualTypeOf<C.EnvOf<typeof Ref>>()
})

test('a transform needs no guard, and may give issues', () => {
  const Length = C.transform(t.string, {
    decode: (text) => (text === '' ? E.left([{ message: 'is empty' }]) : E.right(text.length)),
    encode: (length) => 'x'.repeat(length),
  })
  expectTypeOf(Length).toEqualTypeOf<C.Codec<number, string>>()
})

test('an error that a program builds needs no params, and rewording keeps the errors non-empty', () => {
  const own: C.DecodeError = { path: [], code: 'invalid_value', message: 'no', value: 1, context: [] }
  const errors: C.DecodeErrors = [own]
  const inWords = C.reword(({ params }) => params.expected)
  expectTypeOf(inWords(errors)).toExtend<C.DecodeErrors>()
  expectTypeOf(pipe(User.decode(1), E.mapLeft(inWords))).toExtend<E.Either<C.DecodeErrors, User>>()
})
