// The functions that add up and multiply, and those that may only be used on fixed figures.
import { argumentsOf, type Call, type SheetFunction } from './call';
import { fixed } from './refusals';
import {
  amountOf,
  isAmount,
  isError,
  isReference,
  type Matrix,
  type Scalar,
  transposed,
  type Value,
  VALUE_ERROR,
} from './values';

/** Text, TRUE and empty cells count only when they are given directly, and not in a range. */
function amountsIn(call: Call, values = argumentsOf(call)): Scalar[] {
  return values.flatMap((value) =>
    isReference(value) || Array.isArray(value)
      ? call
          .matrixOf(value)
          .flat()
          .filter((each) => isAmount(each) || isError(each))
      : [amountOf(value)],
  );
}

const product = ({ arithmetic }: Call, values: Scalar[]): Scalar =>
  values.reduce((total, value) => arithmetic.apply('*', total, value), 1);

/** Adds up a term for each position in arguments of one size. */
function summingAcross(term: (call: Call, values: Scalar[]) => Scalar): SheetFunction {
  return (call) => {
    const lists = argumentsOf(call, true).map((value) => call.matrixOf(value).flat());
    if (lists.some(({ length }) => length !== lists[0].length)) return VALUE_ERROR;
    return call.arithmetic.sum(
      lists[0].map((_, k) => {
        const values = lists.map((list) => list[k]);
        return values.find(isError) ?? (values.every(isAmount) ? term(call, values) : 0);
      }),
    );
  };
}

function matrixProduct(call: Call): Value {
  const [left, right] = argumentsOf(call, true).map((value): Matrix => call.matrixOf(value));
  if (!right || left[0].length !== right.length) return VALUE_ERROR;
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
  apply: (numbers: number[]) => number | boolean,
): Scalar {
  const numbers = values.map((value) => amountOf(fixed(value, call.name)));
  const result = numbers.find(isError) ?? apply(numbers as number[]);
  return typeof result === 'number' && !Number.isFinite(result) ? { error: '#NUM!' } : result;
}

const ofEach =
  (apply: (...numbers: number[]) => number | boolean): SheetFunction =>
  (call) =>
    call.each(argumentsOf(call), (...values) =>
      ofFixedNumbers(call, values, (numbers) => apply(...numbers)),
    );

const ofAll =
  (apply: (numbers: number[]) => number | boolean): SheetFunction =>
  (call) =>
    ofFixedNumbers(call, amountsIn(call), apply);

const ofConditions =
  (apply: (numbers: number[]) => boolean): SheetFunction =>
  (call) => {
    const values = argumentsOf(call).flatMap((value) => call.matrixOf(value).flat());
    return ofFixedNumbers(
      call,
      values.filter((value) => value !== null && typeof value !== 'string'),
      apply,
    );
  };

/** Excel rounds the size, and keeps the sign. */
const rounding = (round: (size: number) => number): SheetFunction =>
  ofEach(
    (number, digits = 0) =>
      (Math.sign(number) * round(Number((Math.abs(number) * 10 ** digits).toPrecision(15)))) /
      10 ** digits,
  );

const sizeOf =
  (side: 0 | 1): SheetFunction =>
  (call) => {
    const matrix = call.matrixOf(call.argument(0, true) ?? null);
    return side === 0 ? matrix.length : matrix[0].length;
  };

const testing =
  (holds: (value: Scalar) => Scalar): SheetFunction =>
  (call) =>
    call.each([call.argument(0)], holds);

export const FUNCTIONS: Record<string, SheetFunction> = {
  SUM: (call) => call.arithmetic.sum(amountsIn(call)),
  SUMSQ: (call) =>
    call.arithmetic.sum(amountsIn(call).map((value) => product(call, [value, value]))),
  SUMPRODUCT: summingAcross(product),
  SUMXMY2: summingAcross(({ arithmetic }, [x, y]) =>
    arithmetic.apply('^', arithmetic.apply('-', x, y), 2),
  ),
  PRODUCT: (call) => {
    const amounts = amountsIn(call);
    return amounts.length > 0 ? product(call, amounts) : 0;
  },
  AVERAGE: average,
  POWER: (call) =>
    call.each(argumentsOf(call), (base, exponent) => call.arithmetic.apply('^', base, exponent)),
  MMULT: matrixProduct,
  TRANSPOSE: (call) => transposed(call.matrixOf(call.argument(0, true) ?? null)),
  NPV: presentValue,
  COUNT: (call) => amountsIn(call).filter(isAmount).length,
  ROWS: sizeOf(0),
  COLUMNS: sizeOf(1),
  N: testing((value) => (isAmount(value) || isError(value) ? value : Number(value === true))),
  ISNUMBER: testing(isAmount),
  ISBLANK: testing((value) => value === null),
  ISERROR: testing(isError),
  MIN: ofAll((numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0)),
  MAX: ofAll((numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0)),
  AND: ofConditions((numbers) => numbers.every(Boolean)),
  OR: ofConditions((numbers) => numbers.some(Boolean)),
  NOT: ofEach((number) => !number),
  TRUE: () => true,
  FALSE: () => false,
  PI: () => Math.PI,
  ABS: ofEach(Math.abs),
  SQRT: ofEach(Math.sqrt),
  EXP: ofEach(Math.exp),
  LN: ofEach(Math.log),
  INT: ofEach(Math.floor),
  MOD: ofEach((number, divisor) => number - divisor * Math.floor(number / divisor)),
  ROUND: rounding(Math.round),
  ROUNDUP: rounding(Math.ceil),
  ROUNDDOWN: rounding(Math.floor),
};
