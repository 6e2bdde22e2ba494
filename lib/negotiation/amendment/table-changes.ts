// What an amendment changed of the sets, the parameters and the cells of tables, in words.
import { canonical } from '../../common/canonical-json';
import { own } from '../../common/own-keys';
import { count, list } from '../../common/wording';
import { cellLabel, cellsOver, type Member, membersOf } from '../../problem/sets';
import { cellReader, isTable, type TableCell } from '../../problem/tables';
import type { Figure, ProblemFile, Table } from '../../problem/types';
import { shownProblem } from '../privacy/problem';
import { change, figureChanges, inWords, setsChange, shown, summedUp } from './change-lines';
import type { Comparison } from './comparison';
import { seatVisibility } from './copies';
import { haveSameSets } from './set-renamings';

const MOST_MEMBERS_NAMED = 6;

interface ChangedCell extends TableCell {
  /** Undefined for a new member's. */
  from?: number;
}

const labelsOf = (members: Member[]): string =>
  list(
    members.map(({ label }) => shown(label)),
    'and',
    MOST_MEMBERS_NAMED,
  );

function memberChanges({ stored, after, members }: Comparison, was: string, is: string): string[] {
  const successors = members.get(was)!;
  const [old, now] = [membersOf(stored, was), membersOf(after, is)];
  const earlier = new Map(old.map((member) => [successors.get(member.id), member]));
  const kept = now.filter(({ id }) => earlier.has(id));
  const what = inWords(is);
  const listed = (fate: string, some: Member[]): string[] =>
    some.length === 0
      ? []
      : [
          `${what}, ${some.length > 1 ? count(some.length, 'member') : 'member'} ${fate}: ${labelsOf(some)}`,
        ];
  const changed = (key: keyof Member, fate: string, among: Member[]): string[] => {
    const lines = among.flatMap((member) => {
      const from = earlier.get(member.id)![key];
      return from === member[key] ? [] : `${shown(from)} → ${shown(member[key])}`;
    });
    return summedUp(
      `${what}, member ${fate}: `,
      `${what}, ${count(lines.length, 'member')} ${fate}`,
      lines,
    );
  };
  // A member with no label of its own has its id for one.
  const labelled = kept.filter(({ id, label }) => {
    const from = earlier.get(id)!;
    return label !== id || from.label !== from.id;
  });
  const order = old.flatMap(({ id }) => successors.get(id) ?? []);
  const hasMoved = kept.some(({ id }, place) => id !== order[place]);
  return [
    ...listed(
      'added',
      now.filter(({ id }) => !earlier.has(id)),
    ),
    ...listed(
      'removed',
      old.filter(({ id }) => !successors.has(id)),
    ),
    ...changed('id', 'renamed', kept),
    ...changed('label', 'relabelled', labelled),
    ...(hasMoved ? [`${what}, new order: ${labelsOf(now)}`] : []),
  ];
}

export function setChanges(versions: Comparison): string[] {
  const { stored, after, sets } = versions;
  const oldNames = new Map([...sets].map(([was, is]) => [is, was]));
  const present = Object.keys(after.sets ?? {}).flatMap((name) => {
    const was = oldNames.get(name);
    if (was === undefined) return `New set ${name}: ${labelsOf(membersOf(after, name))}`;
    return [...change('Set renamed', was, name), ...memberChanges(versions, was, name)];
  });
  const gone = Object.keys(stored.sets ?? {}).filter((name) => !sets.has(name));
  return [...present, ...gone.map((name) => `Set removed: ${name}`)];
}

/** Of a table that both versions have over the same sets, by its new name. A cell that is only now shown is not among them. */
function changedCells({ before, after }: Comparison, name: string): ChangedCell[] {
  const [was, is] = [before, after].map(({ parameters = {} }) => own(parameters, name));
  if (!isTable(was) || !isTable(is) || !haveSameSets(was.over, is.over)) return [];
  const [oldIds, newIds] = [before, after].map((problem) =>
    is.over.map((set) => membersOf(problem, set).map(({ id }) => id)),
  );
  if (canonical([was, oldIds]) === canonical([is, newIds])) return [];
  const known = oldIds.map((ids) => new Set(ids));
  const [oldValue, newValue] = [cellReader(before, was), cellReader(after, is)];
  return cellsOver(after, is.over).flatMap((at) => {
    const value = newValue(at);
    if (value === undefined) return [];
    if (!is.over.every((set, k) => known[k].has(at[set]))) return { at, value };
    const from = oldValue(at);
    return from === undefined || from === value ? [] : { at, value, from };
  });
}

/** "Capacity, Lille: 600 → 520". */
export function cellChanges(problem: ProblemFile, name: string, cells: ChangedCell[]): string[] {
  const what = inWords(name);
  return summedUp(
    `${what}, `,
    `${what}, ${count(cells.length, 'cell')} changed`,
    cells,
    ({ at, from, value }) => `${shown(cellLabel(problem, at))}: ${shown(from)} → ${shown(value)}`,
  );
}

/** Gives the changed cells that one party may see, and not everyone. `whole` ends in `after`, and `open` holds no secret. */
export function secretCellChanges(
  whole: Comparison,
  open: Comparison,
  after: ProblemFile,
  privateBounds: boolean,
): (party: string) => { name: string; cells: ChangedCell[] }[] {
  const isIn = (copy: ProblemFile, name: string): ((cell: ChangedCell) => boolean) => {
    const table = own(copy.parameters ?? {}, name);
    const valueAt = isTable(table) ? cellReader(copy, table) : undefined;
    return ({ at }) => valueAt?.(at) !== undefined;
  };
  const secret = [...(whole === open ? [] : whole.parameters.values())].flatMap((name) => {
    const isOpen = isIn(open.after, name);
    const cells = changedCells(whole, name).filter((cell) => !isOpen(cell));
    return cells.length > 0 ? { name, cells } : [];
  });
  if (secret.length === 0) return () => [];
  return (party) => {
    const visibility = seatVisibility(after, party, privateBounds);
    const copies = [whole.before, after].map((problem) => shownProblem(problem, visibility));
    return secret.map(({ name, cells }) => {
      const [saw, sees] = copies.map((copy) => isIn(copy, name));
      return {
        name,
        cells: cells.filter((cell) => sees(cell) && (cell.from === undefined || saw(cell))),
      };
    });
  };
}

const briefly = (parameter?: Figure | Table): Figure | undefined =>
  isTable(parameter) ? `a table by ${list(parameter.over)}` : parameter;

export function parameterChanges(versions: Comparison): string[] {
  const { stored, before, after, parameters } = versions;
  const oldNames = new Map([...parameters].map(([from, to]) => [to, from]));
  const present = Object.entries(after.parameters ?? {}).flatMap(([name, is]) => {
    const oldName = oldNames.get(name);
    const was = oldName && own(before.parameters!, name);
    const renaming = change('Parameter renamed', oldName ?? name, name);
    if (!isTable(was) && !isTable(is))
      return [...renaming, ...figureChanges(versions, inWords(name), was, is)];
    if (!isTable(was) || !isTable(is))
      return [...renaming, ...change(inWords(name), briefly(was), briefly(is))];
    // A new member is told once, and not again for each of its figures.
    const cells = changedCells(versions, name).filter(({ from }) => from !== undefined);
    return [
      ...renaming,
      ...setsChange(inWords(name), was.over, is.over),
      ...cellChanges(after, name, cells),
    ];
  });
  const gone = Object.entries(stored.parameters ?? {}).filter(([name]) => !parameters.has(name));
  return [...present, ...gone.flatMap(([name, was]) => change(inWords(name), briefly(was), null))];
}
