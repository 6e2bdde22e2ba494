// What each column of a table is for. left-out.ts checks those that are to be left out.
import { quote } from '../../common/wording';
import { textOf, type Cell, type Grid, type Row } from '../../spreadsheet/grid';
import { countsUp, holdsWords, isInTable, type Layout, looksNumeric, wordOfRow } from './table';
import { DATE } from './values';
import {
  columnKind,
  type ColumnKind,
  laterKind,
  type LaterKind,
  rowKind,
  isSense,
  senseInName,
  signOf,
} from './words';

type Frame = Pick<Layout, 'header' | 'names'> & { sign: number };
type Role =
  Exclude<ColumnKind, 'total' | 'outcome' | 'notes' | 'number'> | LaterKind | 'term' | 'leftOut';

/** These hold words, so figures under one of their headings are a variable's. */
const WORDED: (ColumnKind | undefined)[] = [
  'sign',
  'level',
  'unit',
  'brief',
  'confidential',
  'notes',
];

const isFigure = (cell: Cell | undefined): boolean => looksNumeric(cell) && textOf(cell) !== '0';

class ColumnSorter {
  readonly layout: Layout;
  /** The rows that have a sign, or a word in its place. */
  private readonly stated: Row[];
  private readonly constraints: Row[];
  private readonly owners?: Row;
  /** The last column before the signs that holds anything. */
  private readonly last: number;
  /** The last one that holds figures under a heading with no meaning to Parley. */
  private readonly lastPlain: number;

  constructor(
    private readonly grid: Grid,
    { header, names, sign }: Frame,
  ) {
    this.layout = { header, names, terms: [], columns: { sign }, ignored: new Set() };
    const rows = grid.rows.filter((row) => row !== header);
    const signed = rows.filter(({ cells }) => signOf(cells[sign]));
    const worded = rows.filter((row) => wordOfRow(row, { header, sign }));
    const unsigned = rows.filter((row) => !signOf(row.cells[sign]) && !worded.includes(row));
    this.constraints = signed.filter(({ cells }) => !isSense(signOf(cells[sign])));
    this.stated = [
      ...signed,
      ...worded,
      ...unsigned.filter(({ index, cells }) => index > header.index && senseInName(cells[names])),
    ];
    this.owners = unsigned.find(({ cells }) => rowKind(cells[names]) === 'owner');
    this.lastPlain = header.cells.findLastIndex(
      (heading, column) =>
        column < sign &&
        heading !== undefined &&
        !columnKind(heading) &&
        this.hasFigures(this.stated, column),
    );
    this.last = Math.max(
      ...signed.map(({ cells }) =>
        cells.slice(0, sign).findLastIndex((cell) => cell !== undefined),
      ),
    );
  }

  sort(): Layout {
    const { header, names, terms, columns, ignored } = this.layout;
    const width = Math.max(header.cells.length, ...this.stated.map(({ cells }) => cells.length));
    for (let column = 0; column < width; column++) {
      if (column === names || column === columns.sign) continue;
      const role = this.roleOf(column);
      if (role === 'term') terms.push(column);
      else if (role === 'leftOut' || columns[role] !== undefined) ignored.add(column);
      else columns[role] = column;
    }
    columns.limit ??= this.unheadedLimit();
    if (columns.limit !== undefined) ignored.delete(columns.limit);
    if (terms.length === 0) this.grid.refuse(header, undefined, 'names no variables.');
    return this.layout;
  }

  /** Under any other heading, or none, the limits follow the signs. */
  private unheadedLimit(): number | undefined {
    const { header, terms, columns } = this.layout;
    const next = columns.sign + 1;
    if (terms.includes(next) && this.constraints.length > 0)
      this.grid.refuse(
        header,
        next,
        'heads a variable where the limits belong. Put the variables first, then the signs, then the limits.',
      );
    const isTaken = terms.includes(next) || Object.values(columns).includes(next);
    return isTaken && next !== columns.constant ? undefined : next;
  }

  private roleOf(column: number): Role {
    const { header, columns } = this.layout;
    const heading = header.cells[column];
    const kind = columnKind(heading);
    if (!isInTable(this.layout, column)) return this.roleBeforeNames(column, kind);
    if (heading === undefined || (kind === 'notes' && holdsWords(this.stated, column)))
      return 'leftOut';
    // An owner marks a variable, even one called "level" or "total".
    if (this.isOwned(column)) return 'term';
    if (column < columns.sign && this.isTerm(column, kind)) return 'term';
    return this.laterRole(column) ?? roleByHeading(kind);
  }

  private laterRole(column: number): LaterKind | undefined {
    const { header, columns } = this.layout;
    const kind = column > columns.sign ? laterKind(header.cells[column]) : undefined;
    if (!kind || kind === 'goal' || kind === 'label') return kind;
    const holdsLimits =
      column === columns.sign + 1 &&
      this.constraints.length > 0 &&
      !header.cells.some((heading) => columnKind(heading) === 'limit');
    // Words or dates under such a heading are remarks.
    const holdsFigures = this.stated.some(
      ({ cells }) => looksNumeric(cells[column]) && !DATE.test(textOf(cells[column])),
    );
    return holdsFigures && !holdsLimits ? kind : undefined;
  }

  private isOwned(column: number): boolean {
    return this.owners !== undefined && this.grid.shown(this.owners, column) !== undefined;
  }

  private isNumbering(column: number): boolean {
    const cells = this.constraints.map(({ cells }) => textOf(cells[column]));
    const isFirst = this.layout.terms.length === 0;
    return isFirst && new Set(cells).size > 1 && countsUp(cells, { withGaps: false });
  }

  private hasFigures(rows: Row[], column: number): boolean {
    return rows.some(({ cells }) => isFigure(cells[column]));
  }

  private roleBeforeNames(column: number, kind: ColumnKind | undefined): Role {
    const { header } = this.layout;
    const isVariable =
      this.isOwned(column) &&
      !looksNumeric(this.owners!.cells[column]) &&
      this.stated.some(({ cells }) => looksNumeric(cells[column]));
    if (isVariable)
      this.grid.refuse(
        header,
        column,
        'heads a variable that stands before the rows’ names. Move its column to the right of them.',
      );
    // Here an id is the row's own.
    return /^id$/i.test(textOf(header.cells[column])) ? 'leftOut' : roleByHeading(kind);
  }

  /** For a column before the signs that has a heading and no owner. */
  private isTerm(column: number, kind: ColumnKind | undefined): boolean {
    const { grid, stated } = this;
    // Solver users add up each row just before its sign.
    if (column === this.last && stated.some((row) => grid.isTotal(row, column))) return false;
    if (kind === undefined) return !holdsWords(stated, column);
    if (kind === 'limit') return true;
    if (kind === 'number') return !this.isNumbering(column);
    // Totals come after all that they add up.
    if (kind === 'outcome') return column < this.lastPlain;
    if (!WORDED.includes(kind) || holdsWords(stated, column)) return false;

    const heading = textOf(this.layout.header.cells[column]);
    // Here a 1 is a tick.
    if (/confiden/i.test(heading)) return false;
    const figures = stated.filter(({ cells }) => isFigure(cells[column]));
    if (figures.length === 0) return false;
    const mayBeTicks =
      kind === 'confidential' && figures.every(({ cells }) => textOf(cells[column]) === '1');
    if (!mayBeTicks && this.hasFigures(this.constraints, column)) return true;
    return grid.refuse(
      this.layout.header,
      column,
      `holds ${quote(heading)}, which may or may not be a variable. If it is one, give it an owner or another name. If not, move its column to the right of the limits.`,
    );
  }
}

function roleByHeading(kind: ColumnKind | undefined): Role {
  return !kind || kind === 'total' || kind === 'outcome' || kind === 'notes' || kind === 'number'
    ? 'leftOut'
    : kind;
}

export function sortColumns(grid: Grid, frame: Frame): Layout {
  return new ColumnSorter(grid, frame).sort();
}
