#!/usr/bin/env node
import { run } from './command.js'
import { reasonOf } from './input-error.js'

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, which is no fault.
  if (error.code === 'EPIPE') return
  process.stderr.write(`error: cannot write the output: ${reasonOf(error)}\n`)
  process.exitCode = 1
})

// Calling `process.exit` instead would cut off output that is still on its way into a pipe.
process.exitCode = run(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
})
