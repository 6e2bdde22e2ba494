// What the sender of an amendment means by the problem that they sent. The server and the preview both start from it.
import type { ProblemFile } from '../../problem/types';
import { withoutObjectives } from '../privacy/problem';
import { Comparison } from './comparison';
import { withGoalsLeftOut } from './hidden-parts';
import { withSameParties } from './refusals';
import { withMembersFollowing } from './shared-entries';

/** `copy` is what the sender could see. `seen` compares it with `sent`, without the `hidden` parties' objectives. */
export function sentAgainst(
  copy: ProblemFile,
  file: ProblemFile,
  hidden: string[],
): { sent: ProblemFile; seen: Comparison } {
  const compared = (sent: ProblemFile): Comparison =>
    new Comparison(copy, withoutObjectives(sent, hidden));
  const given = withGoalsLeftOut(copy, withSameParties(copy, file), hidden);
  const first = compared(given);
  const sent = withMembersFollowing(first.before, given);
  return { sent, seen: sent === given ? first : compared(sent) };
}
