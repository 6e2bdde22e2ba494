import type { ReactNode } from 'react';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { clamp } from '@/lib/common/arithmetic';
import type { Interval } from '@/lib/problem/types';
import type { OwnVariable } from '../asks/use-my-asks';

interface Props {
  variable: OwnVariable;
  interval: Interval;
  /** In the plan on show. */
  value: number | undefined;
}

export function PlanTick(): ReactNode {
  return <span aria-hidden className="inline-block h-2.5 w-0.5 rounded-full bg-ink" />;
}

/** A picture of my bounds, my ideal and the plan. Their figures stand beside it. */
export function BoundRange({
  variable: { range, ideal, owner },
  interval,
  value,
}: Props): ReactNode {
  const marks = [...range, ...interval, value ?? null].filter((mark) => mark !== null);
  const [least, most] = [Math.min(...marks), Math.max(...marks)];
  const percent = (at: number): number => 100 * clamp((at - least) / (most - least || 1), 0, 1);
  const pin = (at: number, mark: ReactNode): ReactNode => (
    <span className="absolute top-1/2 flex -translate-1/2" style={{ left: `${percent(at)}%` }}>
      {mark}
    </span>
  );
  return (
    <div aria-hidden className="relative mx-1 my-1 h-1 rounded-full bg-line">
      <div
        className="absolute h-full rounded-full opacity-45"
        style={{
          left: `${percent(interval[0] ?? least)}%`,
          right: `${100 - percent(interval[1] ?? most)}%`,
          background: partyColour(owner.mark),
        }}
      />
      {pin(ideal, <PartyMark index={owner.mark} className="size-2!" />)}
      {value !== undefined && pin(value, <PlanTick />)}
    </div>
  );
}
