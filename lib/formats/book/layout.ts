// Parley's workbook for a problem with sets: a list on each of these sheets, and a further sheet for each table.
import type { Package } from '../../spreadsheet/xlsx/package';

/** Which entry of the parties a row is about: one party, each member of a set, or one member written out. */
const WHOSE = { id: 'Party', each: 'Each' } as const;

/** Each sheet's headings, by the key that they stand for. */
export const LISTS = {
  About: { item: 'Item', text: 'Text' },
  Sets: { set: 'Set', id: 'Member', label: 'Label' },
  Parameters: {
    name: 'Name',
    value: 'Value or formula',
    over: 'Over',
    default: 'Default',
    sheet: 'Sheet',
  },
  Parties: {
    ...WHOSE,
    name: 'Name',
    level: 'Level',
    reportsTo: 'Reports to',
    weight: 'Weight',
    confidential: 'Confidential',
    brief: 'Brief',
    votes: 'Votes',
  },
  Reporting: { each: 'Each', member: 'Member', reportsTo: 'Reports to' },
  Goals: {
    ...WHOSE,
    goal: 'Goal id',
    name: 'Name',
    aim: 'Aim',
    formula: 'Formula',
    unit: 'Unit',
    weight: 'Weight',
    target: 'Target',
    worst: 'Worst',
    walkAway: 'Walk-away',
  },
  Demands: { ...WHOSE, on: 'On', min: 'Min', max: 'Max' },
  Variables: {
    name: 'Name',
    over: 'Over',
    owner: 'Owner',
    where: 'Where',
    label: 'Label',
    unit: 'Unit',
    type: 'Type',
    min: 'Min',
    max: 'Max',
    low: 'Preferred low',
    high: 'Preferred high',
    current: 'Today',
    cell: 'Workbook cell',
  },
  Measures: { name: 'Name', formula: 'Formula', label: 'Label', unit: 'Unit', owner: 'Owner' },
  Rules: { name: 'Name', rule: 'Rule', where: 'Where', owner: 'Owner' },
} as const;

export type ListName = keyof typeof LISTS;
export type KeyIn<Name extends ListName> = keyof (typeof LISTS)[Name] & string;

export const LIST_NAMES = Object.keys(LISTS) as ListName[];

/** These may be longer than a cell, and then go on in further columns. */
export const LONG_KEYS = ['formula', 'rule', 'value'];
export const continuedHeading = (heading: string): string => `${heading} (continued)`;

export const NO_LIMIT = 'no limit';
export const ABOUT = { title: 'Title', description: 'Description', note: 'Note' } as const;

export const sheetKey = (name: string): string => name.trim().toLowerCase();

/** So that a workbook that has lost a sheet is told which, it needs only some. A record's workbook has neither of the last two. */
export function isBook({ sheets }: Pick<Package, 'sheets'>): boolean {
  const names = new Set(sheets.map(({ name }) => sheetKey(name)));
  const present = LIST_NAMES.filter((name) => names.has(sheetKey(name)));
  return present.length >= 4 && !names.has('problem') && (names.has('about') || names.has('rules'));
}
