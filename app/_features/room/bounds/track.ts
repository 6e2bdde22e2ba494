/** A slider's scale. It counts in whole ticks, each a round number, whatever the size of the values. */
export interface Track {
  ticks: number;
  valueAt(tick: number): number;
  /** Clamped to the track, and not rounded. */
  tickOf(value: number): number;
}

const FEWEST_TICKS = 80;

/** The shortest track that holds all the values. On a `whole` one, each tick is 1. */
export function trackThrough(values: number[], whole = false): Track {
  const least = Math.min(...values);
  const most = Math.max(...values);
  const span = most - least || Math.abs(most) || 1;
  const power = 10 ** Math.floor(Math.log10(span / FEWEST_TICKS));
  const multiple = [5, 2].find((each) => span / (each * power) >= FEWEST_TICKS) ?? 1;
  const step = whole ? 1 : power * multiple;
  const first = Math.floor(least / step + 1e-6);
  const ticks = Math.ceil((least + span) / step - 1e-6) - first;
  return {
    ticks,
    valueAt: (tick) => Number(((first + tick) * step).toPrecision(14)),
    tickOf: (value) => Math.min(ticks, Math.max(0, value / step - first)),
  };
}
