import * as t from 'io-ts'
import * as C from 'polycodec'
import { describe, expect, test } from 'vitest'

const encoded = (label) => new URL(`http://${label}.org`).hostname

describe.each([
  [
    'email',
    ['ada@example.org', "o'neil+tag@mail.example", '"a b"@x.org', 'a@[10.1.2.3]', 'a@[IPv6:fe80::2]'],
    ['ada', 'a@b@c', 'a..b@x.org', 'a@-x.org', 'å@x.org', `${'a'.repeat(65)}@x.org`, '"a"b"@x.org'],
  ],
  [
    'uuid',
    ['0190b5a2-7c3e-7def-8a11-00FFab12cd34'],
    ['0190b5a27c3e7def8a1100ffab12cd34', '{0190b5a2-7c3e-7def-8a11-00ffab12cd34}'],
  ],
  [
    'uri',
    ['https://u:p@x.org:8080/a%20b?q=/?#top', 'file:///etc/hosts', 'urn:isbn:1', 'x://[::2]', 'x://[v1.a]', 'x:'],
    ['x.org/a', 'http://x.org/a b', 'http://x.org/%zz', 'http://x:port', 'x://[1]', 'x:a#b#c', 'x://a@b@c'],
  ],
  [
    'hostname',
    ['localhost', 'a-1.example.org', encoded('bücher'), encoded('日本語'), encoded('straße')],
    ['a..b', 'a_b', 'a-.b', 'a'.repeat(64), 'xn--0', 'xn--99999999999a', encoded('☃'), encoded('a·b')],
  ],
  ['ipv4', ['0.0.0.0', '172.16.254.199'], ['1.2.3', '1.2.3.256', '1.2.3.04']],
  [
    'ipv6',
    ['::', '2001:db8::8a2e:370:7334', '1:2:3:4:5:6:7::', '64:ff9b::10.0.0.1'],
    ['1::2::3', '1:2:3:4::5:6:7:8', '10.0.0.1', '::g', '1.2.3.4::'],
  ],
  ['date', ['2024-02-29', '2000-02-29'], ['2023-02-29', '1900-02-29', '2024-04-31', '2024-3-5']],
  ['time', ['14:30:00Z', '14:30:00.123+02:00', '00:59:60+01:00'], ['14:30:00', '14:30Z', '12:00:60Z', '24:00:00Z']],
  [
    'date-time',
    ['2024-03-05T14:30:00Z', '2024-03-05t14:30:00.5-08:00'],
    ['2024-03-05', '2024-03-05 14:30:00Z', '2024-02-30T14:30:00Z'],
  ],
  ['duration', ['P3Y', 'P6W', 'PT15M', 'P1DT2H3M4S'], ['P', 'P1DT', 'P1W2D', 'PT1.5S', 'P3H']],
])('%s', (name, good, bad) => {
  const codec = C.check(t.string, C.format(name))

  test('takes and refuses', () => {
    expect(good.filter((text) => !codec.is(text))).toEqual([])
    expect([...bad, '', `${good[0]}\n`, ` ${good[0]}`].filter((text) => codec.is(text))).toEqual([])
  })

  test('refuses a long text that goes wrong at its end', () => {
    const texts = ['1', 'a.', ':', '/'].map((unit) => `${good[0].slice(0, -1)}${unit.repeat(100_000)}\0`)
    expect(texts.map((text) => codec.decode(text).left?.[0].code)).toEqual(texts.map(() => 'invalid_value'))
  })
})
