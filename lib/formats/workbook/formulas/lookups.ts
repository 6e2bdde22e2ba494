// The functions that look a value up. What they find may depend on a decision, but where they find it may not.
import { SHEET_SIZE } from '../../../spreadsheet/areas';
import { type Call, choosingBy, type SheetFunction, sizeOf, wholeOf } from './call';
import { UnknownPart } from './inexpressible';
import { searchKey, searchListOf } from './search-list';
import {
  BAD_REFERENCE,
  type Fixed,
  isError,
  isReference,
  NOT_FOUND,
  truthOf,
  type Value,
  VALUE_ERROR,
} from './values';

/** With the empty cells that a whole row or column is otherwise cut short of. */
export function fullSizeOf(call: Call, value: Value): [rows: number, columns: number] {
  const [rows, columns] = sizeOf(call, value);
  const whole = isReference(value) ? value.areas[0].whole : undefined;
  return [
    whole === 'columns' ? SHEET_SIZE.rows : rows,
    whole === 'rows' ? SHEET_SIZE.columns : columns,
  ];
}

/** A row, a column or a cell, counted from 1. A 0 takes them all. No cell of a reference is read. */
function partOf(call: Call, value: Value, row: number, column: number): Value {
  if (!(row >= 0 && column >= 0)) return VALUE_ERROR;
  const [mostRows, mostColumns] = fullSizeOf(call, value);
  if (row > mostRows || column > mostColumns) return BAD_REFERENCE;
  const [rows, columns] = sizeOf(call, value);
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
  return fullSizeOf(call, value)[0] === 1
    ? partOf(call, value, 0, place)
    : partOf(call, value, place, 0);
}

/** Counted from 1, or 0 if there is none. `order` is 0 for an exact match, which takes wildcards, and ±1 in a sorted list. */
function placeOf(call: Call, wanted: Fixed, keys: Value, order: number): number {
  const list = searchListOf(call, keys);
  const key = searchKey(wanted);
  if (order === 0) return key === null ? 0 : (list.matching(key)[0] ?? -1) + 1;
  if (key === null)
    throw new UnknownPart('an approximate match for an empty cell', 'Type a value into that cell.');
  return (list.lastUpTo(key as number | string | boolean, order) ?? -1) + 1;
}

/** An argument that is left out altogether has a default. One that is left empty is 0. */
const optional = (call: Call, index: number, otherwise: number): Value =>
  index < call.count ? (call.argument(index) ?? 0) : otherwise;

const lookingUp =
  (isDown: boolean): SheetFunction =>
  (call) => {
    const table = call.argument(1, true) ?? null;
    if (isError(table)) return table;
    const keys = isDown ? partOf(call, table, 0, 1) : partOf(call, table, 1, 0);
    const given = [call.argument(0), call.argument(2), optional(call, 3, 1)];
    return choosingBy(call, given, (wanted, line, isApproximate) => {
      const isSorted = truthOf(isApproximate);
      if (isError(isSorted)) return isSorted;
      const found = placeOf(call, wanted, keys, Number(isSorted));
      if (found === 0) return NOT_FOUND;
      const other = wholeOf(line) || NaN;
      return isDown ? partOf(call, table, found, other) : partOf(call, table, other, found);
    });
  };

function index(call: Call): Value {
  const tables = call.argument(0, true) ?? null;
  if (isError(tables)) return tables;
  const given = [call.argument(1), call.argument(2), call.argument(3) ?? 1];
  return choosingBy(call, given, (row, column, number) => {
    const choices = isReference(tables)
      ? tables.areas.map((area) => ({ areas: [area] }))
      : [tables];
    const table = choices[wholeOf(number) - 1];
    if (table === undefined) return BAD_REFERENCE;
    return call.argument(2) === undefined
      ? nth(call, table, wholeOf(row))
      : partOf(call, table, wholeOf(row), wholeOf(column));
  });
}

function match(call: Call): Value {
  const keys = call.argument(1, true) ?? null;
  if (isError(keys)) return keys;
  if (!sizeOf(call, keys).includes(1)) return NOT_FOUND;
  return choosingBy(call, [call.argument(0), optional(call, 2, 1)], (wanted, kind) => {
    const order = Math.sign(wholeOf(kind));
    return Number.isNaN(order) ? VALUE_ERROR : placeOf(call, wanted, keys, order) || NOT_FOUND;
  });
}

function lookup(call: Call): Value {
  const table = call.argument(1, true) ?? null;
  const results = call.argument(2, true);
  const [rows, columns] = sizeOf(call, table);
  const isDown = rows >= columns;
  const keys = isDown ? partOf(call, table, 0, 1) : partOf(call, table, 1, 0);
  if (results !== undefined && Math.max(...sizeOf(call, results)) < Math.max(rows, columns))
    throw new UnknownPart(
      'LOOKUP with fewer results than keys',
      'Give both ranges the same length.',
    );
  return choosingBy(call, [call.argument(0, true)], (wanted) => {
    const found = placeOf(call, wanted, keys, 1);
    if (found === 0) return NOT_FOUND;
    return results === undefined
      ? partOf(call, table, isDown ? found : rows, isDown ? columns : found)
      : nth(call, results, found);
  });
}

const XLOOKUP_MODES = { exact: 0, wildcards: 2 };

function xlookup(call: Call): Value {
  const keys = call.argument(1, true) ?? null;
  const results = call.argument(2, true) ?? null;
  const [rows, columns] = sizeOf(call, keys);
  const [resultRows, resultColumns] = sizeOf(call, results);
  const isDown = columns === 1 && rows === resultRows;
  if (!isDown && !(rows === 1 && columns === resultColumns)) return VALUE_ERROR;
  const given = [call.argument(0), call.argument(4), call.argument(5) ?? 1];
  return choosingBy(call, given, (wanted, mode, direction) => {
    if (!Object.values(XLOOKUP_MODES).includes(wholeOf(mode)) || Math.abs(wholeOf(direction)) !== 1)
      throw new UnknownPart('XLOOKUP with a nearest match or a binary search');
    const list = searchListOf(call, keys);
    const key = searchKey(wanted);
    const matches = wholeOf(mode) === XLOOKUP_MODES.exact ? list.equalTo(key) : list.matching(key);
    const found = matches.at(wholeOf(direction) === 1 ? 0 : -1);
    if (found === undefined) return call.argument(3) ?? NOT_FOUND;
    return isDown ? partOf(call, results, found + 1, 0) : partOf(call, results, 0, found + 1);
  });
}

export const LOOKUPS: Record<string, SheetFunction> = {
  INDEX: index,
  MATCH: match,
  VLOOKUP: lookingUp(true),
  HLOOKUP: lookingUp(false),
  LOOKUP: lookup,
  XLOOKUP: xlookup,
};
