import { randomBytes, scrypt } from 'node:crypto'

const COST = { N: 2 ** 14, r: 8, p: 5 }

/** Gives `scrypt:N:r:p:salt:hash`, which holds all that is needed to check a password later. */
export const hashPassword = (password: string): Promise<string> =>
  new Promise((resolve, reject) => {
    const salt = randomBytes(16)
    scrypt(password, salt, 32, COST, (error, hash) => {
      if (error) reject(error)
      else resolve(['scrypt', COST.N, COST.r, COST.p, salt.toString('hex'), hash.toString('hex')].join(':'))
    })
  })
