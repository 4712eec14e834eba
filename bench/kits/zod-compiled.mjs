import { z } from 'zod'
import zod from './zod.mjs'

export default {
  ...zod,
  decoder: (schema) => zod.decoder(z.compile(schema)),
  encoder: (schema) => zod.encoder(z.compile(schema)),
}
