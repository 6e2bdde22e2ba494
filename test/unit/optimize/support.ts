import { termsOf } from '@/lib/common/quadratic';
import { list } from '@/test/support/seeded';

export const regionOf = ({ lower, upper, rows, steps = [] }) => ({
  lower,
  upper,
  steps,
  rows: rows.map(({ a, ...sides }) => ({ terms: termsOf(a), ...sides })),
});

export const box = (size, low, high) => ({
  lower: list(size, () => low),
  upper: list(size, () => high),
  rows: [],
  steps: [],
});

/** c·x + xᵀQx + constant, for a symmetric Q. */
export function quadratic({ c, Q = [], constant = 0 }) {
  const products = Q.flatMap((row, second) =>
    list(second + 1, (first) => ({
      first,
      second,
      coefficient: row[first] * (first === second ? 1 : 2),
    })),
  );
  return {
    constant,
    linear: termsOf(c),
    products: products.filter(({ coefficient }) => coefficient !== 0),
  };
}
