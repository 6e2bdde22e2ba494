// Puts a plan into a copy of the workbook that its problem came from.
import { isParleyError, ParleyError } from '../../common/errors';
import { own } from '../../common/own-keys';
import { quote } from '../../common/wording';
import { addressOf, holds, keyOf, type Place, readFullAddress } from '../../spreadsheet/areas';
import { Workbook } from '../../spreadsheet/workbook';
import { withCellsChanged } from '../../spreadsheet/xlsx/editor';
import { openPackage } from '../../spreadsheet/xlsx/package';
import { isWorkbook } from '../formats';
import type { Point, ProblemFile, VariableEntry } from '../types';
import { Calculator } from './calculator';
import { BETWEEN_HEADINGS, headingIn, headingsAt } from './headings';
import { solverMarks, solverSheets } from './solver-settings';

interface Target extends Place {
  variable: VariableEntry;
}

/** Refuses a workbook whose decision cells have moved. Decisions that have no `cell` are left out. */
export function fillWorkbook(
  bytes: Uint8Array,
  problem: Pick<ProblemFile, 'variables'>,
  plan: Point,
): Uint8Array {
  const variables = problem.variables.filter(({ cell }) => cell);
  if (variables.length === 0)
    throw new ParleyError(
      'invalid',
      'This problem didn’t come from a workbook: none of its decisions has a cell.',
    );
  if (!isWorkbook(bytes)) throw new ParleyError('invalid', 'This is not an xlsx or xlsm workbook.');
  const workbook = new Workbook(openPackage(bytes));
  const targets = variables.map((variable) => targetOf(workbook, variable));
  const calculator = new Calculator(workbook, targets);
  const formulas = workbook.sheets.flatMap(({ cells }) => cells.filter(({ formula }) => formula));
  const outdated = calculator.refusing('The workbook', () =>
    formulas.filter((cell) => calculator.dependence.mayDepend(cell)),
  );

  const solvers = solverDecisions(workbook, targets);
  const precedents = outdated.map((cell) =>
    calculator.refusing('The workbook', () => calculator.dependence.precedentsOf(cell)),
  );
  const isUsed = (place: Place): boolean =>
    precedents.some(({ areas, isOpen }) => isOpen || areas.some((area) => holds(area, place)));
  const known = workbook.sheets.map(
    ({ cells }) => new Set(cells.map(({ value }) => headingIn(value)?.text)),
  );
  for (const target of targets) {
    const isSolvers = solvers?.has(keyOf(target));
    const sign =
      contentAgainst(workbook, target, Boolean(isSolvers)) ??
      headingAgainst(workbook, target, known[target.sheet]) ??
      (solvers?.size === targets.length && !isSolvers
        ? 'is no longer one of Solver’s decision cells'
        : undefined) ??
      (isSolvers || isUsed(target) ? undefined : 'is used by no formula');
    if (sign)
      throw moved(
        `${workbook.describe(target)} held ${quote(labelOf(target.variable))}, but ${sign}.`,
      );
  }
  const numbers = targets.map((target) => ({ ...target, value: own(plan, target.variable.name)! }));
  return withCellsChanged(bytes, workbook.file, { numbers, outdated });
}

const labelOf = ({ name, label }: VariableEntry): string => label ?? name;

function moved(sign: string): ParleyError {
  return new ParleyError(
    'invalid',
    `The decision cells have moved, or this is another workbook. ${sign} Use the workbook as it was when the problem was made.`,
  );
}

function targetOf(workbook: Workbook, variable: VariableEntry): Target {
  const { sheetName, place } = readFullAddress(variable.cell!)!;
  const sheet = workbook.sheetCalled(sheetName);
  if (sheet === undefined) throw moved(`There is no sheet ${quote(sheetName)}.`);
  return { ...place, sheet, variable };
}

/** Excel moves Solver's own list along with the cells. */
function solverDecisions(workbook: Workbook, [{ sheet }]: Target[]): Set<number> | undefined {
  try {
    return solverSheets(workbook.file).includes(sheet)
      ? new Set(solverMarks(workbook, sheet).decisions.map(keyOf))
      : undefined;
  } catch (error) {
    // Settings that are broken tell nothing either way.
    if (isParleyError(error)) return undefined;
    throw error;
  }
}

function contentAgainst(
  workbook: Workbook,
  target: Target,
  isSolvers: boolean,
): string | undefined {
  const cell = workbook.cellAt(target);
  if (cell?.formula)
    return `now holds a formula${isSolvers ? ', which a value would destroy' : ''}`;
  return typeof cell?.value === 'string' ? 'now holds text' : undefined;
}

/** A label that is still made of the sheet's own words must be made of those beside its cell. One that was reworded tells nothing. */
function headingAgainst(
  workbook: Workbook,
  target: Target,
  known: Set<string | undefined>,
): string | undefined {
  const label = labelOf(target.variable).replace(new RegExp(` ${addressOf(target)}$`), '');
  const { row, column } = headingsAt(workbook, target);
  if ([row?.text, column?.text, `${row?.text}${BETWEEN_HEADINGS}${column?.text}`].includes(label))
    return undefined;
  const parts = label.split(BETWEEN_HEADINGS);
  const isPair = parts.some((_, cut) =>
    [parts.slice(0, cut), parts.slice(cut)].every((side) => known.has(side.join(BETWEEN_HEADINGS))),
  );
  return known.has(label) || isPair ? 'now has other headings' : undefined;
}
