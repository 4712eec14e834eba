import * as t from 'io-ts'
import { DefinitionError } from '../core/errors.js'
import type { Form, Label, Node } from '../core/node.js'
import { booleanNode, firstOf, literalNode, nullNode, numberNode, stringNode, unknownNode } from '../core/nodes.js'
import { cached, isDict } from '../core/objects.js'
import { clip, kindName, oneLine } from '../core/text.js'
import { isPlainIoTs } from './plain.js'

/** Where our codecs hold their node. `owner` tells the codec from a clone that io-ts-types made of it. */
export const DESCRIPTION: unique symbol = Symbol('polycodec')

export interface Described {
  readonly [DESCRIPTION]?: { readonly node: Node; readonly owner: unknown }
}

/** The parts that io-ts's classes show. Which of them exist depends on `_tag`. */
interface Tagged extends t.Any, Described {
  readonly _tag?: string
  readonly value: unknown
  readonly keys: object
  readonly props: t.Props
  readonly type: Tagged
  readonly types: Tagged[]
  readonly tag?: string
  readonly domain: Tagged
  readonly codomain: Tagged
  readonly predicate: (value: unknown) => boolean
}

/** io-ts exports these but leaves them out of its declarations. */
interface Internals {
  getIndex(codecs: t.Any[]): [string, Label[][]] | undefined
  getDomainKeys(domain: t.Any): object | undefined
}

/** The node of any codec, ours or io-ts's. */
export const nodeOf = (codec: unknown): Node => {
  if (codec === t.string) return stringNode
  if (codec === t.number) return numberNode
  if (codec === t.boolean) return booleanNode
  if (codec === t.unknown) return unknownNode
  if (codec === t.null) return nullNode
  const description = (codec as Described | undefined)?.[DESCRIPTION]
  if (description !== undefined && description.owner === codec) return description.node
  if (typeof (codec as t.Any | undefined)?.validate === 'function') return foreignNode(codec as Tagged)
  const hint = codec === undefined ? '; wrap a codec that is defined later in lazy' : ''
  const field = isDict(codec) && 'spec' in codec
  throw new DefinitionError(`expected a codec, got ${field ? 'a field outside a struct' : kindName(codec)}${hint}`)
}

export const nameOf = (codec: unknown): string => (codec as t.Any).name

/** An io-ts codec's name as messages show it. Those of objects can be very long. */
export const shortName = (codec: { readonly name: string }): string => oneLine(clip(String(codec.name), 60))

const foreignNode = /* @__PURE__ */ cached((codec: Tagged): Node => {
  const form = formOf(codec)
  return { kind: 'foreign', codec, form, plain: form !== undefined && isPlainIoTs(codec) }
})

const same = (node: Node): Form => ({ of: 'same', node })

const propsForm = (props: t.Props, partial: boolean): Form => ({
  of: 'props',
  props: Object.keys(props).map((key) => [key, nodeOf(props[key])]),
  partial,
})

const declaredKeys = (codec: Tagged): string[] =>
  codec.props
    ? Object.keys(codec.props)
    : (codec.types ?? [codec.type]).flatMap((part) => (part ? declaredKeys(part) : []))

const unionForm = (codec: Tagged): Form => {
  const index = codec.tag === undefined ? undefined : (t as unknown as Internals).getIndex(codec.types)
  if (index === undefined) return same(firstOf(codec.types.map(nodeOf)))
  const [key, labels] = index
  const members = codec.types.map((type, at) => ({ name: String(at), node: nodeOf(type), labels: labels[at] ?? [] }))
  return { of: 'indexed', key, members }
}

const recordForm = ({ domain, codomain }: Tagged): Form | undefined => {
  const keys = (t as unknown as Internals).getDomainKeys(domain)
  if (keys) return same(nodeOf(t.strict(Object.fromEntries(Object.keys(keys).map((key) => [key, codomain])))))
  // A record of `t.any` also takes arrays.
  return codomain._tag === 'AnyType' ? undefined : { of: 'record', key: nodeOf(domain), value: nodeOf(codomain) }
}

const formOf = (codec: Tagged): Form | undefined => {
  switch (codec._tag) {
    case 'StringType':
      return same(stringNode)
    case 'NumberType':
      return same(numberNode)
    case 'BooleanType':
      return same(booleanNode)
    case 'NullType':
      return same(nullNode)
    case 'UndefinedType':
    case 'VoidType':
      return same(literalNode([undefined]))
    case 'UnknownType':
    case 'AnyType':
      return same(unknownNode)
    case 'LiteralType':
      return same(literalNode([codec.value]))
    case 'KeyofType':
      return same(literalNode(Object.keys(codec.keys)))
    case 'AnyArrayType':
      return same({ kind: 'array', item: unknownNode })
    case 'AnyDictionaryType':
      return { of: 'record', key: stringNode, value: unknownNode }
    case 'ArrayType':
    case 'ReadonlyArrayType':
      return same({ kind: 'array', item: nodeOf(codec.type) })
    case 'ReadonlyType':
      return same(nodeOf(codec.type))
    case 'RefinementType':
      return same({
        kind: 'refine',
        inner: nodeOf(codec.type),
        test: codec.predicate,
        message: `expected ${shortName(codec)}`,
      })
    case 'RecursiveType':
      return same({ kind: 'lazy', name: codec.name, define: () => nodeOf(codec.type) })
    case 'InterfaceType':
    case 'PartialType':
      return propsForm(codec.props, codec._tag === 'PartialType')
    case 'ExactType':
      return { of: 'exact', node: nodeOf(codec.type), keys: new Set(declaredKeys(codec.type)) }
    case 'IntersectionType':
      return { of: 'intersection', parts: codec.types.map(nodeOf) }
    case 'TupleType':
      return { of: 'tuple', items: codec.types.map(nodeOf) }
    case 'DictionaryType':
      return recordForm(codec)
    case 'UnionType':
      return unionForm(codec)
    default: {
      const cloned = codec[DESCRIPTION]
      return cloned && same(cloned.node)
    }
  }
}
