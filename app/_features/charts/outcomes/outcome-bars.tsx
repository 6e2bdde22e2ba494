import clsx from 'clsx';
import { Star } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DisplayGoal } from '@/lib/display/display-model';
import { outcomeText, satisfactionText, withoutUnit } from '@/lib/display/figures';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import type { Landmark } from '../landmarks';
import { clamp } from '../plot/geometry';
import type { OutcomeData } from './outcome-data';
import { isBelowZero, satisfactionOf } from '@/lib/display/outcomes';
import { Folded } from '@/app/_shared/display/folded';
import { goalsByNeed } from '@/lib/display/foremost';

const percent = (share: number): string => `${100 * clamp(share, 0, 1)}%`;
/** Any less of the bar would be hatched too thinly to see. */
const FULL_REACH = 0.995;
const HATCHED = 'bg-[repeating-linear-gradient(135deg,var(--edge)_0_1px,var(--surface)_1px_4px)]';

interface BarRowProps {
  goal: DisplayGoal;
  landmark: Landmark;
  /** The most satisfaction that the bounds leave this goal. */
  reach: number;
}

function BarRow({ goal, landmark, reach }: BarRowProps): ReactNode {
  const { name, kind } = landmark;
  const featured = kind === 'suggested' || kind === 'agreement';
  const noDeal = kind === 'no-agreement';
  return (
    <div
      className={clsx(
        'col-span-full grid grid-cols-subgrid items-center',
        featured ? 'font-semibold' : 'text-muted',
      )}
    >
      <dt className="flex items-center gap-1">
        {name}
        {kind === 'suggested' && (
          <Star role="img" aria-label="suggested" className="size-3 shrink-0 fill-current" />
        )}
      </dt>
      <dd className="relative flex h-3.5 items-center bg-sunken [print-color-adjust:exact]">
        {!noDeal && (
          <span
            className={clsx('absolute inset-y-0 right-0', HATCHED)}
            style={{ left: percent(reach) }}
          />
        )}
        <span
          className={clsx('relative', featured ? 'h-full' : 'h-1.5')}
          style={{
            width: percent(satisfactionOf(goal, landmark)),
            background: noDeal ? 'var(--edge)' : partyColour(goal.party.mark),
          }}
        />
        <span className="sr-only">{satisfactionText(goal, landmark)}</span>
      </dd>
      <dd
        aria-hidden
        className={clsx('text-right whitespace-nowrap', isBelowZero(goal, landmark) && 'text-bad')}
      >
        {satisfactionText(goal, landmark)}
      </dd>
      <dd className="text-right whitespace-nowrap">
        {goal.kind === 'open' && outcomeText(withoutUnit(goal), landmark)}
      </dd>
    </div>
  );
}

/** For three or more goals: a small bar chart for each, with a bar for each plan, all on one scale. */
export function OutcomeBars({ goals, seat, frontier, landmarks }: OutcomeData): ReactNode {
  // The sample of the frontier starts from each goal's best within the bounds.
  const allowed = frontier?.allowed.flat() ?? [];
  const reaches = goals.map((goal) =>
    allowed.length > 0 ? Math.max(...allowed.map((plan) => satisfactionOf(goal, plan))) : 1,
  );
  return (
    <div className="@container space-y-3 text-xs tabular-nums">
      <Folded items={goalsByNeed(goals, seat, landmarks[0])} noun="goal">
        {(shown) => (
          <ul
            aria-label="Outcomes by party"
            className="grid grid-cols-[fit-content(7rem)_1fr_auto_auto] gap-x-2 gap-y-3 @xl:grid-cols-[repeat(2,fit-content(9rem)_1fr_auto_auto)]"
          >
            {shown.map((goal) => (
              <li
                key={goal.id}
                aria-label={goal.name}
                className="col-span-4 grid grid-cols-subgrid content-start @xl:odd:pr-6"
              >
                <p className="col-span-full mb-1 flex items-baseline justify-between gap-3">
                  <PartyName
                    index={goal.party.mark}
                    name={goal.name}
                    className="text-[13px] font-semibold"
                  />
                  <span className="text-right text-muted">
                    {goal.kind === 'hidden' ? 'confidential' : goal.unit}
                  </span>
                </p>
                <dl className="col-span-full grid grid-cols-subgrid gap-y-1">
                  {landmarks.map((landmark) => (
                    <BarRow
                      key={landmark.name}
                      goal={goal}
                      landmark={landmark}
                      reach={reaches[goal.index]}
                    />
                  ))}
                </dl>
              </li>
            ))}
          </ul>
        )}
      </Folded>
      {reaches.some((reach) => reach < FULL_REACH) && (
        <p className="flex items-center gap-1.5 text-muted">
          <span className={clsx('h-3.5 w-6 shrink-0 [print-color-adjust:exact]', HATCHED)} /> Out of
          reach within the bounds
        </p>
      )}
    </div>
  );
}
