import type { Key } from './errors.js'
import type { ContextNode, Node } from './node.js'

/** What decoding, encoding and guarding all need in order to read contextual nodes. */
export interface Surroundings {
  env: unknown
  /** What each contextual node chose, so that it is asked once per run and environment. */
  chosen: Map<ContextNode, { readonly env: unknown; readonly node: Node }> | undefined
}

/** Gives the decoded value or a `Failure`. */
export type Decoder = (input: unknown, state: DecodeState) => unknown

/** The state of one call of `decode`. */
export interface DecodeState extends Surroundings {
  maxDepth: number
  maxErrors: number
  /** How many arrays and objects lie around the input at hand. */
  depth: number
  /** How many values have been visited. */
  steps: number
  /** The first `depth` keys are the path of the input at hand. Not kept up while `fast`. */
  readonly trail: Key[]
  /** What a flattened part's keys begin with on the wire. */
  prefix: string
  /** A fault has been met that no other union member may make up for. */
  halted: boolean
  /** Compiled code is running: any exception hands the whole input to the reference decoder. */
  fast: boolean
  /** `trail` is not right, because compiled code is running further out. */
  blind: boolean
  /** The object that a flattened part was given a view of, for `selectUnion`. */
  whole: { readonly view: unknown; readonly input: unknown } | undefined
  /** How many unions are trying out members. */
  trials: number
  memo: Map<Decoder, Map<object, Remembered>> | undefined
  /** How often the environment has been read. */
  envReads: number
  /** The depth at which the segment at hand begins, and the segments below it. */
  floor: number
  below: Map<object, Segment[]> | undefined
  /** How many errors our codecs have given to the io-ts codec that is running. */
  handedOver: number
  /** The depth of the input at hand has been checked for the io-ts codec that is running. */
  measured: boolean
  /** The JSON text that the input was parsed from, and the depth at which it begins. */
  source: Source | undefined
  /** Answers for registries that have `getMany`: the entry, `undefined` or a `Failure`. */
  load: ((name: string, store: Store, key: unknown, wire: unknown) => unknown) | undefined
}

export interface Remembered {
  readonly result: unknown
  /** The environment, if the result depends on it, and how many others there have been. */
  readonly env: unknown
  readonly usedEnv: boolean
  readonly times: number
}

/** A part of deep input, which is decoded from an empty call stack. */
export interface Segment {
  readonly decoder: Decoder
  readonly input: unknown
  readonly state: DecodeState
  result?: unknown
}

export interface Source {
  readonly text: string
  readonly depth: number
}

export interface Store {
  getMany(keys: ReadonlyArray<unknown>): Promise<ReadonlyMap<unknown, unknown>>
}

export type Encoder = (value: unknown, state: EncodeState) => unknown

export interface Fitted {
  readonly score: number
  readonly env: unknown
  /** Its score is still being worked out. */
  readonly open: boolean
  used: boolean
}

export interface GuardState extends Surroundings {
  /** It is choosing among members, and not just asking whether a value fits. */
  ranking: boolean
  /** How well values fitted our codecs inside the io-ts codec or callback that is running. */
  nested: number
  fits: Map<Node, Map<unknown, Fitted>> | undefined
  /** For each object that is being fitted to a lazy node, how to forget that; and how many of them a segment may have. */
  readonly opened: Array<() => void>
  mostOpen: number
}

/** The state of one call of `encode`. */
export interface EncodeState extends GuardState {
  view: string | undefined
  tags: boolean
  /** How many values have been visited. */
  steps: number
  /** The way to the value at hand. A step through an io-ts container has no key. */
  readonly trail: Array<{ readonly key: Key | undefined; readonly value: unknown }>
  /** The length of the trail at which the segment at hand ends. */
  ceiling: number
  /** What has been encoded, once the value has turned out to be deep. */
  done:
    | Map<
        unknown,
        Array<Pick<EncodeState, 'env' | 'view' | 'tags'> & { encoder: Encoder; wire: unknown; used: boolean }>
      >
    | undefined
  /** Writes JSON text. Only where it is set may an encoder give what `JSON.stringify` cannot write. */
  stringify: ((wire: unknown) => string) | undefined
}
