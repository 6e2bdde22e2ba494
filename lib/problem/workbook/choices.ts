// The functions that choose. What they choose may depend on a decision, but the choice itself may not.
import type { Area } from '../../spreadsheet/areas';
import type { SavedValue } from '../../spreadsheet/xlsx/scan';
import { argumentsOf, type Call, type SheetFunction } from './call';
import { fixed } from './refusals';
import {
  amountOf,
  BAD_REFERENCE,
  compare,
  COMPARISONS,
  isAmount,
  isError,
  isReference,
  NOT_FOUND,
  type Scalar,
  type Value,
  VALUE_ERROR,
} from './values';

type Fixed = SavedValue | null;

/** An argument that must be one fixed value. */
function fixedArgument(call: Call, index: number, otherwise: Fixed = null): Fixed {
  const value = call.argument(index);
  if (value === undefined) return otherwise;
  const single = call.each([value], (each) => fixed(each, call.name));
  return Array.isArray(single)
    ? single.flat().length === 1
      ? (single[0][0] as Fixed)
      : VALUE_ERROR
    : (single as Fixed);
}

function wholeArgument(call: Call, index: number, otherwise = 0): number {
  const amount = amountOf(fixedArgument(call, index, otherwise));
  return typeof amount === 'number' ? Math.trunc(amount) : NaN;
}

function sizeOf(call: Call, value: Value): [rows: number, columns: number] {
  if (isReference(value)) {
    const [{ top, left, bottom, right }] = value.areas;
    return [bottom - top + 1, right - left + 1];
  }
  const matrix = call.matrixOf(value);
  return [matrix.length, matrix[0].length];
}

/** A row, a column or a cell, counted from 1. A 0 takes them all. No cell of a reference is read. */
function partOf(call: Call, value: Value, row: number, column: number): Value {
  const [rows, columns] = sizeOf(call, value);
  if (!(row >= 0 && row <= rows && column >= 0 && column <= columns)) return BAD_REFERENCE;
  const within = (index: number, size: number): number[] =>
    index === 0 ? [0, size - 1] : [index - 1, index - 1];
  const [top, bottom] = within(row, rows);
  const [left, right] = within(column, columns);
  if (!isReference(value))
    return call
      .matrixOf(value)
      .slice(top, bottom + 1)
      .map((cells) => cells.slice(left, right + 1));
  const [area] = value.areas;
  return {
    areas: [
      {
        sheet: area.sheet,
        top: area.top + top,
        left: area.left + left,
        bottom: area.top + bottom,
        right: area.left + right,
      },
    ],
  };
}

/** The element at a place in a row or a column. */
function nth(call: Call, value: Value, place: number): Value {
  return sizeOf(call, value)[0] === 1
    ? partOf(call, value, 0, place)
    : partOf(call, value, place, 0);
}

/** With * for any text, ? for any letter, and ~ before either for itself. It never backtracks more than once. */
function matchesPattern(pattern: string, text: string): boolean {
  const parts = pattern.toLowerCase().match(/~[*?~]|[^]/gu) ?? [];
  const letters = [...text.toLowerCase()];
  let part = 0;
  let star: { part: number; letter: number } | undefined;
  for (let letter = 0; letter < letters.length;) {
    if (parts[part] === '*') star = { part: ++part, letter };
    else if (parts[part] === '?' || parts[part]?.replace(/^~(?=.)/, '') === letters[letter]) {
      part++;
      letter++;
    } else if (star) {
      part = star.part;
      letter = ++star.letter;
    } else return false;
  }
  return parts.slice(part).every((rest) => rest === '*');
}

function isSame(wanted: Fixed, value: Fixed): boolean {
  if (typeof wanted === 'string' && typeof value === 'string') return matchesPattern(wanted, value);
  return typeof wanted === typeof value && compare(wanted, value) === 0;
}

/** Counted from 1, or 0 if there is none. `order` is 0 for an exact match, and ±1 in a sorted list. */
function placeOf(call: Call, wanted: Fixed, list: Value, order: number): number {
  const values = call
    .matrixOf(list)
    .flat()
    .map((value) => fixed(value, call.name));
  if (order === 0) return values.findIndex((value) => isSame(wanted, value)) + 1;
  return (
    values.findLastIndex(
      (value) => typeof value === typeof wanted && order * compare(value, wanted) <= 0,
    ) + 1
  );
}

const lookingUp =
  (isDown: boolean): SheetFunction =>
  (call) => {
    const table = call.argument(1, true) ?? null;
    const keys = isDown ? partOf(call, table, 0, 1) : partOf(call, table, 1, 0);
    const found = placeOf(
      call,
      fixedArgument(call, 0),
      keys,
      call.count > 3 && !wholeArgument(call, 3) ? 0 : 1,
    );
    if (found === 0) return NOT_FOUND;
    const other = wholeArgument(call, 2) || NaN;
    return isDown ? partOf(call, table, found, other) : partOf(call, table, other, found);
  };

/** As in ">=5", "North" or 3. */
function criterionOf(criterion: Fixed): (value: Fixed) => boolean {
  const [, operator = '=', text] = /^(<=|>=|<>|<|>|=)?([^]*)$/.exec(String(criterion ?? 0))!;
  const number = amountOf(text);
  const wanted =
    typeof criterion === 'boolean' ? criterion : typeof number === 'number' ? number : text;
  const equals = (value: Fixed): boolean =>
    text === '' ? value === null || value === '' : isSame(wanted, value) || value === text;
  if (operator === '=' || operator === '<>') return (value) => equals(value) === (operator === '=');
  return (value) => typeof value === typeof wanted && COMPARISONS[operator](compare(value, wanted));
}

/** `tests` are the places of each range among the arguments. Its criterion follows it. */
function sumWhere(call: Call, amounts: Value, tests: number[]): Value {
  const ranges = tests.map((index) => call.matrixOf(call.argument(index) ?? null));
  const columns = ranges[0][0].length;
  const lists = ranges.map((range) => range.flat().map((value) => fixed(value, call.name)));
  if (!isReference(amounts)) return VALUE_ERROR;
  // Only the first cell of the amounts counts: they take the shape of the range.
  const [{ sheet, top, left }] = amounts.areas;
  const amountAt = (k: number): Scalar => {
    const row = top + Math.floor(k / columns);
    const column = left + (k % columns);
    return call.matrixOf({
      areas: [{ sheet, top: row, left: column, bottom: row, right: column }],
    })[0][0];
  };
  return call.each(
    tests.map((index) => call.argument(index + 1)),
    (...criteria) => {
      const holds = criteria.map((criterion) => criterionOf(fixed(criterion, call.name)));
      call.arithmetic.spend(lists[0].length);
      const chosen = [...lists[0].keys()].filter((k) =>
        holds.every((test, i) => test(lists[i][k])),
      );
      return call.arithmetic.sum(
        chosen.map(amountAt).filter((value) => isAmount(value) || isError(value)),
      );
    },
  );
}

function chooseIf(call: Call): Value {
  const branch = (index: number): Value =>
    call.argument(index) ?? (index < call.count ? 0 : index === 1);
  const condition = call.each([call.argument(0)], (value) => amountOf(fixed(value, call.name)));
  if (!Array.isArray(condition)) return isError(condition) ? condition : branch(condition ? 1 : 2);
  return call.each([condition, branch(1), branch(2)], (holds, yes, no) =>
    isError(holds) ? holds : holds ? yes : no,
  );
}

function offset(call: Call): Value {
  const from = call.argument(0) ?? null;
  if (!isReference(from)) return VALUE_ERROR;
  const [rows, columns] = sizeOf(call, from);
  const top = from.areas[0].top + wholeArgument(call, 1);
  const left = from.areas[0].left + wholeArgument(call, 2);
  const area: Area = {
    sheet: from.areas[0].sheet,
    top,
    left,
    bottom: top + wholeArgument(call, 3, rows) - 1,
    right: left + wholeArgument(call, 4, columns) - 1,
  };
  return top >= 0 && left >= 0 && area.bottom >= top && area.right >= left
    ? { areas: [area] }
    : BAD_REFERENCE;
}

export const CHOICES: Record<string, SheetFunction> = {
  IF: chooseIf,
  IFERROR: (call) => {
    const value = call.each([call.argument(0)], (each) => each);
    if (!Array.isArray(value)) return isError(value) ? (call.argument(1) ?? 0) : value;
    return call.each([value, call.argument(1)], (each, otherwise) =>
      isError(each) ? otherwise : each,
    );
  },
  CHOOSE: (call) =>
    wholeArgument(call, 0) >= 1
      ? (call.argument(wholeArgument(call, 0)) ?? VALUE_ERROR)
      : VALUE_ERROR,
  INDEX: (call) => {
    const table = call.argument(0, true) ?? null;
    if (call.count === 2) return nth(call, table, wholeArgument(call, 1));
    return partOf(call, table, wholeArgument(call, 1), wholeArgument(call, 2));
  },
  MATCH: (call) =>
    placeOf(
      call,
      fixedArgument(call, 0),
      call.argument(1, true) ?? null,
      Math.sign(wholeArgument(call, 2, Number(call.count < 3))),
    ) || NOT_FOUND,
  VLOOKUP: lookingUp(true),
  HLOOKUP: lookingUp(false),
  LOOKUP: (call) => {
    const [, keys, results] = argumentsOf(call, true);
    const [rows, columns] = sizeOf(call, keys);
    const isDown = rows >= columns;
    const found = placeOf(
      call,
      fixedArgument(call, 0),
      isDown ? partOf(call, keys, 0, 1) : partOf(call, keys, 1, 0),
      1,
    );
    if (found === 0) return NOT_FOUND;
    return results
      ? nth(call, results, found)
      : partOf(call, keys, isDown ? found : rows, isDown ? columns : found);
  },
  XLOOKUP: (call) => {
    // Its other modes choose another row, which must not pass for an exact match.
    if (wholeArgument(call, 4) !== 0 || wholeArgument(call, 5, 1) !== 1) return call.unknown();
    const keys = call.argument(1, true) ?? null;
    const found = placeOf(call, fixedArgument(call, 0), keys, 0);
    if (found === 0) return call.argument(3) ?? NOT_FOUND;
    const results = call.argument(2, true) ?? null;
    return sizeOf(call, keys)[0] === 1
      ? partOf(call, results, 0, found)
      : partOf(call, results, found, 0);
  },
  SUMIF: (call) => sumWhere(call, call.argument(2) ?? call.argument(0) ?? null, [0]),
  SUMIFS: (call) =>
    sumWhere(
      call,
      call.argument(0) ?? null,
      Array.from({ length: Math.max(1, call.count >> 1) }, (_, k) => 2 * k + 1),
    ),
  OFFSET: offset,
  INDIRECT: (call) =>
    call.count > 1 && !wholeArgument(call, 1)
      ? call.unknown()
      : call.cellsCalled(String(fixedArgument(call, 0))),
};
