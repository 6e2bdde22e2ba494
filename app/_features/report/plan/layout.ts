// Lays the room's figures out for paper, where nothing can be filtered or scrolled.
import { labelWithUnit } from '@/lib/common/wording';
import { ALL, type PartSet, type PlanPart } from '@/lib/display/parts/part';
import { changeText } from '@/lib/display/parts/plan-parts';
import type { CrossTable } from '@/lib/problem/cross-table';
import type { Member } from '@/lib/problem/sets';
import type { Point } from '@/lib/problem/types';

/** A year's months fit across a page. */
export const MOST_ACROSS = 12;

export interface GridCell {
  text: string;
  change?: string;
  isUsedUp?: boolean;
}

export interface Plans {
  plan: Point;
  /** Changes are on this one. */
  before?: Point;
}

export interface Printed {
  table: CrossTable<GridCell>;
  isCut: boolean;
}

export const titleOf = ({ label, unit }: PlanPart): string => labelWithUnit(label, unit);

export function cellOf(part: PlanPart, ids: string[], plans: Plans): GridCell | undefined {
  const figure = part.figureAt(ids);
  if (!figure) return undefined;
  const [value, from] = [plans.plan, plans.before].map((point) => point && figure.valueAt(point));
  if (value === undefined) return { text: '–' };
  return {
    text: figure.bareText(value),
    change: from === undefined ? undefined : changeText(figure, from, value),
    isUsedUp: figure.stateAt?.(plans.plan) !== undefined,
  };
}

const withTotal = ({ members, total }: PartSet): Member[] =>
  total ? [...members, { id: ALL, label: total }] : members;

/** One member from each list, with the last changing fastest. */
function* combinations([first, ...rest]: Member[][]): Generator<Member[]> {
  if (!first) return yield [];
  for (const member of first) for (const others of combinations(rest)) yield [member, ...others];
}

/** A table that is cut short keeps its last row of totals. */
function tableOf(
  down: PartSet[],
  across: Member[],
  mostFigures: number,
  cellsAt: (ids: string[]) => (GridCell | undefined)[],
): Printed {
  const table: Printed['table'] = { down: down.map(({ name }) => name), across, rows: [] };
  const mostRows = Math.max(1, Math.floor(mostFigures / across.length));
  const rowOf = (members: Member[]): typeof table.rows => {
    const cells = cellsAt(members.map(({ id }) => id));
    return cells.some(Boolean) ? [{ members, cells }] : [];
  };
  const sides = down.map(withTotal);
  const last = sides.map((side) => side.at(-1)!);
  const isGrandTotal = (members: Member[]): boolean => members.every(({ id }) => id === ALL);
  for (const members of combinations(sides)) {
    const row = rowOf(members);
    if (row.length > 0 && table.rows.length >= mostRows && !isGrandTotal(members)) {
      if (isGrandTotal(last)) table.rows.push(...rowOf(last));
      return { table, isCut: true };
    }
    table.rows.push(...row);
  }
  return { table, isCut: false };
}

/** Of a part over several sets. The last set that fits goes across, or else the smallest. */
export function gridOf(part: PlanPart, plans: Plans, mostFigures: number): Printed {
  const sizes = part.sets.map(({ members }) => members.length);
  const top = sizes.findLastIndex((size) => size <= Math.max(MOST_ACROSS, Math.min(...sizes)));
  const across = withTotal(part.sets[top]);
  return tableOf(part.sets.toSpliced(top, 1), across, mostFigures, (ids) =>
    across.map(({ id }) => cellOf(part, ids.toSpliced(top, 0, id), plans)),
  );
}

/** Of parts over the same single set, side by side. */
export function listOf(parts: PlanPart[], plans: Plans, mostFigures: number): Printed {
  const totals = new Set(parts.flatMap(({ sets }) => sets[0].total ?? []));
  const set = { ...parts[0].sets[0], total: [...totals].join(' or ') || undefined };
  const across = parts.map((part) => ({ id: part.key, label: titleOf(part) }));
  return tableOf([set], across, mostFigures, (ids) =>
    parts.map((part) => cellOf(part, ids, plans)),
  );
}

/** Each gets what it needs, as far as an equal share of what the smaller ones leave allows. */
export function shareOut(needs: number[], budget: number): number[] {
  const shares = [...needs];
  const order = [...needs.keys()].sort((a, b) => needs[a] - needs[b]);
  let left = budget;
  for (const [done, k] of order.entries()) {
    shares[k] = Math.min(needs[k], Math.floor(left / (order.length - done)));
    left -= shares[k];
  }
  return shares;
}

/** With its totals, and any cells that have no figure. */
export const sizeOf = ({ sets }: PlanPart): number =>
  sets.reduce((size, { members }) => size * (members.length + 1), 1);
