// What the benchmarks of JSON and XML have in common.

export const eventAt = (id) =>
  id % 3 === 2
    ? { type: 'refund', id, reason: id % 2 ? null : 'damaged in transit', amount: id / 4 }
    : {
        type: 'order',
        id,
        customer: `Zoë ${id}`,
        lines: [1, 2, 3].map((n) => ({ sku: `S-${id + n}`, price: n * 9.5 })),
      }

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
