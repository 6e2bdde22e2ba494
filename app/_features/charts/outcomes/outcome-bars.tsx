import clsx from 'clsx';
import { Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { displayPartiesOf, type DisplayParty } from '@/lib/display/display-model';
import {
  isBelowZero,
  outcomeText,
  satisfactionOf,
  satisfactionText,
  withoutUnit,
} from '@/lib/display/figures';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import type { Landmark } from '../landmarks';
import { clamp } from '../plot/geometry';
import type { OutcomeData } from './outcome-data';

const percent = (share: number): string => `${100 * clamp(share, 0, 1)}%`;
/** Any less of the bar would be hatched too thinly to see. */
const FULL_REACH = 0.995;
const HATCHED = 'bg-[repeating-linear-gradient(135deg,var(--edge)_0_1px,var(--surface)_1px_4px)]';

interface BarRowProps {
  party: DisplayParty;
  landmark: Landmark;
  /** The most satisfaction that the bounds leave this party. */
  reach: number;
}

function BarRow({ party, landmark: { name, kind, values }, reach }: BarRowProps): ReactNode {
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
            width: percent(satisfactionOf(party, values)),
            background: noDeal ? 'var(--edge)' : partyColour(party.index),
          }}
        />
        <span className="sr-only">{satisfactionText(party, values)}</span>
      </dd>
      <dd
        aria-hidden
        className={clsx('text-right whitespace-nowrap', isBelowZero(party, values) && 'text-bad')}
      >
        {satisfactionText(party, values)}
      </dd>
      <dd className="text-right whitespace-nowrap">
        {!party.hidden && outcomeText(withoutUnit(party), values)}
      </dd>
    </div>
  );
}

/** For three or more parties: a small bar chart for each, with a bar for each plan, all on one scale. */
export function OutcomeBars({ problem, analysis, frontier, landmarks }: OutcomeData): ReactNode {
  const parties = displayPartiesOf(problem.file, analysis);
  // The sample of the frontier starts from each party's best within the bounds.
  const allowed = frontier?.allowed.flat() ?? [];
  const reaches = parties.map((party) =>
    allowed.length > 0
      ? Math.max(...allowed.map(({ values }) => satisfactionOf(party, values)))
      : 1,
  );
  return (
    <div className="@container space-y-3 text-xs tabular-nums">
      <ul
        aria-label="Outcomes by party"
        className="grid grid-cols-[fit-content(7rem)_1fr_auto_auto] gap-x-2 gap-y-3 @xl:grid-cols-[repeat(2,fit-content(9rem)_1fr_auto_auto)]"
      >
        {parties.map((party) => (
          <li
            key={party.id}
            aria-label={party.name}
            className="col-span-4 grid grid-cols-subgrid content-start @xl:odd:pr-6"
          >
            <p className="col-span-full mb-1 flex items-baseline justify-between gap-3">
              <PartyName
                index={party.index}
                name={party.name}
                className="text-[13px] font-semibold"
              />
              <span className="text-right text-muted">
                {party.hidden ? 'confidential' : party.unit}
              </span>
            </p>
            <dl className="col-span-full grid grid-cols-subgrid gap-y-1">
              {landmarks.map((landmark) => (
                <BarRow
                  key={landmark.name}
                  party={party}
                  landmark={landmark}
                  reach={reaches[party.index]}
                />
              ))}
            </dl>
          </li>
        ))}
      </ul>
      {reaches.some((reach) => reach < FULL_REACH) && (
        <p className="flex items-center gap-1.5 text-muted">
          <span className={clsx('h-3.5 w-6 shrink-0 [print-color-adjust:exact]', HATCHED)} /> Out of
          reach within the bounds
        </p>
      )}
    </div>
  );
}
