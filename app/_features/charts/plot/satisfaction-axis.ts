import { formatPercent, formatSatisfaction, SATISFACTION_NOISE } from '@/lib/common/format';
import { roundTicks, type Span } from './geometry';

/** Shares of the width of the values: the margin around them, and the step down to "below 0%". */
const MARGIN = 0.12;
const BELOW_ZERO = 0.25;
/** A closer view would make a difference that doesn't matter look large. */
const NARROWEST = 0.1;

export interface SatisfactionAxis {
  span: Span;
  ticks: number[];
  format: (tick: number) => string;
  /** Where to draw an unclipped satisfaction. All that is below 0% has one place, as it has one name. */
  place: (satisfaction: number) => number;
}

/** An axis that closes in on these satisfactions. Give it 0 and 1 among them for the whole scale. */
export function satisfactionAxis(satisfactions: number[], tickCount = 4): SatisfactionAxis {
  const isBelow = (satisfaction: number): boolean => satisfaction < -SATISFACTION_NOISE;
  const anyBelow = satisfactions.some(isBelow);
  const least = Math.max(0, Math.min(...satisfactions));
  const most = Math.min(1, Math.max(0, ...satisfactions));
  const width = Math.max(NARROWEST, most - least);
  const margin = MARGIN * width + (width - (most - least)) / 2;
  const below = -BELOW_ZERO * width;
  const edge = (MARGIN / 2) * width;
  const span: Span = [
    anyBelow ? below - edge : Math.max(-edge, least - margin),
    Math.min(1 + edge, most + margin),
  ];
  const ticks = roundTicks([Math.max(0, span[0]), Math.min(1, span[1])], tickCount);
  return {
    span,
    ticks: anyBelow ? [below, ...ticks] : ticks,
    format: (tick) => (tick < 0 ? formatSatisfaction(tick) : formatPercent(tick)),
    place: (satisfaction) => (isBelow(satisfaction) ? below : satisfaction),
  };
}
