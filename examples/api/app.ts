// A service that creates, reads and patches accounts, and reports errors by field in the sender's language.
import type { PGlite } from '@electric-sql/pglite'
import * as E from 'fp-ts/lib/Either.js'
import { type Context, Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { languageDetector } from 'hono/language'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson } from 'polycodec/json'
import { LANGUAGES, messagesIn } from './messages.js'
import { Account, NewAccount, patchAccount } from './model.js'
import { findAccount, insertAccount, isEmailTaken, updateAccount } from './store.js'

const Id = C.check(t.string, C.format('uuid'))
const readNewAccount = decodeJson(NewAccount, { duplicateKeys: 'reject' })
const readPatch = decodeJson(t.unknown, { duplicateKeys: 'reject' })

const messagesFor = (c: Context) => messagesIn(c.get('language'))

/** The messages for each field. Those about the request as a whole are under `''`. */
const refuse = (c: Context, status: C.Problem['status'] | 404 | 409, errors: object): Response =>
  c.json({ errors }, status, { 'content-language': c.get('language'), vary: 'Accept-Language' })

const invalid = (c: Context, errors: C.DecodeErrors): Response =>
  refuse(c, C.toProblem(errors).status, C.errorsByPath(messagesFor(c).reword(errors)))

const notFound = (c: Context): Response => refuse(c, 404, { '': [messagesFor(c).notFound] })
const tooLarge = (c: Context): Response => refuse(c, 413, { '': [messagesFor(c).tooLarge] })

export const createApp = (db: PGlite): Hono => {
  const app = new Hono()
  app.use(languageDetector({ supportedLanguages: LANGUAGES, fallbackLanguage: 'en', order: ['header'], caches: false }))
  // The framework stops a body while it arrives; `maxBytes` would see it only once it is in memory.
  app.use(bodyLimit({ maxSize: 10_000, onError: tooLarge }))
  app.notFound(notFound)

  app.post('/accounts', async (c) => {
    const sent = readNewAccount(await c.req.arrayBuffer())
    if (E.isLeft(sent)) return invalid(c, sent.left)
    const account = await insertAccount(db, sent.right)
    return c.json(Account.encode(account), 201, { location: `/accounts/${account.id}` })
  })

  app.get('/accounts/:id', async (c) => {
    const id = c.req.param('id')
    const account = Id.is(id) && (await findAccount(db, id))
    return account ? c.json(Account.encode(account)) : notFound(c)
  })

  app.patch('/accounts/:id', async (c) => {
    const id = c.req.param('id')
    const patch = readPatch(await c.req.arrayBuffer())
    if (E.isLeft(patch)) return invalid(c, patch.left)
    // PGlite runs one transaction at a time, so no patch undoes another. On a server, select the row `for update`.
    return db.transaction(async (transaction) => {
      const current = Id.is(id) && (await findAccount(transaction, id))
      if (!current) return notFound(c)
      const changed = patchAccount(current)(patch.right)
      if (E.isLeft(changed)) return invalid(c, changed.left)
      return c.json(Account.encode(await updateAccount(transaction, id, changed.right)))
    })
  })

  app.onError((error, c) => {
    if (isEmailTaken(error)) return refuse(c, 409, { email: [messagesFor(c).emailTaken] })
    // A database error holds the query's parameters too, so only its stack goes to the log.
    console.error(error.stack)
    return c.text('Internal Server Error', 500)
  })
  return app
}
