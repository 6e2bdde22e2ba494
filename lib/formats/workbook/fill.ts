// Puts a plan into a copy of the workbook that its problem came from.
import { isParleyError, ParleyError } from '../../common/errors';
import { own } from '../../common/own-keys';
import { list, quote } from '../../common/wording';
import { goalsIn } from '../../problem/goals';
import { addressOf, holds, keyOf, type Place, readFullAddress } from '../../spreadsheet/areas';
import { Workbook } from '../../spreadsheet/workbook';
import { withCellsChanged } from '../../spreadsheet/xlsx/editor';
import { openPackage } from '../../spreadsheet/xlsx/package';
import { isWorkbook } from '../formats';
import { inspectProblem } from '../../problem/inspect';
import type { Point, ProblemFile, VariableEntry } from '../../problem/types';
import { agrees, trialValue } from './formulas/figures';
import { amendedFigures } from './amended';
import { outcomesAt } from './outcomes';
import { Calculator } from './formulas/calculator';
import { BETWEEN_HEADINGS, datedHeading, headingIn, headingsAt, periodOf } from './headings';
import { PERIOD } from './periods';
import { solverMarks, solverSheets } from './solver-settings';

interface Target extends Place {
  variable: VariableEntry;
}

type FilledProblem = Pick<ProblemFile, 'variables'> & Partial<ProblemFile>;

export interface FillOptions {
  /** The problem before any amendment. */
  original?: ProblemFile;
  /** Fills a workbook whose figures may not be the agreed problem's. Never one whose cells have moved. */
  anyway?: boolean;
}

const GRIDS_ELSEWHERE =
  ' For the agreed plan as grids, export the negotiation’s history as an Excel workbook.';

/** The refusal that `anyway` lifts. */
export class OtherFigures extends ParleyError {
  constructor(message: string) {
    super('invalid', message);
  }
}

/** Refuses a workbook whose decision cells have moved. Decisions that have no `cell` are left out. */
export function fillWorkbook(
  bytes: Uint8Array,
  problem: FilledProblem,
  plan: Point,
  { original, anyway }: FillOptions = {},
): Uint8Array {
  const variables = problem.variables.filter(({ cell, over }) => cell && !over);
  if (variables.length === 0)
    throw new ParleyError(
      'invalid',
      `This problem didn’t come from a workbook: none of its decisions has a cell.${problem.sets ? GRIDS_ELSEWHERE : ''}`,
    );
  if (!isWorkbook(bytes)) throw new ParleyError('invalid', 'This is not an xlsx or xlsm workbook.');
  const workbook = new Workbook(openPackage(bytes));
  const targets = variables.map((variable) => targetOf(workbook, variable));
  const calculator = new Calculator(workbook, targets);
  const { dependence } = calculator;
  const formulas = workbook.sheets.flatMap(({ cells }) => cells.filter(({ formula }) => formula));
  const outdated = calculator.refusing('The workbook', () =>
    formulas.filter((cell) => dependence.mayDepend(cell)),
  );

  const solvers = solverDecisions(workbook, targets);
  const precedents = outdated.map((cell) =>
    calculator.refusing('The workbook', () => dependence.precedentsOf(cell)),
  );
  const isUsed = (place: Place): boolean =>
    precedents.some(
      ({ areas, reaches }) => reaches > 0 || areas.some((area) => holds(area, place)),
    );
  const known = workbook.sheets.map(
    ({ cells }) => new Set(cells.map(({ value }) => headingIn(value)?.text)),
  );
  const keys = new Set(targets.map(keyOf));
  const unconfirmed: Target[] = [];
  for (const target of targets) {
    const isSolvers = solvers?.has(keyOf(target));
    const headings = compareHeadings(workbook, target, known[target.sheet], keys);
    if (!isSolvers && !headings.confirm) unconfirmed.push(target);
    const sign =
      contentAgainst(workbook, target, Boolean(isSolvers)) ??
      headings.against ??
      (solvers?.size === targets.length && !isSolvers
        ? 'is no longer one of Solver’s decision cells'
        : undefined) ??
      (isSolvers || isUsed(target) ? undefined : 'is used by no formula');
    if (sign)
      throw moved(
        `${workbook.describe(target)} held ${quote(labelOf(target.variable))}, but ${sign}.`,
      );
  }
  if (!anyway && original) refuseAmended(original, problem as ProblemFile);
  if (!anyway && unconfirmed.length > 0)
    refuseOtherOutcomes(workbook, problem, targets, outdated, unconfirmed[0]);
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

function refuseAmended(original: ProblemFile, problem: ProblemFile): void {
  const changed = amendedFigures(original, problem);
  if (changed.length > 0)
    throw new OtherFigures(
      `An amendment changed ${list(changed, 'and', 4)}, so the plan would stand beside figures that weren’t agreed. Bring the workbook up to date first.`,
    );
}

/** Where headings can't show that the cells are the right ones, an outcome of each party must still be some cell's formula. */
function refuseOtherOutcomes(
  workbook: Workbook,
  problem: FilledProblem,
  targets: Target[],
  formulas: Place[],
  unconfirmed: Target,
): void {
  const calculator = new Calculator(workbook, targets);
  const order = new Map(targets.map(({ variable }, j) => [variable.name, j]));
  const inspection = inspectProblem(problem, 'stored');
  const plan = (inspection.scope?.names ?? []).map((name) =>
    order.has(name) ? trialValue(order.get(name)!) : 0,
  );
  const outcomes = outcomesAt(inspection, plan);
  const goals = (inspection.file ? goalsIn(inspection.file) : []).flatMap((goal, i) =>
    outcomes[i] === undefined ? [] : { ...goal, outcome: outcomes[i] },
  );
  const found = goals.filter(({ outcome }) =>
    formulas.some((cell) => {
      const figure = calculator.trialFigureAt(cell);
      return figure !== undefined && agrees(figure, outcome);
    }),
  );
  // A party's further goals may have been added in the editor.
  const lost = goals.find(({ party }) => !found.some((goal) => goal.party === party));
  if (!lost) return;
  throw new OtherFigures(
    `${workbook.describe(unconfirmed)} may no longer be ${quote(labelOf(unconfirmed.variable))}: its headings don’t tell, and no formula gives the agreed outcome of ${quote(lost.name)}. Check that the cells haven’t moved.`,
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

/**
 * A label that is still made of the sheet's own words must be made of those beside its cell, and a date in it must
 * be the cell's. One that was reworded, or that leaves out the cell's date, tells nothing either way.
 */
function compareHeadings(
  workbook: Workbook,
  target: Target,
  known: Set<string | undefined>,
  targets: Set<number>,
): { confirm?: boolean; against?: string } {
  const whole = labelOf(target.variable);
  const label = whole.replace(new RegExp(` ${addressOf(target)}$`), '');
  const { row, column } = headingsAt(workbook, target);
  const period = periodOf(workbook, target, targets);
  if (period && label === datedHeading({ row, column }, period))
    return { confirm: label === whole };
  if ([row?.text, column?.text, `${row?.text}${BETWEEN_HEADINGS}${column?.text}`].includes(label))
    return { confirm: label === whole && !period };

  const parts = label.split(BETWEEN_HEADINGS);
  const isDated = period !== undefined && PERIOD.test(parts.at(-1)!);
  if (isDated && parts.at(-1) !== period.text) return { against: `now belongs to ${period.text}` };
  const isKnown = (words: string[]): boolean => known.has(words.join(BETWEEN_HEADINGS));
  const isPair = parts.some((_, cut) => isKnown(parts.slice(0, cut)) && isKnown(parts.slice(cut)));
  const isOthers = isKnown(isDated ? parts.slice(0, -1) : parts) || isPair;
  return isOthers ? { against: 'now has other headings' } : {};
}
