// The headings and signs that Parley writes, and the other ways in which people write them.
import type { Relation } from '../../language/tokens';
import type { Sense } from '../../problem/types';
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

/** These count only after the signs, since a variable or the limits may well have such a heading. */
export const LATER_HEADINGS = {
  goal: 'Goal id',
  weight: 'Weight',
  votes: 'Votes',
  target: 'Target',
  worst: 'Worst',
  label: 'Measure label',
} as const;

/** With those that Parley reads and doesn't write. */
export const READ_COLUMNS = { ...COLUMN_HEADINGS, constant: 'Constant' } as const;

export const SECRECY =
  /\b(?:confiden[tcz]i[ae]l|private\b|secret\b|vertraulich|vertrouwelijk|geheim|(?:do not|don['’]t|not to be) (?:share|show|disclose))/i;

/** Heads a row with more algebra for the row above it, as a cell holds only so much. */
export const CONTINUED = '(continued)';

export type RowKind = keyof typeof ROW_HEADINGS | 'values';
export type ColumnKind = keyof typeof READ_COLUMNS | 'total' | 'outcome' | 'notes' | 'number';
export type LaterKind = keyof typeof LATER_HEADINGS;
/** What a row is, where a word in the column of signs says so. */
export type RowWord = 'party' | 'measure' | 'rule' | `demand ${Relation | 'between'}`;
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
  algebra:
    /^(?:(?:other|quadratic|extra|non ?linear) (?:terms?|parts?)|quadratic|non ?linear|algebra|expression)$/,
  constant: /^(?:constants?(?: terms?)?|const|intercept)$/,
  sign: /^(?:sign|relation|sense|direction|operator|op|inequality)$/,
  limit: /^(?:limit|rhs|right hand side)$/,
  upperLimit: /^upper limit$/,
  party: /^(?:party|party id|id|owner)$/,
  level: /^level$/,
  unit: /^units?$/,
  brief: /^brief$/,
  walkAway: /^walk ?away(?: (?:value|point))?$/,
  confidential:
    /^(?:(?:is|keep|kept) )?(?:confidential(?:ity)?|private|secret|hidden)(?: (?:objective|formula))?$/,
  total: /^(?:totals?|lhs|left hand side|sum|sumproduct|used)$/,
  // A variable may well have such a name.
  outcome: /^(?:(?:.+ )?(?:used|total)|total .+|usage|slack|surplus|unused|remaining)$/,
  notes: /^(?:notes?|comments?|remarks?)$/,
  number: /^(?:#|no|nr|n°|row|row (?:no|number)|index|ref)$/,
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

const LATER_COLUMNS: Record<LaterKind, RegExp> = {
  goal: /^goal id$/,
  weight: /^weights?$/,
  votes: /^votes?$/,
  target: /^targets?$/,
  worst: /^worst$/,
  label: /^measure labels?$/,
};

const ROW_WORDS: Record<RowWord, RegExp> = {
  party: /^party$/,
  measure: /^measure$/,
  rule: /^rule$/,
  'demand <=': /^demand ?(?:<=|≤|at most)$/,
  'demand >=': /^demand ?(?:>=|≥|at least)$/,
  'demand =': /^demand ?(?:=|exactly)$/,
  'demand between': /^demand between$/,
};

function matcher<Kind extends string>(
  patterns: Record<Kind, RegExp>,
): (cell: Cell | undefined) => Kind | undefined {
  const kinds = Object.keys(patterns) as Kind[];
  const any = new RegExp(kinds.map((kind) => patterns[kind].source).join('|'));
  return (cell) => {
    if (typeof cell !== 'string' || cell.length > 40 || /^-?\d/.test(cell)) return undefined;
    const word = cell
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s_-]+/g, ' ')
      .replace(/ ?[:.]$/, '');
    return any.test(word) ? kinds.find((kind) => patterns[kind].test(word)) : undefined;
  };
}

export const rowKind = matcher(ROWS);
const plainColumnKind = matcher(COLUMNS);
export const signOf = matcher(SIGNS);
export const rowWordOf = matcher(ROW_WORDS);
const plainLaterKind = matcher(LATER_COLUMNS);

/** A heading may end in a question mark, or in a unit or a hint in brackets. */
function bareHeading(cell: Cell | undefined): string | undefined {
  if (typeof cell !== 'string' || cell.length > 80) return undefined;
  return cell.normalize('NFKC').replace(/[?*]*(?: ?\([^()]*\)| \[[^[\]]*\])?[ ?*]*$/, '');
}

export const columnKind = (cell: Cell | undefined): ColumnKind | undefined =>
  plainColumnKind(bareHeading(cell));

export const laterKind = (cell: Cell | undefined): LaterKind | undefined =>
  plainLaterKind(bareHeading(cell));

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
