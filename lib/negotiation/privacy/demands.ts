// Which demands a viewer is shown, and what they may name. One on its party's own decisions alone is as private as
// that party's bounds.
import { ParleyError } from '../../common/errors';
import { mapValues, pickKeys } from '../../common/own-keys';
import { quote } from '../../common/wording';
import type { Demands } from '../../fgp/types';
import { isKnown } from '../../language/scope';
import { namesIn } from '../../language/tokens';
import { isOnOwnDecisions } from '../../problem/demand-reach';
import { DemandReader } from '../../problem/demands';
import { scopeOfFile } from '../../problem/quantities';
import type { Demand, ProblemFile } from '../../problem/types';
import { show } from './field-rules';
import { withoutSecrets } from './problem';
import type { Visibility } from './visibility';

/** Whether the viewer may see this demand of that party. */
export type DemandFilter = (party: string, demand: Pick<Demand, 'on'>) => boolean;

/** `problem` is the version under which the demands stood. */
export function demandFilter(problem: ProblemFile, { hiddenBounds }: Visibility): DemandFilter {
  return (party, { on }) =>
    !hiddenBounds.includes(party) || !isOnOwnDecisions(withoutSecrets(problem), party, on);
}

/** Gives what reads the demands that a party sends, as they are to be kept. It knows no secret, so its refusals tell of none. */
export function sentDemandsReader(problem: ProblemFile): (demands: Demand[]) => Demand[] {
  const open = withoutSecrets(problem);
  const reader = new DemandReader(open);
  const [openNames, allNames] = [open, problem].map(scopeOfFile);
  const isSecret = (name: string): boolean => isKnown(name, allNames) && !isKnown(name, openNames);
  return (demands) =>
    reader.readAll(demands).map(({ demand }, i) => {
      // `abs(x)` and `xy` can be read without a secret of that name, but a round would read them with it.
      if (![...namesIn([demand.on])].some(isSecret)) return demand;
      throw new ParleyError(
        'invalid',
        `The demand on ${quote(demand.on)} could mean two things in this problem. Put * between decisions, and write abs(a) as max(a, -a).`,
        `demands[${i}].on`,
      );
    });
}

export function shownDemand(demand: Demand): Demand {
  return show(demand, { on: true, min: true, max: true });
}

/** A party whose demands are all private looks like one that has none. */
export function shownDemands(demands: Demands, isShown: DemandFilter): Demands {
  const shown = mapValues(demands, (theirs, party) =>
    theirs.filter((demand) => isShown(party, demand)).map(shownDemand),
  );
  return pickKeys(shown, (party) => shown[party].length > 0);
}
