// Which demands still mean the same in the next version of a problem, and how they read there. It multiplies nothing out.
import { nameKey } from '../../language/names';
import { renamed } from '../../language/rename';
import { isOnOwnDecisions } from '../../problem/demand-reach';
import { DemandReader } from '../../problem/demands';
import { namesScope } from '../../problem/rename';
import type { Demand, ProblemFile } from '../../problem/types';
import { withoutSecrets } from '../privacy/problem';
import { Comparison } from './comparison';
import { nameFinder } from './names-in';

/** What became of the names that everyone can see, which are all that a demand may use. */
export interface NameFates {
  /** As `Comparison.lapsedNames` gives them. */
  lapsedNames: string[];
  /** Each old name that has changed, with its new one. */
  newNames: [was: string, is: string][];
}

/** Gives a party's demand as it now reads, or undefined if it has lapsed. */
type DemandCarrier = (party: string, demand: Demand) => Demand | undefined;

/** `open` holds no secret. */
export function nameFatesIn(open: Comparison): NameFates {
  return { lapsedNames: open.lapsedNames(), newNames: [...open.newNames] };
}

/** With `privateBounds`, a demand on its party's own decisions lapses if it would now reach beyond them, and so be shown. */
export function demandCarrier(
  before: ProblemFile,
  after: ProblemFile,
  { lapsedNames, newNames }: NameFates,
  privateBounds: boolean,
): DemandCarrier {
  const [openBefore, openAfter] = [before, after].map((file) => withoutSecrets(file));
  const lapsed = new Set(lapsedNames.map(nameKey));
  const namesIn = nameFinder(openBefore);
  const renaming = {
    newNames: new Map(newNames.map(([was, is]) => [nameKey(was), is])),
    before: namesScope(openBefore),
    after: namesScope(openAfter),
  };
  return (party, demand) => {
    if ([...namesIn(demand.on)].some((key) => lapsed.has(key))) return undefined;
    const on = renamed(demand.on, renaming);
    const wouldBeShown =
      privateBounds &&
      isOnOwnDecisions(openBefore, party, demand.on) &&
      !isOnOwnDecisions(openAfter, party, on);
    return wouldBeShown ? undefined : { ...demand, on };
  };
}

/** `after`, in which those of `parties` that have no suggested demands get what is left of the ones they had `before`. */
export function withSuggestedDemands(
  before: ProblemFile,
  after: ProblemFile,
  parties: string[],
): ProblemFile {
  const holders = before.parties.filter(({ id, demands }) => demands && parties.includes(id));
  if (holders.length === 0) return after;
  const open = new Comparison(withoutSecrets(before), withoutSecrets(after));
  const carried = demandCarrier(before, after, nameFatesIn(open), true);
  const reader = new DemandReader(open.after);
  return {
    ...after,
    parties: after.parties.map((party) => {
      const demands = (holders.find(({ id }) => id === party.id)?.demands ?? [])
        .flatMap((demand) => carried(party.id, demand) ?? [])
        .filter((demand) => 'demand' in reader.inspect(demand));
      return party.demands || demands.length === 0 ? party : { ...party, demands };
    }),
  };
}
