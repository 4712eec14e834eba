import { expect, test } from 'vitest'
import { workshop } from '../generate/workshop.js'
import { faults, report, roundTrips } from '../helpers.js'

const { generate, compile } = workshop()

type Name = 'Notification' | 'SmsNotification'
const text = { type: 'string' }
const sms = { channel: 'SMS', id: '1', phone: '555' }
const email = { channel: 'EMAIL', id: '2', address: 'ada@example.com' }

const parent = (extras: object, channel: object = text) => ({
  type: 'object',
  required: ['channel', 'id'],
  properties: { channel, id: text },
  ...extras,
})

const subtype = (table: string, key: string, properties: object = {}) => ({
  allOf: [{ $ref: `${table}/Notification` }, { required: [key], properties: { [key]: text, ...properties } }],
})

const SCHEMAS = '#/components/schemas'
const openApi = (schemas: object) => ({ openapi: '3.0.3', components: { schemas } })
const oneOf = [{ $ref: `${SCHEMAS}/SmsNotification` }, { $ref: `${SCHEMAS}/EmailNotification` }]
const mapping = { SMS: `${SCHEMAS}/SmsNotification`, EMAIL: 'EmailNotification' }
const subtypes = { SmsNotification: subtype(SCHEMAS, 'phone'), EmailNotification: subtype(SCHEMAS, 'address') }

test.each([
  [
    'a mapping',
    openApi({ Notification: parent({ discriminator: { propertyName: 'channel', mapping } }), ...subtypes }),
  ],
  [
    'a oneOf whose members allOf their parent',
    openApi({ Notification: parent({ oneOf, discriminator: { propertyName: 'channel', mapping } }), ...subtypes }),
  ],
  [
    'x-discriminator-value in Swagger 2',
    {
      swagger: '2.0',
      definitions: {
        Notification: parent({ discriminator: 'channel' }, { ...text, enum: ['SMS', 'EMAIL'] }),
        SmsNotification: { 'x-discriminator-value': 'SMS', ...subtype('#/definitions', 'phone') },
        EmailNotification: { 'x-discriminator-value': 'EMAIL', ...subtype('#/definitions', 'address') },
      },
    },
  ],
  ...[{ discriminator: { propertyName: 'channel' } }, { oneOf }].map((extras): [string, object] => [
    `one-value enums and a ${Object.keys(extras)}`,
    openApi({
      Notification: parent(extras),
      SmsNotification: subtype(SCHEMAS, 'phone', { channel: { enum: ['SMS'] } }),
      EmailNotification: subtype(SCHEMAS, 'address', { channel: { enum: ['EMAIL'] } }),
    }),
  ]),
])('51: the real labels, from %s', (_, spec) => {
  const { codecs, warnings } = generate<Name>(spec)
  expect(warnings).toEqual([])
  roundTrips(codecs.Notification, sms, sms)
  roundTrips(codecs.Notification, email, email)
  roundTrips(codecs.SmsNotification, sms, sms)
  expect(report(codecs.Notification.decode({ ...sms, channel: 'SmsNotification' }))).toContain('"SMS" or "EMAIL"')
  expect(faults(codecs.Notification.decode({ channel: 'EMAIL', phone: '555' }))).toEqual([
    'missing_key at /id',
    'missing_key at /address',
  ])
})

test('51: it says so where the enum of the tag and the labels cannot be matched, and refuses no valid input', () => {
  const Notification = parent({ discriminator: { propertyName: 'channel' } }, { enum: ['SMS', 'EMAIL'] })
  const { codecs, warnings } = generate<Name>(openApi({ Notification, ...subtypes }))
  expect(warnings).toHaveLength(3)
  expect(warnings[0]).toBe(
    `warning: spec.json${SCHEMAS}/Notification/discriminator: the label "SmsNotification" of "SmsNotification" is not ` +
      'in the enum of "channel" ("SMS", "EMAIL"); give the real one in mapping or x-discriminator-value',
  )
  expect(warnings[2]).toContain('no schema has the label "SMS", "EMAIL"')
  roundTrips(codecs.Notification, sms, sms)
  roundTrips(codecs.Notification, email, email)
  expect(faults(codecs.Notification.decode({ ...sms, channel: 'SmsNotification' }))).toEqual([
    'unknown_tag at /channel',
  ])
})

test('51: the generated types narrow by the label', () => {
  const { code } = generate(
    openApi({ Notification: parent({ discriminator: { propertyName: 'channel', mapping } }), ...subtypes }),
  )
  const use = `
    import type { Notification } from './notifications.js'
    export const target = (one: Notification): string => (one.channel === 'SMS' ? one.phone : one.address)
    // @ts-expect-error the name of a schema is no label
    export const channel: Notification['channel'] = 'SmsNotification'`
  expect(compile({ 'notifications.ts': code, 'use.ts': use })).toBe('')
})
