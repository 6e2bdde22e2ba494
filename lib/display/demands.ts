// Demands in words.
import { algebraInOrder } from '../common/bidi';
import { own } from '../common/own-keys';
import type { Demands, Side } from '../fgp/types';
import type { Demand, Interval } from '../problem/types';
import type { DisplayModel, DisplayVariable } from './display-model';
import { describeBounds } from './intervals';

type Quantities = Pick<DisplayModel, 'measures' | 'variables'>;

/** What a demand is on: a measure or a decision, or else a formula, which is its own label. */
export function quantityOf(
  on: string,
  { measures, variables }: Quantities,
): Pick<DisplayVariable, 'label' | 'unit' | 'type'> {
  const isIt = ({ name }: { name: string }): boolean => name === on.trim();
  return measures.find(isIt) ?? variables.find(isIt) ?? { label: algebraInOrder(on) };
}

export const intervalOf = ({ min, max }: Demand): Interval => [min ?? null, max ?? null];

/** "at least 1 200 h", with enough digits to tell it from `other`. */
export function demandRange(demand: Demand, display: Quantities, other?: Demand): string {
  return describeBounds(
    quantityOf(demand.on, display),
    intervalOf(demand),
    other && intervalOf(other),
  );
}

/** "Hours worked at least 1 200 h". */
export function demandText(demand: Demand, display: Quantities): string {
  const { label, type } = quantityOf(demand.on, display);
  const range = demandRange(demand, display);
  if (type === 'binary') return `${label}: ${range}`;
  return /^[a-z]/.test(range) ? `${label} ${range}` : `${label} from ${range}`;
}

/** What narrows the plans of a round, as far as its reader is shown. */
export function askedIn({ demands = {} }: { demands?: Demands }): string {
  return Object.keys(demands).length > 0 ? 'bounds and demands' : 'bounds';
}

export function demandsOf({ demands = {} }: { demands?: Demands }, party: string): Demand[] {
  return own(demands, party) ?? [];
}

/** One side of a demand, as a deadlock or advice names it. */
export function demandAt({ on, side, value }: { on: string; side: Side; value: number }): Demand {
  return side === 'low' ? { on, min: value } : { on, max: value };
}

export const demandKey = ({ on, min, max }: Demand): string => JSON.stringify([on, min, max]);

/** Those of `demands` that are not among `others`. */
export function notAmong(demands: Demand[], others: Demand[]): Demand[] {
  const keys = new Set(others.map(demandKey));
  return demands.filter((demand) => !keys.has(demandKey(demand)));
}
