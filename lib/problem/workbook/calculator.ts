// The value of any cell as a polynomial in the decisions, checked against the value that was saved with it.
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import { type Area, keyOf, type Place } from '../../spreadsheet/areas';
import { UNCALCULATED_COMPLAINT } from '../../spreadsheet/cells';
import type { Formula, Workbook, WorkbookCell } from '../../spreadsheet/workbook';
import { type Polynomial, toQuadratic, variable } from '../algebra/polynomial';
import { TextError } from '../faults';
import { Arithmetic } from './arithmetic';
import { Dependence } from './dependence';
import { type Cells, elementOf, Expression } from './expression';
import { References } from './references';
import { Inexpressible, isError, type Matrix, type Scalar, type Value, varies } from './values';

/** A saved value may differ by this share of the terms. */
const AGREEMENT = 1e-7;
/** What rounding leaves of terms that cancel to no terms at all. */
const NOTHING = 1e-9;
/** Only formulas that reach cells which they don't name are worked out one within another. */
const DEEPEST_CELLS = 100;

/** What a formula gives. Null stands for its saved values, since no decision is in it. */
type Result = Matrix | null;

export class Calculator implements Cells {
  readonly arithmetic = new Arithmetic();
  readonly references: References;
  readonly dependence: Dependence;
  /** How many formulas had no saved value to be checked against. */
  unchecked = 0;
  private readonly decisions: Map<number, number>;
  private readonly savedDecisions: number[];
  /** A refusal counts only if the cell is really used, and not if a lookup passes it by. */
  private readonly values = new Map<number, Scalar | ParleyError>();
  private readonly arrays = new Map<Formula, Result>();
  private readonly underWay = new Set<number>();
  /** Cells that were read while under way, and taken at their saved value. */
  private readonly inCircles = new Set<number>();

  constructor(
    private readonly workbook: Workbook,
    decisions: Place[],
  ) {
    this.decisions = new Map(decisions.map((place, index) => [keyOf(place), index]));
    this.savedDecisions = decisions.map((place) => Number(workbook.cellAt(place)?.value) || 0);
    this.references = new References(workbook);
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
      if (!this.dependence.mayDepend(cell, (each) => this.workOut(each))) return cell.value!;
      this.workOut(cell);
    }
    const value = this.values.get(key)!;
    if (value instanceof ParleyError) throw value;
    return value;
  }

  spillOf(place: Place): Area | undefined {
    return this.workbook.cellAt(place)?.formula?.covers;
  }

  /** A formula that is in no cell, such as a side of one of Solver's rules. `what` starts a refusal. */
  evaluate(text: string, sheet: number, what: string): { value: Value; matrix(): Matrix } {
    const at = { sheet, row: 0, column: 0 };
    const expression = new Expression(this, at);
    const value = this.refusing(what, () =>
      expression.valueOf(this.references.parse(text), { at, origin: at }, true),
    );
    if (expression.unknown)
      throw new ParleyError(
        'invalid',
        `${what} uses ${expression.unknown}. Put that in a cell, and refer to the cell.`,
      );
    return { value, matrix: () => this.refusing(what, () => expression.matrixOf(value)) };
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

  private workOut(cell: WorkbookCell): void {
    const key = keyOf(cell);
    if (this.values.has(key) || this.underWay.has(key)) return;
    const what = this.workbook.describe(cell);
    this.underWay.add(key);
    try {
      this.values.set(
        key,
        this.refusing(what, () => this.checked(cell)),
      );
    } catch (error) {
      if (!(error instanceof ParleyError) || error.code === 'too-large') throw error;
      this.values.set(key, error);
    } finally {
      this.underWay.delete(key);
    }
    const value = this.values.get(key)!;
    if (
      this.inCircles.has(key) &&
      (value instanceof ParleyError || varies(value) || cell.value === undefined)
    )
      throw new ParleyError(
        'invalid',
        `${what} is part of a circular reference. Make it a decision, with a rule that it equals its formula.`,
      );
  }

  private checked(cell: WorkbookCell): Scalar {
    if (this.underWay.size > DEEPEST_CELLS) throw new RangeError('Too deep');
    const formula = cell.formula!;
    const { covers } = formula;
    if (covers && !this.arrays.has(formula)) this.arrays.set(formula, this.resultOf(cell));
    const result = covers ? this.arrays.get(formula)! : this.resultOf(cell);
    if (!result && cell.value === undefined) throw new Inexpressible(UNCALCULATED_COMPLAINT);
    if (!result) return cell.value!;

    const value =
      elementOf(
        result,
        cell.row - (covers?.top ?? cell.row),
        cell.column - (covers?.left ?? cell.column),
      ) ?? 0;
    if (cell.value === undefined) this.unchecked++;
    else this.demandAgreement(value, cell.value);
    return value;
  }

  private resultOf(cell: WorkbookCell): Result {
    const { text, origin, covers } = cell.formula!;
    const site = { at: covers ? origin : cell, origin };
    const expression = new Expression(this, site.at);
    const value = expression.valueOf(this.references.parse(text), site, Boolean(covers));
    const result = covers ? expression.matrixOf(value) : [[expression.scalarOf(value)]];
    if (expression.unknown) {
      // Whatever it passed by for want of that function might have been chosen.
      for (const area of this.dependence.precedentsOf(cell).areas)
        expression.matrixOf({ areas: [area] });
      if (expression.unknown === 'TABLE' || expression.sawDecision)
        throw new Inexpressible(
          `uses ${expression.unknown} beside a decision, and Parley can’t work that part out. Give the part a cell of its own.`,
        );
      return null;
    }
    return expression.sawDecision || cell.value === undefined ? result : null;
  }

  private demandAgreement(value: Scalar, saved: NonNullable<WorkbookCell['value']>): void {
    const terms = varies(value) ? this.termsAtSavedDecisions(value) : [];
    const worked = varies(value) ? terms.reduce((sum, term) => sum + term, 0) : value;
    const size = terms.reduce((sum, term) => sum + Math.abs(term), Math.abs(Number(worked)));
    const agrees =
      typeof worked === 'number' && typeof saved === 'number'
        ? Math.abs(worked - saved) <= AGREEMENT * size + NOTHING
        : isError(worked)
          ? isError(saved)
          : worked === saved;
    if (agrees) return;
    const shown = (figure: Scalar): string =>
      isError(figure)
        ? figure.error
        : typeof figure === 'number'
          ? String(Number(figure.toPrecision(10)))
          : quote(String(figure));
    throw new Inexpressible(
      `was saved as ${shown(saved)}, but Parley works it out as ${shown(worked)}. Recalculate the workbook and save it again. If they still disagree, split the formula into simpler cells.`,
    );
  }

  private termsAtSavedDecisions(polynomial: Polynomial): number[] {
    this.arithmetic.spend(polynomial.size);
    const { constant, linear, products } = toQuadratic(polynomial);
    const x = this.savedDecisions;
    return [
      constant,
      ...linear.map((term) => term.coefficient * x[term.variable]),
      ...products.map(({ first, second, coefficient }) => coefficient * x[first] * x[second]),
    ];
  }
}
