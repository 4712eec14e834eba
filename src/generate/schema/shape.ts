import { type Place, refuse } from '../read/place.js'

export const KINDS = ['object', 'array', 'string', 'number', 'boolean', 'null'] as const
export type Kind = (typeof KINDS)[number]
export type Scalar = string | number | boolean | null

export const kindOf = (value: Scalar): Kind => (value === null ? 'null' : (typeof value as Kind))

export type Argument = Scalar | Cell | ReadonlyArray<Argument>

/** A test that no TypeScript type shows. `name` is that of the generated function that makes it. */
export interface Check {
  readonly on: Kind
  readonly name: string
  readonly args: ReadonlyArray<Argument>
}

export interface Notes {
  readonly description?: string | undefined
  readonly deprecated?: boolean | undefined
}

export interface Property extends Notes {
  readonly cell: Cell
  /** It is required in requests only or in responses only. */
  readonly oneWay?: boolean | undefined
}

/** A schema with no alternatives. As in JSON Schema, each part binds only the values of its own kind. */
export interface Plain {
  readonly form: 'plain'
  readonly kinds?: ReadonlyArray<Kind> | undefined
  /** The kinds that the keywords are about, which stand in where no `type` is given. */
  readonly implied: ReadonlyArray<Kind>
  readonly values?: ReadonlyArray<Scalar> | undefined
  readonly integer?: boolean | undefined
  /** It has a `format`, which is not checked. */
  readonly formatted?: boolean | undefined
  /** Something else in it is not checked, so it takes more than the schema does. */
  readonly loose?: boolean | undefined
  readonly checks: ReadonlyArray<Check>
  readonly properties: ReadonlyMap<string, Property>
  readonly required: ReadonlySet<string>
  readonly otherProperties?: Cell | undefined
  readonly keys?: Cell | undefined
  readonly firstItems: ReadonlyArray<Cell>
  readonly otherItems?: Cell | undefined
}

export interface Choice {
  readonly form: 'choice'
  readonly members: ReadonlyArray<Cell>
  /** Just one member may match. */
  readonly exclusive: boolean
  /** The property that a discriminator names. */
  readonly tagKey?: string | undefined
}

export type Shape = Plain | Choice

export const ANYTHING: Plain = {
  form: 'plain',
  implied: [],
  checks: [],
  properties: new Map(),
  required: new Set(),
  firstItems: [],
}
export const NOTHING: Plain = { ...ANYTHING, kinds: [] }

/** A shape that is worked out when it is first asked for, so that schemas can refer to each other. */
export class Cell {
  readonly at: Place
  private readonly define: () => Shape | Cell
  private result: { readonly cell: Cell; readonly shape: Shape } | 'pending' | undefined

  constructor(at: Place, define: () => Shape | Cell) {
    this.at = at
    this.define = define
  }

  /** The cell that this one stands for, which is itself unless it is a mere reference. */
  get target(): Cell {
    return this.force().cell
  }

  get shape(): Shape {
    return this.force().shape
  }

  private force(): { readonly cell: Cell; readonly shape: Shape } {
    if (this.result === 'pending')
      return refuse(this.at, 'this schema refers to itself with no object or array in between')
    if (this.result === undefined) {
      this.result = 'pending'
      const defined = this.define()
      this.result = defined instanceof Cell ? defined.force() : { cell: this, shape: defined }
    }
    return this.result
  }
}

export const cellOf = (at: Place, shape: Shape): Cell => new Cell(at, () => shape)

export const isAnything = (shape: Shape): boolean =>
  shape.form === 'plain' && shape.kinds === undefined && shape.values === undefined && shape.implied.length === 0

/** The values of an enum that are of the right type too. */
export const valuesOf = ({ values, kinds, integer }: Plain): Scalar[] | undefined =>
  values?.filter(
    (value) =>
      (kinds?.includes(kindOf(value)) ?? true) && !(integer && typeof value === 'number' && !Number.isInteger(value)),
  )

/** The kinds of value that the codec for a shape takes. */
export const kindsOf = (shape: Plain): Kind[] => {
  const kinds = valuesOf(shape)?.map(kindOf) ?? shape.kinds ?? (shape.implied.length > 0 ? shape.implied : KINDS)
  return KINDS.filter((kind) => kinds.includes(kind))
}

export const isNothing = (shape: Shape): boolean => shape.form === 'plain' && kindsOf(shape).length === 0

/** One of the members. With fewer than two that can match, there is no choice left. */
export const choiceOf = (at: Place, cells: ReadonlyArray<Cell>, how: Pick<Choice, 'exclusive' | 'tagKey'>): Cell => {
  const possible = cells.map((cell) => cell.target).filter(({ shape }) => !isNothing(shape))
  // In a `oneOf`, what matches a member that is there twice matches two.
  const members = how.exclusive
    ? possible.map((cell, index) => (possible.indexOf(cell) === index ? cell : cellOf(cell.at, cell.shape)))
    : [...new Set(possible)]
  if (members.length > 1) return cellOf(at, { form: 'choice', members, exclusive: how.exclusive, tagKey: how.tagKey })
  return members[0] ?? cellOf(at, NOTHING)
}
