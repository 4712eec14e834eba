import type { Libraries } from './kit.js'

const LONGEST_INLINE = 60

const isObject = (value) => Object(value) === value

const literalOf = (value): string => {
  if (typeof value === 'string') return JSON.stringify(value).replaceAll('\u2028', '\\u2028')
  return String(value)
}

const propertyOf = (key: string): string => (/^(?!__proto__)[a-z_$][\w$]*$/i.test(key) ? key : `[${literalOf(key)}]`)

/** Libraries that note each call, so that what is built with them can be printed as a program. */
export const recording = (libraries: Libraries) => {
  const names = new Map<unknown, string>()
  const calls = new Map<unknown, { callee: string; args: unknown[] }>()
  /** Stands for the result of the call that threw, if one did. */
  const thrown = {}

  const noting =
    (callee: string, run) =>
    (...args) => {
      try {
        const result = run(...args)
        if (!calls.has(result) && !names.has(result)) calls.set(result, { callee, args })
        return result
      } catch (error) {
        calls.set(thrown, { callee, args })
        throw error
      }
    }

  const watched = (path: string, library) => {
    const entries = Object.entries(library).map(([key, value]) => {
      const name = `${path}.${key}`
      if (typeof value === 'function' && /^[a-z]/.test(key)) return [key, noting(name, value)]
      if (key === 'coerce') return [key, watched(name, value)]
      if (isObject(value) && !names.has(value)) names.set(value, name)
      return [key, value]
    })
    return Object.fromEntries(entries)
  }

  const { bind, ...namespaces } = libraries
  const recorded = Object.fromEntries(Object.entries(namespaces).map(([name, own]) => [name, watched(name, own)]))
  for (const [name, namespace] of Object.entries(recorded)) names.set(namespace, name)
  recorded.bind = (make, ...args) => noting(`(${make})`, make)(...args)

  const sourceOf = (root): string => {
    const statements: string[] = []
    const known = new Map(names)
    let count = 0

    const callOf = (value): string => {
      const name = `c${++count}`
      known.set(value, name)
      const { callee, args } = calls.get(value)
      const text = `${callee}(${args.map(print).join(', ')})`
      const isReferredTo = new RegExp(`\\b${name}\\b`).test(text + statements.join())
      // A second call of these would make another class or other ids.
      const isUnique = callee.startsWith('(') || callee === 'C.identity'
      if (text.length <= LONGEST_INLINE && !isReferredTo && !isUnique) known.set(value, text)
      else statements.push(`const ${name} = ${text}`)
      return known.get(value)
    }

    // A callback with no parameters is printed by what it gives. What it needs is defined inside it.
    const thunkOf = (thunk): string => {
      const before = statements.length
      const outside = new Map(known)
      const result = print(thunk())
      const inside = statements.splice(before)
      if (inside.length === 0) return `() => (${result})`
      for (const value of known.keys()) if (!outside.has(value)) known.delete(value)
      return `() => {\n${[...inside, `return ${result}`].join('\n').replace(/^/gm, '  ')}\n}`
    }

    const print = (value): string => {
      if (!isObject(value) || value instanceof RegExp) return literalOf(value)
      if (known.has(value)) return known.get(value)
      if (calls.has(value)) return callOf(value)
      if (typeof value === 'function') return value.length === 0 && !calls.has(thrown) ? thunkOf(value) : `${value}`
      if (value instanceof Map) return `new Map(${print([...value])})`
      if (Array.isArray(value)) return `[${value.map(print).join(', ')}]`
      const properties = Object.entries(value).map(([key, inner]) => `${propertyOf(key)}: ${print(inner)}`)
      return properties.length === 0 ? '{}' : `{ ${properties.join(', ')} }`
    }

    const last = print(root)
    return [...statements, `const codec = ${last}`].join('\n')
  }

  return {
    libraries: recorded as Libraries,
    sourceOf,
    /** The call that threw: its function, how many calls came before it, and a program that ends with it. */
    failure: () => ({ callee: calls.get(thrown)?.callee, after: calls.size - 1, source: () => sourceOf(thrown) }),
  }
}
