import * as C from 'polycodec'
import ioTs from './io-ts.mjs'
import polycodec from './polycodec.mjs'

export default {
  ...ioTs,
  decoder: (codec) => C.fromIoTs(codec).decode,
  encoder: undefined,
  pathsOf: polycodec.pathsOf,
}
