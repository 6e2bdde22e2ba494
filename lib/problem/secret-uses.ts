// Formulas that use a secret of somebody else's. Whoever is shown such a formula would need that secret to read it.
import { quote } from '../common/wording';
import { nameKey } from '../language/names';
import { expanded } from './expanded';
import type { Path } from './faults';
import { goalsIn } from './goals';
import { hiddenParameters } from './hidden-parameters';
import { namesUsedBy, parameterUseIn, type Piece, readsOf, type Secret } from './parameter-use';
import { hasMember } from './sets';
import { isTable } from './tables';
import type { ProblemFile, SingleParty } from './types';

/** A piece of algebra in a problem, at one of its cells. */
export interface Placed extends Piece {
  path: Path;
  /** The confidential party whose secret it is, if it is one. */
  holder?: string;
}

/** Says what is wrong with a formula, if anything is. */
type Check = (formula: Placed) => string | undefined;

const cellCalled = (name: string, ids: string): string => quote(ids ? `${name}[${ids}]` : name);

/** For the formulas of one problem, most of which are read at many cells. */
function nameLister(file: ProblemFile): (text: string) => Set<string> {
  const known = new Map<string, Set<string>>();
  return (text) => known.get(text) ?? known.set(text, namesUsedBy(file, [text])).get(text)!;
}

export function privateMeasureCheck(file: ProblemFile, holders: string[]): Check {
  /** By a measure's key: its name, and for each of its cells the confidential party that holds it, if one does. */
  const held = new Map<string, { name: string; cells: Map<string, string | undefined> }>();
  for (const { entry, at = {}, owner } of expanded(file).measures) {
    const { name } = file.measures![entry];
    if (!held.has(nameKey(name))) held.set(nameKey(name), { name, cells: new Map() });
    const holder = owner !== undefined && holders.includes(owner) ? owner : undefined;
    held.get(nameKey(name))!.cells.set(Object.values(at).join(), holder);
  }
  const secret = [...held]
    .map(([key, measure]) => ({ key, ...measure, holders: new Set(measure.cells.values()) }))
    .filter((measure) => [...measure.holders].some(Boolean));
  const namesIn = nameLister(file);

  return (formula) => {
    const { text, holder } = formula;
    for (const { key, name, cells, holders: theirs } of secret) {
      if (!namesIn(text).has(key)) continue;
      if (!theirs.has(holder) && !theirs.has(undefined))
        return `${quote(name)} is a private measure, so only its owner’s goals and private measures can use it. Leave it out here, or give it no owner.`;
      const read = [...(readsOf(file, [formula]).measures.get(key) ?? [])];
      const other = read.find((ids) => ![holder, undefined].includes(cells.get(ids)));
      if (other !== undefined)
        return `${cellCalled(name, other)} is private to ${quote(cells.get(other)!)}, so only that party’s goals and private measures can use it. Leave it out here, or give the measure no owner.`;
    }
    return undefined;
  };
}

/** For a suggested demand, which others may see, and which its party could send to move a plan that all see. */
export function privateFigureCheck(file: ProblemFile, holders: string[]): Check {
  const use = parameterUseIn(file);
  const secrets = expanded(file).parties.flatMap((party) => [
    use.of(party, 'objectives'),
    use.of(party, 'walkAways'),
  ]);
  const refusal = (what: string): string =>
    `${what} is a private parameter, since nothing that everyone sees uses it. Write a number in its place.`;

  if (!file.sets) {
    const hidden = new Set(hiddenParameters(file, holders).map(nameKey));
    const isPrivate = (key: string): boolean =>
      hidden.has(key) || (!use.open.names.has(key) && secrets.some(({ names }) => names.has(key)));
    const parameters = new Set(Object.keys(file.parameters ?? {}).map(nameKey));
    return ({ text }) => {
      const key = [...namesUsedBy(file, [text])].find(
        (each) => parameters.has(each) && isPrivate(each),
      );
      return key && refusal(quote(key));
    };
  }
  return (formula) => {
    for (const [key, cells] of readsOf(file, [formula]).parameters) {
      const users = secrets.filter(({ names }) => names.has(key));
      const isPrivate = (ids: string): boolean =>
        users.some((user) => user.cellsOf(key).has(ids)) && !use.open.cellsOf(key).has(ids);
      const ids = users.length > 0 ? [...cells].find(isPrivate) : undefined;
      if (ids !== undefined) return refusal(cellCalled(key, ids));
    }
    return undefined;
  };
}

/** The first cell that a party's secret reads, which is not open, and is about another party of a set that it is in. */
function siblingsCell(file: ProblemFile, party: SingleParty, secret: Secret): string | undefined {
  const use = parameterUseIn(file);
  const own = use.of(party, secret);
  const parties = new Set(expanded(file).parties.map(({ id }) => id));
  for (const [name, table] of Object.entries(file.parameters ?? {})) {
    if (!isTable(table) || !own.names.has(nameKey(name))) continue;
    const places = table.over.flatMap((set, i) => (hasMember(file, set, party.id) ? i : []));
    for (const cell of places.length > 0 ? own.cellsOf(name) : []) {
      const members = places.map((place) => cell.split(',')[place]);
      const isAnothers = !members.includes(party.id) && members.some((id) => parties.has(id));
      if (isAnothers && !use.open.cellsOf(name).has(cell)) return cellCalled(name, cell);
    }
  }
  return undefined;
}

/** Members of a set are shown the cells that their own goals read, so a total over the set would show them each other's. */
export function siblingsCellsIn(file: ProblemFile): { path: Path; message: string }[] {
  if (!file.sets) return [];
  const goals = goalsIn(file);
  return expanded(file).parties.flatMap((party) =>
    (['objectives', 'walkAways'] as const).flatMap((secret) => {
      const cell = siblingsCell(file, party, secret);
      if (!cell) return [];
      const { path, sense } = goals.find((goal) => goal.party === party.id)!;
      const [what, field] =
        secret === 'objectives' ? ['goals or private measures', sense] : ['walk-aways', 'walkAway'];
      return {
        path: [...path, field],
        message: `The ${what} of ${quote(party.name ?? party.id)} use ${cell}, so it would be shown that private figure of another member. Use only each member’s own cells, and write any total as a number. If everyone may see the table, use it in an open measure.`,
      };
    }),
  );
}
