import { checkProblem } from '@/lib/problem/check';
import type { ProblemFile } from '@/lib/problem/types';
import { list, seeded } from '../test/support/seeded';

const VARIABLES = 2000;

/** Its rounds are quick to solve, and as long to store as any of this size. */
export function wideProblem(): ProblemFile {
  const random = seeded(VARIABLES);
  const cost = (): string =>
    list(VARIABLES, (j) => `${1 + random.next()} (x${j} - ${10 * random.next()})^2`).join(' + ');
  return checkProblem({
    title: 'Wide',
    parties: [
      { id: 'upper', level: 'upper', minimize: cost() },
      { id: 'lower', level: 'lower', minimize: cost() },
    ],
    variables: list(VARIABLES, (j) => ({
      name: `x${j}`,
      owner: j % 2 ? 'lower' : 'upper',
      max: 10,
    })),
    constraints: [],
  }).file;
}
