// Optimality conditions hold only to a tolerance, so in x ≤ 1 000 000 000 y they would let a follower use x while
// the leader's y is 0. Such multipliers are tightened, and where one stays large, each value of y is a case.
import { isLate } from '../budget';
import { steepTerms, tightened } from '../integer/big-m';
import { hasSteps } from '../region/lattice';
import { halves } from '../tree/split';
import type { Region } from '../types';
import type { BilevelResult } from './outcome';

/** `followerRegion` has the rows that bind the followers. `solve` gets the same rows, with none that is steep. */
export function bestOverSwitches(
  followerRegion: Region,
  deadline: number,
  solve: (part: Region) => BilevelResult,
): BilevelResult {
  if (!hasSteps(followerRegion)) return solve(followerRegion);
  const open = [followerRegion];
  let best: (BilevelResult & { status: 'optimal' }) | undefined;
  let proved = true;
  do {
    const part = tightened(open.pop()!);
    if (!part) continue;
    const { lower, upper, steps, rows } = part;
    const large = rows
      .flatMap((row) => steepTerms(row, part))
      .find(({ variable: j }) => lower[j] < upper[j] && upper[j] - lower[j] < Infinity);
    if (large) {
      const j = large.variable;
      const boxes = halves(part, j, (lower[j] + upper[j]) / 2, steps[j]);
      open.push(...boxes.map((box) => ({ ...part, ...box })));
      continue;
    }
    const found = solve(part);
    if (found.status === 'unbounded') return found;
    proved &&= found.status === 'optimal' ? found.proved : found.status === 'infeasible';
    if (found.status === 'optimal' && found.value < (best?.value ?? Infinity)) best = found;
  } while (open.length > 0 && !isLate(deadline));

  proved &&= open.length === 0;
  return best ? { ...best, proved } : { status: proved ? 'infeasible' : 'unfinished' };
}
