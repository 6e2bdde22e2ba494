// Which demands a viewer is shown, and what they may name. One on its party's own decisions alone is as private as
// that party's bounds.
import { ParleyError } from '../../common/errors';
import { mapValues, pickKeys } from '../../common/own-keys';
import { quote } from '../../common/wording';
import type { Demands, DemandSide } from '../../fgp/types';
import { isKnown } from '../../language/scope';
import { namesUsedIn } from '../../language/words';
import { isOnOwnDecisions } from '../../problem/demand-reach';
import { type DemandReader, demandReaderOf } from '../../problem/demands';
import { expanded } from '../../problem/expanded';
import { namesScope } from '../../problem/rename';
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

interface Sender {
  party: string;
  privateBounds: boolean;
}

/** What one party sends or tries. */
export interface SentDemands extends Sender {
  demands: Demand[];
}

/**
 * What a party's demand is read against, so that no refusal tells of a secret. With private bounds, it may use the figures
 * of its own suggested demands, but only where nobody else is shown it.
 */
export function problemForDemand(
  problem: ProblemFile,
  { party, privateBounds }: Sender,
  on: string,
): ProblemFile {
  if (!privateBounds || !problem.sets) return withoutSecrets(problem);
  const everyone = expanded(problem).parties.map(({ id }) => id);
  const theirs = withoutSecrets(
    problem,
    everyone.filter((id) => id !== party),
  );
  return isOnOwnDecisions(theirs, party, on) ? theirs : withoutSecrets(problem, everyone);
}

export function maySend(problem: ProblemFile, sender: Sender, demand: Demand): boolean {
  const reader = demandReaderOf(problemForDemand(problem, sender, demand.on));
  return 'demand' in reader.inspect(demand, sender.party);
}

/** Gives them as they are to be kept. Throws a ParleyError. */
export function readSentDemands(problem: ProblemFile, sent: SentDemands): Demand[] {
  const { party, demands } = sent;
  const open = withoutSecrets(problem);
  const [openNames, allNames] = [open, problem].map(namesScope);
  const isSecret = (name: string): boolean => isKnown(name, allNames) && !isKnown(name, openNames);
  const readerFor = ({ on }: Demand): DemandReader =>
    demandReaderOf(problemForDemand(problem, sent, on));
  return demandReaderOf(open)
    .readAll(demands, party, 'demands', readerFor)
    .map(({ demand }, i) => {
      // `abs(x)` and `xy` can be read without a secret of that name, but a round would read them with it.
      if (![...namesUsedIn([demand.on], openNames)].some(isSecret)) return demand;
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

export function shownDemandSide(side: DemandSide): DemandSide {
  return show(side, { party: true, on: true, at: true, side: true, value: true });
}

/** A party whose demands are all private looks like one that has none. */
export function shownDemands(demands: Demands, isShown: DemandFilter): Demands {
  const shown = mapValues(demands, (theirs, party) =>
    theirs.filter((demand) => isShown(party, demand)).map(shownDemand),
  );
  return pickKeys(shown, (party) => shown[party].length > 0);
}
