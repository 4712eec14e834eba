import * as t from 'io-ts'
import * as C from 'polycodec'

const Dependency = C.struct({
  groupId: t.string,
  artifactId: t.string,
  version: C.optional(t.string),
  scope: C.withDefault(t.string, 'compile'),
  // Any text of a POM may be a property, such as ${slim}.
  optional: C.withDefault(C.union([t.boolean, t.string]), false),
})

const Plugin = C.struct({
  groupId: C.withDefault(t.string, 'org.apache.maven.plugins'),
  artifactId: t.string,
  // Each plug-in has settings of its own.
  configuration: C.optional(t.unknown),
})

/** The part of a Maven POM that says what a project is and what it needs. */
export const Pom = C.struct({
  parent: C.optional(C.struct({ groupId: t.string, artifactId: t.string, version: t.string })),
  groupId: C.optional(t.string),
  artifactId: t.string,
  version: C.optional(t.string),
  // Maven lets a property repeat, and takes the last.
  properties: C.withDefault(C.record(t.string, C.array(t.string)), () => ({})),
  dependencies: C.field(C.array(Dependency), { key: ['dependencies', 'dependency'] }),
  plugins: C.field(C.array(Plugin), { key: ['build', 'plugins', 'plugin'] }),
})

export type Pom = C.TypeOf<typeof Pom>
