import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import * as C from 'polycodec'
import { decodeJson } from 'polycodec/json'
import { operations } from './api.js'

interface Stored {
  readonly id: number
  readonly [key: string]: unknown
}

/** The service has moved on from api.yaml: it has a new subtype and a new status, and sends null for what is absent. */
const FIRST_PETS: ReadonlyArray<Stored> = [
  { id: 1, type: 'dog', name: 'Rex', status: 'available', breed: null },
  { id: 2, type: 'cat', name: 'Tom', status: 'fostered', lives: 9 },
  { id: 3, type: 'parrot', name: 'Polly', status: 'available', words: 40 },
]

type Answer = readonly [status: number, body?: unknown]

const refusal = (errors: C.DecodeErrors): Answer => [400, { title: C.formatErrors(errors) }]

/** It reads requests with the same table that the client writes them with. */
const answer = async (request: IncomingMessage, pets: Stored[]): Promise<Answer> => {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://127.0.0.1')
  if (request.method === 'GET' && pathname === '/pets') {
    const query = operations.listPets.parameters.query.decode(searchParams)
    if (query._tag === 'Left') return refusal(query.left)
    const { limit, status } = query.right
    return [200, pets.filter((pet) => status?.includes(String(pet.status)) ?? true).slice(0, limit)]
  }
  if (request.method === 'POST' && pathname === '/pets') {
    const { codec } = operations.addPet.body
    const sent = decodeJson(codec)(await text(request))
    if (sent._tag === 'Left') return refusal(sent.left)
    const pet = { ...(codec.encode(sent.right) as object), id: (pets.at(-1)?.id ?? 0) + 1 }
    pets.push(pet)
    return [201, pet]
  }
  const path = operations.removePet.parameters.path.decode({ id: pathname.replace('/pets/', '') })
  const index = path._tag === 'Right' ? pets.findIndex(({ id }) => id === path.right.id) : -1
  if (request.method !== 'DELETE' || index === -1) return [404, { title: 'no such pet' }]
  pets.splice(index, 1)
  return [204]
}

/** Starts the service on a free loopback port. */
export const start = async (): Promise<{ base: string; stop: () => void }> => {
  const pets = [...FIRST_PETS]
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request, pets)
    response.writeHead(status, body === undefined ? {} : { 'content-type': 'application/json' })
    response.end(JSON.stringify(body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { base: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop: () => server.close() }
}
