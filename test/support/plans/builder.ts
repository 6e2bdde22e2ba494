import { checkProblem } from '@/lib/problem/check';
import { seeded } from '../seeded';

/** To three figures, as people write data. */
export const tidy = (number) => Number(number.toPrecision(3));
export const total = (terms) => terms.join(' + ') || '0';

/** Collects a model. `typical` is a variable's value in one feasible plan, which bounds are drawn around. */
export function planBuilder(title, seed) {
  const random = seeded(seed);
  const file = {
    title,
    description: 'Illustrative data.',
    parties: [],
    variables: [],
    constraints: [],
  };
  const typical = {};
  return {
    ...random,
    between: (low, high) => tidy(low + (high - low) * random.next()),
    /** Evenly spread over the orders of magnitude. */
    around: (low, high) => tidy(low * (high / low) ** random.next()),
    party(id, sense, terms) {
      const level = file.parties.length === 0 ? 'upper' : 'lower';
      file.parties.push({ id, level, [sense]: total(terms) });
    },
    variable(name, owner, value, limits = {}) {
      file.variables.push({ name, owner, ...limits });
      typical[name] = value;
      return name;
    },
    rule: (rule) => file.constraints.push({ rule }),
    finish() {
      const problem = checkProblem(file);
      /** Bounds on one more variable, which keep the typical plan and so never deadlock. */
      const boundOne = () => {
        const { name } = random.pick(problem.variables);
        const value = typical[name];
        return { [name]: [value * (1 - 0.4 * random.next()), value * (1 + 0.4 * random.next())] };
      };
      const bounds = {};
      for (let count = 0; count < problem.variables.length / 8; count++)
        Object.assign(bounds, boundOne());
      return { problem, typical, bounds, boundOne };
    },
  };
}
