import type * as t from 'io-ts'
import type { DecodeState, EncodeState, GuardState } from './state.js'

/** What a codec is made of. Decode, encode, guard, compile and JSON Schema each read this tree. */
export type Node =
  | PrimitiveNode
  | LiteralNode
  | StructNode
  | ArrayNode
  | TupleNode
  | RecordNode
  | UnionNode
  | LazyNode
  | TransformNode
  | RefineNode
  | ContextNode
  | ScopeNode
  | ForeignNode

/** Notes for schemas. They change neither decoding nor encoding. */
export interface Annotations {
  readonly name?: string | undefined
  readonly description?: string | undefined
  readonly examples?: ReadonlyArray<unknown> | undefined
  readonly deprecated?: boolean | undefined
  readonly jsonSchema?: Readonly<Record<string, unknown>> | undefined
}

interface Annotated {
  readonly notes?: Annotations | undefined
}

export interface PrimitiveNode extends Annotated {
  readonly kind: 'primitive'
  readonly type: 'string' | 'number' | 'boolean' | 'unknown'
}

/** A closed table of scalars. A value is written as the first wire form that it has. */
export interface LiteralNode extends Annotated {
  readonly kind: 'literal'
  readonly entries: ReadonlyArray<readonly [wire: unknown, value: unknown]>
  readonly ignoreCase?: boolean | undefined
}

export interface StructNode extends Annotated {
  readonly kind: 'struct'
  readonly fields: ReadonlyArray<FieldNode>
  readonly unknownKeys: 'strip' | 'reject' | 'keep'
}

export type FieldNode = KeyedField | InlineField

interface FieldBase {
  readonly node: Node
  readonly optional?: boolean | undefined
  readonly fallback?: { readonly make: () => unknown; readonly omit: boolean } | undefined
  readonly views?: ReadonlyArray<string> | undefined
  readonly writeOnly?: boolean | undefined
}

export type WirePath = readonly [string, ...string[]]

/** A field under a key of its own. */
export interface KeyedField extends FieldBase {
  readonly place: 'keyed'
  readonly name: string
  /** Where it is looked for, in order; the first is written. None: it is not on the wire. */
  readonly paths: ReadonlyArray<WirePath>
  /** It is a tag that sibling fields may read too. */
  readonly shared?: boolean | undefined
}

/** A part whose keys lie among those of its parent. */
export interface InlineField extends FieldBase {
  readonly place: 'inline'
  /** Without a name, the part's properties are spread into the parent's value. */
  readonly name: string | undefined
  readonly prefix: string
  /** The keys that make the part present, where not all of its keys do. */
  readonly presence?: ReadonlyArray<string> | undefined
  /** Adds to the part's environment, from the value of the fields before it. */
  readonly provides?: ((before: unknown) => object) | undefined
}

export interface ArrayNode extends Annotated {
  readonly kind: 'array'
  readonly item: Node
  /** The value is `{ values, errors }`, and a bad item fails nothing. */
  readonly partition?: boolean | undefined
}

export interface TupleNode extends Annotated {
  readonly kind: 'tuple'
  readonly items: ReadonlyArray<Node>
}

export interface RecordNode extends Annotated {
  readonly kind: 'record'
  readonly key: Node
  readonly value: Node
  readonly into: 'object' | 'map'
  /** Among other parts of an object, it takes only the keys that are numbers. */
  readonly numbered?: boolean | undefined
  /** The wire key under which each entry is handed its own key. It is not written there. */
  readonly keyField?: (() => string) | undefined
}

export interface UnionNode<By extends Selector = Selector> extends Annotated {
  readonly kind: 'union'
  readonly members: ReadonlyArray<Member>
  /** The property of the value that holds the member's name. */
  readonly tagKey?: string | undefined
  readonly by: By
  /** Names the member that writes a value, where the value's shape does not tell. */
  readonly writer?: ((value: unknown, state: GuardState) => string) | undefined
}

export type TaggedNode = UnionNode<ByTag>

export type Label = string | number | boolean

export interface Member {
  readonly name: string
  readonly node: Node
  /** Under a tag: all are read and the first is written. */
  readonly labels: ReadonlyArray<Label>
}

/** How a union answers "which member?". */
export type Selector = ByTag | ByDeduction | ByFunction | ByOrder

export interface ByTag {
  readonly how: 'tag'
  readonly wireKey: string
  readonly layout: LayoutSpec
  readonly ignoreCase: boolean
  readonly fallback?: { readonly name: string; readonly takesUnknown: boolean; readonly omitTag: boolean } | undefined
  /** The name under which input with an unknown tag is kept. */
  readonly keepAs?: string | undefined
  /** Further members come from the registry of this name. */
  readonly open?:
    | { readonly registry: string; readonly base: Node; readonly member: (label: string, codec: unknown) => Member }
    | undefined
}

export type LayoutSpec =
  | 'property'
  | 'wrapperObject'
  | 'wrapperArray'
  | {
      readonly content: string
      readonly aliases?: ReadonlyArray<string> | undefined
      /** Other fields of the parent may read the same tag. */
      readonly sibling?: boolean | undefined
    }

export interface ByDeduction {
  readonly how: 'deduction'
  readonly fallback?: string | undefined
}

export interface ByFunction {
  readonly how: 'function'
  readonly select: (input: unknown) => string | undefined
}

export interface ByOrder {
  readonly how: 'order'
}

export interface LazyNode extends Annotated {
  readonly kind: 'lazy'
  readonly name: string
  readonly define: () => Node
}

export interface TransformNode extends Annotated {
  readonly kind: 'transform'
  /** The wire side. */
  readonly inner: Node
  /** Gives the value or a `Failure`. */
  readonly decode: (value: unknown, state: DecodeState, input: unknown) => unknown
  readonly encode: (value: unknown, state: EncodeState) => unknown
  /** `'loosely'`: the value has the right type, but `decode` would not have given it. */
  readonly is: (value: unknown, env: unknown) => boolean | 'loosely'
  /** `encode` only rearranges, so a guard goes on into `inner`. */
  readonly rearranges?: boolean | undefined
  /** `decode` does not look at its state. */
  readonly stateless?: boolean | undefined
  /** What `decode` gives is input for this node. Its faults are reported at the place of the whole. */
  readonly into?:
    | {
        readonly node: Node
        readonly from: 'text' | 'shorthand'
        /** What `decode` gave is a value of the node already. */
        readonly isValue?: (made: unknown, env: unknown) => boolean
      }
    | undefined
  /** The properties of the value, where they are known. */
  readonly names?: ReadonlyArray<string> | undefined
  /** It is a lookup in the registry of this name. */
  readonly registry?: string | undefined
  /** The class of the value. */
  readonly instanceOf?: (abstract new (...args: never) => unknown) | undefined
}

export interface RefineNode extends Annotated {
  readonly kind: 'refine'
  readonly inner: Node
  readonly test: (value: unknown) => boolean
  readonly message: string
}

/** A codec that the environment chooses. */
export interface ContextNode extends Annotated {
  readonly kind: 'context'
  readonly choose: (env: unknown) => Node
}

/** Settings that hold for everything inside. */
export interface ScopeNode extends Annotated {
  readonly kind: 'scope'
  readonly inner: Node
  readonly settings: Settings
}

export interface Settings {
  readonly env?: unknown
  readonly maxDepth?: number | undefined
  readonly maxErrors?: number | undefined
  readonly view?: string | undefined
  readonly tags?: boolean | undefined
}

/** An io-ts codec. Its own `encode` and `is` always serve; `validate` does unless it is `plain`. */
export interface ForeignNode extends Annotated {
  readonly kind: 'foreign'
  readonly codec: t.Any
  /** What its `_tag` says that it looks like. */
  readonly form: Form | undefined
  /** Its `validate` is io-ts's own, so the form is also what it does. */
  readonly plain: boolean
}

/** The io-ts combinators. Those that decode as one of our nodes does are `same`. */
export type Form =
  | { readonly of: 'same'; readonly node: Node }
  | { readonly of: 'props'; readonly props: ReadonlyArray<readonly [string, Node]>; readonly partial: boolean }
  | { readonly of: 'exact'; readonly node: Node; readonly keys: ReadonlySet<string> }
  | { readonly of: 'intersection'; readonly parts: ReadonlyArray<Node> }
  | { readonly of: 'record'; readonly key: Node; readonly value: Node }
  | { readonly of: 'tuple'; readonly items: ReadonlyArray<Node> }
  | { readonly of: 'indexed'; readonly key: string; readonly members: ReadonlyArray<Member> }

export type FormOf<K extends Form['of']> = Extract<Form, { of: K }>
