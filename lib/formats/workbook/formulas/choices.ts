// The functions that choose a value or a range. What they choose may depend on a decision, but the choice itself may not.
import { SHEET_SIZE } from '../../../spreadsheet/areas';
import { argumentsOf, type Call, choosingBy, type SheetFunction, sizeOf, wholeOf } from './call';
import { UnknownPart } from './inexpressible';
import { fixed } from './refusals';
import { textOf } from './text-values';
import {
  BAD_REFERENCE,
  type Fixed,
  isError,
  isReference,
  truthOf,
  type Value,
  VALUE_ERROR,
} from './values';

function chooseIf(call: Call): Value {
  const branch = (index: number): Value =>
    call.argument(index) ?? (index < call.count ? 0 : index === 1);
  const condition = call.each([call.argument(0)], (value) => truthOf(fixed(value, call.name)));
  if (!Array.isArray(condition)) return isError(condition) ? condition : branch(condition ? 1 : 2);
  return call.each([condition, branch(1), branch(2)], (holds, yes, no) =>
    isError(holds) ? holds : ((holds ? yes : no) ?? 0),
  );
}

function chooseIfError(call: Call): Value {
  const value = call.each([call.argument(0)], (each) => each);
  if (!Array.isArray(value)) return isError(value) ? (call.argument(1) ?? 0) : value;
  return call.each([value, call.argument(1)], (each, otherwise) =>
    isError(each) ? otherwise : each,
  );
}

function choose(call: Call): Value {
  const numbers = call.each([call.argument(0)], (value) => {
    if (isError(value)) return value;
    const number = wholeOf(fixed(value, call.name));
    return number >= 1 && number < call.count ? number : VALUE_ERROR;
  });
  if (typeof numbers === 'number') return call.argument(numbers) ?? 0;
  if (isError(numbers)) return numbers;
  return call.each([numbers, ...argumentsOf(call).slice(1)], (number, ...options) =>
    typeof number === 'number' ? options[number - 1] : number,
  );
}

/** An array of ranges is a kind of value that only Excel has. */
function choosingRange(call: Call, given: Value[], chosen: (...values: Fixed[]) => Value): Value {
  if (given.some((value) => Array.isArray(call.each([value], (each) => each))))
    throw new UnknownPart(
      `${call.name} for several places at once`,
      'Give each place its own cell.',
    );
  return choosingBy(call, given, chosen);
}

function offset(call: Call): Value {
  const from = call.argument(0) ?? null;
  if (!isReference(from)) return isError(from) ? from : VALUE_ERROR;
  const [area] = from.areas;
  const given = [0, 0, ...sizeOf(call, from)].map((usual, k) => call.argument(k + 1) ?? usual);
  return choosingRange(call, given, (...values) => {
    const [down, across, height, width] = values.map(wholeOf);
    if ([down, across, height, width].some(Number.isNaN)) return VALUE_ERROR;
    // A negative size reaches up, or to the left.
    const span = (start: number, size: number): number[] =>
      size > 0 ? [start, start + size - 1] : [start + size + 1, start];
    const [top, bottom] = span(area.top + down, height);
    const [left, right] = span(area.left + across, width);
    const fits = top >= 0 && left >= 0 && bottom < SHEET_SIZE.rows && right < SHEET_SIZE.columns;
    return fits && height !== 0 && width !== 0
      ? { areas: [{ sheet: area.sheet, top, left, bottom, right }] }
      : BAD_REFERENCE;
  });
}

function indirect(call: Call): Value {
  const given = [call.argument(0) ?? null, call.count > 1 ? (call.argument(1) ?? false) : true];
  return choosingRange(call, given, (text, isA1) => {
    if (truthOf(isA1) !== true)
      throw new UnknownPart('INDIRECT with an R1C1 address', 'Refer to the cells directly.');
    return isError(text) ? text : call.cellsCalled(textOf(text));
  });
}

/** The cells that the array formula in a cell fills, as in B4#. */
function spill(call: Call): Value {
  const from = call.argument(0) ?? null;
  if (!isReference(from)) return BAD_REFERENCE;
  const [{ sheet, top: row, left: column }] = from.areas;
  const covers = call.cells.workbook.cellAt({ sheet, row, column })?.formula?.covers;
  return covers ? { areas: [covers] } : BAD_REFERENCE;
}

export const CHOICES: Record<string, SheetFunction> = {
  IF: chooseIf,
  IFERROR: chooseIfError,
  CHOOSE: choose,
  OFFSET: offset,
  INDIRECT: indirect,
  // A file spells the operators @ and # as these two.
  SINGLE: (call) => call.scalarOf(call.argument(0) ?? null),
  ANCHORARRAY: spill,
};
