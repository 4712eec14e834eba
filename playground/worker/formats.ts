import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { DecodeErrors } from 'polycodec'
import { decodeJson, encodeJson, type JsonOptions } from 'polycodec/json'
import { decodeXml, encodeXml, type XmlOptions } from 'polycodec/xml'
import { decodeYaml, encodeYaml, type YamlOptions } from 'polycodec/yaml'
import type { Job } from '../messages.js'

/** What the typed code may export beside its codec. The library checks them. */
export interface Options {
  readonly json?: JsonOptions
  readonly yaml?: YamlOptions
  readonly xml?: XmlOptions
}

export const decode = (codec: t.Any, job: Job, options: Options): Either<DecodeErrors, unknown> => {
  switch (job.readAs) {
    case 'json':
      return decodeJson(codec, options.json)(job.document)
    case 'yaml':
      return decodeYaml(codec, options.yaml)(job.document)
    case 'xml':
      return decodeXml(codec, options.xml)(job.document)
  }
}

/** The value does not hold the name of the root element, so it comes from the document. */
const rootOf = ({ readAs, document }: Job): string | undefined => {
  if (readAs !== 'xml') return undefined
  const markup = document.replace(/<!--[\s\S]*?-->|<\?[\s\S]*?\?>/g, '')
  return /<([^\s!/>]+)/.exec(markup)?.[1]
}

export const encode = (codec: t.Any, value: unknown, job: Job, options: Options): string => {
  switch (job.writeAs) {
    case 'json':
      return encodeJson(codec, { indent: 2 })(value)
    case 'yaml':
      return encodeYaml(codec, { tags: options.yaml?.tags })(value)
    case 'xml': {
      const root = options.xml?.root ?? rootOf(job) ?? 'document'
      return encodeXml(codec, { root, namespaces: options.xml?.namespaces, indent: 2 })(value)
    }
  }
}
