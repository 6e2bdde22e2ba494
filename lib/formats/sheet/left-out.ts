// Only totals, running numbers, prose and Solver's current values may be left out of a table. All else is refused.
import { didYouMean, list, quote } from '../../common/wording';
import { columnLetters } from '../../spreadsheet/cells';
import { textOf, type Cell, type Row } from '../../spreadsheet/grid';
import { nameKey } from '../../language/names';
import { namesIn } from '../../language/tokens';
import { checkCellsFitRows } from './misplaced';
import type { RecognisedSheet } from './recognise';
import { statedRows } from './rows';
import { countsUp, isInTable, looksNumeric } from './table';
import { Totals } from './totals';
import { DATE } from './values';
import { columnKind, LATER_HEADINGS, READ_COLUMNS, rowKind } from './words';

const HEADINGS = Object.values({ ...READ_COLUMNS, ...LATER_HEADINGS });

const TICK = /^(?:y|n|yes|no|true|false|x|[✓✔☑✗✘]\ufe0f?|ja|nein|nee|oui|non|s[ií]|sim)$/i;
/** A number with a unit, such as "40 kg" or "EUR 500". */
const AMOUNT = /^[^\p{L}\d]{0,3}\d[^\p{L}]{0,30}\p{L}\S{0,15}$|^[A-Z]{3} ?\d[\d., ]{2,30}$/u;
/** The names of rows that date or number the document itself. */
const STAMP =
  /^(?:.* )?(?:dated?|year|month|week|quarter|period|version|rev(?:ision)?|page|updated|created|exported|generated|printed|as (?:of|at))(?: on| at)?[:.]?$/i;

const holdsNumber = (cell: Cell | undefined): boolean =>
  looksNumeric(cell) || AMOUNT.test(textOf(cell));

const isTick = (cell: Cell): boolean =>
  typeof cell === 'object' ? cell.complaint.includes('TRUE or FALSE') : TICK.test(textOf(cell));

const isDate = (cell: Cell): boolean => DATE.test(textOf(cell).replace(/[ T]\d\d?:\d\d\S*$/, ''));

class LeftOutCheck {
  private readonly totals: Totals;
  private readonly stated: Row[];
  private readonly variables: Set<string>;

  constructor(private readonly sheet: RecognisedSheet) {
    const { terms, header } = sheet;
    this.totals = new Totals(sheet);
    this.stated = statedRows(sheet);
    this.variables = new Set(terms.map((column) => nameKey(textOf(header.cells[column]))));
  }

  checkColumn(column: number): void {
    const { sheet } = this;
    const { grid, header, headed, objectives } = sheet;
    const heading = textOf(header.cells[column]);
    const kind = columnKind(heading);
    const described = [headed.min, headed.max, headed.low, headed.high].filter((row) => !!row);
    const filled = [...described, ...this.stated].filter(
      ({ cells }) => column in cells && !/^[-–—]$/.test(textOf(cells[column])),
    );
    const refuse = (row: Row, advice: string): never => {
      const cell = row.cells[column];
      const content = typeof cell === 'object' ? 'a value' : quote(textOf(cell));
      const under = heading ? `under ${quote(heading)}` : 'under no heading';
      return grid.refuse(row, column, `holds ${content} ${under}, and would be lost. ${advice}`);
    };
    if (filled.length === 0) return;
    if (kind && kind in READ_COLUMNS && !/^id$/i.test(heading))
      refuse(filled[0], 'Another column has the same meaning, so put the two together.');

    const numbered = filled.filter(({ cells }) =>
      kind === 'notes' ? looksNumeric(cells[column]) : holdsNumber(cells[column]),
    );
    const figures = numbered.filter(({ cells }) => !isDate(cells[column]));
    const areTotals = (): boolean => !described.includes(figures[0]) && this.totals.fill(column);
    if (figures.length > 0 && !this.isRunning(column, figures) && !areTotals())
      refuse(figures[0], this.adviceOnFigures(column));
    if (kind === 'notes' || figures.length > 0) return;

    // A word beside each objective, and nowhere else, says something about its party.
    const isAboutParties =
      isInTable(sheet, column) &&
      filled.every(
        (row) =>
          objectives.some((each) => each.row === row) && !/\s/.test(textOf(row.cells[column])),
      );
    const meaningful = filled.find(
      ({ cells: { [column]: cell } }) =>
        !kind && (isAboutParties || isTick(cell) || this.isAlgebra(cell)),
    );
    const hint = didYouMean(heading, HEADINGS);
    if (meaningful)
      refuse(meaningful, `Give the column one of Parley’s headings, or “Notes”.${hint}`);
  }

  checkRow(row: Row): void {
    const { grid, names, columns, ignored } = this.sheet;
    const name = textOf(row.cells[names]);
    const refuse = (column: number, advice: string): never =>
      grid.refuse(
        row,
        column,
        `holds ${quote(textOf(row.cells[column]))}${name && column !== names ? ` in the row ${quote(name)}` : ''}, and would be lost. ${advice}`,
      );
    const rule = row.cells.findIndex(
      (cell) => /[<>=≤≥]/.test(textOf(cell)) && this.isAlgebra(cell),
    );
    if (rule >= 0)
      refuse(rule, 'Give a constraint its coefficients, its sign and its limit in separate cells.');

    const isAlone = row.cells.filter(() => true).length === 1;
    const numbered = row.cells.flatMap((cell, column) =>
      isInTable(this.sheet, column) && (isAlone ? looksNumeric : holdsNumber)(cell) && !isDate(cell)
        ? column
        : [],
    );
    const holdsValues = rowKind(name) === 'values' || this.totals.areAt(row);
    const lost = numbered.filter(
      (column) =>
        !grid.isTotal(row, column) &&
        !(ignored.has(column) && this.totals.fill(column)) &&
        !(holdsValues && column !== columns.limit),
    );
    const cells = lost.map((column) => row.cells[column]);
    const isRunning = !name && cells.length > 1 && countsUp(cells, { withGaps: false });
    const isTotal = cells.length === 1 && /^(?:total|objective)\b/i.test(name);
    const isYear = isAlone && /^20\d\d$/.test(textOf(cells[0]));
    if (lost.length === 0 || isRunning || isTotal || isYear || STAMP.test(name.slice(0, 80)))
      return;
    refuse(
      lost[0],
      'Call the row “Max” or “Min” if it limits the variables, or “Values” if it holds Solver’s current values. Give it a sign if it is a constraint, or delete it.',
    );
  }

  /** An objective has no limit, though Solver users may show its value there. */
  checkObjective(row: Row): void {
    const { grid, columns } = this.sheet;
    for (const column of [columns.limit, columns.upperLimit]) {
      if (column === undefined || column === columns.constant) continue;
      if (holdsNumber(row.cells[column]) && !this.totals.isOf(row, column))
        grid.refuse(
          row,
          column,
          'gives an objective a limit. Delete it, or put the worst that its party would accept under “Walk-away”.',
        );
    }
  }

  private isRunning(column: number, rows: Row[]): boolean {
    const heading = textOf(this.sheet.header.cells[column]);
    const isHeadedSo = columnKind(heading) === 'number' || /^id$/i.test(heading);
    const isFirst = !isInTable(this.sheet, column);
    if (isHeadedSo && isFirst) return true;
    const cells = rows.map(({ cells }) => cells[column]);
    return (isHeadedSo || (isFirst && !heading)) && countsUp(cells, { withGaps: true });
  }

  private adviceOnFigures(column: number): string {
    const { header, columns } = this.sheet;
    const heading = textOf(header.cells[column]);
    if (!isInTable(this.sheet, column))
      return 'Move a variable to the right of the rows’ names, head running numbers “No.”, or delete the column.';
    if (column < columns.sign)
      return `If the column is a variable, give it ${heading ? 'an owner or another name' : 'a name'}. If it adds up each row, head it “Total” and fill it in for every constraint.`;
    const hint = didYouMean(heading, HEADINGS);
    return `Give the column one of Parley’s headings, or delete it. Check whether a comma has split a number.${hint}`;
  }

  /** Whether it is made of the table's variables, numbers and operators. */
  private isAlgebra(cell: Cell | undefined): boolean {
    const text = textOf(cell)
      .slice(0, 2000)
      .replace(/^[^:]*:/, '');
    const words = [...namesIn([text])];
    return (
      words.length > 0 &&
      words.every((word) => this.variables.has(word)) &&
      /[-+*^²]|(?<![\p{L}\d_])\d/u.test(text)
    );
  }
}

export function checkLeftOut(sheet: RecognisedSheet): void {
  const { ignored, leftOut, objectives, notes } = sheet;
  const check = new LeftOutCheck(sheet);
  checkCellsFitRows(sheet);
  for (const column of ignored) check.checkColumn(column);
  for (const row of leftOut) check.checkRow(row);
  for (const { row } of objectives) check.checkObjective(row);

  const rows = leftOut.filter(({ cells }) => cells.some(looksNumeric));
  if (rows.length > 0)
    notes.add(
      `Taken for notes or Solver’s current values, and left out: row ${list(rows.map(({ index }) => String(index + 1)))}.`,
    );
  const stated = statedRows(sheet);
  const columns = [...ignored].filter((column) => stated.some((row) => column in row.cells));
  if (columns.length > 0)
    notes.add(
      `Taken for totals or notes, and left out: column ${list(columns.map(columnLetters))}.`,
    );
}
