// Answers by enumeration and sampling, sharing no code with the engine.
import { list } from '@/test/support/seeded';
import { dot } from './random-problem';

/** `a·x <= b` for every bound and every side of a row. */
export function halfSpaces({ lower, upper, rows }) {
  const bounds = lower.map((low, j) => ({
    a: lower.map((_, k) => Number(j === k)),
    lower: low,
    upper: upper[j],
  }));
  return [...bounds, ...rows]
    .flatMap((row) => [
      { a: row.a, b: row.upper },
      { a: row.a.map((value) => -value), b: -row.lower },
    ])
    .filter(({ b }) => b < Infinity);
}

export const holds = (spaces, x, slack = 1e-9) =>
  spaces.every(({ a, b }) => dot(a, x) <= b + slack);
export const costAt = ({ c, Q }, x) =>
  dot(c, x) +
  dot(
    Q.map((row) => dot(row, x)),
    x,
  );

function solveSystem(rows) {
  for (let k = 0; k < rows.length; k++) {
    let pivot = k;
    for (let i = k; i < rows.length; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) pivot = i;
    if (Math.abs(rows[pivot][k]) < 1e-9) return null;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (let i = 0; i < rows.length; i++) {
      const factor = i === k ? 0 : rows[i][k] / rows[k][k];
      for (let j = k; factor !== 0 && j <= rows.length; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, k) => row.at(-1) / row[k]);
}

function subsets(items, size, from = 0) {
  if (size === 0) return [[]];
  return items.flatMap((item, i) =>
    i < from ? [] : subsets(items, size - 1, i + 1).map((rest) => [item, ...rest]),
  );
}

export function vertices(spaces, n) {
  const found = subsets(spaces, n).map((face) => solveSystem(face.map(({ a, b }) => [...a, b])));
  const feasible = found.filter((x) => x && holds(spaces, x));
  return [
    ...new Map(feasible.map((x) => [x.map((value) => Math.round(value * 1e8)).join(), x])).values(),
  ];
}

/** The stationary point of the cost on each face that has just one. A global minimum is among them. */
export function stationaryPoints(spaces, { c, Q }) {
  return list(c.length + 1, (size) => subsets(spaces, size))
    .flat()
    .map((face) => {
      const gradient = Q.map((row, j) => [
        ...row.map((value) => 2 * value),
        ...face.map(({ a }) => a[j]),
        -c[j],
      ]);
      return solveSystem([
        ...gradient,
        ...face.map(({ a, b }) => [...a, ...face.map(() => 0), b]),
      ])?.slice(0, c.length);
    })
    .filter((x) => x && holds(spaces, x));
}

/** The least value seen in the hull of `corners`, by random moves of weight between them from many starts. */
export function sampledMinimum(corners, score, random, starts = 6) {
  const at = (weights) =>
    score(corners[0].map((_, j) => weights.reduce((total, w, k) => total + w * corners[k][j], 0)));
  const sample = () => {
    const weights = corners.map(() => random.next() ** 6 + 1e-12);
    const total = weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight / total);
  };
  const seeds = [
    ...corners.map((_, k) => corners.map((_, i) => Number(i === k))),
    ...list(100, sample),
  ];
  const best = seeds
    .map((weights) => ({ weights, value: at(weights) }))
    .sort((a, b) => a.value - b.value);
  const refined = best.slice(0, starts).map(({ weights, value }) => {
    for (let move = 0; move < 250 && corners.length > 1; move++) {
      const next = [...weights];
      for (let pair = random.whole(1, 2); pair > 0; pair--) {
        const [from, to] = list(2, () => random.whole(0, corners.length - 1));
        const amount = Math.min(next[from], 10 ** (-4 * random.next()));
        next[from] -= amount;
        next[to] += amount;
      }
      const reached = at(next);
      if (reached < value) [weights, value] = [next, reached];
    }
    return value;
  });
  return Math.min(...refined);
}
