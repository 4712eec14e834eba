import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const PASSES = Number(process.env.PASSES ?? 5)

/** Runs a script of this folder in a process of its own. Gives the numbers that it printed, or why it failed. */
export const spawn = (script, args, flags = []) => {
  const path = fileURLToPath(new URL(script, import.meta.url))
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, path, ...args], { encoding: 'utf8' })
  return status === 0
    ? { figures: stdout.trim().split(' ').map(Number) }
    : { error: /^\w*Error: (.{0,70})/m.exec(stderr)?.[1] ?? stderr }
}

/** The lowest figures of each contestant, who take turns so that a slow minute hits them all. */
export const bestOf = (contestants) => {
  const best = {}
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [name, run] of Object.entries(contestants)) {
      if (best[name]?.error) continue
      const { figures, error } = run()
      best[name] = error
        ? { error }
        : { figures: figures.map((figure, index) => Math.min(figure, best[name]?.figures[index] ?? figure)) }
    }
  }
  return best
}
