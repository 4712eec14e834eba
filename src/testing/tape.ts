import * as fc from 'fast-check'
import { DeadEnd } from './dead-end.js'

// A value is drawn by plain code, as one part may depend on another: a reference on the objects so far, a contextual
// codec on its neighbours. Each random decision is noted under its place. To shrink is to draw again with one of them smaller.

export interface Decision {
  readonly place: string
  readonly value: unknown
  readonly smaller: () => Iterable<Decision>
  /** It is no smaller in itself, so it counts only if the value then takes fewer decisions. */
  readonly mustShorten?: boolean
}

const ofArbitrary = (place: string, source: fc.Arbitrary<unknown>, drawn: fc.Value<unknown>): Decision => ({
  place,
  value: drawn.value,
  smaller: () => source.shrink(drawn.value_, drawn.context).map((next) => ofArbitrary(place, source, next)),
})

/** Among so many options, a later one may be the simpler, as the leaf of a tree often is. */
const FEW_OPTIONS = 16

const ofOption = (place: string, option: number, count: number): Decision => ({
  place,
  value: option,
  smaller: () => {
    const others = Array.from({ length: count > FEW_OPTIONS ? option : count }, (_, other) => other)
    return others
      .filter((other) => other !== option)
      .map((other) => ({ ...ofOption(place, other, count), mustShorten: other > option }))
  },
})

const ofItems = (place: string, items: ReadonlyArray<number>, least: number): Decision => ({
  place,
  value: items,
  smaller: () => {
    if (items.length <= least) return []
    const lackingOne = items.map((dropped) => items.filter((item) => item !== dropped))
    return [items.slice(0, least), ...lackingOne].map((fewer) => ofItems(place, fewer, least))
  },
})

/** How many items a collection has beyond its least, at most. */
const MORE_ITEMS = 4

/** The decisions of one draw, and the `facts` that were noted on the way. What is given up leaves neither behind. */
export class Tape<Fact> {
  readonly decisions: Decision[] = []
  readonly facts: Fact[] = []
  readonly #random: fc.Random
  readonly #bias: number | undefined
  readonly #earlier: ReadonlyMap<string, Decision> | undefined
  /** How many decisions were taken from the earlier draw. */
  #repeated = 0

  constructor(random: fc.Random, bias: number | undefined, earlier?: ReadonlyArray<Decision>) {
    this.#random = random
    this.#bias = bias
    this.#earlier = earlier && new Map(earlier.map((decision) => [decision.place, decision]))
  }

  get isShrinking(): boolean {
    return this.#earlier !== undefined
  }

  #repeat(place: string): Decision | undefined {
    const decision = this.#earlier?.get(place)
    if (decision === undefined) return undefined
    this.#repeated++
    this.decisions.push(decision)
    return decision
  }

  /** What `draw` gives, or the dead end that it met. Earlier decisions would only lead there again, so then it is thrown on. */
  attempt<A>(draw: () => A): A | DeadEnd {
    const decided = this.decisions.length
    const noted = this.facts.length
    const repeated = this.#repeated
    try {
      return draw()
    } catch (error) {
      if (!(error instanceof DeadEnd) || this.#repeated > repeated) throw error
      this.decisions.length = decided
      this.facts.length = noted
      return error
    }
  }

  take<A>(place: string, source: fc.Arbitrary<A>): A {
    const known = this.#repeat(place)
    if (known) return known.value as A
    const decision = ofArbitrary(place, source, source.generate(this.#random, this.#bias))
    this.decisions.push(decision)
    return decision.value as A
  }

  /** Draws one of `count` options, of which the first is the simplest. After a dead end it tries the next. */
  choose<A>(at: string, count: number, draw: (option: number) => A, wanted?: number): A {
    const place = `${at} of ${count}`
    const known = this.#repeat(place)
    if (known) return draw(known.value as number)
    const first = wanted ?? this.#random.nextInt(0, count - 1)
    let outcome: A | DeadEnd | undefined
    for (let tried = 0; tried < count; tried++) {
      const option = (first + tried) % count
      outcome = this.attempt(() => {
        this.decisions.push(ofOption(place, option, count))
        return draw(option)
      })
      if (!(outcome instanceof DeadEnd)) return outcome
    }
    throw outcome
  }

  /** Draws from `least` to `most` items, each under a number that it keeps when others are dropped. */
  several<A>(at: string, least: number, most: number, draw: (item: number) => A): A[] {
    const place = `${at} from ${least}`
    const known = this.#repeat(place)
    if (known) return (known.value as number[]).map((item) => draw(item))
    const count = this.#random.nextInt(least, Math.min(most, least + MORE_ITEMS))
    const kept: number[] = []
    const items: A[] = []
    this.decisions.push(ofItems(place, kept, least))
    for (let item = 0; item < count; item++) {
      const outcome = this.attempt(() => draw(item))
      if (outcome instanceof DeadEnd) {
        if (item < least) throw outcome
        break
      }
      kept.push(item)
      items.push(outcome)
    }
    return items
  }
}

interface History {
  readonly decisions: ReadonlyArray<Decision>
  /** For the decisions that a smaller value newly needs. */
  readonly random: fc.Random
  /** The decision that was made smaller last, with which shrinking goes on. */
  readonly resumeAt: number
}

/** The arbitrary of what `draw` makes with a tape. */
export class Taped<A, Fact> extends fc.Arbitrary<A> {
  readonly #draw: (tape: Tape<Fact>) => A

  constructor(draw: (tape: Tape<Fact>) => A) {
    super()
    this.#draw = draw
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<A> {
    const tape = new Tape<Fact>(random, bias)
    const value = this.#draw(tape)
    const history: History = { decisions: tape.decisions, random: random.clone(), resumeAt: 0 }
    return new fc.Value(value, history)
  }

  canShrinkWithoutContext(_: unknown): _ is A {
    return false
  }

  shrink(_: A, history: unknown): fc.Stream<fc.Value<A>> {
    return history === undefined ? fc.Stream.nil() : fc.stream(this.#smaller(history as History))
  }

  *#smaller({ decisions, random, resumeAt }: History): Generator<fc.Value<A>> {
    for (let step = 0; step < decisions.length; step++) {
      const index = (resumeAt + step) % decisions.length
      for (const smaller of (decisions[index] as Decision).smaller()) {
        // Of two decisions for one place, the later counts.
        const tape = new Tape<Fact>(random.clone(), undefined, [...decisions, smaller])
        const value = this.#drawIfPossible(tape)
        const most = smaller.mustShorten ? decisions.length - 1 : decisions.length
        if (value instanceof DeadEnd || tape.decisions.length > most) continue
        yield new fc.Value(value, { decisions: tape.decisions, random, resumeAt: index })
      }
    }
  }

  #drawIfPossible(tape: Tape<Fact>): A | DeadEnd {
    try {
      return this.#draw(tape)
    } catch (error) {
      if (error instanceof DeadEnd) return error
      throw error
    }
  }
}
