// The accounts in PostgreSQL.
import type { PGlite, Transaction } from '@electric-sql/pglite'
import * as C from 'polycodec'
import { Account, type NewAccount } from './model.js'
import { hashPassword } from './password.js'

type Database = Pick<Transaction, 'query'>

export const createTables = (db: PGlite): Promise<unknown> =>
  db.exec(`
    create table if not exists accounts (
      id uuid primary key default gen_random_uuid(),
      verified boolean not null default false,
      name varchar(50) not null,
      email text not null,
      bio varchar(200),
      password_hash text not null,
      min_rate double precision not null,
      max_rate double precision not null
    );
    create unique index if not exists one_per_email on accounts (lower(email));
  `)

const COLUMNS = 'id, verified, name, email, bio, min_rate, max_rate'

/** A row is the same model under other conventions. */
const readRow = C.decodeOrThrow(C.configure(Account, { naming: 'snake_case', nulls: 'absent' }))

export const isEmailTaken = (error: Error): boolean => 'constraint' in error && error.constraint === 'one_per_email'

export const insertAccount = async (db: Database, account: NewAccount): Promise<Account> => {
  const { name, email, bio, minRate, maxRate, password } = account
  const { rows } = await db.query(
    `insert into accounts (name, email, bio, min_rate, max_rate, password_hash)
     values ($1, $2, $3, $4, $5, $6) returning ${COLUMNS}`,
    [name, email, bio ?? null, minRate, maxRate, await hashPassword(password)],
  )
  return readRow(rows[0])
}

export const findAccount = async (db: Database, id: string): Promise<Account | undefined> => {
  const { rows } = await db.query(`select ${COLUMNS} from accounts where id = $1`, [id])
  return rows.map(readRow)[0]
}

/** Without a password, the old one stays. */
export const updateAccount = async (
  db: Database,
  id: string,
  account: Omit<NewAccount, 'password'> & { password?: string },
): Promise<Account> => {
  const { name, email, bio, minRate, maxRate, password } = account
  const hash = password === undefined ? null : await hashPassword(password)
  const { rows } = await db.query(
    `update accounts
     set name = $2, email = $3, bio = $4, min_rate = $5, max_rate = $6, password_hash = coalesce($7, password_hash)
     where id = $1 returning ${COLUMNS}`,
    [id, name, email, bio ?? null, minRate, maxRate, hash],
  )
  return readRow(rows[0])
}
