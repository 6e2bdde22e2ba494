import clsx from 'clsx';
import { type ReactNode, useMemo } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { algebraInOrder } from '@/lib/common/bidi';
import { forGoal } from '@/lib/display/display-model';
import { isLeftOut } from '@/lib/display/outcomes';
import { Comparison } from '@/lib/negotiation/amendment/comparison';
import { outcomeText } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { own, renameKeys } from '@/lib/common/own-keys';
import { list, plural } from '@/lib/common/wording';
import type { Dropped, KnownOutcomes, ShownAmendment } from '@/lib/negotiation/types';
import { useRoom } from '../context';

function droppedText({
  bounds,
  demands = [],
  priorities,
  walkAway,
  walkAways = [],
  plan,
}: Dropped): string {
  const parts = [
    bounds.length > 0 && `your bounds on ${list(bounds, 'and', 4)}`,
    demands.length > 0 &&
      `your ${plural(demands.length, 'demand')} on ${list(
        demands.map(({ on }) => algebraInOrder(on)),
        'and',
        4,
      )}`,
    priorities === true && 'your priorities',
    walkAway && `your walk-away${walkAways.length > 0 ? ` for ${list(walkAways)}` : ''}`,
    plan && 'your own plan',
  ];
  return `No longer in force: ${list(parts.filter((part) => part !== false))}.`;
}

function Lines({
  label,
  lines,
  className,
}: {
  label: string;
  lines: string[];
  className?: string;
}): ReactNode {
  if (lines.length === 0) return null;
  return (
    <ul
      aria-label={label}
      className={clsx('max-h-40 overflow-y-auto', className)}
      tabIndex={lines.length > 7 ? 0 : undefined}
    >
      {lines.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ul>
  );
}

/** What changed, and what that did to me. `before` has the outcomes of the plan that was suggested until then. */
export function AmendmentDetails({
  entry,
  before: earlierOutcomes,
}: {
  entry: ShownAmendment;
  before: KnownOutcomes | null | undefined;
}): ReactNode {
  const { me, myGoals, view, version, loadVersion } = useRoom();
  const earlier = useAnswer(me && version - 1, loadVersion).value?.problem;
  const alike = useMemo(
    () => (earlier ? new Comparison(earlier, view.problem).measuredAlike() : undefined),
    [earlier, view.problem],
  );
  const before = earlierOutcomes && {
    values: renameKeys(earlierOutcomes.values, entry.renamedGoals),
    satisfactions: renameKeys(earlierOutcomes.satisfactions ?? {}, entry.renamedGoals),
  };
  const after = entry.round.suggested;
  const told = (me && own(entry.privateChanges ?? {}, me.id)) || [];
  const dropped = me && own(entry.dropped, me.id);
  return (
    <div className="space-y-0.5 text-[13px]">
      <Lines label="Changes" lines={entry.changes} />
      <Lines label="Only you are told" lines={told} className="font-medium" />
      {entry.changes.length === 0 && !entry.objectiveOf && (
        <p className="text-muted">Nothing that everyone can see was changed.</p>
      )}
      {before &&
        after &&
        alike &&
        entry.objectiveOf !== me?.id &&
        myGoals.map((goal) => (
          <p key={goal.id}>
            The suggested plan now gives you {outcomeText(goal, after)}
            {forGoal(goal)}.{' '}
            {alike.includes(goal.id) && !isLeftOut(goal, before) ? (
              <>
                <Gain goal={goal} from={before} to={after} than="before" />.
              </>
            ) : (
              'Your outcome is now measured differently, so it doesn’t compare with before.'
            )}
          </p>
        ))}
      {dropped && <p className="font-medium text-warn">{droppedText(dropped)}</p>}
    </div>
  );
}
