// Under a quorum, a new weight or a figure in a table can move the votes without naming them. So that is said first.
import { formatNumber } from '../../common/format';
import type { ProblemFile } from '../../problem/types';
import { votersIn, votesOf } from '../rules/deciding';
import { summedUp } from './change-lines';

/** Scaling everyone's votes alike may move a share by this much. */
const ROUNDING = 1e-14;

function sharesIn(problem: ProblemFile): Map<string, number> {
  const voters = votersIn(problem);
  const all = votesOf(voters);
  return new Map(voters.map(({ id, votes }) => [id, votes / all]));
}

const percent = (share: number): string => `${formatNumber(100 * share, 4)}%`;

/** Whoever gains most comes first. */
export function voteShareChanges(before: ProblemFile, after: ProblemFile): string[] {
  const [were, are] = [before, after].map(sharesIn);
  const moves = votersIn(after)
    .map(({ id, name }) => ({ name, from: were.get(id)!, to: are.get(id)! }))
    .filter(({ from, to }) => Math.abs(to - from) > ROUNDING)
    .sort((a, b) => b.to - b.from - (a.to - a.from));
  return summedUp(
    'Share of the votes, ',
    'The shares of the votes have changed',
    moves,
    ({ name, from, to }) => `${name}: ${percent(from)} → ${percent(to)}`,
  );
}
