import type * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson, encodeJson } from 'polycodec/json'

type Codecs = { readonly [key: string]: t.Mixed }
type Values<Table extends Codecs> = { [K in keyof Table]: t.TypeOf<Table[K]> }

/** A row of a generated table. This helper sends JSON only. */
interface Operation {
  readonly method: string
  readonly path: string
  readonly parameters: Codecs
  readonly body?: { readonly mediaType: `${string}json`; readonly codec: t.Mixed }
  readonly responses: Codecs
}

type Input<O extends Operation> = Values<O['parameters']> &
  (O extends { body: { codec: t.Mixed } } ? { body: t.TypeOf<O['body']['codec']> } : unknown)

type Reply<Bodies> = { [Status in keyof Bodies]: { status: Status; body: Bodies[Status] } }[keyof Bodies]

/** Calls an operation. It throws for a reply that the spec does not describe. */
export const call = async <O extends Operation>(base: string, operation: O, input: Input<O>) => {
  const { method, path, parameters, body, responses } = operation
  const given: Record<string, unknown> = input
  const pairs = (place: string): Array<[string, string]> => parameters[place]?.encode(given[place]) ?? []
  const filled = pairs('path').reduce(
    (text, [name, value]) => text.replace(`{${name}}`, encodeURIComponent(value)),
    path,
  )
  const response = await fetch(`${base}${filled}?${new URLSearchParams(pairs('query'))}`, {
    method,
    headers: body ? [...pairs('header'), ['content-type', body.mediaType]] : pairs('header'),
    body: body ? encodeJson(body.codec)(given.body) : null,
  })
  const status = [response.status, `${String(response.status)[0]}XX`, 'default'].find((key) => key in responses)
  const codec = status && responses[status]
  if (!codec) throw new Error(`${method} ${path} has no response ${response.status}`)
  const text = await response.text()
  const isJson = response.headers.get('content-type')?.includes('json')
  const result = isJson ? decodeJson(codec)(text) : C.fromIoTs(codec).decode(text || undefined)
  if (result._tag === 'Left') throw new C.DecodeFailure(result.left)
  return { status, body: result.right } as Reply<Values<O['responses']>>
}
