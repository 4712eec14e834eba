import { isAlias, isMap, isPair, isScalar, type Pair, type ParsedNode, type Scalar } from 'yaml'
import type { Key } from '../core/errors.js'
import { type Dict, put } from '../core/objects.js'
import { quote } from '../core/text.js'
import type { DuplicateKeys } from '../text/options.js'
import { Refusal, tooDeep, tooLarge } from '../text/refusal.js'
import { type Limits, refusalFor, tooManyTokens } from './parse.js'

/** A value with its place in the text. An alias shares the value and the children of its anchor. */
export interface Tree {
  readonly value: unknown
  readonly offset: number
  /** How a scalar is written. */
  readonly source: string | undefined
  readonly children: ReadonlyArray<Tree> | ReadonlyMap<string, Tree> | undefined
  /** How many collections lie within one another here. */
  readonly height: number
}

type Entry = Pair<ParsedNode | null, ParsedNode | null>

/** What an alias would add if it were written out. */
interface Anchor {
  readonly tree: Tree
  readonly tokens: number
  readonly bytes: number
}

const scalarTree = ({ value, source, range }: Scalar.Parsed): Tree => ({
  // Timestamps and binary stay the text that they are in JSON, for a codec to read.
  value: Object(value) === value || typeof value === 'symbol' ? source : value,
  offset: range[0],
  source,
  children: undefined,
  height: 0,
})

const collection = (value: unknown, offset: number, children: NonNullable<Tree['children']>): Tree => {
  let height = 0
  for (const child of children.values()) height = Math.max(height, child.height)
  return { value, offset, source: undefined, children, height: height + 1 }
}

const isMergeKey = (key: unknown): boolean => isScalar(key) && key.type === 'PLAIN' && key.source === '<<'

/** Builds the value once for each anchor, while it counts what the aliases stand for. */
class Builder {
  readonly #text: string
  readonly #limits: Limits
  readonly #duplicateKeys: DuplicateKeys
  /** `undefined` while the anchored value is being built. */
  readonly #anchors = new Map<string, Anchor | undefined>()
  readonly #path: Key[] = []
  #tokens = 0
  #addedBytes = 0

  constructor(text: string, limits: Limits, duplicateKeys: DuplicateKeys) {
    this.#text = text
    this.#limits = limits
    this.#duplicateKeys = duplicateKeys
  }

  #refusal(message: string, offset: number, code: Refusal['code'] = 'syntax'): Refusal {
    return new Refusal(code, message, this.#text, offset, this.#path)
  }

  build(node: ParsedNode | Entry | null, around: number): Tree {
    this.#tokens++
    if (node === null) return { value: null, offset: around, source: '', children: undefined, height: 0 }
    if (isPair(node)) return this.#mapping([node], node.key?.range[0] ?? around)
    const [offset, end] = node.range
    if (isAlias(node)) return this.#alias(node.source, offset)
    const { anchor } = node
    const tokens = this.#tokens
    const added = this.#addedBytes
    if (anchor) this.#anchors.set(anchor, undefined)
    let tree: Tree
    if (isScalar(node)) tree = scalarTree(node)
    else tree = isMap(node) ? this.#mapping(node.items, offset) : this.#sequence(node.items, offset)
    if (this.#path.length + tree.height > this.#limits.maxDepth)
      throw tooDeep(this.#limits.maxDepth, this.#text, offset)
    // An anchor of the same name further in is the later one, and stays.
    if (anchor && !this.#anchors.get(anchor)) {
      this.#anchors.set(anchor, { tree, tokens: this.#tokens - tokens, bytes: end - offset + this.#addedBytes - added })
    }
    return tree
  }

  #alias(name: string, offset: number): Tree {
    const { maxBytes, maxTokens, maxDepth } = this.#limits
    const anchor = this.#anchors.get(name)
    if (anchor === undefined) {
      throw this.#anchors.has(name)
        ? this.#refusal('an alias refers to a value that holds it, so the nesting has no end', offset, 'too_deep')
        : this.#refusal('an alias has no anchor before it; put a text that begins with * in quotes', offset)
    }
    this.#tokens += anchor.tokens
    this.#addedBytes += anchor.bytes
    if (this.#tokens > maxTokens) throw tooManyTokens(maxTokens, 'the aliases expand to', this.#text, offset)
    if (this.#text.length + this.#addedBytes > maxBytes) {
      throw this.#refusal(tooLarge(maxBytes, 'with its aliases expanded, the input').message, offset, 'too_large')
    }
    if (this.#path.length + anchor.tree.height > maxDepth) throw tooDeep(maxDepth, this.#text, offset)
    return { ...anchor.tree, offset }
  }

  #sequence(items: ReadonlyArray<ParsedNode | Entry>, offset: number): Tree {
    const children: Tree[] = []
    for (const item of items) {
      this.#path.push(children.length)
      children.push(this.build(item, offset))
      this.#path.pop()
    }
    const values = children.map(({ value }) => value)
    return collection(values, offset, children)
  }

  #mapping(entries: ReadonlyArray<Entry>, offset: number): Tree {
    const children = new Map<string, Tree>()
    const own = new Set<string>()
    for (const entry of entries) {
      // A key is the text that it is written as, so 1.10 and 007 stay what they are.
      const { source: key, offset: keyOffset } = this.build(entry.key, offset)
      if (key === undefined) throw this.#refusal('a key is a mapping or a sequence; put it in quotes', keyOffset)
      if (isMergeKey(entry.key)) {
        this.#merge(this.build(entry.value, keyOffset), children)
        continue
      }
      this.#path.push(key)
      if (own.has(key) && this.#duplicateKeys === 'reject')
        throw this.#refusal(`duplicate key ${quote(key)}`, keyOffset)
      const child = this.build(entry.value, keyOffset)
      this.#path.pop()
      if (!own.has(key) || this.#duplicateKeys === 'last') children.set(key, child)
      own.add(key)
    }
    const value: Dict = {}
    for (const [key, child] of children) put(value, key, child.value)
    return collection(value, offset, children)
  }

  #merge(merged: Tree, into: Map<string, Tree>): void {
    for (const { children, offset } of Array.isArray(merged.children) ? (merged.children as Tree[]) : [merged]) {
      if (!(children instanceof Map)) throw this.#refusal('"<<" takes a mapping or a sequence of mappings', offset)
      for (const [key, child] of children) if (!into.has(key)) into.set(key, child)
    }
  }
}

export const treeOf = (
  root: ParsedNode,
  text: string,
  limits: Limits,
  duplicateKeys: DuplicateKeys,
): Tree | Refusal => {
  try {
    return new Builder(text, limits, duplicateKeys).build(root, 0)
  } catch (error) {
    return refusalFor(error, text)
  }
}
