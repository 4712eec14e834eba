// The polycodec that is measured: a bundle of the sources in the folder POLYCODEC_BUNDLE, or else the build.
import { pathToFileURL } from 'node:url'

const folder = process.env.POLYCODEC_BUNDLE

/** Loads an entry point, such as `polycodec/json`. */
export const load = (specifier) => import(folder ? pathToFileURL(`${folder}/${specifier}.js`) : specifier)

export const C = await load('polycodec')
