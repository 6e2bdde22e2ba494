// Compares the formulas of a workbook with the table of coefficients that it holds.
import type { Place } from '../../spreadsheet/areas';
import type { Row } from '../../spreadsheet/grid';
import type { Workbook, WorkbookCell } from '../../spreadsheet/workbook';
import type { RecognisedSheet } from '../sheet/recognise';
import type { Inspection } from '../../problem/inspect';
import { goalRows } from '../sheet/parties';
import { outcomesAt } from './outcomes';
import { agrees, trialValue } from './formulas/figures';
import { Calculator } from './formulas/calculator';

const PLAIN_TOTAL = /^(?:SUMPRODUCT|SUM|MMULT)\((?:[^()]|TRANSPOSE\([^()]*\))*\)$/i;

const isTotal = ({ formula }: WorkbookCell): boolean => /SUMPRODUCT\(/i.test(formula!.text);

interface Beyond {
  /** A formula that the table would be wrong without. */
  differing?: Place;
  /** Other formulas on the decisions, such as a share or a subtotal. */
  unused: Place[];
}

/** `read` is the table's problem, with any algebra that its rows have beside their coefficients. */
export function formulasBeyond(
  workbook: Workbook,
  sheet: number,
  table: RecognisedSheet,
  read: Inspection,
): Beyond {
  const { terms, columns, cells, headed } = table;
  const limited = [...table.constraints, ...table.demands].map(({ row }) => row);
  const signed = [...goalRows(table), ...table.measures.map(({ row }) => row), ...limited];
  const signedAt = new Set(signed.map(({ index }) => index));
  const ruleAt = new Set(limited.map(({ index }) => index));
  const headedAt = new Set(Object.values(headed).map(({ index }) => index));
  const termAt = new Set(terms);
  const isSigned = (cell: Place): boolean => cell.sheet === sheet && signedAt.has(cell.row);
  const isRead = ({ sheet: own, row, column }: Place): boolean =>
    own === sheet &&
    (termAt.has(column) || column === columns.constant
      ? signedAt.has(row) || headedAt.has(row)
      : ruleAt.has(row) && [columns.limit, columns.upperLimit].includes(column));

  const formulas = workbook.sheets.flatMap((each) => each.cells.filter(({ formula }) => formula));
  const totals = formulas.filter((cell) => !isRead(cell) && (isSigned(cell) || isTotal(cell)));
  const values = valuesRow(workbook, totals, terms, isSigned);
  if (!values) {
    const isOddTotal = (cell: WorkbookCell): boolean =>
      isSigned(cell) &&
      cell.column === columns.sign - 1 &&
      !PLAIN_TOTAL.test(cell.formula!.text.trim());
    return { differing: totals.find(isOddTotal), unused: [] };
  }

  // Under a product such as x^2, the row of values has a formula.
  const places = terms.map((column) => ({ ...values, column }));
  const decisions = places.filter((place) => !workbook.cellAt(place)?.formula);
  const calculator = new Calculator(workbook, decisions);
  const trial = places.map((place) => calculator.trialFigureAt(place)?.value);
  const outcomes = outcomesAt(
    read,
    decisions.map((_, j) => trialValue(j)),
  );

  /** What a row's total, or its slack, would be at the trial plan. */
  const figuresOf = (row: Row, k: number): number[] => {
    const sum = terms.reduce(
      (total, column, j) => total + cells.coefficient(row, column) * Number(trial[j]),
      0,
    );
    if (!ruleAt.has(row.index)) return [sum, outcomes[k] ?? sum];
    const limit = cells.number(row, columns.limit) ?? 0;
    const constant = columns.constant === undefined ? 0 : cells.coefficient(row, columns.constant);
    return [sum, sum + constant].flatMap((side) => [side, limit - side, side - limit]);
  };
  const figures = new Map(signed.map((row, k) => [row.index, figuresOf(row, k)]));
  const everyFigure = [...figures.values()].flat();
  const isExplained = (cell: Place): boolean => {
    const worked = calculator.trialFigureAt(cell);
    const candidates = isSigned(cell) ? figures.get(cell.row)! : everyFigure;
    return worked !== undefined && candidates.some((figure) => agrees(worked, figure));
  };

  const varying = formulas.filter(
    (cell) => !(cell.sheet === values.sheet && cell.row === values.row) && calculator.mayVary(cell),
  );
  const explained = new Set(varying.filter((cell) => !isRead(cell) && isExplained(cell)));
  const withTotal = new Set([...explained].filter(isSigned).map(({ row }) => row));
  const unused = varying.filter((cell) => !explained.has(cell));
  const differing = unused.find(
    (cell) =>
      isRead(cell) ||
      (isSigned(cell) ? !withTotal.has(cell.row) : cell.sheet === sheet && isTotal(cell)),
  );
  return { differing, unused };
}

/** The row that the totals most often take the variables' values from. */
function valuesRow(
  workbook: Workbook,
  totals: WorkbookCell[],
  terms: number[],
  isSigned: (place: Place) => boolean,
): Omit<Place, 'column'> | undefined {
  const { dependence } = new Calculator(workbook, []);
  const tally = new Map<string, { sheet: number; row: number; uses: number }>();
  for (const cell of totals) {
    for (const { sheet, top: row, bottom, left, right } of dependence.precedentsOf(cell).areas) {
      const isUnderTerms = left >= terms[0] && right <= terms.at(-1)!;
      if (row !== bottom || !isUnderTerms || isSigned({ sheet, row, column: left })) continue;
      const key = `${sheet} ${row}`;
      tally.set(key, { sheet, row, uses: (tally.get(key)?.uses ?? 0) + right - left + 1 });
    }
  }
  const [most] = [...tally.values()].sort((a, b) => b.uses - a.uses);
  return most && { sheet: most.sheet, row: most.row };
}
