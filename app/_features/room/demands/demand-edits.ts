// My demands as the form has them: unsent edits, over what I have sent. An update changes only what lies beneath.
import { fieldText } from '@/lib/common/format';
import { demandKey, notAmong } from '@/lib/display/demands';
import { readNumberField } from '@/lib/language/numbers';
import type { Demand } from '@/lib/problem/types';

/** One demand as it was typed. */
export interface DemandRow {
  /** That of the sent demand which it stands in place of, or else a new one. */
  key: string;
  on: string;
  /** `on` is being typed as a formula, and not picked. */
  isFormula?: boolean;
  min: string;
  max: string;
}

/** By a row's key, in the order that they were made. Null removes a sent demand. It is JSON, to be kept through a reload. */
export type DemandEdits = [key: string, row: DemandRow | null][];

function rowOf(demand: Demand): DemandRow {
  const { on, min = null, max = null } = demand;
  return { key: demandKey(demand), on, min: fieldText(min), max: fieldText(max) };
}

/** An edit of a demand that has since gone stays, as a new one. */
export function rowsInForm(sent: Demand[], edits: DemandEdits): DemandRow[] {
  const unedited = sent.map((demand) => [demandKey(demand), rowOf(demand)] as const);
  return [...new Map([...unedited, ...edits]).values()].filter((row) => row !== null);
}

export function withEdit(edits: DemandEdits, key: string, row: DemandRow | null): DemandEdits {
  return [...new Map(edits).set(key, row)];
}

export function areSame(a: Demand[], b: Demand[]): boolean {
  return notAmong(a, b).length === 0 && notAmong(b, a).length === 0;
}

/** The edits that turn `sent` into `wanted`. */
export function editsTo(wanted: Demand[], sent: Demand[]): DemandEdits {
  return [
    ...notAmong(sent, wanted).map((demand): DemandEdits[number] => [demandKey(demand), null]),
    ...notAmong(wanted, sent).map((demand): DemandEdits[number] => [
      demandKey(demand),
      rowOf(demand),
    ]),
  ];
}

export const isBlank = ({ on, min, max }: DemandRow): boolean => `${on}${min}${max}`.trim() === '';

/** Undefined until it has something to be on, and a least or a most, all readable. */
export function demandIn(row: DemandRow): Demand | undefined {
  const [min, max] = [readNumberField(row.min), readNumberField(row.max)];
  const on = row.on.trim();
  if (on === '' || 'error' in min || 'error' in max) return undefined;
  if (min.value === null && max.value === null) return undefined;
  return {
    on,
    ...(min.value !== null && { min: min.value }),
    ...(max.value !== null && { max: max.value }),
  };
}
