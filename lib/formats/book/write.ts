// A problem as a workbook, with its sets, tables and formulas as they were written.
import { ParleyError } from '../../common/errors';
import { count, quote } from '../../common/wording';
import { membersOf } from '../../problem/sets';
import { isTable } from '../../problem/tables';
import type { GoalFields, PartyEntry, ProblemFile } from '../../problem/types';
import { MOST_ROWS } from '../../spreadsheet/grid';
import { type Cell, CELL_LENGTH, type Field, type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { sheetNamer } from '../../spreadsheet/sheet-names';
import { cellfulsOf } from '../sheet/formulas';
import { SHEET_NAME } from '../sheet/write';
import {
  ABOUT,
  continuedHeading,
  type KeyIn,
  LIST_NAMES,
  type ListName,
  LISTS,
  LONG_KEYS,
  NO_LIMIT,
} from './layout';
import { tableSheet } from './table-sheet';

type Entry<Name extends ListName> = Partial<Record<KeyIn<Name>, Cell>>;

const HELP = [
  'Edit any sheet, and bring the workbook back into Parley. Keep the names of the sheets and the headings.',
  'Each table has a sheet, which Parameters names. An empty cell takes the table’s default, and is refused if it has none.',
  'To add a member, give it a row in Sets, and its figures in each table over that set. The order of a set’s rows is its order.',
  'Formulas are Parley’s algebra, typed as text with no = before them. A figure may be an Excel formula.',
  `A party has an id under “Party”, or a set under “Each”. A sole objective has no goal id. An empty Min is 0, and “${NO_LIMIT}” is none.`,
];

const WIDE = [...LONG_KEYS, 'text', 'brief', 'on'];

function listSheet<Name extends ListName>(name: Name, entries: Entry<Name>[]): Sheet {
  const columns = Object.entries(LISTS[name]) as [KeyIn<Name>, string][];
  const fields = columns.flatMap(([key, heading]): Field<Entry<Name>>[] => {
    const longest = Math.max(10, ...entries.map((entry) => String(entry[key] ?? '').length));
    const look = WIDE.includes(key)
      ? { width: Math.min(70, Math.max(24, longest + 2)), look: 'wrap' as const }
      : { width: Math.min(32, Math.max(heading.length, longest) + 4) };
    if (!LONG_KEYS.includes(key)) return [{ heading, ...look, cell: (entry) => entry[key] }];
    const piecesOf = (cell: Cell): Cell[] =>
      typeof cell === 'string' ? cellfulsOf(cell, CELL_LENGTH) : [cell];
    const pieces = new Map(entries.map((entry) => [entry, piecesOf(entry[key])]));
    const length = Math.max(1, ...[...pieces.values()].map((each) => each.length));
    return Array.from({ length }, (_, k) => ({
      heading: k === 0 ? heading : continuedHeading(heading),
      ...look,
      cell: (entry) => pieces.get(entry)![k],
    }));
  });
  return sheetOf(name, entries, fields);
}

function goalEntries(party: PartyEntry): Entry<'Goals'>[] {
  const { id, each, goals } = party;
  function entryOf(fields: GoalFields): Entry<'Goals'> {
    const { maximize, minimize, unit, target, worst, walkAway } = fields;
    const aim = minimize !== undefined && !maximize ? 'minimise' : 'maximise';
    return { id, each, aim, formula: maximize || minimize, unit, target, worst, walkAway };
  }
  return (
    goals?.map((goal) => ({
      ...entryOf(goal),
      goal: goal.id,
      name: goal.name,
      weight: goal.weight,
    })) ?? [entryOf(party)]
  );
}

function partySheets({ parties }: ProblemFile): Sheet[] {
  const lines = parties.flatMap(({ each, reportsTo: map }) =>
    Object.entries(typeof map === 'object' ? map : {}).map(([member, reportsTo]) => ({
      each,
      member,
      reportsTo,
    })),
  );
  return [
    listSheet(
      'Parties',
      parties.map(({ reportsTo, confidential, ...party }) => ({
        ...party,
        reportsTo: typeof reportsTo === 'object' ? undefined : reportsTo,
        confidential: confidential ? 'yes' : undefined,
      })),
    ),
    ...(lines.length > 0 ? [listSheet('Reporting', lines)] : []),
    listSheet('Goals', parties.flatMap(goalEntries)),
    listSheet(
      'Demands',
      parties.flatMap(({ id, each, demands = [] }) =>
        demands.map((demand) => ({ id, each, ...demand })),
      ),
    ),
  ];
}

/** A workbook that could not be read again is not written. */
function withinLimit(sheet: Sheet): Sheet {
  const rows = [...sheet.rows];
  if (rows.length < MOST_ROWS) return { ...sheet, rows };
  throw new ParleyError(
    'too-large',
    `The sheet ${quote(sheet.name)} would be over the limit of ${count(MOST_ROWS, 'row')}. Use YAML or JSON.`,
  );
}

export function bookSheets(file: ProblemFile): Sheet[] {
  const { title, description, sets = {}, variables, measures = [], constraints } = file;
  const nameSheet = sheetNamer([...LIST_NAMES, SHEET_NAME]);
  const tables: Sheet[] = [];
  const parameters = Object.entries(file.parameters ?? {}).map(([name, value]) => {
    if (!isTable(value)) return { name, value };
    const sheet = nameSheet(name);
    tables.push({ name: sheet, ...tableSheet(file, name, value) });
    return { name, over: value.over.join(', '), default: value.default, sheet };
  });
  return [
    listSheet('About', [
      { item: ABOUT.title, text: title },
      { item: ABOUT.description, text: description },
      ...HELP.map((text) => ({ item: ABOUT.note, text })),
    ]),
    listSheet(
      'Sets',
      Object.keys(sets).flatMap((set) =>
        membersOf(file, set).map(({ id, label }) => ({
          set,
          id,
          label: label === id ? '' : label,
        })),
      ),
    ),
    listSheet('Parameters', parameters),
    ...tables,
    ...partySheets(file),
    listSheet(
      'Variables',
      variables.map(({ over, min, max, prefer, ...variable }) => ({
        ...variable,
        over: over?.join(', '),
        min: min === null ? NO_LIMIT : min,
        max: max === null ? NO_LIMIT : max,
        low: prefer && (prefer[0] ?? NO_LIMIT),
        high: prefer && (prefer[1] ?? NO_LIMIT),
      })),
    ),
    listSheet('Measures', measures),
    listSheet('Rules', constraints),
  ].map(withinLimit);
}
