// A workbook's sheets by name, and where in them each part of the problem was found.
import { ParleyError } from '../../common/errors';
import { list, quote } from '../../common/wording';
import { type Path, refuseOverLimit, type Section } from '../../problem/faults';
import type { Grid } from '../../spreadsheet/grid';
import { type ListName, sheetKey } from './layout';
import { type Line, readList } from './list-sheet';

/** Without any other sheet, the problem just has no such things, or says itself that they are missing. */
const REQUIRED: ListName[] = ['Parties', 'Goals', 'Variables', 'Rules'];

/** The columns of the keys that a problem file calls otherwise. */
const COLUMN_OF: Record<string, string> = { maximize: 'formula', minimize: 'formula' };

export class Book {
  readonly notes = new Set<string>();
  private readonly grids: Map<string, Grid>;
  private readonly unread: Set<Grid>;
  private readonly places = new Map<string, (key: string) => string>();

  constructor(grids: Grid[]) {
    this.grids = new Map(grids.map((grid) => [sheetKey(grid.name!), grid]));
    this.unread = new Set(grids.filter(({ rows }) => rows.length > 0));
  }

  sheet(name: string): Grid | undefined {
    const grid = this.grids.get(sheetKey(name));
    if (grid?.overLimit) throw grid.overLimit;
    if (grid) this.unread.delete(grid);
    return grid;
  }

  lines<Name extends ListName>(name: Name): Line<Name>[] {
    const grid = this.sheet(name);
    if (grid) return readList(name, grid, this.notes);
    if (!REQUIRED.includes(name)) return [];
    throw new ParleyError('invalid', `The workbook needs a sheet called ${quote(name)}.`);
  }

  /** One for each row of a sheet. */
  entries<Name extends ListName, Entry>(
    name: Name,
    section: Section,
    read: (line: Line<Name>) => Entry,
  ): Entry[] {
    const lines = this.lines(name);
    refuseOverLimit(section, lines.length);
    return lines.map((line, index) => {
      this.noteLine([section, index], line);
      return read(line);
    });
  }

  noteLine(path: Path, line: Pick<Line<ListName>, 'place'>): void {
    this.places.set(JSON.stringify(path), (key) => line.place(key));
  }

  /** The cell, or else the row or the sheet, that the longest start of a path was read from. */
  position(path: Path): string | undefined {
    const key = String(path.at(-1));
    for (let length = path.length; length > 0; length--) {
      const place = this.places.get(JSON.stringify(path.slice(0, length)));
      if (place) return place(Object.hasOwn(COLUMN_OF, key) ? COLUMN_OF[key] : key);
    }
    return undefined;
  }

  allNotes(): string[] {
    const names = [...this.unread].map(({ name }) => quote(name!));
    const unread = `Left out, as no part of the problem: the sheet ${list(names)}. A table needs a row in “Parameters”.`;
    return [...this.notes, ...(names.length > 0 ? [unread] : [])];
  }
}
