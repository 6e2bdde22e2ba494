// Who may see what. `visibilityFor` alone decides it, and the files beside this one apply it.
// A new kind of secret is a field of `Visibility`, a rule here, and a field's rule there. Browser-safe.
import type { ProblemFile } from '../../problem/types';
import type { Role } from '../model';
import type { View } from '../types';
import { expanded } from '../../problem/expanded';

/** For each kind of secret, the parties whose secret is kept from one viewer. In party order. */
export interface Visibility {
  /** Their bounds and their demands on their own decisions, with the changes of those and their part of a deadlock. Also what the problem suggests for either. */
  hiddenBounds: string[];
  hiddenBriefs: string[];
  /** Those that they name in the room, and those that came with the problem. */
  hiddenWalkAways: string[];
  /** Their goals' formulas and stated levels, their private measures, the parameters that nothing else uses, their ideals, and every outcome in their own unit. */
  hiddenObjectives: string[];
}

/** What a negotiation was set up to keep private. A `View` is one too. */
export interface Privacy {
  problem: ProblemFile;
  privateBounds: boolean;
}

/** A member, or the whole room that a workshop's debrief is shown to. */
export type Viewer = Role | 'audience';

export function visibilityFor({ problem, privateBounds }: Privacy, viewer: Viewer): Visibility {
  const parties = expanded(problem).parties.map(({ id }) => id);
  const others = parties.filter((id) => viewer === 'audience' || id !== viewer.seat);
  const holdersOnly = {
    hiddenWalkAways: others,
    hiddenObjectives: expanded(problem).parties.flatMap(({ id, confidential }) =>
      confidential && others.includes(id) ? id : [],
    ),
  };
  if (viewer === 'audience')
    return { hiddenBounds: parties, hiddenBriefs: parties, ...holdersOnly };

  const holdsSeat = others.length < parties.length;
  const neutral = viewer.facilitator && !holdsSeat && !viewer.partisan;
  const keptFrom = neutral ? [] : others;
  return { hiddenBounds: privateBounds ? keptFrom : [], hiddenBriefs: keptFrom, ...holdersOnly };
}

/** What was kept from the person who got this view. */
export function visibilityOf(view: Privacy & Pick<View, 'you'>): Visibility {
  return visibilityFor(view, view.you);
}

/** Whether what is solved for one viewer alone may differ from this round, for want of the others' bounds or walk-aways. */
export function hidesPositions(
  { hiddenBounds }: Visibility,
  { meetsWalkAways }: { meetsWalkAways?: boolean },
): boolean {
  return hiddenBounds.length > 0 || meetsWalkAways !== undefined;
}
