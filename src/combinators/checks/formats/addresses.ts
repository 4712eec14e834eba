import { isEncodedLabel } from './idna.js'

// No expression here repeats a group on text of unbounded length, which keeps time linear and the engine's stack flat.

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/

export const isIpv4 = (text: string): boolean => IPV4.test(text)

const LONGEST_IPV6 = 45
const IPV6_GROUP = /^[\da-fA-F]{1,4}$/

/** RFC 4291, section 2.2. */
export const isIpv6 = (text: string): boolean => {
  if (text.length > LONGEST_IPV6) return false
  const lastGroupAt = text.lastIndexOf(':') + 1
  // An IPv4 address at the end stands for two groups.
  const inHex = isIpv4(text.slice(lastGroupAt)) ? `${text.slice(0, lastGroupAt)}0:0` : text
  const halves = inHex.split('::')
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')))
  if (!groups.every((group) => IPV6_GROUP.test(group))) return false
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8
}

const LONGEST_HOSTNAME = 253
const HOSTNAME = /^(?!-)[a-zA-Z\d-]{1,63}(?<!-)(?:\.(?!-)[a-zA-Z\d-]{1,63}(?<!-))*$/

/** RFC 1123, section 2.1. A label that begins with `xn--` must encode an international one. */
export const isHostname = (text: string): boolean => {
  if (text.length > LONGEST_HOSTNAME || !HOSTNAME.test(text)) return false
  if (!text.includes('--')) return true
  const labels = text.toLowerCase().split('.')
  return labels.every((label) => !label.startsWith('xn--') || isEncodedLabel(label.slice(4)))
}

const LONGEST_EMAIL = 254
const LONGEST_LOCAL_PART = 64
const DOTTED_ATOMS = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*$/
const QUOTED = /^"(?:[ !#-[\]-~]|\\[ -~])*"$/

const isMailDomain = (domain: string): boolean => {
  if (!domain.startsWith('[') || !domain.endsWith(']')) return isHostname(domain)
  const address = domain.slice(1, -1)
  return /^IPv6:/i.test(address) ? isIpv6(address.slice(5)) : isIpv4(address)
}

/** A mailbox of RFC 5321, section 4.1.2, within the lengths of section 4.5.3.1. */
export const isEmail = (text: string): boolean => {
  const at = text.lastIndexOf('@')
  if (at < 1 || at > LONGEST_LOCAL_PART || text.length > LONGEST_EMAIL) return false
  const local = text.slice(0, at)
  return (DOTTED_ATOMS.test(local) || QUOTED.test(local)) && isMailDomain(text.slice(at + 1))
}

/** The scheme, then the authority if there is one, then all that follows. */
const URI_PARTS = /^[a-zA-Z][a-zA-Z\d+.-]*:(?:\/\/([^/?#]*))?(.*)$/s
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/
const PATH_QUERY_FRAGMENT = /^[\w.~!$&'()*+,;=%:@/?-]*(?:#[\w.~!$&'()*+,;=%:@/?-]*)?$/
const FUTURE_ADDRESS = /^[vV][\da-fA-F]+\.[\w.~!$&'()*+,;=:-]+$/
const BAD_ESCAPE = /%(?![\da-fA-F]{2})/

const isAuthority = (text: string): boolean => {
  const match = AUTHORITY.exec(text)
  if (match === null) return false
  const [, inBrackets] = match
  return inBrackets === undefined || isIpv6(inBrackets) || FUTURE_ADDRESS.test(inBrackets)
}

/** RFC 3986, section 3: it has a scheme, and is all ASCII. */
export const isUri = (text: string): boolean => {
  const match = URI_PARTS.exec(text)
  if (match === null || BAD_ESCAPE.test(text)) return false
  const [, authority = '', rest = ''] = match
  return isAuthority(authority) && PATH_QUERY_FRAGMENT.test(rest)
}
