// What a formula reads from: the cells' values, a budget of work, and what is already known of whole ranges.
import { type Area, areaKey, cellCount, type Place } from '../../../spreadsheet/areas';
import type { Workbook } from '../../../spreadsheet/workbook';
import { Arithmetic } from './arithmetic';
import type { References } from './references';
import { type Matrix, type Scalar, varies } from './values';

/** A smaller range is read again sooner than it is looked up. */
const WORTH_REMEMBERING = 16;
/** In cells. Ranges that grow down a column are each used once, and would fill the memory. */
const MOST_REMEMBERED = 4_000_000;

export class Cells {
  readonly arithmetic = new Arithmetic();
  private readonly remembered = new Map<string, unknown>();
  private rememberedCells = 0;

  constructor(
    readonly workbook: Workbook,
    readonly references: References,
    readonly valueAt: (place: Place) => Scalar,
  ) {}

  read(area: Area): Matrix {
    this.arithmetic.spend(cellCount(area));
    const { sheet, top, left, bottom, right } = area;
    const matrix: Matrix = [];
    for (let row = top; row <= bottom; row++) {
      const values: Scalar[] = [];
      for (let column = left; column <= right; column++)
        values.push(this.valueAt({ sheet, row, column }));
      matrix.push(values);
    }
    return matrix;
  }

  /** Works something out once for the same ranges, however many formulas ask for it. */
  remember<T>(what: string, areas: Area[], work: () => T): T {
    const size = areas.reduce((sum, area) => sum + cellCount(area), 0);
    if (size < WORTH_REMEMBERING) return work();
    const key = [what, ...areas.map(areaKey)].join(' ');
    if (this.remembered.has(key)) return this.remembered.get(key) as T;
    const result = work();
    if ((this.rememberedCells += size) > MOST_REMEMBERED) {
      this.remembered.clear();
      this.rememberedCells = size;
    }
    this.remembered.set(key, result);
    return result;
  }

  variesIn(area: Area): boolean {
    return this.remember('varies', [area], () => this.read(area).some((row) => row.some(varies)));
  }
}
