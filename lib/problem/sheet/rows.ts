import { didYouMean, quote } from '../wording';
import { columnLetters, textOf, type Grid, type Row } from './grid';
import { looksNumeric, type Layout } from './layout';
import { isSense, ROW_HEADINGS, rowKind, senseInName, signOf, type RowKind, type Sign } from './words';

/** What each row of a sheet is for. */
export interface SortedRows {
  headed: Partial<Record<RowKind, Row>>;
  objectives: { row: Row; sense: 'maximize' | 'minimize'; name: string }[];
  constraints: { row: Row; sign: Sign }[];
}

/** A number outside the table's columns is a sign that the row has slipped, as when 1,500 is split at its comma. */
function refuseStrays(grid: Grid, row: Row, expected: (column: number) => boolean, names: number): void {
  row.cells.forEach((cell, column) => {
    if (column <= names || expected(column) || !looksNumeric(cell)) return;
    const causes = 'Give the column a heading, or check for a comma that has split a number.';
    grid.refuse(row, column, `holds ${quote(textOf(cell))}, where no number is expected. ${causes}`);
  });
}

function refuseUnknown(grid: Grid, row: Row, { names, columns }: Layout): never {
  const { sign = 0 } = columns;
  const stray = row.cells.findIndex((cell, column) => column > names && signOf(cell));
  if (stray >= 0) {
    const cause = 'A cell may be missing or extra, or a comma may have split a number.';
    grid.refuse(row, stray, `holds a sign, but the other signs are in column ${columnLetters(sign)}. ${cause}`);
  }
  const written = row.cells[sign];
  if (typeof written === 'object') grid.refuse(row, sign, written.complaint);
  const choices = '<=, >= or = for a constraint, or maximise or minimise for an objective.';
  if (written !== undefined) {
    if (/^(?:int|bin)/i.test(textOf(written)))
      grid.refuse(row, sign, 'asks for integer variables, which Parley can’t handle.');
    grid.refuse(row, sign, `holds ${quote(textOf(written))}. Write ${choices}`);
  }
  const name = textOf(row.cells[names]);
  if (/^(?:int|integer|binary|type)$/i.test(name))
    grid.refuse(row, names, 'asks for integer variables, which Parley can’t handle.');
  const hint = didYouMean(name, Object.values(ROW_HEADINGS), 'Delete the row if it is no part of the problem.');
  return grid.refuse(row, sign, `is empty${name && ` in the row ${quote(name)}`}. Write ${choices}${hint}`);
}

/** Headings and notes are passed over, but a row with numbers in the table is either understood or refused. */
export function sortRows(grid: Grid, layout: Layout, notes: Set<string>): SortedRows {
  const { header, names, terms, columns, ignored } = layout;
  const sorted: SortedRows = { headed: {}, objectives: [], constraints: [] };
  const termColumns = new Set(terms);
  const inTable = new Set([...terms, ...ignored, ...Object.values(columns)]);
  const partiesOnly = [columns.level, columns.brief];
  const isCopyOfHeader = (row: Row): boolean => terms.every((column) => row.cells[column] === header.cells[column]);

  for (const row of grid.rows) {
    if (row === header) continue;
    const name = row.cells[names];
    const sign = signOf(grid.shown(row, columns.sign));
    const kind = rowKind(name);
    const filled = [...terms, columns.algebra].some(
      (column) => column !== undefined && row.cells[column] !== undefined,
    );
    const named = filled && row.index > header.index ? senseInName(name) : undefined;

    if (!sign && (kind ?? 'name') === 'name' && isCopyOfHeader(row)) continue;
    if (row.index < header.index && (kind === 'title' || kind === 'description')) {
      sorted.headed[kind] = row;
      continue;
    }
    if (sign === 'strict')
      grid.refuse(row, columns.sign, 'holds a strict sign, which leaves no best point. Use <= or >=.');
    if (sign && !isSense(sign)) sorted.constraints.push({ row, sign });
    else if (sign) sorted.objectives.push({ row, sense: sign, name: textOf(name) });
    else if (kind === 'values' || kind === 'name') {
      if (filled) notes.add(`${grid.place(row.index)} was taken for Solver’s current values, and left out.`);
      continue;
    } else if (kind) {
      if (!filled && kind !== 'title' && kind !== 'description') continue;
      if (sorted.headed[kind]) grid.refuse(row, undefined, `is a second ${quote(ROW_HEADINGS[kind])} row.`);
      sorted.headed[kind] = row;
      if (kind !== 'title' && kind !== 'description') {
        refuseStrays(grid, row, (column) => termColumns.has(column) || ignored.has(column), names);
      }
      continue;
    } else if (named && row.cells[columns.sign!] === undefined) sorted.objectives.push({ row, ...named });
    else {
      const limited = looksNumeric(row.cells[columns.limit!]);
      if (row.index > header.index && (filled || limited)) refuseUnknown(grid, row, layout);
      if (row.cells.some(looksNumeric)) notes.add(`${grid.place(row.index)} is outside the table, and was left out.`);
      continue;
    }
    const constraint = sign && !isSense(sign);
    refuseStrays(grid, row, (column) => inTable.has(column) && !(constraint && partiesOnly.includes(column)), names);
    if (!constraint && looksNumeric(row.cells[columns.limit!])) {
      notes.add(`${grid.place(row.index, columns.limit)} was left out, as an objective has no limit.`);
    }
  }
  return sorted;
}
