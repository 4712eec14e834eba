import * as t from 'io-ts'
import * as C from 'polycodec'

const snake = { naming: 'snake_case' } as const

export const Repository = C.struct({ id: t.number, fullName: t.string }, snake)
export type Repository = C.TypeOf<typeof Repository>

/** GitHub sends the whole repository. Its id is the key, and the value is the one that we hold. */
const repository = C.field(C.lookup('repositories', { key: t.number, keyOf: ({ id }: Repository) => id }), {
  key: ['repository', 'id'],
})

const User = C.struct({ login: t.string })
const Label = C.struct({ name: t.string, color: t.string })
const State = t.keyof({ open: null, closed: null })

const Issue = C.struct(
  {
    number: t.number,
    title: t.string,
    user: User,
    createdAt: C.isoDate,
    labels: C.withDefault(C.array(Label), () => []),
  },
  snake,
)

const PullRequest = C.struct(
  {
    ...Issue.fields,
    state: State,
    mergedAt: C.nullable(C.isoDate),
    branch: C.field(t.string, { key: ['head', 'ref'] }),
  },
  snake,
)

const Release = C.struct({ tagName: t.string, draft: t.boolean, publishedAt: C.nullable(C.isoDate) }, snake)

const Commit = C.struct({ id: t.string, message: t.string, timestamp: C.isoDate })

const Nothing = C.struct({})

const triage = {
  opened: Nothing,
  closed: Nothing,
  reopened: Nothing,
  assigned: C.struct({ assignee: User }),
  unassigned: C.struct({ assignee: User }),
  labeled: C.struct({ label: Label }),
  unlabeled: C.struct({ label: Label }),
}

/** GitHub adds actions over time, so those that we do not list are kept. */
const IssueAction = C.keepUnknown(C.taggedUnion('action', { ...triage, edited: Nothing }))
const PullRequestAction = C.keepUnknown(
  C.taggedUnion('action', { ...triage, synchronize: C.struct({ after: t.string }) }),
)
const ReleaseAction = C.keepUnknown(C.taggedUnion('action', { created: Nothing, published: Nothing, deleted: Nothing }))

/** The name of the event is in an HTTP header and not in the body, so it is deduced from the keys. */
const Payload = C.deducedUnion(
  {
    issues: C.merge(C.struct({ issue: Issue }), IssueAction),
    pull_request: C.merge(C.struct({ pullRequest: PullRequest }, snake), PullRequestAction),
    release: C.merge(C.struct({ release: Release }), ReleaseAction),
    push: C.struct({ ref: t.string, after: t.string, commits: C.array(Commit), headCommit: C.nullable(Commit) }, snake),
  },
  { tag: 'event' },
)

export const Webhook = C.merge(C.struct({ repository, sender: User }), Payload)
export type Webhook = C.TypeOf<typeof Webhook>
