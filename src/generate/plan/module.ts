import { cached } from '../../core/objects.js'
import { entry } from '../entry.js'
import { show } from '../problem.js'
import type { Place } from '../read/place.js'
import { type Named, nameOfFile, type Spec } from '../read/spec.js'
import type { Composer } from '../schema/discriminator.js'
import { notesOf } from '../schema/keywords.js'
import { type Cell, isAnything, kindsOf, type Notes } from '../schema/shape.js'
import { components } from './components.js'
import { layoutOf } from './layout.js'
import { isInTable, Names, nameFromPlace, pascalCase } from './names.js'
import { plainPlan } from './plain.js'
import { type Plan, partsOf } from './plan.js'
import { relaxedPlans } from './relax.js'
import { choicePlan } from './unions.js'

export interface Declaration extends Notes {
  readonly name: string
  readonly cell: Cell
  readonly exported: boolean
  readonly lazy: boolean
}

/** The declarations of the output, each after those that it needs at once. */
export interface Module {
  readonly declarations: ReadonlyArray<Declaration>
  readonly names: Names
  readonly planOf: (cell: Cell) => Plan
  /** The name that stands for a cell, unless it is written in place. */
  readonly nameOf: (cell: Cell) => string | undefined
}

interface Export extends Notes {
  readonly name: string
  readonly place: Place
}

const plannerFor = ({ intersections, dialect, warn }: Composer): ((cell: Cell) => Plan) =>
  cached(({ shape, at }: Cell): Plan => {
    if (shape.form === 'choice') return choicePlan(at, shape, intersections)
    // OpenAPI authors leave the type out all the time, and never mean that any other type is welcome.
    if (dialect.family === 'json-schema' && !shape.kinds && !shape.values && !isAnything(shape))
      warn(at, `there is no "type", so it is taken to be ${kindsOf(shape).join(' or ')}`)
    return plainPlan(at, shape)
  })

/** The spec's own schemas, and those that it refers to in other files or in nested `$defs`. */
const namedSchemas = (spec: Spec, { family, cellAt }: Composer, reached: ReadonlySet<Cell>): Named[] => {
  const own = new Set(spec.schemas.map(({ place }) => family.resolve(place).value))
  const mainFile = spec.schemas[0]?.place.file
  const others = [...family.referenced.values()].filter(
    (place) =>
      (isInTable(place) || (place.file !== mainFile && !place.parent?.parent)) &&
      !own.has(family.resolve(place).value) &&
      reached.has(cellAt(place).target),
  )
  return [...spec.schemas, ...others.map((place) => ({ name: place.key ?? nameOfFile(place), place }))]
}

const exportsOf = (schemas: Named[], names: Names, { cellAt, warn, family }: Composer): Map<Cell, Export[]> => {
  // A schema whose name needs no change keeps it, and no numbered name takes that of a later schema.
  const given = new Map<Named, string>()
  for (const schema of [...schemas.filter(({ name }) => name === pascalCase(name)), ...schemas])
    if (!given.has(schema) && !names.has(pascalCase(schema.name)))
      given.set(schema, names.take(pascalCase(schema.name)))
  const exports = new Map<Cell, Export[]>()
  const isAlias = ({ place }: Named): number => Number(cellAt(place).target.at.value !== place.value)
  for (const schema of [...schemas].sort((a, b) => isAlias(a) - isAlias(b))) {
    const { place } = schema
    const name = given.get(schema) ?? names.take(pascalCase(schema.name))
    if (!given.has(schema))
      warn(place, `the name ${pascalCase(schema.name)} is taken, so ${show(schema.name)} is exported as ${name}`)
    const notes = notesOf(notesOf(place).description === undefined ? family.resolve(place) : place)
    entry(exports, cellAt(place).target, () => []).push({ ...notes, name, place })
  }
  return exports
}

/** Decides what is declared, under which name and in which order. */
export const moduleOf = (spec: Spec, composer: Composer): Module => {
  const roots = spec.schemas.map(({ place }) => composer.cellAt(place).target)
  const exact = plannerFor(composer)
  const reached = components(roots, (cell) => partsOf(exact(cell)).map(({ target }) => target))
  const relaxed = relaxedPlans(reached, exact, composer.warn)
  const planOf = ({ target }: Cell): Plan => relaxed.get(target) ?? exact(target)
  const partsIn = cached((cell: Cell) => partsOf(planOf(cell)).map(({ target }) => target))
  const groups = components(roots, partsIn)
  const cells = groups.flat()
  const names = new Names()
  const exports = exportsOf(namedSchemas(spec, composer, new Set(cells)), names, composer)
  const { declared, lazy } = layoutOf(groups, new Set(exports.keys()), planOf, partsIn)

  for (const [cell, [first]] of exports)
    if (first && planOf(cell).use === 'never' && first.place.value !== false)
      composer.warn(first.place, 'no value can match this schema')

  const declarations = cells
    .filter((cell) => declared.has(cell))
    .flatMap((cell): Declaration[] =>
      (exports.get(cell) ?? [{ name: names.take(nameFromPlace(cell.at)) }]).map((named) => ({
        ...named,
        cell,
        exported: exports.has(cell),
        lazy: lazy.has(cell),
      })),
    )
  const owners = new Map<Cell, string>()
  for (const { cell, name } of declarations) entry(owners, cell, () => name)
  return { declarations, names, planOf, nameOf: ({ target }) => owners.get(target) }
}
