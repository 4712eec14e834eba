// Lists what Maven projects depend on: npx tsx examples/xml/main.ts [pom.xml or folder …]
// With no arguments it reads the Maven repository of this machine.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { formatErrors } from 'polycodec'
import { decodeXml } from 'polycodec/xml'
import { Pom } from './pom.js'

const REPOSITORIES = [join(homedir(), '.m2', 'repository'), '/usr/share/maven-repo']

const decodePom = decodeXml(Pom, { root: 'project' })

const pomsIn = (path: string): string[] => {
  if (!statSync(path).isDirectory()) return [path]
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' })
  const poms = names.filter((name) => /(\.pom|(^|[\\/])pom\.xml)$/.test(name))
  return poms.sort().map((name) => join(path, name))
}

const withProperties = (text: string, { properties }: Pom): string =>
  text.replace(/\$\{([^}]+)\}/g, (whole, name: string) => properties[name]?.at?.(-1) ?? whole)

const describe = (pom: Pom): string[] => {
  const { groupId = pom.parent?.groupId, artifactId, version = pom.parent?.version } = pom
  const dependencies = pom.dependencies.map((needed) => {
    const name = [needed.groupId, needed.artifactId, needed.version ?? 'managed'].join(':')
    return `  ${withProperties(name, pom)} (${needed.scope}${needed.optional === true ? ', optional' : ''})`
  })
  const plugins = pom.plugins.map((plugin) => `  ${plugin.groupId}:${plugin.artifactId} (plug-in)`)
  return [withProperties(`${groupId}:${artifactId}:${version}`, pom), ...dependencies, ...plugins]
}

const given = process.argv.slice(2)
const paths = given.length > 0 ? given : REPOSITORIES.filter((path) => existsSync(path)).slice(0, 1)
const absent = paths.find((path) => !existsSync(path))
if (paths.length === 0 || absent !== undefined) {
  console.error(`${absent ?? 'A Maven repository'} was not found. Give a pom.xml, or a folder that has some.`)
  process.exit(2)
}

const files = paths.flatMap(pomsIn)
let refused = 0
for (const file of files) {
  const result = decodePom(readFileSync(file))
  if (result._tag === 'Right') console.log(describe(result.right).join('\n'))
  else {
    console.error(`${file}:\n${formatErrors(result.left)}`)
    refused++
  }
}
console.log(`Read ${files.length - refused} of ${files.length} files.`)
process.exitCode = refused === 0 ? 0 : 1
