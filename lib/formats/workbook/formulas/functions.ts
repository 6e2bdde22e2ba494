// The functions that add up and multiply, and those that may only be used on fixed figures.
import { sum } from '../../../common/arithmetic';
import { areaAt } from '../../../spreadsheet/areas';
import { argumentsOf, type Call, haveOneShape, type SheetFunction } from './call';
import { fullSizeOf } from './lookups';
import { fixed } from './refusals';
import { toSheetDigits } from './text-values';
import {
  amountOf,
  isAmount,
  isError,
  isReference,
  type Matrix,
  NOT_FOUND,
  type Scalar,
  transposed,
  truthOf,
  type Value,
  VALUE_ERROR,
} from './values';

/** The values that are given directly, and those in ranges and arrays that `counts` accepts. */
function flattened(call: Call, values: Value[], counts: (each: Scalar) => boolean): Scalar[] {
  return values.flatMap((value) =>
    isReference(value) || Array.isArray(value)
      ? call.matrixOf(value).flat().filter(counts)
      : [value],
  );
}

/** Text, TRUE and empty cells count only when they are given directly, and not in a range. */
function amountsIn(call: Call, values = argumentsOf(call)): Scalar[] {
  return flattened(call, values, (each) => isAmount(each) || isError(each)).map(amountOf);
}

const product = ({ arithmetic }: Call, values: Scalar[]): Scalar =>
  values.reduce((total, value) => arithmetic.apply('*', total, value), 1);

/** For a function of whole ranges, such as the total in a column of shares, which every row asks for again. */
const once =
  (work: SheetFunction, asArray = false): SheetFunction =>
  (call) => {
    const values = argumentsOf(call, asArray);
    if (!values.every(isReference)) return work(call);
    const areas = values.flatMap((value) => value.areas);
    return call.cells.remember(call.name, areas, () => work(call));
  };

/** Adds up a term for each position in lists of one length. */
function sumAcross(call: Call, term: (values: Scalar[]) => Scalar): Scalar {
  const lists = argumentsOf(call, true).map((value) => call.matrixOf(value).flat());
  if (lists.some(({ length }) => length !== lists[0].length)) return NOT_FOUND;
  return call.arithmetic.sum(
    lists[0].map((_, k) => {
      const values = lists.map((list) => list[k]);
      return values.find(isError) ?? (values.every(isAmount) ? term(values) : 0);
    }),
  );
}

function sumOfProducts(call: Call): Scalar {
  if (!haveOneShape(call, argumentsOf(call, true))) return VALUE_ERROR;
  return sumAcross(call, (values) => product(call, values));
}

function sumOfSquaredDifferences(call: Call): Scalar {
  const { arithmetic } = call;
  return sumAcross(call, ([x, y]) => arithmetic.apply('^', arithmetic.apply('-', x, y), 2));
}

function countFilled(call: Call): number {
  const counts = argumentsOf(call).map((value) => {
    const values = call.matrixOf(value).flat();
    return isReference(value) ? values.filter((each) => each !== null).length : values.length;
  });
  return sum(counts);
}

function matrixProduct(call: Call): Value {
  const [left, right] = argumentsOf(call, true).map((value): Matrix => call.matrixOf(value));
  if (!right || left[0].length !== right.length) return VALUE_ERROR;
  const other = [...left, ...right].flat().find((value) => !isAmount(value));
  if (other !== undefined) return isError(other) ? other : VALUE_ERROR;
  const { arithmetic } = call;
  arithmetic.spend(left.length * right.length * right[0].length);
  const columns = transposed(right);
  return left.map((row) =>
    columns.map((column) =>
      arithmetic.sum(row.map((value, k) => arithmetic.apply('*', value, column[k]))),
    ),
  );
}

function presentValue(call: Call): Value {
  const [rate, ...flows] = argumentsOf(call);
  const { arithmetic } = call;
  const amounts = amountsIn(call, flows);
  return call.each([rate], (each) => {
    const growth = arithmetic.sum([1, fixed(each, call.name)]);
    return arithmetic.sum(
      amounts.map((amount, k) =>
        arithmetic.apply('/', amount, arithmetic.apply('^', growth, k + 1)),
      ),
    );
  });
}

function average(call: Call): Scalar {
  const amounts = amountsIn(call);
  return call.arithmetic.apply('/', call.arithmetic.sum(amounts), amounts.length);
}

function ofFixedNumbers(
  call: Call,
  values: Scalar[],
  apply: (numbers: number[]) => Scalar,
): Scalar {
  const numbers = values.map((value) => amountOf(fixed(value, call.name)));
  const result = numbers.find(isError) ?? apply(numbers as number[]);
  return typeof result === 'number' && !Number.isFinite(result) ? { error: '#NUM!' } : result;
}

const ofEach =
  (apply: (...numbers: number[]) => Scalar): SheetFunction =>
  (call) =>
    call.each(argumentsOf(call), (...values) =>
      ofFixedNumbers(call, values, (numbers) => apply(...numbers)),
    );

const ofAll = (apply: (numbers: number[]) => number): SheetFunction =>
  once((call) => ofFixedNumbers(call, amountsIn(call), apply));

/** Text and empty cells in a range are passed over, but something must be left. */
const ofConditions =
  (apply: (truths: boolean[]) => boolean): SheetFunction =>
  (call) => {
    const counts = (each: Scalar): boolean => each !== null && typeof each !== 'string';
    const values = flattened(call, argumentsOf(call), counts);
    const truths = values.map((value) => truthOf(fixed(value, call.name)));
    return truths.find(isError) ?? (truths.length > 0 ? apply(truths as boolean[]) : VALUE_ERROR);
  };

/** Excel rounds the size, and keeps the sign. */
const rounding = (round: (size: number) => number): SheetFunction =>
  ofEach((number, digits = 0) => {
    const scale = 10 ** Math.trunc(digits);
    const size = round(toSheetDigits(Math.abs(number) * scale)) / scale;
    return toSheetDigits(Math.sign(number) * size);
  });

function remainder(number: number, divisor: number): Scalar {
  return divisor === 0 ? { error: '#DIV/0!' } : number - divisor * Math.floor(number / divisor);
}

const counting =
  (side: 0 | 1): SheetFunction =>
  (call) => {
    const value = call.argument(0, true) ?? null;
    return isError(value) ? value : fullSizeOf(call, value)[side];
  };

/** The numbers of a range's rows or columns, or of the formula's own. */
const numbering =
  (side: 'row' | 'column'): SheetFunction =>
  (call) => {
    const own = call.cells.workbook.cellAt(call.at)?.formula?.covers ?? areaAt(call.at);
    const value = call.argument(0) ?? { areas: [own] };
    if (!isReference(value)) return isError(value) ? value : VALUE_ERROR;
    const [{ top, left, bottom, right }] = value.areas;
    const [first, last] = side === 'row' ? [top, bottom] : [left, right];
    if (!call.asArray || first === last) return first + 1;
    call.arithmetic.spend(last - first);
    const numbers = [Array.from({ length: last - first + 1 }, (_, k) => first + k + 1)];
    return side === 'row' ? transposed(numbers) : numbers;
  };

const testing =
  (holds: (value: Scalar) => Scalar): SheetFunction =>
  (call) =>
    call.each([call.argument(0)], holds);

export const FUNCTIONS: Record<string, SheetFunction> = {
  SUM: once((call) => call.arithmetic.sum(amountsIn(call))),
  SUMSQ: (call) =>
    call.arithmetic.sum(amountsIn(call).map((value) => product(call, [value, value]))),
  SUMPRODUCT: once(sumOfProducts, true),
  SUMXMY2: sumOfSquaredDifferences,
  PRODUCT: (call) => {
    const amounts = amountsIn(call);
    return amounts.length > 0 ? product(call, amounts) : 0;
  },
  AVERAGE: once(average),
  POWER: (call) =>
    call.each(argumentsOf(call), (base, exponent) => call.arithmetic.apply('^', base, exponent)),
  MMULT: matrixProduct,
  TRANSPOSE: (call) => transposed(call.matrixOf(call.argument(0, true) ?? null)),
  NPV: presentValue,
  COUNT: once((call) => amountsIn(call).filter(isAmount).length),
  COUNTA: once(countFilled),
  ROW: numbering('row'),
  COLUMN: numbering('column'),
  ROWS: counting(0),
  COLUMNS: counting(1),
  N: testing((value) => (isAmount(value) || isError(value) ? value : Number(value === true))),
  ISNUMBER: testing(isAmount),
  ISBLANK: testing((value) => value === null),
  ISERROR: testing(isError),
  MIN: ofAll((numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0)),
  MAX: ofAll((numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0)),
  AND: ofConditions((truths) => truths.every(Boolean)),
  OR: ofConditions((truths) => truths.some(Boolean)),
  NOT: (call) =>
    call.each([call.argument(0)], (value) => {
      const truth = truthOf(fixed(value, call.name));
      return isError(truth) ? truth : !truth;
    }),
  TRUE: () => true,
  FALSE: () => false,
  PI: () => Math.PI,
  ABS: ofEach(Math.abs),
  SQRT: ofEach(Math.sqrt),
  EXP: ofEach(Math.exp),
  LN: ofEach(Math.log),
  INT: ofEach((number) => Math.floor(toSheetDigits(number))),
  MOD: ofEach(remainder),
  ROUND: rounding(Math.round),
  ROUNDUP: rounding(Math.ceil),
  ROUNDDOWN: rounding(Math.floor),
};
