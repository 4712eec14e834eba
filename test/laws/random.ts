/** The choices that make one codec and its inputs. */
export interface Random {
  int(below: number): number
  one<A>(choices: ReadonlyArray<A>): A
  maybe(): boolean
  some<A>(most: number, make: (index: number) => A): A[]
  shuffled<A>(items: ReadonlyArray<A>): A[]
  /** Makes the choices that this one is about to make. */
  copy(): Random
  /** Gives the source of the codec that was made last, for the report of a failure. */
  source?: () => string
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
    copy: () => randomFrom(state),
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

const MOST_FAILURES = 20
const QUICK_SHARE = 0.4

/** `npm test` takes a share of the seeds, and `npm run test:slow` all. `LAW_RUNS` asks for any number. */
export const seedCount = (all: number): number =>
  Number(process.env.LAW_RUNS ?? (process.env.ALL_SEEDS ? all : Math.ceil(all * QUICK_SHARE)))

/** Checks a law for the same seeds each time, and reports the shortest codec that breaks it. */
export const forAllSeeds = (law: (random: Random) => void, runs = 600) => {
  const count = seedCount(runs)
  const failures = []
  for (let seed = 0; seed < count && failures.length < MOST_FAILURES; seed++) {
    const random = randomFrom(seed)
    try {
      law(random)
    } catch (cause) {
      failures.push({ seed, cause, source: random.source?.() ?? '' })
    }
  }
  if (failures.length === 0) return
  const [{ seed, cause, source }] = failures.sort((a, b) => a.source.length - b.source.length)
  throw new Error(`${failures.length} seeds break the law, such as ${seed}:\n${source}`, { cause })
}
