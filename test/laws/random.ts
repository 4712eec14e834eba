import fc from 'fast-check'

/** The choices that make one codec and its inputs. */
export interface Random {
  int(below: number): number
  one<A>(choices: ReadonlyArray<A>): A
  maybe(): boolean
  some<A>(most: number, make: (index: number) => A): A[]
  shuffled<A>(items: ReadonlyArray<A>): A[]
}

export const randomFrom = (seed: number): Random => {
  let state = seed
  const int = (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    const mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d)
    return ((mixed ^ (mixed >>> 13)) >>> 0) % below
  }
  return {
    int,
    one: (choices) => choices[int(choices.length)],
    maybe: () => int(2) === 0,
    some: (most, make) => Array.from({ length: int(most + 1) }, (_, index) => make(index)),
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: int(1000) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  }
}

/** Checks a law for the same seeds each time. `LAW_RUNS` asks for a longer search. */
export const forAllSeeds = (law: (random: Random) => void, numRuns = 600) =>
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => law(randomFrom(seed))),
    { seed: 2026, numRuns: Number(process.env.LAW_RUNS ?? numRuns) },
  )
