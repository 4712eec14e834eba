import type { ByTag } from '../core/node.js'
import { contentLayout } from './content.js'
import type { Layout } from './layout.js'
import { propertyLayout } from './property.js'
import { wrapperArrayLayout } from './wrapper-array.js'
import { wrapperObjectLayout } from './wrapper-object.js'

export const layoutOf = ({ layout, wireKey }: ByTag): Layout => {
  if (layout === 'property') return propertyLayout(wireKey)
  if (layout === 'wrapperObject') return wrapperObjectLayout
  if (layout === 'wrapperArray') return wrapperArrayLayout
  return contentLayout(wireKey, layout.content, layout.aliases ?? [])
}
