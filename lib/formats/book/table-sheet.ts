// A table's own sheet, with its members' labels down the side and across the top.
import { ParleyError } from '../../common/errors';
import { didYouMean, quote } from '../../common/wording';
import { crossSheet } from '../../problem/cross-sheet';
import { cellCount, cellsOver, type Member, membersOf, type WithSets } from '../../problem/sets';
import { type TableCell, writtenCellReader, writtenCells } from '../../problem/tables';
import type { Table } from '../../problem/types';
import { type Grid, textOf } from '../../spreadsheet/grid';
import type { Sheet } from '../../spreadsheet/sheet';
import { FigureReader } from '../data-table/figures';
import { Dialogue, Unsettled } from '../data-table/questions';
import { readDataTable } from '../data-table/read';
import { labelsOf, type MemberSet } from '../data-table/table';

/** Up to this many cells, a row that is left to the default is there too, ready to be filled in. */
const MOST_LISTED = 2000;

/** Each member by its label, or by its id in a set where two share a label. */
function membersByHeading(problem: WithSets, set: string): Map<string, Member> {
  const members = membersOf(problem, set);
  const key = new Set(labelsOf(members)).size === members.length ? 'label' : 'id';
  return new Map(members.map((member) => [member[key], member]));
}

export function tableSheet(problem: WithSets, name: string, table: Table): Omit<Sheet, 'name'> {
  const { over } = table;
  const valueAt = writtenCellReader(problem, table);
  const cells: Partial<TableCell>[] =
    cellCount(problem, over) <= MOST_LISTED
      ? cellsOver(problem, over).map((at) => ({ at, value: valueAt(at) }))
      : writtenCells(problem, table);
  const headings = new Map(
    over.flatMap((set) =>
      [...membersByHeading(problem, set)].map(([heading, member]) => [member, heading]),
    ),
  );
  return crossSheet(problem, { heading: name, over, cells }, (member) => headings.get(member)!);
}

interface Wanted {
  problem: WithSets;
  name: string;
  over: string[];
}

/**
 * A sheet that is laid out as Parley writes it needs no guessing, whatever its members are called, and may be empty.
 * Undefined for any other.
 */
function cellsAsWritten(
  grid: Grid,
  { problem, name, over }: Wanted,
  dialogue: Dialogue,
): TableCell[] | undefined {
  const [header, ...rows] = grid.rows;
  const headings = Array.from(header?.cells ?? [], textOf);
  const headed = over
    .map((set) => ({ set, column: headings.indexOf(set) }))
    .filter(({ column }) => column >= 0)
    .sort((a, b) => a.column - b.column);
  const isLong =
    headed.length === over.length && headings.length === over.length + 1 && headings.includes(name);
  // A member across the top may be called like its set.
  const down = headed.slice(0, over.length - Number(!isLong));
  const [top, ...others] = over.filter((set) => !down.some((side) => side.set === set));
  if (down.length === 0 || others.length > 0) return undefined;

  const members = new Map(over.map((set) => [set, membersByHeading(problem, set)]));
  const idOf = (set: string, text: string): string | undefined => members.get(set)!.get(text)?.id;
  const columns = [...headings.keys()].filter((k) => !down.some(({ column }) => column === k));
  const across = columns.map((column) => (isLong ? name : idOf(top, headings[column])));
  const sides = rows.map(({ cells }) =>
    down.map(({ set, column }) => idOf(set, textOf(cells[column]))),
  );
  const areDistinct = (lines: unknown[]): boolean =>
    new Set(lines.map(String)).size === lines.length;
  if ([across, ...sides].some((ids) => ids.includes(undefined))) return undefined;
  if (!areDistinct(across) || !areDistinct(sides)) return undefined;
  if (rows.some(({ cells }) => cells.length > headings.length)) return undefined;

  const figures = rows.flatMap(({ cells }) => columns.map((column) => cells[column]));
  const reader = new FigureReader(grid, figures, {}, dialogue);
  return rows.flatMap((row, r) => {
    const side = Object.fromEntries(down.map(({ set }, k) => [set, sides[r][k]!]));
    return across.flatMap((id, k) => {
      const value = reader.at(row, columns[k]);
      return value === undefined ? [] : { at: isLong ? side : { ...side, [top]: id! }, value };
    });
  });
}

function refuseStrangers({ name, members }: MemberSet, found: Member[] = []): void {
  const ids = new Set(members.map(({ id }) => id));
  const stranger = found.find(({ id }) => !ids.has(id))?.label;
  if (stranger === undefined) return;
  const hint = didYouMean(stranger, labelsOf(members));
  throw new ParleyError(
    'invalid',
    `${quote(stranger)} is no member of ${quote(name)}.${hint} A new member needs a row in the sheet “Sets”.`,
  );
}

function cellsInAnyLayout(
  grid: Grid,
  { problem, name, over }: Wanted,
  dialogue: Dialogue,
): TableCell[] {
  const sets = over.map((set) => ({ name: set, members: membersOf(problem, set) }));
  const { found, figures } = readDataTable({ grid, otherwise: {} }, { name, sets }, dialogue);
  sets.forEach((set, k) => refuseStrangers(set, found[k]));
  return [...figures].map(([key, value]) => ({
    at: Object.fromEntries(key.split(',').map((id, k) => [over[k], id])),
    value,
  }));
}

/** Cells are matched by member, never by position. Every refusal and note names the sheet. */
export function readTableSheet(grid: Grid, wanted: Wanted, notes: Set<string>): TableCell[] {
  const sheet = quote(grid.name!);
  const placed = (text: string): string =>
    text.includes(`sheet ${sheet}`) ? text : `Sheet ${sheet}: ${text}`;
  const dialogue = new Dialogue();
  try {
    const cells =
      cellsAsWritten(grid, wanted, dialogue) ?? cellsInAnyLayout(grid, wanted, dialogue);
    for (const note of dialogue.notes) notes.add(placed(note));
    return cells;
  } catch (error) {
    if (!(error instanceof ParleyError)) throw error;
    const advice =
      error instanceof Unsettled ? ' Change the sheet so that it leaves no doubt.' : '';
    throw new ParleyError(error.code, placed(error.message) + advice);
  }
}
