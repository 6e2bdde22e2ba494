// The headings and signs that Parley writes, and the other ways in which people write them.
import type { Relation, Sense } from '../types';
import { textOf, type Cell } from '../../spreadsheet/grid';

export const ROW_HEADINGS = {
  title: 'Title',
  description: 'Description',
  name: 'Variable',
  label: 'Label',
  unit: 'Unit',
  owner: 'Owner',
  type: 'Type',
  min: 'Min',
  max: 'Max',
  low: 'Preferred low',
  high: 'Preferred high',
  current: 'Today',
  cell: 'Workbook cell',
} as const;

export const COLUMN_HEADINGS = {
  algebra: 'Other terms',
  sign: 'Sign',
  limit: 'Limit',
  upperLimit: 'Upper limit',
  party: 'Party',
  level: 'Level',
  unit: 'Unit',
  brief: 'Brief',
  walkAway: 'Walk-away',
  confidential: 'Confidential',
} as const;

/** Heads a row with more algebra for the row above it, as a cell holds only so much. */
export const CONTINUED = '(continued)';

export type RowKind = keyof typeof ROW_HEADINGS | 'values';
export type ColumnKind = keyof typeof COLUMN_HEADINGS | 'ignored';
export type Sign = Relation | Sense | 'between' | 'strict';

const ROWS: Record<RowKind, RegExp> = {
  title: /^title$/,
  description: /^description$/,
  name: /^(?:decision )?variables?(?: names?)?$/,
  label: /^labels?$/,
  unit: /^units?$/,
  owner: /^(?:owners?|owned by|decided by|controlled by)$/,
  type: /^(?:(?:variable )?types?|domain|int|integers?|whole numbers?|bin|binary|yes or no)\??$/,
  min: /^(?:min|minimum|lower|lower (?:bound|limit)s?|lb)$/,
  max: /^(?:max|maximum|upper|upper (?:bound|limit)s?|ub)$/,
  low: /^prefer(?:red)? (?:low|min|minimum|from)$/,
  high: /^prefer(?:red)? (?:high|max|maximum|to)$/,
  current: /^today(?:['’]s plan)?$/,
  cell: /^workbook cells?$/,
  values:
    /^(?:(?:decision|optimal|current|variable) )?(?:values?|solution)$|^decisions?$|^changing cells$|^quantity$/,
};

const COLUMNS: Record<ColumnKind, RegExp> = {
  algebra: /^(?:(?:other|quadratic|extra) terms|quadratic|algebra|expression)$/,
  sign: /^(?:sign|relation|sense|direction|operator|op|inequality)$/,
  limit: /^(?:limit|rhs|right hand side)$/,
  upperLimit: /^upper limit$/,
  party: /^(?:party|party id|id|owner)$/,
  level: /^level$/,
  unit: /^units?$/,
  brief: /^brief$/,
  walkAway: /^walk ?away$/,
  confidential: /^confidential$/,
  ignored:
    /^(?:totals?|lhs|left hand side|sum|sumproduct|(?:\w+ )?used|slack|notes?|comments?|remarks?)$/,
};

const SIGNS: Record<Sign, RegExp> = {
  '<=': /^(?:< ?=|=<|[≤⩽≦]|at most)$/,
  '>=': /^(?:> ?=|=>|[≥⩾≧]|at least)$/,
  '=': /^(?:==?|equals|exactly)$/,
  between: /^between$/,
  maximize: /^max(?:imi[sz]e)?$/,
  minimize: /^min(?:imi[sz]e)?$/,
  strict: /^[<>]$/,
};

function matcher<Kind extends string>(
  patterns: Record<Kind, RegExp>,
): (cell: Cell | undefined) => Kind | undefined {
  const kinds = Object.keys(patterns) as Kind[];
  const any = new RegExp(kinds.map((kind) => patterns[kind].source).join('|'));
  return (cell) => {
    if (typeof cell !== 'string' || cell.length > 40 || /^-?\d/.test(cell)) return undefined;
    const word = cell
      .toLowerCase()
      .replace(/[\s_-]+/g, ' ')
      .replace(/ ?[:.]$/, '');
    return any.test(word) ? kinds.find((kind) => patterns[kind].test(word)) : undefined;
  };
}

export const rowKind = matcher(ROWS);
export const columnKind = matcher(COLUMNS);
export const signOf = matcher(SIGNS);

export function isSense(sign: Sign | undefined): sign is Sense {
  return sign === 'maximize' || sign === 'minimize';
}

/** The sense in a row's name, such as "Maximise profit" or "Cost (min)". "Max hours" is more likely a limit. */
export function senseInName(cell: Cell | undefined): { sense: Sense; name: string } | undefined {
  const text = textOf(cell);
  const [found, word, short] =
    /\b(m(?:ax|in))imi[sz]e\b:?|\((m(?:ax|in))(?:imi[sz]e)?\)/i.exec(text) ?? [];
  if (!found) return undefined;
  return {
    sense: (word ?? short).toLowerCase() === 'max' ? 'maximize' : 'minimize',
    name: text.replace(found, '').trim(),
  };
}
