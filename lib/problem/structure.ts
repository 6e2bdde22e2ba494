import { nameKey } from '../language/names';
import { namesIn } from '../language/tokens';
import { algebraNamesIn } from './draft-parts';
import type { GoalFields, ProblemFile } from './types';

function callsToday(file: ProblemFile): boolean {
  if (algebraNamesIn(file).map(nameKey).includes('today')) return false;
  const goals = file.parties.flatMap((party): GoalFields[] => party.goals ?? [party]);
  return namesIn([
    ...goals.flatMap(({ maximize = '', minimize = '' }) => [maximize, minimize]),
    ...file.constraints.map(({ rule }) => rule),
  ]).has('today');
}

/** Whether a problem says more than a list of single parties, decisions and rules with their figures could. */
export function hasStructure(file: ProblemFile): boolean {
  const { sets, parameters = {}, parties, variables, constraints } = file;
  const figures = [
    ...Object.values(parameters),
    ...parties
      .flatMap((party) => [party, ...(party.goals ?? [])])
      .flatMap(({ weight, target, worst, walkAway }) => [weight, target, worst, walkAway]),
    ...variables.map(({ current }) => current),
  ];
  return (
    sets !== undefined ||
    parties.some(({ reportsTo }) => reportsTo !== undefined) ||
    [...variables, ...constraints].some(({ where }) => where !== undefined) ||
    figures.some((figure) => figure !== undefined && typeof figure !== 'number') ||
    callsToday(file)
  );
}
