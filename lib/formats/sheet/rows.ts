// Sorts a sheet's rows into objectives, constraints, facts about the variables, and the rest.
import type { Sense } from '../../problem/types';
import { didYouMean, quote } from '../../common/wording';
import { columnLetters } from '../../spreadsheet/cells';
import { textOf, type Grid, type Row } from '../../spreadsheet/grid';
import { isInTable, looksNumeric, type Layout, wordOfRow } from './table';
import {
  CONTINUED,
  isSense,
  ROW_HEADINGS,
  rowKind,
  senseInName,
  signOf,
  type RowKind,
  type RowWord,
  type Sign,
} from './words';

export interface TermsRow {
  row: Row;
  /** The rows below it that hold more of its algebra. */
  continued: Row[];
}

/** What each row of a sheet is for. */
export interface SortedRows {
  headed: Partial<Record<RowKind, Row>>;
  objectives: (TermsRow & { sense: Sense; name: string })[];
  /** Each says what a party with several goals has as a whole. */
  partyRows: Row[];
  measures: TermsRow[];
  demands: (TermsRow & { sign: Sign })[];
  /** A `rule` is written out whole, as algebra. */
  constraints: (TermsRow & { sign: Sign | 'rule' })[];
  /** Every other row: they may hold only headings, prose, totals and Solver's current values. */
  leftOut: Row[];
}

const INTEGERS =
  'asks for integer variables. Add a row called “Type”, with “integer” or “binary” under each of them.';

const DEMANDS = 'needs the demand’s side too. Write “demand >=”, “demand <=” or “demand between”.';

const OTHER_SIGNS =
  'Other rows have “measure”, “rule”, “party” or “demand >=”. In a CSV file, algebra with a comma needs quotes.';

/** Every row that states a part of the problem, in the sheet's order. */
export function statedRows(sorted: SortedRows): Row[] {
  const { objectives, partyRows, measures, demands, constraints } = sorted;
  const rows = [...objectives, ...measures, ...demands, ...constraints].map(({ row }) => row);
  return [...rows, ...partyRows].sort((a, b) => a.index - b.index);
}

function refuseUnknown(grid: Grid, row: Row, { names, columns: { sign } }: Layout): never {
  const stray = row.cells.findIndex((cell, column) => column > names && signOf(cell));
  if (stray >= 0) {
    const cause = 'A cell may be missing or extra, or a comma may have split a number.';
    grid.refuse(
      row,
      stray,
      `holds a sign, but the other signs are in column ${columnLetters(sign)}. ${cause}`,
    );
  }
  const written = row.cells[sign];
  if (typeof written === 'object') grid.refuse(row, sign, written.complaint);
  const choices = '<=, >= or = for a constraint, or maximise or minimise for an objective.';
  if (/^(?:int|bin)(?:eger|ary|aries)?s?\b/i.test(textOf(written)))
    grid.refuse(row, sign, INTEGERS);
  if (/^demand/i.test(textOf(written))) grid.refuse(row, sign, DEMANDS);
  if (written !== undefined) {
    const others = didYouMean(textOf(written), ['party', 'measure', 'rule'], OTHER_SIGNS);
    grid.refuse(row, sign, `holds ${quote(textOf(written))}. Write ${choices}${others}`);
  }
  const name = textOf(row.cells[names]);
  const hint = didYouMean(
    name,
    Object.values(ROW_HEADINGS),
    'Delete the row if it is no part of the problem.',
  );
  return grid.refuse(
    row,
    sign,
    `is empty${name && ` in the row ${quote(name)}`}. Write ${choices}${hint}`,
  );
}

/** Headings and notes are passed over, but a row with anything in the table's columns is understood or refused. */
export function sortRows(grid: Grid, layout: Layout): SortedRows {
  const { header, names, terms, columns, ignored } = layout;
  const { algebra = -1, limit = -1 } = columns;
  const leftOut: Row[] = [];
  const sorted: SortedRows = {
    headed: { name: header },
    objectives: [],
    partyRows: [],
    measures: [],
    demands: [],
    constraints: [],
    leftOut,
  };
  const perVariable = new Set([...terms, ...ignored, columns.confidential]);
  const perConstraint = new Set([
    ...perVariable,
    algebra,
    limit,
    columns.upperLimit,
    columns.party,
    columns.constant,
  ]);
  let continued: Row[] | undefined;

  /** A number in any other column is a sign that the row has slipped, as when 1,500 is split at its comma. */
  function expectNumbersIn(expected: Set<number | undefined>, row: Row): void {
    const stray = row.cells.findIndex(
      (cell, column) => isInTable(layout, column) && !expected.has(column) && looksNumeric(cell),
    );
    if (stray < 0) return;
    const causes = 'Check the column’s heading, and whether a comma has split a number.';
    grid.refuse(
      row,
      stray,
      `holds ${quote(textOf(row.cells[stray]))}, where no number is expected. ${causes}`,
    );
  }

  function addHeaded(kind: RowKind, row: Row): void {
    if (sorted.headed[kind])
      grid.refuse(row, undefined, `is a second ${quote(textOf(row.cells[names]))} row.`);
    sorted.headed[kind] = row;
  }

  function addObjective(row: Row, sense: Sense, name: string): void {
    sorted.objectives.push({ row, continued: (continued = []), sense, name });
  }

  function addWorded(row: Row, word: RowWord): void {
    continued = word === 'party' ? undefined : [];
    if (!continued) sorted.partyRows.push(row);
    else if (word === 'measure') sorted.measures.push({ row, continued });
    else if (word === 'rule') sorted.constraints.push({ row, continued, sign: word });
    else sorted.demands.push({ row, continued, sign: word.replace('demand ', '') as Sign });
  }

  for (const row of grid.rows) {
    if (row === header) continue;
    const name = row.cells[names];
    const kind = rowKind(name);
    const sign = signOf(grid.shown(row, columns.sign));
    const below = row.index > header.index;
    const hasTerms = terms.some((column) => column in row.cells);
    const filled = hasTerms || algebra in row.cells;
    const named = below && filled && !(columns.sign in row.cells) ? senseInName(name) : undefined;
    const word = wordOfRow(row, { header, sign: columns.sign });

    if (word) addWorded(row, word);
    else if ((kind === 'title' || kind === 'description') && !(below && sign)) addHeaded(kind, row);
    else if (sign === 'strict')
      grid.refuse(
        row,
        columns.sign,
        'holds a strict sign, which leaves no best point. Use <= or >=.',
      );
    else if (isSense(sign)) addObjective(row, sign, textOf(name));
    else if (sign) {
      expectNumbersIn(perConstraint, row);
      sorted.constraints.push({ row, continued: (continued = []), sign });
    } else if (kind === 'values') leftOut.push(row);
    else if (kind && kind !== 'name') {
      expectNumbersIn(perVariable, row);
      if (filled) addHeaded(kind, row);
    } else if (named) addObjective(row, named.sense, named.name);
    else if (name === CONTINUED && continued && !hasTerms) {
      expectNumbersIn(new Set([algebra]), row);
      continued.push(row);
    } else if (terms.every((column) => row.cells[column] === header.cells[column])) continue;
    else if (
      hasTerms &&
      terms.every((column) => !(column in row.cells) || grid.isTotal(row, column))
    )
      leftOut.push(row);
    else if (below && (filled || looksNumeric(row.cells[limit]))) refuseUnknown(grid, row, layout);
    else leftOut.push(row);
  }
  return sorted;
}
