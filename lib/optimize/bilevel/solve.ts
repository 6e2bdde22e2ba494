// The optimistic bilevel program (Bard, 1998). A leader chooses x₀, and each follower k replies:
//   minimise F(x₀, x₁, …) over the region, where each xₖ minimises fₖ, given all the other variables.
// Continuous followers are replaced by their Karush–Kuhn–Tucker conditions: see complementarity.ts.
// A follower in whole numbers has no such conditions: see whole-follower.ts.
import type { Quadratic } from '../../common/quadratic';
import type { Region } from '../types';
import { branchOnPairs } from './complementarity';
import { optimalityConditions, type Player } from './optimality';
import type { BilevelResult, Strategy } from './outcome';
import { choosesWholeNumbers, isEquilibrium, takeTurns } from './replies';
import { bestOverSwitches } from './switches';
import { minimiseUnlimited } from './unlimited';
import { branchOnReplies } from './whole-follower';

export interface Bilevel {
  /** Has every row. */
  region: Region;
  /** Has only those of the rows that bind the followers. */
  followerRegion: Region;
  /** Each is convex in its own variables. Or else there is one, in whole numbers, and its linking variables are whole too. */
  followers: Player[];
  /** The leader's. */
  objective: Quadratic;
}

export function solveBilevel(
  { region, followerRegion, followers, objective }: Bilevel,
  { deadline, onProgress }: Pick<Strategy, 'deadline' | 'onProgress'>,
): BilevelResult {
  const count = region.lower.length;
  const strategyIn = (part: Region): Strategy => ({
    deadline,
    solveUnlimited: (piece) => minimiseUnlimited(piece, objective, deadline),
    repair: (x) => takeTurns(part, followers, x.slice(0, count), deadline),
    confirm: (x) => isEquilibrium(part, followers, x.slice(0, count)),
    onProgress,
  });
  if (followers.some((follower) => choosesWholeNumbers(region, follower))) {
    const [follower] = followers;
    return branchOnReplies(
      { region, followerRegion, follower, objective },
      strategyIn(followerRegion),
    );
  }

  const shared = new Set(followerRegion.rows);
  const leaderRows = region.rows.filter((row) => !shared.has(row));
  return bestOverSwitches(followerRegion, deadline, (part) => {
    const rows = [...part.rows, ...leaderRows];
    const binds = (row: number): boolean => row < part.rows.length;
    const conditions = optimalityConditions({ ...part, rows }, followers, binds);
    return branchOnPairs(conditions, objective, strategyIn(part));
  });
}
