// Step 8 as something to minimise. With y = rate × loss, a party's part of L2 is y, or y / (1 + y) when it minimises
// and its closeness is the ratio B/Z.
import { leastSquares } from '../optimize/least-squares';
import { times, valueOf, zeros } from '../optimize/quadratic';
import type { Region } from '../optimize/types';
import { membershipSpan } from './score';
import type { Found, ScaledProblem } from './scaled-problem';
import { proposalBudget } from './tolerances';

export function ratesOf({ problem, analysis }: ScaledProblem): number[] {
  return analysis.parties.map((analysed, i) =>
    analysis.distanceBasis === 'ratio'
      ? Math.abs(membershipSpan(problem.parties[i], analysed)) / analysed.best
      : 1,
  );
}

function saturates({ problem, analysis }: ScaledProblem, i: number): boolean {
  return analysis.distanceBasis === 'ratio' && problem.parties[i].sense === 'minimize';
}

export function distanceAt(scaledProblem: ScaledProblem, y: readonly number[]): number {
  const parts = ratesOf(scaledProblem).map((rate, i) =>
    Math.max(0, rate * valueOf(scaledProblem.losses[i], y)),
  );
  return Math.hypot(
    ...parts.map((part, i) => (saturates(scaledProblem, i) ? part / (1 + part) : part)),
  );
}

export function leastDistance(
  scaledProblem: ScaledProblem,
  region: Region,
  start: number[],
): Found {
  const rates = ratesOf(scaledProblem);
  const budget = proposalBudget();
  const search = (from: number[], size: number): Found => {
    const terms = rates.map((rate, i) => times(scaledProblem.losses[i], rate / size));
    const bends = rates.map((_, i) => (saturates(scaledProblem, i) ? size : 0));
    const { x, proved } = leastSquares(
      region,
      { terms, bends, convex: scaledProblem.convex },
      from,
      budget,
    );
    return { y: x, proved };
  };

  // L2 can be of any size, and the search needs to know which. The first guess is its value at the mean of the ideals.
  const guess = distanceAt(scaledProblem, zeros(start.length));
  let size = guess > 1e-9 * Math.max(...rates) ? guess : Math.max(...rates);
  let found = search(start, size);
  for (let again = 0; again < 2; again++) {
    const distance = distanceAt(scaledProblem, found.y);
    if (distance < 1e-12 || (distance > size / 100 && distance < size * 100)) break;
    size = distance;
    found = search(found.y, size);
  }
  return found;
}
