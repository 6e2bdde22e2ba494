// The server sends no outcome for a party whose objective is confidential, only its satisfaction. The pages treat
// that, in percent, as its outcome, so that every card and chart works as it does for the others.
import type { ByParty } from '../fgp/types';

export const STAND_IN = { best: 100, worst: 0, unit: '%' };

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Adds them, in place, wherever something from the server holds outcomes. */
export function withStandIns<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return data;
  if (isRecord(data) && isRecord(data.values) && isRecord(data.satisfactions)) {
    const standIns = Object.entries(data.satisfactions as ByParty).map(([party, mu]) => [
      party,
      STAND_IN.best * mu,
    ]);
    return Object.assign(data, { values: { ...data.values, ...Object.fromEntries(standIns) } });
  }
  for (const inner of Object.values(data)) withStandIns(inner);
  return data;
}
