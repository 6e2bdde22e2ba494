// A sheet's parties. One with a sole objective is one row. Any other has a row for each goal, and may have one of its own.
import { quote } from '../../common/wording';
import { keyword, nameMaker, toVariableName } from '../../language/names';
import type { DraftGoal, DraftParty } from '../../problem/draft';
import { refuseOverLimit } from '../../problem/faults';
import { type Row, textOf } from '../../spreadsheet/grid';
import { isConfidential } from './confidential';
import type { RecognisedSheet } from './recognise';
import type { SortedRows } from './rows';
import type { SumWriter } from './sums';

type Objective = SortedRows['objectives'][number];

export interface PartyRows {
  /** As the sheet gives it. */
  id?: string;
  own?: Row;
  objectives: Objective[];
  demands: SortedRows['demands'];
}

export interface SheetParties {
  parties: DraftParty[];
  /** Where each is in the sheet. */
  rows: PartyRows[];
}

/** In a sheet, a party may go by its name as well as its id. */
export function partyId(written: string | undefined, parties: DraftParty[]): string | undefined {
  if (written === undefined || parties.some(({ id }) => id === written)) return written;
  const word = keyword(written);
  return (
    parties.find(({ id = '', name = id }) => keyword(id) === word || keyword(name) === word)?.id ??
    written
  );
}

/** In the order in which the parties first appear. */
function rowsByParty(sheet: RecognisedSheet): PartyRows[] {
  const { grid, cells, columns, names, objectives, partyRows } = sheet;
  const listed = partyRows.map((row) => ({
    id: cells.text(row, columns.party),
    name: textOf(row.cells[names]) || undefined,
  }));
  const found: PartyRows[] = [];
  const entries: (Objective | { row: Row })[] = [
    ...objectives,
    ...partyRows.map((row) => ({ row })),
  ];
  for (const entry of entries.sort((a, b) => a.row.index - b.row.index)) {
    const { row } = entry;
    const written = cells.text(row, columns.party);
    const id = cells.text(row, columns.goal) ? partyId(written, listed) : written;
    const isOwn = !('sense' in entry);
    if (id === undefined && (isOwn || cells.text(row, columns.goal)))
      grid.refuse(row, columns.party, 'needs its party’s id, under “Party”.');
    let party = found.find((each) => id !== undefined && each.id === id);
    if (!party)
      refuseOverLimit('parties', found.push((party = { id, objectives: [], demands: [] })));
    if (!isOwn) party.objectives.push(entry);
    else if (party.own) grid.refuse(row, undefined, `is a second row for the party ${quote(id!)}.`);
    else party.own = row;
  }
  return found;
}

/** In the order of the problem's goals. */
export function goalRows(sheet: RecognisedSheet): Row[] {
  return rowsByParty(sheet).flatMap(({ objectives }) => objectives.map(({ row }) => row));
}

export const PERCENT_OF_PERCENT =
  'holds a percentage of something that is itself in %. Write a plain number, as its formula gives it: 98 or 0.98 for 98%.';

/** A spreadsheet takes 98% for 0.98, but a formula whose unit is % most likely gives 98. */
function checkPercentage(
  { grid }: RecognisedSheet,
  row: Row,
  column: number | undefined,
  unit: string | undefined,
): void {
  if (unit?.includes('%') && column !== undefined && grid.isPercentage(row, column))
    grid.refuse(row, column, PERCENT_OF_PERCENT);
}

/** A heading such as "Walk-away (k€)" must agree with the objective's own unit. */
function outcomeIn(
  sheet: RecognisedSheet,
  row: Row,
  column: number | undefined,
): number | undefined {
  const { grid, header, cells, columns } = sheet;
  const outcome = cells.number(row, column);
  const [, stated] = /[([]([^)\]]*[\p{Sc}%].*)[)\]]/u.exec(cells.text(header, column) ?? '') ?? [];
  const unit = cells.text(row, columns.unit);
  if (outcome !== undefined && stated && unit && stated !== unit)
    grid.refuse(
      row,
      column,
      `is in ${quote(stated)} by its heading, but its objective is in ${quote(unit)}. Use one unit for both.`,
    );
  checkPercentage(sheet, row, column, unit ?? stated);
  return outcome;
}

function goalOf(
  sheet: RecognisedSheet,
  objective: Objective,
  writer: SumWriter,
  isSecret: boolean,
): DraftGoal {
  const { cells, columns } = sheet;
  const { row, name, sense } = objective;
  const formula = writer.sum(objective);
  return {
    name: name || undefined,
    // An empty row is an objective that its holder is still to enter.
    [sense]: isSecret && formula === '0' ? '' : formula,
    unit: cells.text(row, columns.unit),
    weight: cells.number(row, columns.weight),
    target: outcomeIn(sheet, row, columns.target),
    worst: outcomeIn(sheet, row, columns.worst),
    walkAway: outcomeIn(sheet, row, columns.walkAway),
  };
}

/** The level, the votes, the brief and the mark of confidentiality may be in any of a party's rows, as long as they agree. */
function sharedBy(sheet: RecognisedSheet, rows: Row[]): DraftParty {
  const { grid, cells, columns } = sheet;
  function agreed<T>(column: number | undefined, read: (row: Row) => T): T | undefined {
    const [first, ...others] = rows.filter((row) => cells.text(row, column) !== undefined);
    const other = others.find((row) => read(row) !== read(first));
    if (other)
      grid.refuse(
        other,
        column,
        `disagrees with row ${first.index + 1}, but it holds for the whole party.`,
      );
    return first && read(first);
  }
  return {
    level: agreed(columns.level, (row) => keyword(cells.text(row, columns.level)!)),
    votes: agreed(columns.votes, (row) => cells.number(row, columns.votes)),
    brief: agreed(columns.brief, (row) => cells.text(row, columns.brief)),
    confidential: agreed(columns.confidential, (row) => isConfidential(sheet, row)),
  };
}

function partyOf(
  sheet: RecognisedSheet,
  { own, objectives }: PartyRows,
  writer: SumWriter,
): DraftParty {
  const { grid, cells, columns, names } = sheet;
  const shared = sharedBy(sheet, [...(own ? [own] : []), ...objectives.map(({ row }) => row)]);
  const goals = objectives.map((each) => goalOf(sheet, each, writer, shared.confidential === true));
  const ids = objectives.map(({ row }) => cells.text(row, columns.goal));
  if (!own && goals.length === 1 && !ids[0]) return { ...goals[0], ...shared };

  if (goals.length === 0) grid.refuse(own!, undefined, 'is a party with no row for a goal.');
  const lacking = objectives[ids.lastIndexOf(undefined)];
  if (lacking)
    grid.refuse(
      lacking.row,
      columns.goal ?? columns.party,
      'belongs to a party that has other rows too. Give each of its goals an id, in a column headed “Goal id”.',
    );
  return {
    ...shared,
    name: (own && textOf(own.cells[names])) || undefined,
    weight: own && cells.number(own, columns.weight),
    goals: goals.map((goal, k) => ({ id: ids[k], ...goal })),
  };
}

export function partiesOf(sheet: RecognisedSheet, writer: SumWriter): SheetParties {
  const { grid, cells, columns, notes } = sheet;
  const rows = rowsByParty(sheet);
  const makeId = nameMaker(['observer', ...rows.flatMap(({ id }) => id ?? [])]);
  const parties = rows.map((each): DraftParty => {
    const party = partyOf(sheet, each, writer);
    return {
      ...party,
      id: each.id ?? makeId(toVariableName(party.name?.toLowerCase() ?? 'party')),
    };
  });

  if (parties.every(({ level }) => !level)) {
    parties.forEach((party, i) => (party.level = i === 0 ? 'upper' : 'lower'));
    if (parties.length > 1)
      notes.add(
        `No levels are given, so ${quote(rows[0].objectives[0].name)}, the first objective, is the upper level’s.`,
      );
  }
  for (const demand of sheet.demands) {
    const id = partyId(cells.text(demand.row, columns.party), parties);
    const index = parties.findIndex((party) => party.id === id);
    if (index < 0)
      grid.refuse(
        demand.row,
        columns.party,
        'needs the party whose demand this is, under “Party”.',
      );
    rows[index].demands.push(demand);
    const read = writer.demand(demand);
    const measure = sheet.measures.find(({ row }) => textOf(row.cells[sheet.names]) === read.on);
    const unit = measure && cells.text(measure.row, columns.unit);
    for (const column of [columns.limit, columns.upperLimit])
      checkPercentage(sheet, demand.row, column, unit);
    (parties[index].demands ??= []).push(read);
  }
  return { parties, rows };
}
