// The workbook's parties, put together from the sheets Parties, Reporting, Goals and Demands.
import { didYouMean, quote } from '../../common/wording';
import type { DraftGoal, DraftMeasure, DraftParty } from '../../problem/draft';
import { isNo } from '../sheet/confidential';
import { PERCENT_OF_PERCENT } from '../sheet/parties';
import { isSense, signOf } from '../sheet/words';
import type { Book } from './book';
import type { KeyIn, ListName } from './layout';
import type { Line } from './list-sheet';

function checkPercentages<Name extends ListName>(
  line: Line<Name>,
  keys: KeyIn<Name>[],
  unit: string | undefined,
): void {
  const key = unit?.includes('%') && keys.find((each) => line.isPercentage(each));
  if (key) line.refuse(key, PERCENT_OF_PERCENT);
}

/** The place among the parties of the entry that a row is about. */
function whose(line: Line<'Goals' | 'Demands'>, parties: DraftParty[]): number {
  const [id, each] = [line.text('id'), line.text('each')];
  const index = parties.findIndex((party) => party.id === id && party.each === each);
  if (index >= 0) return index;
  const key = id === undefined && each !== undefined ? 'each' : 'id';
  const others = parties.flatMap((party) => party[key] ?? []).filter((name) => name !== id);
  const hint = didYouMean(line.text(key) ?? '', others);
  return line.refuse(key, `needs the “Party” and “Each” of a row in the sheet “Parties”.${hint}`);
}

function goalOf(line: Line<'Goals'>): DraftGoal {
  const sense = signOf(line.text('aim'));
  if (!isSense(sense)) return line.refuse('aim', 'needs the aim: maximise or minimise.');
  checkPercentages(line, ['target', 'worst', 'walkAway'], line.text('unit'));
  return {
    [sense]: line.text('formula') ?? '',
    unit: line.text('unit'),
    target: line.figure('target'),
    worst: line.figure('worst'),
    walkAway: line.figure('walkAway'),
  };
}

function addGoals(book: Book, parties: DraftParty[]): void {
  const withSoleObjective = new Set<DraftParty>();
  for (const line of book.lines('Goals')) {
    const index = whose(line, parties);
    const party = parties[index];
    const id = line.text('goal');
    if (withSoleObjective.has(party) || (party.goals && id === undefined))
      line.refuse('goal', 'is of a party with several goals. Give each of them a “Goal id”.');
    if (id === undefined) {
      line.refuseAny(['name', 'weight'], 'A goal with no id has its party’s name and weight.');
      withSoleObjective.add(Object.assign(party, goalOf(line)));
      for (const key of ['maximize', 'minimize', 'unit', 'target', 'worst', 'walkAway'])
        book.noteLine(['parties', index, key], line);
    } else {
      const goal = { id, name: line.text('name'), weight: line.figure('weight'), ...goalOf(line) };
      book.noteLine(['parties', index, 'goals', (party.goals ??= []).push(goal) - 1], line);
    }
  }
}

function addDemands(book: Book, parties: DraftParty[], measures: DraftMeasure[]): void {
  for (const line of book.lines('Demands')) {
    const index = whose(line, parties);
    const demand = { on: line.text('on'), min: line.figure('min'), max: line.figure('max') };
    checkPercentages(line, ['min', 'max'], measures.find(({ name }) => name === demand.on)?.unit);
    const place = (parties[index].demands ??= []).push(demand) - 1;
    book.noteLine(['parties', index, 'demands', place], line);
  }
}

function addReportingLines(book: Book, parties: DraftParty[]): void {
  for (const line of book.lines('Reporting')) {
    const each = line.required('each', 'the set of its member');
    const member = line.required('member', 'a member');
    const index = parties.findIndex((party) => party.each === each && party.id === undefined);
    if (index < 0) line.refuse('each', 'needs a set that is under “Each” in the sheet “Parties”.');
    const { reportsTo = {} } = parties[index];
    if (typeof reportsTo === 'string' || Object.hasOwn(reportsTo, member))
      return line.refuse('member', `says a second time whom ${quote(member)} reports to.`);
    parties[index].reportsTo = { ...reportsTo, [member]: line.text('reportsTo') ?? '' };
    book.noteLine(['parties', index, 'reportsTo', member], line);
  }
}

export function partiesIn(book: Book, measures: DraftMeasure[]): DraftParty[] {
  const parties = book.entries('Parties', 'parties', (line) => ({
    id: line.text('id'),
    each: line.text('each'),
    name: line.text('name'),
    level: line.text('level'),
    reportsTo: line.text('reportsTo'),
    weight: line.figure('weight'),
    votes: line.figure('votes'),
    // Anything but a plain no keeps it secret.
    confidential: !isNo(line.text('confidential') ?? ''),
    brief: line.text('brief'),
  }));
  addReportingLines(book, parties);
  addGoals(book, parties);
  addDemands(book, parties, measures);
  return parties;
}
