// The copies of a problem from which an amendment's changes are told.
import { expanded } from '../../problem/expanded';
import type { ProblemFile } from '../../problem/types';
import { withoutSecrets } from '../privacy/problem';
import type { Visibility } from '../privacy/visibility';

/** It has no secret of any kind. */
export function everyonesCopy(problem: ProblemFile): ProblemFile {
  const everyone = expanded(problem).parties.map(({ id }) => id);
  return withoutSecrets(problem, everyone);
}

/** What is hidden from the holder of that seat, or with no seat from a neutral facilitator. Briefs are left in. */
export function seatVisibility(
  problem: ProblemFile,
  seat: string | null,
  privateBounds: boolean,
): Visibility {
  const { parties } = expanded(problem);
  const others = parties.filter(({ id }) => id !== seat);
  const ids = others.map(({ id }) => id);
  return {
    hiddenBounds: privateBounds && seat !== null ? ids : [],
    hiddenBriefs: [],
    hiddenWalkAways: ids,
    hiddenObjectives: others.flatMap(({ id, confidential }) => (confidential ? id : [])),
  };
}
