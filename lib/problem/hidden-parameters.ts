// The parameters, and the cells of tables, that are hidden along with some parties' secrets.
import { mapValues, pickKeys } from '../common/own-keys';
import { nameKey } from '../language/names';
import { expanded } from './expanded';
import { parameterUseIn, type Secret, type Use } from './parameter-use';
import { cellCount } from './sets';
import { cellReader, isTable, valuesOf } from './tables';
import type { MeasureEntry, ProblemFile, Table } from './types';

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

/**
 * A table that is not wholly in use is written afresh from the cells that are. So it has no default, and its shape tells
 * nothing of the other cells.
 */
function partInUse(problem: ProblemFile, name: string, table: Table, uses: Use[]): Table {
  const { over } = table;
  const size = cellCount(problem, over);
  const used = uses.map((use) => use.cellsOf(name));
  if (used.some((cells) => cells.size === size)) return table;
  const keys = new Set(used.flatMap((cells) => [...cells]));
  if (keys.size === size) return table;
  const valueAt = cellReader(problem, table);
  const cells = [...keys].flatMap((key) => {
    const at = Object.fromEntries(key.split(',').map((id, i) => [over[i], id]));
    const value = valueAt(at);
    return value === undefined ? [] : { at, value };
  });
  return { over, values: valuesOf(problem, over, cells) };
}

/** What is left of the parameters. It is the problem's own object where nothing is guarded. */
export function shownParameters(problem: ProblemFile, hidden: Hidden): ProblemFile['parameters'] {
  const { parameters } = problem;
  if (!parameters) return undefined;
  const guarded = guardedIn(problem, hidden);
  if (guarded.size === 0) return parameters;
  const uses = usesInSight(problem, hidden);
  const isGuarded = (name: string): boolean => guarded.has(nameKey(name));
  const named = pickKeys(
    parameters,
    (name) => !isGuarded(name) || uses.some(({ names }) => names.has(nameKey(name))),
  );
  const shown = mapValues(named, (value, name) =>
    isTable(value) && isGuarded(name) ? partInUse(problem, name, value, uses) : value,
  );
  return Object.keys(shown).length > 0 ? shown : undefined;
}

/** The names of the parameters that only these parties' goals and private measures use, or that nothing uses. */
export function hiddenParameters(problem: ProblemFile, objectives: string[]): string[] {
  const shown = shownParameters(problem, { objectives, walkAways: [], suggestions: [] }) ?? {};
  return Object.keys(problem.parameters ?? {}).filter((name) => !Object.hasOwn(shown, name));
}
