import { readFileSync } from 'node:fs';
import { checkProblem } from '@/lib/problem/check';

export const example = (name) => checkProblem(readFileSync(`examples/${name}.yaml`, 'utf8'));

/**
 * `objectives` maps party ids to "min ..." or "max ...", the upper party first. `variables` maps names to
 * [owner, min, max]. A constraint is a rule, or [rule, owner].
 */
export function problemOf(objectives, variables, constraints = []) {
  return checkProblem({
    title: 'Test',
    parties: Object.entries(objectives).map(([id, text], i) => ({
      id,
      level: i === 0 ? 'upper' : 'lower',
      [`${text.slice(0, 3)}imize`]: text.slice(4),
    })),
    variables: Object.entries(variables).map(([name, [owner, min = 0, max = null]]) => ({
      name,
      owner,
      min,
      max,
    })),
    constraints: constraints.map((entry) =>
      Array.isArray(entry) ? { rule: entry[0], owner: entry[1] } : { rule: entry },
    ),
  });
}

/** A sum such as "(2) * x + (-1) * y". */
export const sumOf = (coefficients, factors) =>
  factors.map((factor, i) => `(${coefficients[i]}) * ${factor}`).join(' + ');

export const evenly = (low, high, steps) =>
  Array.from({ length: steps + 1 }, (_, i) => low + ((high - low) * i) / steps);

export function isFeasible({ variables, constraints }, x, slack = 1e-7) {
  const within = (value, low, high) => value >= low - slack && value <= high + slack;
  const total = (terms) =>
    terms.reduce((sum, { variable, coefficient }) => sum + coefficient * x[variable], 0);
  return (
    variables.every(({ min, max }, j) => within(x[j], min, max)) &&
    constraints.every(({ terms, lower, upper }) => within(total(terms), lower, upper))
  );
}
