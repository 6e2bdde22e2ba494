import Table from 'cli-table3';
import { yesOrNo } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import type { Point, SingleVariable } from '@/lib/problem/types';
import { plainLine } from './terminal';

export type Cell = string | number;

export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(3);
  return String(Number(size >= 1e4 ? value.toFixed(2) : value.toPrecision(6)));
}

export function decisionCell(
  { name, type }: Pick<SingleVariable, 'name' | 'type'>,
  point: Point,
): Cell {
  const value = own(point, name)!;
  return type === 'binary' ? yesOrNo(value) : value;
}

/** The first columns label the rows; the others line up on the right. */
export function textTable(head: string[], rows: Cell[][], labelColumns = 1): string {
  const drawn = new Table({
    head: head.map(plainLine),
    colAligns: head.map((_, column) => (column < labelColumns ? 'left' : 'right')),
    style: { head: [], border: [], compact: true },
  });
  for (const row of rows)
    drawn.push(
      row.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : plainLine(cell))),
    );
  return drawn.toString();
}
