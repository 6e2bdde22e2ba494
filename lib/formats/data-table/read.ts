// Reads a table's figures from a sheet, by member. Nothing is changed here: changes.ts says what would be.
import { sum } from '../../common/arithmetic';
import { ParleyError } from '../../common/errors';
import { plainNumber } from '../../common/format';
import { count, list, listAll } from '../../common/wording';
import { FigureReader } from './figures';
import { findFrame, type Frame, type Side } from './frame';
import { withLevelsApart } from './levels';
import { type Line, linesOf, sentence, type SetStrip } from './lines';
import { MemberFinder } from './members';
import { type Context, type Placed, placeSets } from './placing';
import type { Dialogue } from './questions';
import type { Source } from './source';
import { cellKey, type DataTable, idsOf, labelsOf, type Member } from './table';
import { totalFinder } from './totals';

export interface TableReading {
  /** For each set, the members that the data has, old and new, in its order. Undefined where it is all for one. */
  found: (Member[] | undefined)[];
  /** By `cellKey`. */
  figures: Map<string, number>;
  /** Says where each set was found. */
  layout: string;
  notes: string[];
}

/** A sheet shows its totals rounded. */
const TOTAL_PRECISION = 0.005;

/** One of a side's lines, with its member of each set that is on that side, by the set's index. */
interface MemberLine {
  index: number;
  members: Member[];
}

interface Figure {
  value: number;
  place: () => string;
}

/** Whether the last row, or the last column, holds the sums of the others. */
function addsUp(
  { rows, columns }: Frame,
  { kind, lines }: Side,
  index: number,
  reader: FigureReader,
): boolean {
  if (index < 2 || lines.slice(index + 1).some(({ isFilled }) => isFilled)) return false;
  const crossing =
    kind === 'row'
      ? columns.map((column) => rows.map((row) => reader.at(row, column)))
      : rows.map((row) => columns.map((column) => reader.at(row, column)));
  return crossing.every((figures) => {
    const total = figures[index];
    const parts = sum(figures.slice(0, index).map((figure) => figure ?? 0));
    return total === undefined || Math.abs(total - parts) <= TOTAL_PRECISION * Math.abs(total);
  });
}

function withMembers(
  lines: Line[],
  sets: SetStrip[],
  { finders, dialogue }: Context,
): MemberLine[] {
  const found = lines.map(({ index }): MemberLine => ({ index, members: [] }));
  sets.forEach(({ finder }, level) => {
    const members = finder.resolve(
      lines.map(({ labels }) => labels[level]),
      dialogue,
    );
    members.forEach((member, k) => (found[k].members[finders.indexOf(finder)] = member));
  });
  return found;
}

function merged(repeated: Figure[], members: Member[], others: number, dialogue: Dialogue): number {
  const values = repeated.map(({ value }) => value);
  const [first, second] = repeated;
  const also =
    others > 0
      ? ` ${count(others, 'other cell')} of the table ${others === 1 ? 'is' : 'are'} given more than once too.`
      : '';
  const [how, value] = dialogue.ask<[string, number]>(
    'duplicates',
    `${labelsOf(members).join(', ')} is given more than once. ${first.place()} has ${plainNumber(first.value)}. ${second.place()} has ${plainNumber(second.value)}.${also}`,
    [
      ['Add them up', ['they were added up', Number(sum(values).toPrecision(15))]],
      ['Use the first', ['the first was used', values[0]]],
      ['Use the last', ['the last was used', values.at(-1)!]],
    ],
  );
  dialogue.notes.add(`Where a cell has several figures, ${how}.`);
  return value;
}

function layoutOf({ rows }: Frame, placed: Placed[], { finders }: Context): string {
  const parts = placed.map((where, k) =>
    'strip' in where
      ? `${finders[k].set.name} in ${where.strip.name}`
      : `every figure for ${where.held.label}`,
  );
  return `Read from row ${rows[0].index + 1}, with ${listAll(parts)}.`;
}

/** `inView` has the member of each set that the grid is showing alone, by the set's name. Throws ParleyError. */
export function readDataTable(
  { grid, otherwise }: Source,
  { name, sets }: Pick<DataTable, 'name' | 'sets'>,
  dialogue: Dialogue,
  inView: ReadonlyMap<string, string> = new Map(),
): TableReading {
  const finders = sets.map((set) => new MemberFinder(set));
  const asWritten = findFrame(grid, name, finders, dialogue);
  if (!asWritten.sides[1].lines.some(({ isFilled }) => isFilled))
    throw new ParleyError('invalid', 'No figures were found beside the labels.');
  const isTotal = totalFinder(
    asWritten.sides.flatMap(({ strips }) => strips),
    [name, ...sets.map((set) => set.name)],
  );
  const context: Context = { grid, tableName: name, finders, isTotal, dialogue };
  const frame = withLevelsApart(asWritten, context);
  const { rows, columns, sides } = frame;
  const placed = placeSets(frame, inView, context);
  const cells = rows.flatMap((row) => columns.map((column) => row.cells[column]));
  const reader = new FigureReader(grid, cells, otherwise, dialogue);

  const [down, across] = sides.map((side) => {
    const onSide = side.strips.flatMap((strip): SetStrip[] => {
      const finder =
        finders[placed.findIndex((where) => 'strip' in where && where.strip === strip)];
      return finder ? [{ strip, finder }] : [];
    });
    const unused = side.strips.filter((strip) => !onSide.some((each) => each.strip === strip));
    if (side.kind === 'row' && onSide.length > 0 && unused.length > 0)
      dialogue.notes.add(
        `${sentence(list(unused.map((strip) => strip.name)))} had no set, and ${unused.length > 1 ? 'were' : 'was'} left out.`,
      );
    const lines = linesOf(side, onSide, (index) => addsUp(frame, side, index, reader), context);
    return withMembers(lines, onSide, context);
  });

  const given = new Map<string, { members: Member[]; figures: Figure[] }>();
  for (const inRow of down) {
    for (const inColumn of across) {
      const [row, column] = [rows[inRow.index], columns[inColumn.index]];
      const value = reader.at(row, column);
      if (value === undefined) continue;
      const members = placed.map((where, k) =>
        'held' in where ? where.held : (inRow.members[k] ?? inColumn.members[k]),
      );
      const key = cellKey(idsOf(members));
      if (!given.has(key)) given.set(key, { members, figures: [] });
      given.get(key)!.figures.push({ value, place: () => grid.place(row.index, column) });
    }
  }
  if (given.size === 0)
    throw new ParleyError('invalid', 'No figures were found, apart from totals.');

  const repeats = [...given.values()].filter(({ figures }) => figures.length > 1).length;
  const figures = new Map(
    [...given].map(([key, { members, figures: all }]) => [
      key,
      all.length > 1 ? merged(all, members, repeats - 1, dialogue) : all[0].value,
    ]),
  );
  return {
    found: placed.map((where, k) =>
      'held' in where
        ? undefined
        : [...new Set([...down, ...across].flatMap(({ members }) => members[k] ?? []))],
    ),
    figures,
    layout: layoutOf(frame, placed, context),
    notes: [...dialogue.notes],
  };
}
