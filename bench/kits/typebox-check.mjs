// TypeBox's compiler alone. It gives a verdict, builds no value and strips nothing.
import { TypeCompiler } from '@sinclair/typebox/compiler'
import typebox from './typebox.mjs'

export default {
  ...typebox,
  onlyChecks: true,
  decoder: (schema) => {
    const compiled = TypeCompiler.Compile(schema)
    return (input) => compiled.Check(input)
  },
  encoder: undefined,
}
