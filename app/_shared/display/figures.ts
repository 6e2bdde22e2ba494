import { digitsToTellApart, formatQuantity } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import type { ByParty } from '@/lib/fgp/types';
import type { DisplayParty, DisplayVariable } from './display-model';

export type Format = (value: number) => string;

/** The models are solved to a millionth of each party's satisfaction, so anything near that is the solver's rounding. */
const NOISE = 1e-5;

function outcomeNoise({ best, worst, noConflict }: DisplayParty): number {
  return noConflict ? 1e-9 * Math.max(1, Math.abs(best)) : NOISE * Math.abs(best - worst);
}

/** How much better off a party is at `to` than at `from`, in its own unit, whether it maximises or minimises. */
export function gain(party: DisplayParty, from: ByParty, to: ByParty): number {
  const rise = own(to, party.id)! - own(from, party.id)!;
  if (Math.abs(rise) <= outcomeNoise(party)) return 0;
  return party.maximises ? rise : -rise;
}

function formatAmong(values: number[], noise: number, unit: string | undefined): Format {
  const digits = digitsToTellApart(values, noise);
  return (value) => formatQuantity(Math.abs(value) < noise * 1e-3 ? 0 : value, unit, digits);
}

/** Shows a party's outcome with enough digits to tell it from the others on show, and from its best and worst. */
export function outcomeFormat(party: DisplayParty, among: ByParty[]): Format {
  const values = among.map((outcomes) => own(outcomes, party.id)!);
  return formatAmong([...values, party.best, party.worst], outcomeNoise(party), party.unit);
}

export function decisionFormat(
  { range: [low, high], unit }: DisplayVariable,
  among: number[],
): Format {
  return formatAmong(among, 1e-7 * (high - low), unit);
}
