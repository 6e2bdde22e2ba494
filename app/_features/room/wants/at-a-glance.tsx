import type { ReactNode } from 'react';
import { isOpenGoal } from '@/lib/display/display-model';
import { measuresOf, measureText } from '@/lib/display/measures';
import { todayIn } from '@/lib/display/outcomes';
import { EveryonesAsks } from '../asks/others-asks';
import { useRoom } from '../context';
import { AsOfVersion } from '../history/as-of-version';
import { useOnShow } from '../on-show';
import { RoomCard } from '../room-card';
import { Outcomes } from './outcomes';
import { WhichPlan } from './which-plan';

/** For outcomes and measures together. An outcome takes two. */
const MOST_LINES = 6;

/** The measures that are one figure, less those that are listed as goals already. */
function HeadlineMeasures({ listed }: { listed: string[] }): ReactNode {
  const room = useRoom();
  const { plan } = useOnShow();
  const today = todayIn(room.view);
  const measures = measuresOf(room.view, room)
    .filter(({ at, name }) => !at && !listed.includes(name))
    .slice(0, Math.max(0, MOST_LINES - 2 * listed.length));
  if (!plan || measures.length === 0) return null;
  return (
    <dl className="mt-1.5 space-y-0.5 border-t pt-2 text-[13px] tabular-nums">
      {measures.map((measure) => (
        <div key={measure.name} className="flex items-baseline justify-between gap-3">
          <dt title={measure.label} className="truncate">
            {measure.label}
          </dt>
          <dd className="max-w-3/4 shrink-0 text-right">
            {today && (
              <span className="mr-1 text-xs text-muted">today {measureText(measure, today)}</span>
            )}{' '}
            <span className="font-medium">{measureText(measure, plan.point)}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Figures(): ReactNode {
  const { me, parties } = useRoom();
  const party = me ?? parties.find(({ upper }) => upper)!;
  const goals = party.goals.filter(isOpenGoal);
  const label = me ? 'My outcomes' : `The outcomes of ${party.name}`;
  return (
    <>
      <p className="mb-0.5 truncate text-xs text-muted">
        {goals.length > 0 ? label : `The goals of ${party.name} are confidential.`}
      </p>
      {goals.length > 0 && <Outcomes label={label} goals={goals} />}
      <HeadlineMeasures listed={goals.map(({ formula }) => formula.trim())} />
    </>
  );
}

/** In place of What I want, for those who have no seat, and for everyone after the end. */
export function AtAGlance(): ReactNode {
  const { me } = useRoom();
  const { round } = useOnShow();
  return (
    <RoomCard title="At a glance" aside={<WhichPlan />}>
      <AsOfVersion version={round.version}>
        <Figures />
      </AsOfVersion>
      {!me && (
        <div className="mt-1.5 border-t pt-2">
          <EveryonesAsks />
        </div>
      )}
    </RoomCard>
  );
}
