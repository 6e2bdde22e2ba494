import { functionNamed } from '../language/calls';
import { nameKey } from '../language/names';
import { namesIn } from '../language/tokens';
import { algebraNamesIn } from './draft-parts';
import type { ProblemFile } from './types';
import { goalFieldsOf } from './party-places';

function callsToday(file: ProblemFile): boolean {
  const taken = new Set(algebraNamesIn(file).map(nameKey));
  const goals = file.parties.flatMap(goalFieldsOf);
  const words = namesIn([
    ...goals.flatMap(({ maximize = '', minimize = '' }) => [maximize, minimize]),
    ...file.constraints.map(({ rule }) => rule),
  ]);
  return [...words].some((word) => functionNamed(word) === 'today' && !taken.has(word));
}

/** Whether a problem says more than a list of single parties, decisions and rules with their figures could. */
export function hasStructure(file: ProblemFile): boolean {
  const { sets, parameters = {}, parties, variables, constraints } = file;
  const figures = [
    ...Object.values(parameters),
    ...parties
      .flatMap((party) => [party, ...(party.goals ?? [])])
      .flatMap(({ weight, target, worst, walkAway }) => [weight, target, worst, walkAway]),
    ...parties.map(({ votes }) => votes),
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
