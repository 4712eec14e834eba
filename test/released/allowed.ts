import { parse } from 'yaml'
import { at } from '../laws/inputs.js'
import type { Observation } from './comparison.js'
import {
  changedFaults,
  hasRole,
  isAsReleasedFor,
  isUnder,
  placesWhere,
  uses,
  withoutProperty,
  withProperty,
} from './evidence.js'
import { show, showOutcome } from './outcome.js'

export interface Allowance {
  reason: string
  covers(observation: Observation): boolean
}

const DEDUCED = ['deducedUnion', 'deducedByLiteral', 'unionOfTagged', 'upgraded']

const sameYaml = (a, b) => typeof b === 'string' && show(parse(a)) === show(parse(b))

/** The input with `{}` for content that is absent or null: at each such place, and at each pair of them. */
const withEmptyContent = (observation: Observation): unknown[] => {
  const { input, subject } = observation
  const contentKeysOf = (part) => {
    if (Array.isArray(part)) return part.length === 2 && uses(observation, 'wrapperArray') ? [1] : []
    const keys = Object.keys(part)
    const prefixes = new Set(['', ...keys.map((key) => key.slice(0, key.lastIndexOf('_') + 1))])
    const content = subject.madeOf().roles.content.flatMap((key) => [...prefixes].map((prefix) => prefix + key))
    return keys.length === 1 && uses(observation, 'wrapperObject') ? [...content, ...keys] : content
  }
  const gaps = placesWhere(observation, (part) => Object(part) === part).flatMap((path) =>
    contentKeysOf(at(input, path))
      .filter((key) => at(input, [...path, key]) == null)
      .map((key) => ({ path, key })),
  )
  const filled = (some) => some.reduce((whole, { path, key }) => withProperty(whole, path, key, {}), input)
  const pairs = gaps.flatMap((gap, index) => gaps.slice(index).map((other) => [gap, other]))
  return pairs.map(filled)
}

/** Whether the codec of the release refused the input, and all errors that came or went lie in one of `places`. */
const onlyErrorsChangeIn = (observation: Observation, places): boolean => {
  const { gone, added } = changedFaults(observation)
  const isInside = ({ path }) => places.some((place) => isUnder(path, place))
  return observation.aspect === 'decode' && gone.length > 0 && [...gone, ...added].every(isInside)
}

/** Whether errors were added, all of which pass the test, and none went. */
const onlyAdds = (observation: Observation, test): boolean => {
  const { gone, added } = changedFaults(observation)
  return observation.aspect === 'decode' && gone.length === 0 && added.length > 0 && added.every(test)
}

/** The results of the release that were wrong. docs/upgrading.md tells users of each. */
export const ALLOWED: ReadonlyArray<Allowance> = [
  {
    reason: 'YAML escapes the line separator, which readers of 1.1 take for a line break',
    covers: ({ aspect, released, today }) =>
      aspect === 'encode YAML' && `${released.value}`.includes('\u2028') && sameYaml(released.value, today.value),
  },
  {
    reason: 'a YAML document that is one string of several lines is quoted, as PyYAML refuses a block with no indent',
    covers: ({ aspect, released, today }) =>
      aspect === 'encode YAML' && `${released.value}`.startsWith('|') && sameYaml(released.value, today.value),
  },
  {
    reason: 'a t.tuple whose last item is absent stays as short as io-ts leaves it',
    covers: (observation) => {
      const [before, now] = [observation.released, observation.today].map((outcome) => showOutcome(outcome, false))
      const shortened = (text) => text.replace(/(undefined, |, )*undefined]/g, ']')
      return (
        uses(observation, 'ioTuple', 'ioShortTuple') &&
        observation.aspect === 'decode' &&
        shortened(before) === shortened(now)
      )
    },
  },
  {
    reason: '`is` takes such a short t.tuple',
    covers: (observation) =>
      observation.aspect === 'is' &&
      observation.today.value === true &&
      uses(observation, 'ioTuple', 'ioShortTuple') &&
      placesWhere(
        observation,
        (part) => (Array.isArray(part) && part.length < 2) || part instanceof Map || part instanceof Set,
      ).length > 0,
  },
  {
    reason: 'a selectUnion inside a flattened merge is chosen once, from the object as it was sent',
    covers: (observation) => observation.aspect.startsWith('decode') && uses(observation, 'selectByOuterSibling'),
  },
  {
    reason: 'a rest in the head of scoped leaves the keys of a contextual body to it',
    covers: (observation) => {
      if (!uses(observation, 'restBeside') || !uses(observation, 'scopedBody')) return false
      const { gone } = changedFaults(observation)
      // The sample's rest is of numbers or strings, and has the keys a and b. Where it failed, the body was not read at all.
      const isBodyKeyInRest = ({ path, message }) =>
        /^expected (number|string),/.test(message) && !['a', 'b'].includes(path.at(-1))
      const objects = gone.map(({ path }) => path.slice(0, -1))
      return gone.every(isBodyKeyInRest) && onlyErrorsChangeIn(observation, objects)
    },
  },
  {
    reason: 'a union writes a value by the member that keeps all of it, not by a transform that loses a property',
    covers: (observation) => {
      const { aspect, released, today } = observation
      const textOf = ({ value }) =>
        typeof value === 'string' && aspect === 'encode YAML' ? JSON.stringify(parse(value)) : JSON.stringify(value)
      const withoutLogins = (outcome) => textOf(outcome)?.replace(/,(\\*")login\1:\1(|a|guest|junk|ü\\+"\\+n)\1/g, '')
      return (
        aspect.startsWith('encode') && uses(observation, 'upgraded') && withoutLogins(released) === withoutLogins(today)
      )
    },
  },
  {
    reason: 'a faulty long form of a shorthand is an error, not taken for the short form',
    covers: (observation) =>
      uses(observation, 'objectShorthand') &&
      onlyAdds(observation, ({ path, message }) => /\b(login|more)\b/.test(`${path} ${message}`)),
  },
  {
    reason: 'withFallback takes the place of such a long form',
    covers: (observation) => {
      const guestsIn = (outcome) => showOutcome(outcome, false).split('"guest"').length
      const fewerGuests = guestsIn(observation.today) < guestsIn(observation.released) && 'value' in observation.today
      return (
        observation.aspect === 'decode' &&
        uses(observation, 'objectShorthand') &&
        uses(observation, 'withFallback') &&
        fewerGuests
      )
    },
  },
  {
    reason: 'a sibling tag that names no member is an error, also where the optional value is absent',
    covers: (observation) =>
      onlyAdds(
        observation,
        ({ code, path }) =>
          ['unknown_tag', 'invalid_type'].includes(code) && hasRole(observation, 'siblingTag', path.at(-1)),
      ),
  },
  {
    reason: 'absent or null content is read as {} by a member that needs no key, and its schema agrees',
    covers: (observation) =>
      uses(observation, 'content', 'wrapperArray', 'wrapperObject') &&
      withEmptyContent(observation).some((repaired) => isAsReleasedFor(observation, repaired)),
  },
  {
    reason: 'OpenAPI 3.0 cannot say which item of a wrapper array may be null, so any may',
    covers: (observation) =>
      observation.aspect === 'verdict of schema OpenAPI 3.0' &&
      observation.today.value === true &&
      uses(observation, 'wrapperArray') &&
      placesWhere(observation, (part) => Array.isArray(part) && part.length === 2 && part.includes(null)).length > 0,
  },
  {
    reason: 'a null key of another member does not make a deduced union ambiguous, and its schema agrees',
    covers: (observation) =>
      uses(observation, ...DEDUCED) &&
      (observation.again || changedFaults(observation).gone.some(({ code }) => code === 'ambiguous')) &&
      placesWhere(observation, (part) => part === null).some(
        (path) => path.length > 0 && isAsReleasedFor(observation, withoutProperty(observation.input, path)),
      ),
  },
  {
    reason: 'a literal that names one member of a deduced union settles what was ambiguous',
    covers: (observation) => {
      const { gone } = changedFaults(observation)
      const places = gone.filter(({ code }) => code === 'ambiguous').map(({ path }) => path)
      const hasLiterals = uses(
        observation,
        'deducedByLiteral',
        'unionOfTagged',
        'literal',
        'taggedUnion',
        'content',
        'ownTag',
      )
      return uses(observation, ...DEDUCED) && hasLiterals && onlyErrorsChangeIn(observation, places)
    },
  },
  {
    reason: 'the schema takes input that such a literal settles',
    covers: (observation) => {
      const { aspect, subject, input, today } = observation
      if (!aspect.startsWith('verdict') || today.value !== true || !uses(observation, ...DEDUCED)) return false
      const wasAmbiguous = subject.decodeAsReleased(input).errors?.every(({ code }) => code === 'ambiguous')
      return wasAmbiguous === true && 'value' in subject.decodeAsToday(input)
    },
  },
  {
    reason: 'a union of tuples reports the errors of the member that the literal names',
    covers: (observation) =>
      uses(observation, 'tupleUnion') &&
      'errors' in observation.released === 'errors' in observation.today &&
      onlyErrorsChangeIn(
        observation,
        placesWhere(observation, (part) => ['any', 'say'].includes(part?.[0])),
      ),
  },
  {
    reason: "a schema asks the decoder's tables who owns a key, and so gives the decoder's verdict",
    covers: ({ aspect, subject, input, today }) => {
      const isOfInput = /^verdict of schema (2020-12|draft-07|OpenAPI|of a view)/.test(aspect)
      const agreesWith = (outcome) => today.value === 'value' in outcome
      return isOfInput && agreesWith(subject.decodeAsToday(input)) && agreesWith(subject.decodeAsReleased(input))
    },
  },
  {
    reason:
      'without tags, a strict object has no room for a sibling tag, nor for the keys of a member that is not chosen',
    covers: (observation) =>
      observation.aspect === 'verdict of schema without tags' &&
      observation.today.value === false &&
      /"reject"/.test(observation.subject.source()) &&
      /siblingTag|selectUnion|deducedUnion|\.union\(/.test(observation.subject.source()),
  },
]
