// Reads and builds a table's nested values. A cell is a number, or in a draft whatever was typed.
import { mapValues, own } from '../common/own-keys';
import type { Cell } from '../language/cells';
import { cellsOver, membersOf, type WithSets } from './sets';
import type { Table, TableValues } from './types';

export interface TableCell<Value = number> {
  at: Cell;
  value: Value;
}

/** Whether a parameter is one. */
export const isTable = <Parameter>(
  parameter: Parameter,
): parameter is Extract<Parameter, Table<unknown>> =>
  typeof parameter === 'object' && parameter !== null;

const isNested = <Value>(part: Value | TableValues<Value>): part is TableValues<Value> =>
  typeof part === 'object' && part !== null;

/** Gives the value that is written for a cell, if one is. The cell may have other sets too. */
export function writtenCellReader<Value>(
  problem: WithSets,
  { over, values }: Table<Value>,
): (at: Cell) => NonNullable<Value> | undefined {
  const last = over.at(-1) ?? '';
  const places = new Map(membersOf(problem, last).map(({ id }, place) => [id, place]));
  return (at) => {
    let part: Value | TableValues<Value> | undefined = values;
    for (const set of over) {
      const id = own(at, set);
      if (id === undefined || part === undefined || !isNested(part)) return undefined;
      if (!Array.isArray(part)) part = own(part, id);
      // A list of another length can't be matched with its set.
      else if (set === last && part.length === places.size) part = part[places.get(id) ?? -1];
      else return undefined;
    }
    return part == null || isNested(part) ? undefined : part;
  };
}

/** The same, with the table's default for a cell that is left out. */
export function cellReader<Value>(
  problem: WithSets,
  table: Table<Value>,
): (at: Cell) => NonNullable<Value> | undefined {
  const written = writtenCellReader(problem, table);
  return (at) => written(at) ?? table.default ?? undefined;
}

/** In the order of `cellsOver`, without those that are left to the default. */
export function writtenCells<Value>(
  problem: WithSets,
  table: Table<Value>,
): TableCell<NonNullable<Value>>[] {
  const valueAt = writtenCellReader(problem, table);
  return cellsOver(problem, table.over).flatMap((at) => {
    const value = valueAt(at);
    return value === undefined ? [] : { at, value };
  });
}

/**
 * The values of a table over these sets, in their members' order. A full row is a list, unless it is the whole table.
 * A cell with a member that its set lacks is left out.
 */
export function valuesOf<Value>(
  problem: WithSets,
  over: readonly string[],
  cells: readonly TableCell<Value>[],
): TableValues<Value> {
  function nested(some: readonly TableCell<Value>[], depth: number): TableValues<Value> {
    const groups = new Map<string | undefined, TableCell<Value>[]>();
    for (const cell of some) {
      const id = own(cell.at, over[depth]);
      if (!groups.get(id)?.push(cell)) groups.set(id, [cell]);
    }
    const members = membersOf(problem, over[depth]);
    const ids = members.flatMap(({ id }) => (groups.has(id) ? id : []));
    if (depth < over.length - 1)
      return Object.fromEntries(ids.map((id) => [id, nested(groups.get(id)!, depth + 1)]));
    const valueOf = (id: string): Value => groups.get(id)!.at(-1)!.value;
    return depth > 0 && ids.length === members.length
      ? ids.map(valueOf)
      : Object.fromEntries(ids.map((id) => [id, valueOf(id)]));
  }
  return over.length > 0 ? nested(cells, 0) : {};
}

/** A copy with each written value changed, and the default too. `steps` lead from the table to that value. */
export function withValuesChanged<Value, Changed>(
  table: Table<Value>,
  change: (value: Value, steps: (string | number)[]) => Changed,
): Table<Changed> {
  function changed(values: TableValues<Value>, steps: (string | number)[]): TableValues<Changed> {
    if (Array.isArray(values)) return values.map((value, i) => change(value, [...steps, i]));
    return mapValues(values, (part, id) =>
      isNested(part) ? changed(part, [...steps, id]) : change(part, [...steps, id]),
    );
  }
  return {
    over: table.over,
    values: changed(table.values, ['values']),
    ...(table.default !== undefined && { default: change(table.default, ['default']) }),
  };
}
