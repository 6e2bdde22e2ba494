import { type ReactNode, useMemo } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { measuredAlike } from '@/lib/negotiation/amendment/same-measure';
import { outcomeText } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { own } from '@/lib/common/own-keys';
import { list } from '@/lib/common/wording';
import type { Dropped, KnownOutcomes, ShownAmendment } from '@/lib/negotiation/types';
import { useRoom } from '../context';

function droppedText({ bounds, walkAway, plan }: Dropped): string {
  const parts = [
    bounds.length > 0 && `your bounds on ${list(bounds, 'and', 4)}`,
    walkAway && 'your walk-away',
    plan && 'your own plan',
  ];
  return `No longer in force: ${list(parts.filter((part) => part !== false))}.`;
}

/** What changed, and what that did to me. `before` has the outcomes of the plan that was suggested until then. */
export function AmendmentDetails({
  entry,
  before,
}: {
  entry: ShownAmendment;
  before: KnownOutcomes | null | undefined;
}): ReactNode {
  const { me, myGoal, view, version, loadVersion } = useRoom();
  const earlier = useAnswer(me && version - 1, loadVersion).value?.problem;
  const alike = useMemo(
    () => (earlier ? measuredAlike(earlier, view.problem) : undefined),
    [earlier, view.problem],
  );
  const after = entry.round.suggested;
  const dropped = me && own(entry.dropped, me.id);
  return (
    <div className="space-y-0.5 text-[13px]">
      {entry.changes.length > 0 && (
        <ul
          aria-label="Changes"
          className="max-h-40 overflow-y-auto"
          tabIndex={entry.changes.length > 7 ? 0 : undefined}
        >
          {entry.changes.map((change, index) => (
            <li key={index}>{change}</li>
          ))}
        </ul>
      )}
      {entry.changes.length === 0 && !entry.objectiveOf && (
        <p className="text-muted">Nothing that everyone can see was changed.</p>
      )}
      {myGoal && before && after && alike && entry.objectiveOf !== myGoal.party.id && (
        <p>
          The suggested plan now gives you {outcomeText(myGoal, after)}.{' '}
          {alike.includes(myGoal.id) ? (
            <>
              <Gain goal={myGoal} from={before} to={after} than="before" />.
            </>
          ) : (
            'Your outcome is now measured differently, so it doesn’t compare with before.'
          )}
        </p>
      )}
      {dropped && <p className="font-medium text-warn">{droppedText(dropped)}</p>}
    </div>
  );
}
