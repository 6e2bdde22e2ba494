// How many single things a problem's entries stand for, worked out before any is listed.
import { LIMITS } from '../common/limits';
import { count, quote, wholeNumber } from '../common/wording';
import type { Expander } from './expanded';
import { type Fault, type Path, tooMany } from './faults';
import type { Parties } from './party-places';
import { cellCount, membersOf, type WithSets } from './sets';
import type { ProblemFile } from './types';

interface Sized {
  path: Path;
  over?: string[];
  /** How many things it stands for, where that is not one for each cell. */
  size?: number;
}

/** The fault of the entry that takes the total past `limit`. */
function firstPast(
  limit: number,
  message: string,
  entries: Sized[],
  file: WithSets,
): Fault | undefined {
  let total = 0;
  for (const { path, over = [], size = cellCount(file, over) } of entries) {
    if ((total += size) <= limit) continue;
    const sets = over.map((set) => `${wholeNumber(membersOf(file, set).length)} of ${quote(set)}`);
    const cause =
      size > 1 && sets.length > 0
        ? ` This one stands for ${wholeNumber(size)}, from ${sets.join(' by ')}.`
        : '';
    return { code: 'too-large', message: message + cause, path };
  }
  return undefined;
}

export function tooManyParties(file: Parties): Fault | undefined {
  const { parties } = file;
  const sized = parties.map(({ each, id, goals }, i) => {
    const over = each !== undefined && id === undefined ? [each] : [];
    const writtenOut =
      over.length > 0
        ? parties.filter((other) => other.each === each && other.id !== undefined)
        : [];
    const size = Math.max(0, cellCount(file, over) - writtenOut.length);
    return { path: ['parties', i], over, size, goals: goals?.length ?? 1 };
  });
  const byGoals = sized.map(({ path, size, goals }) => ({
    path: goals > 1 ? [...path, 'goals'] : path,
    size: size * goals,
  }));
  return (
    firstPast(LIMITS.parties, tooMany('parties'), sized, file) ??
    firstPast(LIMITS.goals, tooMany('goals'), byGoals, file)
  );
}

/** Those with a `where` may turn out to be few, but every one of their cells must be looked at. */
function tooManyCells(
  section: 'variables' | 'constraints',
  setsOf: (entry: number) => string[] | undefined,
  file: ProblemFile,
): Fault | undefined {
  const sized = file[section].map(({ where }, i) => ({
    path: [section, i],
    over: setsOf(i),
    where,
  }));
  const certain = sized.filter(({ where }) => !where);
  const message = `Before any “where”, the ${section} are over the limit of ${count(LIMITS.cells, 'cell')}.`;
  return (
    firstPast(LIMITS[section], tooMany(section), certain, file) ??
    firstPast(LIMITS.cells, message, sized, file)
  );
}

export function overLimitIn(file: ProblemFile, expander: Expander): Fault | undefined {
  if (!file.sets) return undefined;
  const measures = (): Sized[] =>
    (file.measures ?? []).map((_, i) => ({
      path: ['measures', i],
      over: expander.setsOfMeasure(i),
    }));
  const message = `The measures are over the limit of ${count(LIMITS.measureCells, 'cell')} in all.`;
  return (
    tooManyCells('variables', (i) => file.variables[i].over, file) ??
    firstPast(LIMITS.measureCells, message, measures(), file) ??
    tooManyCells('constraints', (i) => expander.setsOfConstraint(i), file)
  );
}
