// Which demands still mean the same in the next version of a problem, and how they read there.
import { mapValues, pickKeys } from '../../common/own-keys';
import { nameKey } from '../../language/names';
import { renamed } from '../../language/rename';
import { isOnOwnDecisions } from '../../problem/demand-reach';
import { DemandReader } from '../../problem/demands';
import { expanded } from '../../problem/expanded';
import { namesScope } from '../../problem/rename';
import { isTable } from '../../problem/tables';
import type { Demand, ProblemFile } from '../../problem/types';
import { maySend } from '../privacy/demands';
import { withoutSecrets } from '../privacy/problem';
import { Comparison } from './comparison';
import { everyonesCopy } from './copies';
import { type Parameters, relaid } from './hidden-cells';
import { nameFinder, namesBehind, namesOf } from './names-in';
import { withPartiesChanged } from './shared-entries';

/** What became of the names that everyone can see, which are all that a demand may use. */
export interface NameFates {
  /** As `Comparison.lapsedNames` gives them. */
  lapsedNames: string[];
  /** Each old name that has changed, with its new one. */
  newNames: [was: string, is: string][];
  /** The same for members, by the old name of their set. */
  newMembers: [set: string, ids: [was: string, is: string][]][];
}

/** Gives a party's demand as it now reads, or undefined if it has lapsed. */
type DemandCarrier = (party: string, demand: Demand) => Demand | undefined;

/** `open` holds no secret. */
export function nameFatesIn(open: Comparison): NameFates {
  return {
    lapsedNames: open.lapsedNames(),
    newNames: [...open.newNames],
    newMembers: [...open.members].map(([set, ids]) => [
      set,
      [...ids].filter(([was, is]) => was !== is),
    ]),
  };
}

/** Gives a formula in the new names, or undefined if it uses one that has lapsed. */
function renamer(
  before: ProblemFile,
  after: ProblemFile,
  { lapsedNames, newNames, newMembers }: NameFates,
): (formula: string) => string | undefined {
  const lapsed = new Set(lapsedNames.map(nameKey));
  const namesIn = nameFinder(before);
  const renaming = {
    newNames: new Map(newNames.map(([was, is]) => [nameKey(was), is])),
    newSets: new Map(newNames.filter(([was]) => Object.hasOwn(before.sets ?? {}, was))),
    newMembers: new Map(newMembers.map(([set, ids]) => [set, new Map(ids)])),
    before: namesScope(before),
    after: namesScope(after),
  };
  return (formula) =>
    [...namesIn(formula)].some((key) => lapsed.has(key)) ? undefined : renamed(formula, renaming);
}

/** With `privateBounds`, a demand on its party's own decisions lapses if it would now reach beyond them, and so be shown. */
export function demandCarrier(
  before: ProblemFile,
  after: ProblemFile,
  fates: NameFates,
  privateBounds: boolean,
): DemandCarrier {
  const [openBefore, openAfter] = [before, after].map((problem) => withoutSecrets(problem));
  const inNewNames = renamer(openBefore, openAfter, fates);
  return (party, demand) => {
    const on = inNewNames(demand.on);
    if (on === undefined) return undefined;
    const wouldBeShown =
      privateBounds &&
      isOnOwnDecisions(openBefore, party, demand.on) &&
      !isOnOwnDecisions(openAfter, party, on);
    // It may pick a member that has gone, or read a cell that is now secret.
    const isUnreadable =
      (before.sets ?? after.sets) && !maySend(after, { party, privateBounds }, { ...demand, on });
    return wouldBeShown || isUnreadable ? undefined : { ...demand, on };
  };
}

/** `after`, in which those of `parties` that have no suggested demands get what is left of the ones they had `before`. */
export function withSuggestedDemands(
  before: ProblemFile,
  after: ProblemFile,
  parties: string[],
): ProblemFile {
  const earlier = new Map(
    expanded(before).parties.flatMap(({ id, demands }) =>
      demands && parties.includes(id) ? [[id, demands]] : [],
    ),
  );
  if (earlier.size === 0) return after;
  const suggested = [...earlier.values()].flat().map(({ on }) => on);
  const figures = figuresLeftOut(before, after, suggested);
  const whole = { ...after, parameters: { ...figures, ...after.parameters } };
  // Figures that only suggestions use are hidden in a problem without them.
  const [from, to] = [before, whole].map((problem) => ({
    ...withoutSecrets(problem),
    ...(problem.sets && { parameters: problem.parameters }),
  }));
  const inNewNames = renamer(from, to, nameFatesIn(new Comparison(from, to)));
  const reader = new DemandReader(to);
  const next = withPartiesChanged(after, (party) => {
    const { id } = party;
    const demands = (earlier.get(id) ?? []).flatMap((demand) => {
      const on = inNewNames(demand.on);
      if (on === undefined || !('demand' in reader.inspect({ ...demand, on }, id))) return [];
      const wouldBeShown = isOnOwnDecisions(from, id, demand.on) && !isOnOwnDecisions(to, id, on);
      return wouldBeShown ? [] : { ...demand, on };
    });
    return party.demands || demands.length === 0 ? party : { ...party, demands };
  });
  if (Object.keys(figures).length === 0) return next;
  const used = namesBehind(
    whole,
    next.parties.flatMap(({ demands = [] }) => demands.map(({ on }) => on)),
  );
  const needed = pickKeys(figures, (name) => used.has(nameKey(name)));
  return { ...next, parameters: { ...needed, ...after.parameters } };
}

/** The secret parameters behind these formulas of `before` that `after` lacks, laid out for its sets. */
function figuresLeftOut(before: ProblemFile, after: ProblemFile, formulas: string[]): Parameters {
  if (!before.sets) return {};
  const behind = namesBehind(before, formulas);
  const taken = new Set([after, everyonesCopy(before)].flatMap(namesOf).map(nameKey));
  const names = Object.keys(before.parameters ?? {}).filter(
    (name) => behind.has(nameKey(name)) && !taken.has(nameKey(name)),
  );
  if (names.length === 0) return {};
  const followed = new Comparison(everyonesCopy(before), everyonesCopy(after)).inNewNames(before);
  const figures = pickKeys(followed.parameters!, (name) => names.includes(name));
  return mapValues(figures, (figure) =>
    isTable(figure) ? relaid(followed, after, figure) : figure,
  );
}
