// Which demands a viewer is shown. One on its party's own decisions alone is as private as that party's bounds.
import { mapValues, pickKeys } from '../../common/own-keys';
import type { Demands } from '../../fgp/types';
import { isOnOwnDecisions } from '../../problem/demand-reach';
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
