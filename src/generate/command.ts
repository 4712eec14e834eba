import { parseArgs } from 'node:util'
import { generate } from './generate.js'
import { writeOutput } from './output.js'
import { InputError, show, visible } from './problem.js'

const USAGE = 'Usage: polycodec generate SPEC [--out FILE]'

const HELP = `${USAGE}

Writes TypeScript with a codec and a type for each schema in SPEC.

SPEC is a local Swagger 2, OpenAPI 3.0, OpenAPI 3.1 or JSON Schema file, in JSON
or YAML. References to other local files are followed. Nothing is fetched.

Options:
  -o, --out FILE  write to FILE instead of standard output
  -h, --help      show this text

What the codecs cannot check is a warning on standard error, with a JSON pointer.
The exit status is 0 on success, 1 for a bad spec and 2 for bad arguments.
`

export interface Terminal {
  readonly out: (text: string) => void
  readonly err: (text: string) => void
}

class UsageError extends Error {}

const requestIn = (args: string[]): { spec: string; out: string | undefined } | 'help' => {
  const options = { out: { type: 'string', short: 'o' }, help: { type: 'boolean', short: 'h' } } as const
  const { values, positionals, tokens } = parseArgs({
    args,
    options,
    allowPositionals: true,
    strict: false,
    tokens: true,
  })
  const [command, spec, extra] = positionals
  const { out, help } = values
  if (help || command === 'help') return 'help'
  for (const token of tokens)
    if (token.kind === 'option' && token.name !== 'out') throw new UsageError(`unknown option ${token.rawName}`)
  if (command !== 'generate')
    throw new UsageError(command === undefined ? 'expected a command' : `unknown command ${show(command)}`)
  if (spec === undefined) throw new UsageError('expected the file of a spec')
  if (extra !== undefined) throw new UsageError(`expected one spec, but got ${show(extra)} as well`)
  if (/^https?:\/\//i.test(spec)) throw new UsageError('nothing is fetched; download the spec and give its path')
  if (typeof out === 'boolean' || out === '' || out?.startsWith('-'))
    throw new UsageError('--out needs the name of a file')
  return { spec, out }
}

/** Runs the command and gives its exit status. */
export const run = (args: string[], { out, err }: Terminal): number => {
  try {
    const request = requestIn(args)
    if (request === 'help') {
      out(HELP)
      return 0
    }
    const { code, warnings, sources } = generate(request.spec)
    for (const warning of warnings) err(`warning: ${visible(warning)}\n`)
    if (request.out === undefined) out(code)
    else writeOutput(request.out, code, sources)
    return 0
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UsageError)) throw error
    err(`error: ${visible(error.message)}\n${error instanceof UsageError ? `${USAGE}\n` : ''}`)
    return error instanceof UsageError ? 2 : 1
  }
}
