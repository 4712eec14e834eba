// examples/api/model.ts as one would write it in zod.
import { z } from 'zod'

const text = (min: number, max: number) =>
  z
    .string()
    .min(min)
    .max(max)
    .regex(/^[^\0\p{Cs}]*$/u)
const Rate = z.number().min(0).max(10_000)

const Model = z.strictObject({
  id: z.string(),
  verified: z.boolean(),
  name: text(2, 50),
  email: z.email(),
  bio: text(1, 200).optional(),
  password: text(12, 100),
  minRate: Rate,
  maxRate: Rate,
})

// zod cannot omit from an object that has a refinement, so each derived one gets it. `when` runs it beside other errors.
const Rates = z.object({ minRate: Rate, maxRate: Rate })
const rates = z.refine<z.infer<typeof Rates>>(({ minRate, maxRate }) => minRate <= maxRate, {
  path: ['maxRate'],
  error: 'is below minRate',
  when: ({ value }) => Rates.safeParse(value).success,
})

const Sent = Model.omit({ id: true, verified: true })
export const NewAccount = Sent.check(rates)
export type NewAccount = z.infer<typeof NewAccount>

export const Account = Model.omit({ password: true }).check(rates)
export type Account = z.infer<typeof Account>

// The model is flat, so a merge patch is a spread in which null removes.
const Patched = Sent.partial({ password: true }).check(rates)
export const patchAccount =
  ({ id, verified, ...current }: Account) =>
  (patch: object) =>
    Patched.safeParse(
      Object.fromEntries(Object.entries({ ...current, ...patch }).filter(([, value]) => value !== null)),
    )
