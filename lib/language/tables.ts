// Reads one cell of a table, from its values as they were written.
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import { forCell, type IndexSet, type Position } from './sets';
import { CellError, type Span } from './text-error';

export interface Table {
  name: string;
  sets: IndexSet[];
  /** Nested by member. The innermost may be a list. */
  values: unknown;
  default?: number;
}

/** A null stands for a cell that has been left out of this copy, and so doesn't take the default. */
export function cellIn(table: Table, position: Position): number | undefined {
  let found = table.values;
  for (const { index, members } of table.sets) {
    if (typeof found !== 'object' || found === null) break;
    const place = position[index];
    found = Array.isArray(found)
      ? found[place]
      : own(found as Record<string, unknown>, members[place]);
  }
  const value = found === undefined ? table.default : found;
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

/** Throws CellError. */
export function valueIn(table: Table, position: Position, span: Span): number {
  const value = cellIn(table, position);
  if (value !== undefined) return value;
  throw new CellError(
    `${quote(table.name)} has no value${forCell(table.sets, position)}. Fill that cell in, or give the table a default.`,
    span,
    'missing',
  );
}

const knownYesOrNo = new WeakMap<Table, boolean>();

function isYesOrNo(table: Table): boolean {
  const isFlag = (value: unknown): boolean =>
    typeof value === 'object' && value !== null
      ? Object.values(value).every(isFlag)
      : typeof value !== 'number' || value === 0 || value === 1;
  if (!knownYesOrNo.has(table)) knownYesOrNo.set(table, isFlag([table.values, table.default]));
  return knownYesOrNo.get(table)!;
}

/**
 * Of two tables that are both 0 in a product, only one is read, and so shown. It should be the one that says who
 * belongs to whom, and never a secret figure that happens to be 0.
 */
export function isLikelierMask(table: Table, other: Table): boolean {
  if (isYesOrNo(table) !== isYesOrNo(other)) return isYesOrNo(table);
  return table.sets.length > other.sets.length;
}
