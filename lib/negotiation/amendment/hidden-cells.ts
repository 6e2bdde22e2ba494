// Puts back the parameters, and the cells of tables, that the sender of an amendment couldn't see. No amendment may
// change one, bring one into anybody's sight, or leave a table without a figure for a new member.
import { canonical } from '../../common/canonical-json';
import { ParleyError } from '../../common/errors';
import { mapValues, own, pickKeys } from '../../common/own-keys';
import { quote } from '../../common/wording';
import type { Cell } from '../../language/cells';
import { nameKey } from '../../language/names';
import { expanded } from '../../problem/expanded';
import { cellLabel, cellsOver, membersOf } from '../../problem/sets';
import {
  cellReader,
  isTable,
  valuesOf,
  writtenCellReader,
  writtenCells,
} from '../../problem/tables';
import type { ProblemFile, Table } from '../../problem/types';
import { shownProblem } from '../privacy/problem';
import type { Visibility } from '../privacy/visibility';
import { everyonesCopy, seatVisibility } from './copies';
import { haveSameSets } from './set-renamings';

export type Parameters = NonNullable<ProblemFile['parameters']>;
type Figures = Pick<ProblemFile, 'sets' | 'parameters'>;
type CellReader = (at: Cell) => number | undefined;

/** All but `written` are in the new names. */
export interface Sources {
  stored: ProblemFile;
  /** What the sender saw of it. */
  copy: ProblemFile;
  sent: ProblemFile;
  /** What the negotiation was started with, if the sender wrote that. */
  written: Figures;
  /** The hidden parameters that the sender wrote, and so may send again. */
  ownParameters: string[];
}

function tableIn({ parameters = {} }: Figures, name: string): Table | undefined {
  const parameter = own(parameters, name);
  return isTable(parameter) ? parameter : undefined;
}

/** Tells whether a cell is one of that table's, with a value or without. */
function placesIn(problem: Figures, name: string): (at: Cell) => boolean {
  const over = tableIn(problem, name)?.over;
  const ids = over?.map((set) => new Set(membersOf(problem, set).map(({ id }) => id)));
  return (at) => over?.every((set, k) => ids![k].has(at[set])) ?? false;
}

/** It has no value for a member that the problem lacks, even with a default. */
function cellsIn(problem: Figures, name: string): CellReader {
  const table = tableIn(problem, name);
  const [isOne, valueAt] = [placesIn(problem, name), table && cellReader(problem, table)];
  return (at) => (isOne(at) ? valueAt!(at) : undefined);
}

const subject = (problem: Figures, name: string, at: Cell): string =>
  `${quote(name)} for ${cellLabel(problem, at)}`;

function refuse(code: 'invalid' | 'forbidden', message: string): never {
  throw new ParleyError(code, message, 'parameters');
}

/** Lists go by position, so a table is laid out afresh if its members have changed. */
export function relaid(stored: ProblemFile, sent: ProblemFile, table: Table): Table {
  const [were, are] = [stored, sent].map((problem) =>
    table.over.map((set) => membersOf(problem, set).map(({ id }) => id)),
  );
  if (canonical(were) === canonical(are)) return table;
  return { ...table, values: valuesOf(sent, table.over, writtenCells(stored, table)) };
}

/**
 * The sender's table with its hidden cells. If it `isInUse` for a secret, a figure that is sent for one of those is
 * refused whatever it is, unless the sender first wrote it so.
 */
function withHiddenCells(sources: Sources, name: string, isInUse: boolean): Table {
  const { stored, copy, sent, written } = sources;
  const [was, is] = [tableIn(stored, name)!, tableIn(sent, name)!];
  if (canonical(was) === canonical(tableIn(copy, name))) return is;
  const [storedAt, seenAt, sentAt, firstAt] = [stored, copy, sent, written].map((problem) =>
    cellsIn(problem, name),
  );
  function valueAt(at: Cell): number | undefined {
    const [hidden, given] = [seenAt(at) === undefined ? storedAt(at) : undefined, sentAt(at)];
    if (hidden === undefined || given === undefined || !isInUse) return given ?? hidden;
    if (given === firstAt(at)) return hidden;
    return refuse(
      'forbidden',
      `The figure in ${subject(sent, name, at)} is hidden from you, so you can’t set it. Leave it out, with no default, and it stays as it is. To use another figure, make a new table.`,
    );
  }
  const usual = is.default ?? was.default;
  const writers = [writtenCellReader(stored, was), writtenCellReader(sent, is)];
  const cells = cellsOver(sent, is.over).flatMap((at) => {
    const value = valueAt(at);
    const isWorthWriting = value !== usual || writers.some((read) => read(at) !== undefined);
    return value !== undefined && isWorthWriting ? { at, value } : [];
  });
  const values = valuesOf(sent, is.over, cells);
  return { over: is.over, values, ...(usual !== undefined && { default: usual }) };
}

/** The next version's parameters. `needed` are the keys of the names that the secrets rest on. */
export function parametersOf(sources: Sources, needed: Set<string>, open: string[]): Parameters {
  const { stored, copy, sent, ownParameters } = sources;
  const wasSeen = (name: string): boolean => Object.hasOwn(copy.parameters ?? {}, name);
  const kept = mapValues(
    pickKeys(stored.parameters ?? {}, (name) => needed.has(nameKey(name))),
    (parameter) => (isTable(parameter) ? relaid(stored, sent, parameter) : parameter),
  );
  const secret = new Set(Object.keys(kept).flatMap((name) => (wasSeen(name) ? [] : nameKey(name))));
  const isSenders = (name: string): boolean =>
    !secret.has(nameKey(name)) ||
    open.includes(name) ||
    (ownParameters.includes(name) && tableIn(stored, name) !== undefined);

  const given = mapValues(pickKeys(sent.parameters ?? {}, isSenders), (is, name) => {
    const was = wasSeen(name) || ownParameters.includes(name) ? tableIn(stored, name) : undefined;
    if (!was) return is;
    const isInUse = needed.has(nameKey(name));
    if (isTable(is) && haveSameSets(was.over, is.over))
      return withHiddenCells(sources, name, isInUse);
    if (!isInUse || canonical(was) === canonical(tableIn(copy, name))) return is;
    return refuse(
      'forbidden',
      `The table ${quote(name)} has figures that are hidden from you, so its sets must stay. Make a new table for the other sets.`,
    );
  });
  return { ...kept, ...given };
}

const NO_HIDDEN_FIGURE =
  'Something that is hidden from you has a figure for each member of a set, and would have none for a new one. Whoever wrote the problem can send it whole, with those figures. Or its holder can first enter an objective that needs none.';

/** It names only the tables that the sender has. A gap that the stored problem had, and that nothing read, may stay. */
export function refuseMissingCells(
  next: ProblemFile,
  { stored, copy, sent, ownParameters }: Sources,
): void {
  for (const [name, table] of Object.entries(next.parameters ?? {})) {
    if (!isTable(table) || table.default !== undefined) continue;
    const valueAt = cellReader(next, table);
    const [wasOne, storedAt] = [placesIn(stored, name), cellsIn(stored, name)];
    const wasGap = (at: Cell): boolean => wasOne(at) && storedAt(at) === undefined;
    const at = cellsOver(next, table.over).find(
      (each) => valueAt(each) === undefined && !wasGap(each),
    );
    if (!at) continue;
    const isKnown =
      tableIn(copy, name) || ownParameters.includes(name) || table === tableIn(sent, name);
    refuse(
      'invalid',
      isKnown ? `There is no figure in ${subject(next, name, at)}.` : NO_HIDDEN_FIGURE,
    );
  }
}

/** The first cell of a copy's tables that passes the test. */
function findCell(
  copy: ProblemFile,
  names: string[],
  testFor: (name: string) => (at: Cell, value: number) => boolean,
): { name: string; at: Cell } | undefined {
  for (const name of names) {
    const table = tableIn(copy, name);
    if (!table) continue;
    const [valueAt, test] = [cellReader(copy, table), testFor(name)];
    const at = cellsOver(copy, table.over).find((each) => {
      const value = valueAt(each);
      return value !== undefined && test(each, value);
    });
    if (at) return { name, at };
  }
  return undefined;
}

/** The sender may see only what they sent, and no party a figure that was only another's. `next` has been checked. */
export function refuseUncovering(
  next: ProblemFile,
  { stored, sent }: Sources,
  visibility: Visibility,
  privateBounds: boolean,
): void {
  const putBack = Object.keys(next.parameters ?? {}).filter(
    (name) =>
      tableIn(next, name) && canonical(tableIn(next, name)) !== canonical(tableIn(sent, name)),
  );
  if (putBack.length === 0) return;
  const isUnsent = (name: string): ((at: Cell, value: number) => boolean) => {
    const sentAt = cellsIn(sent, name);
    return (at, value) => sentAt(at) !== value;
  };
  const lacking = findCell(shownProblem(next, visibility), putBack, isUnsent);
  if (lacking)
    refuse('invalid', `There is no figure in ${subject(next, lacking.name, lacking.at)}.`);

  const seats = [null, ...expanded(next).parties.map(({ id }) => id)];
  const copiesOf = (problem: ProblemFile): ProblemFile[] =>
    seats.map((seat) => shownProblem(problem, seatVisibility(problem, seat, privateBounds)));
  const earlier = copiesOf(stored);
  const readers = new Map(putBack.map((name) => [name, earlier.map((it) => cellsIn(it, name))]));
  const isUncovered = copiesOf(next).some((now, seat) =>
    findCell(now, putBack, (name) => {
      const [saw, isHidden] = [readers.get(name)!, isUnsent(name)];
      return (at, value) =>
        saw[seat](at) === undefined &&
        isHidden(at, value) &&
        saw.some((it) => it(at) !== undefined);
    }),
  );
  if (isUncovered)
    refuse(
      'forbidden',
      'After this amendment, one party’s formulas would use a figure that is another’s secret.',
    );
}

/** `after` is `before` with some walk-aways gone. What only they used goes too, since nothing would keep it hidden. */
export function withoutUncovered(before: ProblemFile, after: ProblemFile): ProblemFile {
  const [was = {}, is = {}] = [before, after].map((problem) => everyonesCopy(problem).parameters);
  const uncovered = Object.keys(is).filter(
    (name) => canonical(own(was, name)) !== canonical(is[name]),
  );
  if (uncovered.length === 0) return after;
  const rest = pickKeys(
    after.parameters!,
    (name) => !uncovered.includes(name) || Object.hasOwn(was, name),
  );
  return {
    ...after,
    parameters: { ...rest, ...pickKeys(was, (name) => uncovered.includes(name)) },
  };
}
