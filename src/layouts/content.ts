import { get, isDict } from '../core/objects.js'
import type { Layout } from './layout.js'
import { propertyLayout } from './property.js'

/** `{"type": "dog", "value": {"name": "Rex"}}` */
export const contentLayout = (wireKey: string, content: string, aliases: ReadonlyArray<string>): Layout => {
  const outer = propertyLayout(wireKey)
  const keys = [content, ...aliases]
  return {
    open: (input) => {
      if (!isDict(input)) return undefined
      const bodyAt = keys.find((key) => get(input, key) !== undefined) ?? content
      return { label: get(input, wireKey), labelAt: wireKey, body: get(input, bodyAt), bodyAt }
    },
    refuse: outer.refuse,
    wrap: (label, body) => outer.wrap(label, body === undefined ? {} : { [content]: body }),
  }
}
