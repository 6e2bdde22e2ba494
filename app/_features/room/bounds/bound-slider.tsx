import clsx from 'clsx';
import { Slider } from 'radix-ui';
import type { ReactNode } from 'react';
import { formatQuantity } from '@/lib/common/format';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { useRoom } from '../context';
import { intervalIn } from '@/lib/display/intervals';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { trackThrough } from './track';
import type { BoundsForm, OwnVariable } from './use-bounds-form';

/** A mark on the track, with its caption on whichever side has room. `share` runs from 0 to 1. */
function Pin({
  share,
  mark,
  className,
  children,
}: {
  share: number;
  mark: ReactNode;
  className: string;
  children: ReactNode;
}): ReactNode {
  const place = share < 0.55 ? { left: `${100 * share}%` } : { right: `${100 - 100 * share}%` };
  return (
    <span
      style={place}
      className={clsx(
        'absolute -mx-[5px] flex items-center gap-1 whitespace-nowrap',
        'right' in place && 'flex-row-reverse',
        className,
      )}
    >
      {mark} {children}
    </span>
  );
}

const POINTER = (
  <svg aria-hidden viewBox="0 0 10 8" className="h-2 w-2.5">
    <path d="M1 2 5 7 9 2" fill="none" stroke="var(--ink)" strokeWidth="1.8" />
  </svg>
);

interface BoundSliderProps {
  variable: OwnVariable;
  boundsForm: BoundsForm;
  suggested: number | undefined;
}

/** A handle at its own end of the track means no bound on that side. */
export function BoundSlider({ variable, boundsForm, suggested }: BoundSliderProps): ReactNode {
  const { name, label, unit, ideal, range, owner, type } = variable;
  // The scale follows only what has been sent, so that it holds still under a drag.
  const sent = intervalIn(useRoom().view.round.bounds, name);
  const track = trackThrough(
    [...range, ...sent.filter((limit) => limit !== null)],
    type !== undefined,
  );
  const unbounded = [0, track.ticks];
  const limits = boundsForm.ends(name).map(({ limit }) => limit);
  const ticks = limits.map((limit, end) =>
    limit === null ? unbounded[end] : Math.round(track.tickOf(limit)),
  );
  const colour = partyColour(owner.mark);
  const shareOf = (value: number): number => track.tickOf(value) / track.ticks;
  const format = (value: number): string => decisionText(withoutUnit(variable), value);

  function move(moved: number[]): void {
    for (const end of [0, 1] as const) {
      const tick = moved[end];
      if (tick !== ticks[end])
        boundsForm.edit(name, end, { limit: tick === unbounded[end] ? null : track.valueAt(tick) });
    }
  }

  return (
    <Slider.Root
      value={ticks}
      max={track.ticks}
      onValueChange={move}
      className="relative flex h-12 touch-pan-y items-center select-none"
    >
      <Slider.Track className="relative h-1.5 grow rounded-full bg-line">
        <Slider.Range
          className="absolute h-full rounded-full opacity-60"
          style={{ background: colour }}
        />
      </Slider.Track>
      <div className="pointer-events-none absolute inset-x-3 inset-y-0 text-xs text-muted tabular-nums">
        {suggested !== undefined && (
          <Pin share={shareOf(suggested)} mark={POINTER} className="top-0">
            Suggested {format(suggested)}
          </Pin>
        )}
        <Pin
          share={shareOf(ideal)}
          mark={<PartyMark index={owner.mark} className="size-2.5!" />}
          className="bottom-0"
        >
          My ideal {format(ideal)}
        </Pin>
      </div>
      {limits.map((limit, end) => (
        <Slider.Thumb
          key={end}
          aria-label={`${label}: ${end === 0 ? 'lower' : 'upper'} bound`}
          aria-valuetext={limit === null ? 'no bound' : formatQuantity(limit, unit, 10)}
          className="grid size-6 cursor-grab touch-none place-items-center rounded-full outline-offset-0"
        >
          <span
            className="size-4 rounded-full border-2 bg-surface shadow-card"
            style={{ borderColor: colour }}
          />
        </Slider.Thumb>
      ))}
    </Slider.Root>
  );
}
