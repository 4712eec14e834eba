// npx tsx scripts/real-spec.mjs [SPEC]
//
// Holds `polycodec generate --operations` to a real OpenAPI 3 spec in one JSON file; by default, GitHub's. Every JSON or
// form body must have a codec, the output must compile, and under --exact the spec's examples must get Ajv's verdict.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { generate } from '../src/generate/generate.js'
import { accepts, complaintsAbout, load, NEWEST, ROOT } from '../test/generate/load.js'

const [file = join(ROOT, 'node_modules/@octokit/openapi/generated/api.github.com.json')] = process.argv.slice(2)
const spec = JSON.parse(readFileSync(file, 'utf8'))
const isOld = spec.openapi.startsWith('3.0')
const FORM = 'application/x-www-form-urlencoded'

const fail = (message) => {
  console.log(`  ${message}`)
  process.exitCode = 1
}

const at = (pointer) =>
  pointer
    .split('/')
    .slice(1)
    .reduce((holder, key) => holder[decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')], spec)
const resolved = (node) => (node?.$ref ? resolved(at(node.$ref)) : node)

/** OpenAI keeps its examples as text in an extension, and not all of them are JSON. */
const openAiExample = (meta, status) => {
  try {
    return JSON.parse({ body: meta.parameters, 200: meta.response }[status])
  } catch {
    return undefined
  }
}

/** The bodies that have a schema, found without the generator's help. */
const bodies = Object.entries(spec.paths).flatMap(([path, item]) =>
  Object.entries(item).flatMap(([method, { operationId, requestBody, responses, 'x-oaiMeta': meta }]) => {
    const id = operationId ?? `${method.toUpperCase()} ${path}`
    return [['body', requestBody], ...Object.entries(responses ?? {})].flatMap(([status, message]) => {
      const contents = Object.entries(resolved(message)?.content ?? {}).filter(([, { schema }]) => schema)
      const json = contents.filter(([mediaType]) => /[/+]json\b/.test(mediaType))
      const wanted = json.length > 0 || status !== 'body' ? json : contents.filter(([mediaType]) => mediaType === FORM)
      return wanted.map(([mediaType, media]) => ({
        id,
        status,
        mediaType,
        media: { example: openAiExample(meta, status), ...media },
        siblings: json.map(([, one]) => one),
      }))
    })
  }),
)

const codecIn = ({ operations }, { id, status, mediaType }) => {
  const { body, responses } = operations[id]
  if (status !== 'body') return responses[status]
  return body?.alternatives?.[mediaType] ?? body?.codec
}

/** A schema as plain JSON Schema for one direction, with references to its like. */
const forAjv = (schema, other) => {
  if (typeof schema !== 'object') return schema
  const $ref = schema.$ref && `${other}${schema.$ref}`
  if ($ref && isOld) return { $ref }
  const { id: _, nullable, ...copy } = { ...schema, ...($ref && { $ref }) }
  if (isOld && nullable && copy.type) copy.type = [copy.type, 'null']
  for (const key of ['items', 'additionalProperties', 'not']) if (key in copy) copy[key] = forAjv(copy[key], other)
  for (const key of ['allOf', 'anyOf', 'oneOf']) if (key in copy) copy[key] = copy[key].map((one) => forAjv(one, other))
  if (copy.properties) {
    const entries = Object.entries(copy.properties)
    const absent = entries.filter(([, one]) => one[other] || resolved(one)[other]).map(([key]) => key)
    copy.required = copy.required?.filter((key) => !absent.includes(key))
    copy.properties = Object.fromEntries(entries.map(([key, one]) => [key, forAjv(one, other)]))
  }
  return copy
}

const settings = { strict: false, validateFormats: false, validateSchema: false, inlineRefs: false }
const ajv = new (isOld ? Ajv : Ajv2020)({ ...settings, messages: false, code: { optimize: false } })
for (const other of ['readOnly', 'writeOnly']) {
  const schemas = Object.entries(spec.components?.schemas ?? {}).map(([name, one]) => [name, forAjv(one, other)])
  ajv.addSchema({ components: { schemas: Object.fromEntries(schemas) } }, other)
}

const examplesOf = ({ example, examples = {}, schema }) =>
  [example, ...Object.values(examples).map((one) => resolved(one).value), resolved(schema).example].filter(
    (value) => value !== undefined,
  )

const { code, warnings } = generate(file, { operations: true })
const usual = load(code)
const exact = load(generate(file, { operations: true, exact: true }).code)

for (const body of bodies) {
  const codec = codecIn(usual, body)
  const isUnparsed = [undefined, usual.NoContent, usual.TextContent, usual.OtherContent].includes(codec)
  if (isUnparsed) fail(`no codec: ${body.id} ${body.status} ${body.mediaType}`)
}
const requests = bodies.filter(({ status }) => status === 'body').length
console.log(`${requests} request bodies, ${bodies.length - requests} response bodies, ${warnings.length} warnings`)

const counts = { all: 0, valid: 0, lenient: 0, strict: 0 }
for (const body of bodies.filter(({ media, mediaType }) => mediaType !== FORM && examplesOf(media).length > 0)) {
  const isRequest = body.status === 'body'
  // One codec reads a status, whichever of its media types comes.
  const schemas = (isRequest ? [body.media] : body.siblings).map(({ schema }) => schema)
  const validate = ajv.compile(forAjv({ anyOf: schemas }, isRequest ? 'readOnly' : 'writeOnly'))
  const codec = codecIn(exact, body)
  for (const example of examplesOf(body.media)) {
    const valid = validate(example)
    const result = codec.decode(example)
    const title = `${body.id} ${body.status}`
    if (valid !== (result._tag === 'Right'))
      fail(`${title}: Ajv says ${valid}; ${result.left?.[0].message ?? 'we do not'}`)
    else if (valid && !isDeepStrictEqual(codec.encode(result.right), example)) fail(`${title}: written back as another`)
    const byDefault = accepts(codecIn(usual, body), example)
    counts.all++
    counts.valid += Number(valid)
    counts.lenient += Number(byDefault && !valid)
    counts.strict += Number(valid && !byDefault)
  }
}
console.log(`${counts.all} examples, ${counts.valid} of them valid`)
console.log(`without --exact, ${counts.lenient} more pass and ${counts.strict} fewer`)

mkdirSync(join(ROOT, '.cache'), { recursive: true })
const folder = mkdtempSync(join(ROOT, '.cache/real-spec-'))
writeFileSync(join(folder, 'api.ts'), code)
const complaints = complaintsAbout(folder, ['api.ts'], [NEWEST])
rmSync(folder, { recursive: true })
if (complaints === '') console.log('the output compiles')
else fail(complaints.slice(0, 4000))
