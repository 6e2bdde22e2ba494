// The parameters, and the cells of tables, that are hidden along with some parties' secrets.
import { pickKeys } from '../common/own-keys';
import { nameKey } from '../language/names';
import { expanded } from './expanded';
import { parameterUseIn, type Secret, type Use } from './parameter-use';
import type { MeasureEntry, ProblemFile } from './types';

/** For each kind of secret, the parties whose secret is hidden. */
export type Hidden = Record<Secret, string[]>;

/** For a single measure, whose owner is a party. */
export const isHeldBy = (parties: string[], { owner }: MeasureEntry): boolean =>
  owner !== undefined && parties.includes(owner);

/** Where there are no sets, a suggested demand has only numbers and open parameters. */
const secretsWithFigures = ({ sets }: ProblemFile): Secret[] =>
  sets ? ['objectives', 'walkAways', 'suggestions'] : ['objectives', 'walkAways'];

/**
 * The keys of the parameters of which only what is in use is shown. Beside a hidden objective that is all of them, since
 * replacing it would otherwise uncover its figures. Elsewhere it is those that have to do with a secret.
 */
function guardedIn(problem: ProblemFile, hidden: Hidden): Set<string> {
  const keys = Object.keys(problem.parameters!).map(nameKey);
  if (hidden.objectives.length > 0) return new Set(keys);
  const use = parameterUseIn(problem);
  const named = secretsWithFigures(problem)
    .filter((secret) => hidden[secret].length > 0)
    .flatMap((secret) => expanded(problem).parties.map((party) => use.of(party, secret).names));
  const guarded = new Set(keys.filter((key) => named.some((names) => names.has(key))));
  for (const key of guarded)
    for (const [derived, sources] of use.sources) if (sources.has(key)) guarded.add(derived);
  return guarded;
}

function usesInSight(problem: ProblemFile, hidden: Hidden): Use[] {
  const use = parameterUseIn(problem);
  const secrets = secretsWithFigures(problem).flatMap((secret) =>
    expanded(problem)
      .parties.filter(({ id }) => !hidden[secret].includes(id))
      .map((party) => use.of(party, secret)),
  );
  return [use.open, ...secrets];
}

/** What is left of the parameters. It is the problem's own object where nothing is guarded. */
export function shownParameters(problem: ProblemFile, hidden: Hidden): ProblemFile['parameters'] {
  const { parameters } = problem;
  if (!parameters) return undefined;
  const guarded = guardedIn(problem, hidden);
  if (guarded.size === 0) return parameters;
  const uses = usesInSight(problem, hidden);
  const shown = pickKeys(parameters, (name) => {
    const key = nameKey(name);
    return !guarded.has(key) || uses.some(({ names }) => names.has(key));
  });
  return Object.keys(shown).length > 0 ? shown : undefined;
}

/** The names of the parameters that only these parties' goals and private measures use, or that nothing uses. */
export function hiddenParameters(problem: ProblemFile, objectives: string[]): string[] {
  const shown = shownParameters(problem, { objectives, walkAways: [], suggestions: [] }) ?? {};
  return Object.keys(problem.parameters ?? {}).filter((name) => !Object.hasOwn(shown, name));
}
