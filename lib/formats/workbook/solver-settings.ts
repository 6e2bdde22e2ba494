// Excel's Solver keeps its model in hidden names, local to a sheet: solver_adj, solver_opt, solver_lhs1 and so on.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { list, quote } from '../../common/wording';
import {
  addressOf,
  type Area,
  areaKey,
  areaText,
  cellCount,
  keyOf,
  onSheet,
  type Place,
  placesIn,
  readArea,
} from '../../spreadsheet/areas';
import type { Workbook } from '../../spreadsheet/workbook';
import type { Package } from '../../spreadsheet/xlsx/package';
import { refuseOverLimit } from '../../problem/faults';
import type { Relation } from '../../language/tokens';
import type { Sense, WholeType } from '../../problem/types';
import { Calculator } from './formulas/calculator';
import { type MarkedDecision, type Marks, noMarks } from './marks';
import { isReference } from './formulas/values';

const RELATIONS: Record<string, Relation | undefined> = { 1: '<=', 2: '=', 3: '>=' };
const TYPES: Record<string, WholeType | undefined> = { 4: 'integer', 5: 'binary' };
const SENSES: Record<string, Sense | undefined> = { 1: 'maximize', 2: 'minimize' };
const REACH_A_VALUE = '3';
/** How a tick box is saved. Anything else says neither. */
const TICKED: Record<string, boolean | undefined> = { 1: true, 2: false };

function namesOf(sheets: Package['sheets']): string {
  const names = sheets.map(({ name }) => quote(name));
  return list(names, 'and', 20);
}

/** The sheets on which Solver has been given decision cells. */
export function solverSheets({ names, sheets }: Package): number[] {
  const found = names.filter(
    ({ name, formula }) => name.toLowerCase() === 'solver_adj' && formula.trim() !== '',
  );
  return [...sheets.keys()].filter((index) => found.some(({ sheet }) => sheet === index));
}

/** The one that is asked for, or the only one. Undefined if that sheet, or the workbook, has no model. */
export function chooseSolverSheet(file: Package, asked: string | undefined): number | undefined {
  const withSolver = solverSheets(file);

  if (asked === undefined) {
    if (withSolver.length < 2) return withSolver[0];
    throw new ParleyError(
      'invalid',
      `The sheets ${namesOf(withSolver.map((index) => file.sheets[index]))} each hold a Solver model. Say which to read, with --sheet.`,
      'sheet',
    );
  }
  const index = sheetAskedFor(file, asked);
  return withSolver.includes(index) ? index : undefined;
}

/** Letter case and spaces are forgiven where that leaves no doubt. */
export function sheetAskedFor({ sheets }: Package, asked: string): number {
  const plain = (name: string): string => name.toLowerCase().replace(/\s/g, '');
  const alike = [...sheets.keys()].filter((index) => plain(sheets[index].name) === plain(asked));
  const index =
    alike.find((each) => sheets[each].name === asked) ??
    (alike.length === 1 ? alike[0] : undefined);
  if (index !== undefined) return index;

  throw new ParleyError(
    'invalid',
    `There is no sheet ${quote(asked)}. The workbook has ${namesOf(sheets)}.`,
    'sheet',
  );
}

export function solverMarks(workbook: Workbook, sheet: number): Marks {
  const setting = (name: string): string | undefined =>
    workbook.definition(`solver_${name}`, sheet)?.trim().replace(/^=/, '');
  const where = `on sheet ${quote(workbook.sheets[sheet].name)}`;
  const calculator = new Calculator(workbook, []);
  const refuse = (message: string): never => {
    throw new ParleyError(
      'invalid',
      `${message} Correct it in Solver’s dialog, and save the workbook.`,
    );
  };
  const areasOf = (name: string, what: string): Area[] => {
    const { value } = calculator.evaluate(
      setting(name) || '#REF!',
      sheet,
      `Solver’s ${what} ${where}`,
    );
    return isReference(value)
      ? value.areas
      : refuse(`Solver’s ${what} ${where} refers to cells that are no longer there.`);
  };

  // Solver writes Plan!$D$4 for the D4 that was typed.
  const asTyped = (limit: string): string => {
    const area = readArea(limit.replace(onSheet(workbook.sheets[sheet].name, ''), ''));
    return area ? areaText(area) : limit;
  };

  const isTicked = (name: string): boolean | undefined => TICKED[Number(setting(name))];

  const marks = noMarks();
  // LibreOffice has one option that makes every decision a whole number.
  const usualType = isTicked('int') ? 'integer' : undefined;
  const covered: Place[] = [];
  const decisions = new Map<number, MarkedDecision>();
  for (const area of areasOf('adj', 'list of decision cells')) {
    refuseOverLimit('variables', Math.max(decisions.size, cellCount(area)));
    for (const place of placesIn(area)) {
      if (workbook.isCovered(place)) covered.push(place);
      else decisions.set(keyOf(place), { ...place, type: usualType });
    }
  }
  marks.decisions = [...decisions.values()];
  marks.nonNegative = isTicked('neg');
  marks.ignoresTypes = isTicked('rlx');
  if (covered.length > 0)
    marks.notes.push(
      `Solver’s decision cells include ${list(covered.map(addressOf))}, which merged cells hide. They were left out.`,
    );

  const objectives = setting('opt') ? areasOf('opt', 'objective') : [];
  const [objective] = objectives;
  const isOneCell = (area: Area): boolean =>
    cellCount(area) === 1 ||
    workbook.sheets[area.sheet].merges.some((merge) => areaKey(merge) === areaKey(area));
  if (objective && (objectives.length > 1 || !isOneCell(objective)))
    refuse(`Solver’s objective ${where} is more than one cell.`);
  if (objective && setting('typ') === REACH_A_VALUE) {
    const limit = setting('val') || refuse(`Solver’s value to reach ${where} is missing.`);
    marks.rules.push({ cells: objective, relation: '=', limit, sheet });
    marks.notes.push(
      'Solver was set to reach a value. That is now a constraint, and the upper level still needs an objective.',
    );
  } else if (objective) {
    const outcome = { sheet: objective.sheet, row: objective.top, column: objective.left };
    marks.parties[0] = { sense: SENSES[Number(setting('typ'))], outcome };
  }

  // Names with a higher number are left over from rules that were deleted.
  if (!setting('num') && setting('lhs1')) refuse(`Solver’s count of rules ${where} is missing.`);
  const count = Number(setting('num') ?? 0);
  if (!(count <= 2 * (LIMITS.constraints + LIMITS.variables)))
    refuse(`Solver’s count of rules ${where} can’t be read.`);
  for (let number = 1; number <= count; number++) {
    const kind = setting(`rel${number}`) ?? '';
    const rule = `rule ${number}`;
    const relation = RELATIONS[Number(kind)];
    const type = TYPES[Number(kind)];
    if (kind === '6')
      throw new ParleyError(
        'invalid',
        `Solver’s ${rule} ${where} is “all different”, which Parley can’t express. Use a yes-or-no decision for each value that a cell could take.`,
      );
    if (!relation && !type) refuse(`Solver’s ${rule} ${where} has no relation.`);
    for (const cells of areasOf(`lhs${number}`, rule)) {
      if (relation)
        marks.rules.push({
          cells,
          relation,
          limit: asTyped(setting(`rhs${number}`) ?? '#REF!'),
          sheet,
        });
      for (const place of type ? placesIn(cells) : []) {
        if (workbook.isCovered(place)) continue;
        const decision =
          decisions.get(keyOf(place)) ??
          refuse(
            `${workbook.describe(place)} must be ${type} by Solver’s ${rule}, but is no decision cell.`,
          );
        if (decision.type !== 'binary') decision.type = type;
      }
    }
  }
  return marks;
}
