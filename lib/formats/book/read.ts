// From the workbook that write.ts lays out to a draft problem.
import { ParleyError } from '../../common/errors';
import { didYouMean, quote } from '../../common/wording';
import { refusal } from '../../problem/check';
import {
  type DraftLimit,
  type DraftTable,
  type DraftVariable,
  type ProblemDraft,
  readDraft,
} from '../../problem/draft';
import { setCalled, type WithSets } from '../../problem/sets';
import { valuesOf } from '../../problem/tables';
import type { Grid } from '../../spreadsheet/grid';
import type { Found } from '../finish-import';
import { Book } from './book';
import { ABOUT, sheetKey } from './layout';
import type { Line } from './list-sheet';
import { partiesIn } from './parties';
import { readTableSheet } from './table-sheet';

const setsIn = (text: string | undefined): string[] | undefined =>
  text?.match(/[^\s,;]+/g) ?? undefined;

function headingIn(book: Book): Pick<ProblemDraft, 'title' | 'description'> {
  const heading: Record<string, string | undefined> = {};
  for (const line of book.lines('About')) {
    const key = sheetKey(line.text('item') ?? ABOUT.note);
    if (key === sheetKey(ABOUT.note)) continue;
    if ((key !== 'title' && key !== 'description') || key in heading)
      line.refuse('item', 'must say “Note”, or be the one “Title” or the one “Description”.');
    heading[key] = line.text('text');
    book.noteLine([key], line);
  }
  return heading;
}

/** With an id for each member, as the tables need them. */
function setsOf(book: Book): WithSets {
  const sets = new Map<string, object[]>();
  for (const line of book.lines('Sets')) {
    const set = line.required('set', 'the name of its member’s set');
    const label = line.text('label');
    const member = { id: line.text('id') ?? label ?? line.required('id', 'a member'), label };
    if (!sets.has(set)) {
      sets.set(set, []);
      book.noteLine(['sets', set], line);
    }
    book.noteLine(['sets', set, sets.get(set)!.push(member) - 1], line);
  }
  if (sets.size === 0) return {};
  const { draft, faults } = readDraft({ sets: Object.fromEntries(sets) });
  if (faults.length > 0) throw refusal(faults[0], draft, book.position(faults[0].path));
  return { sets: draft.sets };
}

function tableOf(
  book: Book,
  problem: WithSets,
  line: Line<'Parameters'>,
  name: string,
): DraftTable {
  line.refuseAny(['value'], 'A table has its figures in its sheet, and may have a “Default”.');
  const over = setsIn(line.text('over'))!.map((set, k, all) => {
    if (all.indexOf(set) < k) line.refuse('over', `names ${quote(set)} twice.`);
    const hint = (): string => didYouMean(set, Object.keys(problem.sets ?? {}));
    return (
      setCalled(problem, set) ??
      line.refuse('over', `names ${quote(set)}, which is not in the sheet “Sets”.${hint()}`)
    );
  });
  const sheet = line.text('sheet') ?? name;
  const grid =
    book.sheet(sheet) ??
    line.refuse(
      'sheet',
      `needs the sheet with the table’s figures. None is called ${quote(sheet)}.`,
    );
  const place = (): string => `Sheet ${quote(grid.name!)}`;
  book.noteLine(['parameters', name, 'values'], { place });
  const cells = readTableSheet(grid, { problem, name, over }, book.notes);
  return { over, values: valuesOf(problem, over, cells), default: line.figure('default') };
}

function parametersIn(book: Book, problem: WithSets): ProblemDraft['parameters'] {
  const parameters = new Map<string, DraftLimit | DraftTable>();
  for (const line of book.lines('Parameters')) {
    const name = line.required('name', 'the parameter’s name');
    if (parameters.has(name)) line.refuse('name', `is a second parameter ${quote(name)}.`);
    const isTable = setsIn(line.text('over')) !== undefined;
    if (!isTable) line.refuseAny(['default', 'sheet'], 'A table needs its sets under “Over”.');
    book.noteLine(['parameters', name], line);
    parameters.set(
      name,
      isTable ? tableOf(book, problem, line, name) : (line.figure('value') ?? null),
    );
  }
  return Object.fromEntries(parameters);
}

function variableOf(line: Line<'Variables'>): DraftVariable {
  const [low, high] = [line.figure('low'), line.figure('high')];
  return {
    name: line.text('name'),
    over: setsIn(line.text('over')),
    owner: line.text('owner'),
    where: line.text('where'),
    label: line.text('label'),
    unit: line.text('unit'),
    type: line.text('type'),
    min: line.figure('min'),
    max: line.figure('max'),
    prefer: low === undefined && high === undefined ? undefined : [low ?? null, high ?? null],
    current: line.figure('current'),
    cell: line.text('cell'),
  };
}

/** A slip in the column of sets would take a member out of its set, and make another set of it. */
function refuseStraySets(book: Book, { sets = {}, ...rest }: ProblemDraft): void {
  const words = new Set(JSON.stringify(rest).match(/[\p{L}\p{M}\p{N}_]+/gu));
  const used = Object.keys(sets).filter((set) => words.has(set));
  for (const set of Object.keys(sets).filter((each) => !words.has(each))) {
    const hint = didYouMean(set.normalize('NFKC'), used);
    const place = book.position(['sets', set]);
    if (hint)
      throw new ParleyError('invalid', `${place}: Nothing uses the set ${quote(set)}.${hint}`);
  }
}

export function readBook(grids: Grid[]): Found {
  const book = new Book(grids);
  const heading = headingIn(book);
  const sets = setsOf(book);
  const parameters = parametersIn(book, sets);
  const measures = book.entries('Measures', 'measures', (line) => ({
    name: line.text('name'),
    formula: line.text('formula'),
    label: line.text('label'),
    unit: line.text('unit'),
    owner: line.text('owner'),
  }));
  const parties = partiesIn(book, measures);
  const variables = book.entries('Variables', 'variables', variableOf);
  const constraints = book.entries('Rules', 'constraints', (line) => ({
    name: line.text('name'),
    rule: line.text('rule'),
    where: line.text('where'),
    owner: line.text('owner'),
  }));
  const draft = { ...heading, ...sets, parameters, parties, variables, measures, constraints };
  refuseStraySets(book, draft);
  return {
    draft,
    notes: book.allNotes(),
    asksForMin: true,
    position: (path) => book.position(path),
  };
}
