// The value of any cell as a polynomial in the decisions. Every formula on the way is worked out and checked: against
// its saved value, and again with plain numbers at a trial plan, where no coefficient can hide behind a 0.
import { isParleyError, ParleyError } from '../../../common/errors';
import { count, list, quote } from '../../../common/wording';
import { addressList, keyOf, type Place } from '../../../spreadsheet/areas';
import { UNCALCULATED_COMPLAINT } from '../../../spreadsheet/cells';
import type { Formula, Workbook, WorkbookCell } from '../../../spreadsheet/workbook';
import { variable } from '../../../language/polynomial';
import { TextError } from '../../../language/text-error';
import { agrees, type Figure, figureAt, shown, trialValue } from './figures';
import type { Arithmetic } from './arithmetic';
import { Cells } from './cells';
import { Dependence } from './dependence';
import { elementOf, Expression } from './expression';
import { Inexpressible, UnknownPart } from './inexpressible';
import { References } from './references';
import { type Fixed, type Matrix, type Scalar, type Value, varies } from './values';

/** Only formulas that reach cells which they don't name are worked out one within another. */
const DEEPEST_CELLS = 100;
const SAVE_AGAIN = 'Open the workbook in a spreadsheet program, recalculate it, and save it again.';

interface Worked {
  matrix: Matrix;
  /** The largest number that was added on the way, which sets the size of rounding errors. */
  largest: number;
}

/** What a formula gives, or the part of it that can't be worked out if no decision bears on it. */
type Result = Worked | UnknownPart;

export class Calculator {
  readonly arithmetic: Arithmetic;
  readonly references: References;
  readonly dependence: Dependence;
  /** How many formulas had no saved value to be checked against. */
  private unchecked = 0;
  /** Formulas that couldn't be worked out, and so gave their saved values. */
  private readonly takenAsSaved: Place[] = [];
  /** Formulas whose saved values nothing had calculated, and were wrong. */
  private readonly recalculated: Place[] = [];
  private readonly decisions: Map<number, number>;
  private readonly savedPlan: number[];
  private readonly trialPlan: number[];
  /** Each has a budget of its own, so that checking never takes a workbook over the limit. */
  private readonly cells: Record<'varying' | 'constants' | 'trial', Cells>;
  /** A refusal counts only if the cell is really used, and not if a lookup passes it by. */
  private readonly values = new Map<number, Scalar | ParleyError>();
  private readonly trialValues = new Map<number, Fixed>();
  private readonly arrays = new Map<Cells, Map<Formula, Result>>();
  private readonly underWay = new Set<number>();
  /** Cells that were read while under way, and taken at their saved value. */
  private readonly inCircles = new Set<number>();

  constructor(
    private readonly workbook: Workbook,
    decisions: Place[],
  ) {
    this.decisions = new Map(decisions.map((place, index) => [keyOf(place), index]));
    this.savedPlan = decisions.map((place) => Number(workbook.cellAt(place)?.value) || 0);
    this.trialPlan = decisions.map((_, index) => trialValue(index));
    this.references = new References(workbook, decisions);
    const cellsOf = (valueAt: (place: Place) => Scalar): Cells =>
      new Cells(workbook, this.references, valueAt);
    this.cells = {
      varying: cellsOf((place) => this.valueAt(place)),
      constants: cellsOf((place) => this.valueAt(place)),
      trial: cellsOf((place) => this.trialValueAt(place)),
    };
    this.arithmetic = this.cells.varying.arithmetic;
    this.dependence = new Dependence(workbook, this.references, this.decisions, this.arithmetic);
  }

  valueAt(place: Place): Scalar {
    const key = keyOf(place);
    const decision = this.decisions.get(key);
    if (decision !== undefined) return variable(decision);
    const cell = this.workbook.cellAt(place);
    if (!cell?.formula) return cell?.value ?? null;
    if (this.underWay.has(key)) {
      this.inCircles.add(key);
      return cell.value ?? 0;
    }
    if (!this.values.has(key)) {
      const mayDepend = this.refusing(this.workbook.describe(cell), () =>
        this.dependence.mayDepend(cell, (...walked) => this.workOut(...walked)),
      );
      this.workOut(cell, mayDepend);
    }
    const value = this.values.get(key)!;
    if (value instanceof ParleyError) throw value;
    return value;
  }

  /** A formula that is in no cell, such as a side of one of Solver's rules. `what` starts a refusal. */
  evaluate(text: string, sheet: number, what: string): { value: Value; matrix(): Matrix } {
    const at = { sheet, row: 0, column: 0 };
    const expression = new Expression(this.cells.varying, at);
    const value = this.refusing(what, () =>
      expression.valueOf(this.references.parse(text), { at, origin: at }, true),
    );
    const [unknownPart] = expression.unknownParts;
    if (unknownPart)
      throw new ParleyError(
        'invalid',
        `${what} uses ${unknownPart.part}. Put that in a cell, and refer to the cell.`,
      );
    return { value, matrix: () => this.refusing(what, () => expression.matrixOf(value)) };
  }

  /** What a cell gives when each decision has its `trialValue`. Undefined if it can't be followed. */
  trialFigureAt(place: Place): Figure | undefined {
    const value = this.followed(place);
    return value === undefined ? undefined : figureAt(value, this.trialPlan);
  }

  /** Whether a cell changes with the decisions, or refers to them and can't be followed. */
  mayVary(place: Place): boolean {
    const value = this.followed(place);
    return value === undefined ? this.dependence.mayDepend(place) : varies(value);
  }

  /** What a reader should know of the formulas that were followed so far. */
  notes(): string[] {
    const { recalculated, takenAsSaved, unchecked } = this;
    const outside = [...this.references.outside].map(quote);
    return [
      outside.length > 0 &&
        `Formulas that use ${list(outside, 'or', 4)} keep their saved values in every plan, because that is not in this workbook.`,
      recalculated.length > 0 &&
        `The workbook was saved without being calculated. Parley’s own figures replace the saved values of ${addressList(recalculated)}.`,
      takenAsSaved.length > 0 &&
        `Parley can’t work out the formulas in ${addressList(takenAsSaved)}. No decision bears on them, so their saved values are used unchecked.`,
      unchecked > 0 &&
        `${count(unchecked, 'formula')} had no saved value to check Parley’s reading against.`,
    ].filter((note) => typeof note === 'string');
  }

  refusing<T>(what: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof Inexpressible)
        throw new ParleyError('invalid', `${what} ${error.message}`);
      if (error instanceof RangeError)
        throw new ParleyError('too-large', `${what} has formulas nested too deeply to follow.`);
      if (!(error instanceof TextError)) throw error;
      if (error.code === 'invalid') throw new ParleyError('invalid', `${what}: ${error.message}`);
      throw new ParleyError(
        'too-large',
        `${what} takes the model over the limit on cells read and terms multiplied out.`,
      );
    }
  }

  private followed(place: Place): Scalar | undefined {
    try {
      return this.valueAt(place);
    } catch (error) {
      if (isParleyError(error) && error.code !== 'too-large') return undefined;
      throw error;
    }
  }

  private trialValueAt(place: Place): Fixed {
    const value = this.valueAt(place);
    if (!varies(value)) return value;
    const key = keyOf(place);
    if (!this.trialValues.has(key))
      this.trialValues.set(key, figureAt(value, this.trialPlan).value);
    return this.trialValues.get(key)!;
  }

  private workOut(cell: WorkbookCell, mayDepend: boolean): void {
    const key = keyOf(cell);
    if (this.values.has(key) || this.underWay.has(key)) return;
    const what = this.workbook.describe(cell);
    this.underWay.add(key);
    try {
      this.values.set(
        key,
        this.refusing(what, () => this.checked(cell, mayDepend)),
      );
    } catch (error) {
      if (!(error instanceof ParleyError) || error.code === 'too-large') throw error;
      this.values.set(key, error);
    } finally {
      this.underWay.delete(key);
    }
    const value = this.values.get(key)!;
    if (
      this.inCircles.delete(key) &&
      (value instanceof ParleyError || varies(value) || cell.value === undefined)
    )
      throw new ParleyError(
        'invalid',
        `${what} is part of a circular reference. Make it a decision, with a rule that it equals its formula.`,
      );
  }

  private checked(cell: WorkbookCell, mayDepend: boolean): Scalar {
    if (this.underWay.size > DEEPEST_CELLS)
      throw new ParleyError(
        'too-large',
        `${this.workbook.describe(cell)} is in a chain of formulas that find their cells by OFFSET, INDIRECT or a span, which is over the limit of ${DEEPEST_CELLS}. Refer to the cells directly.`,
      );
    const result = mayDepend ? this.resultOf(cell, this.cells.varying) : this.constantOf(cell);
    if (result instanceof UnknownPart) return this.savedValueOf(cell, result);
    const value = partFor(cell, result);
    // A spreadsheet goes round a circle until it is near enough, so one more round would differ.
    if (this.inCircles.size > 0 && !varies(value))
      return this.savedValueOf(cell, new UnknownPart('a circular reference'));
    this.checkAgainstSaved(cell, value, result.largest);
    if (mayDepend && this.trialPlan.length > 0) this.checkAtTrialPlan(cell, value);
    return value;
  }

  private constantOf(cell: WorkbookCell): Result {
    try {
      return this.resultOf(cell, this.cells.constants);
    } catch (error) {
      if (!(error instanceof TextError) || error.code !== 'too-large') throw error;
      return new UnknownPart('more cells than the limit allows');
    }
  }

  private savedValueOf(cell: WorkbookCell, { part }: UnknownPart): Scalar {
    if (cell.value === undefined) throw new Inexpressible(UNCALCULATED_COMPLAINT);
    if (!this.workbook.file.isCalculated)
      throw new Inexpressible(
        `uses ${part}, which Parley can’t work out, and the workbook was saved without being calculated. ${SAVE_AGAIN}`,
      );
    this.takenAsSaved.push(cell);
    return cell.value;
  }

  /** An array formula is worked out once for all its cells. */
  private resultOf(cell: WorkbookCell, cells: Cells): Result {
    const formula = cell.formula!;
    if (!formula.covers) return this.calculated(cell, cells);
    const known = this.arrays.get(cells) ?? new Map<Formula, Result>();
    this.arrays.set(cells, known);
    if (!known.has(formula)) known.set(formula, this.calculated(cell, cells));
    return known.get(formula)!;
  }

  private calculated(cell: WorkbookCell, cells: Cells): Result {
    const { text, origin, covers } = cell.formula!;
    const site = { at: covers ? origin : cell, origin };
    const expression = new Expression(cells, site.at);
    cells.arithmetic.largest = 0;
    const value = expression.valueOf(this.references.parse(text), site, Boolean(covers));
    const matrix = covers ? expression.matrixOf(value) : [[expression.scalarOf(value)]];
    const [unknownPart] = expression.unknownParts;
    if (!unknownPart) return { matrix, largest: cells.arithmetic.largest };

    // Whatever it passed by for want of that part might have been chosen.
    const { areas, reaches } = this.dependence.precedentsOf(cell);
    const { reached } = expression;
    if ([...areas, ...reached.flat()].some((area) => cells.variesIn(area)))
      throw new Inexpressible(
        `uses ${unknownPart.part} beside a decision, and Parley can’t work that part out. ${unknownPart.advice}`,
      );
    if (reached.length < reaches)
      throw new Inexpressible(
        `uses ${unknownPart.part}, so Parley can’t tell which cells it reads, or whether a decision is among them. ${unknownPart.advice}`,
      );
    return unknownPart;
  }

  private checkAgainstSaved(cell: WorkbookCell, value: Scalar, largest: number): void {
    const worked = figureAt(value, this.savedPlan);
    if (cell.value === undefined) this.unchecked++;
    if (cell.value === undefined || agrees(worked, cell.value, largest)) return;
    if (this.workbook.file.isCalculated)
      throw new Inexpressible(
        `was saved as ${shown(cell.value)}, but Parley works it out as ${shown(worked.value)}. Recalculate the workbook and save it again. If they still disagree, split the formula into simpler cells.`,
      );
    this.recalculated.push(cell);
  }

  private checkAtTrialPlan(cell: WorkbookCell, value: Scalar): void {
    const result = this.resultOf(cell, this.cells.trial) as Worked;
    const plain = partFor(cell, result) as Fixed;
    const worked = figureAt(value, this.trialPlan);
    if (agrees(worked, plain, result.largest)) return;
    throw new Inexpressible(
      `gives ${shown(plain)} when other decisions are tried, but Parley’s reading of it gives ${shown(worked.value)}. Split the formula into simpler cells.`,
    );
  }
}

function partFor({ row, column, formula }: WorkbookCell, { matrix }: Worked): Scalar {
  const { top = row, left = column } = formula!.covers ?? {};
  return elementOf(matrix, row - top, column - left) ?? 0;
}
