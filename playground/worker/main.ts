import 'temporal-polyfill/global'
import type { Job, Reply } from '../messages.js'
import { run } from './run.js'

const send = (reply: Reply): void => postMessage(reply)

addEventListener('message', (event: MessageEvent<Job>) => send(run(event.data)))
send({ kind: 'ready' })
