// What the parties ask for besides bounds: their demands, and the priorities among their own goals. Pure.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { own, pickKeys } from '../../common/own-keys';
import { count } from '../../common/wording';
import type { ByGoal, Demands } from '../../fgp/types';
import { weightsOf } from '../../fgp/weights';
import type { Demand, ProblemFile } from '../../problem/types';
import {
  type ListedState,
  positionsIn,
  type Role,
  type RoundRequest,
  seatName,
  type Snapshot,
} from '../model';
import { demandFilter } from '../privacy/demands';
import { visibilityFor } from '../privacy/visibility';
import type { FacilitatorAction } from '../types';
import { goalCalled } from './guards';

/** A party with none has no key, so that a key never tells of a demand that is private. */
export function withDemandsOf(all: Demands, party: string, demands: Demand[]): Demands {
  return demands.length > 0 ? { ...all, [party]: demands } : pickKeys(all, (id) => id !== party);
}

/** Those of `demands` that `others` lacks. */
export function demandsBeyond(demands: Demand[], others: Demand[]): Demand[] {
  const unmatched = [...others];
  return demands.filter(({ on, min, max }) => {
    const at = unmatched.findIndex(
      (each) => each.on === on && each.min === min && each.max === max,
    );
    if (at >= 0) unmatched.splice(at, 1);
    return at < 0;
  });
}

/** What a deadlock is between, going by nothing but the kinds of entry that everyone has seen. */
export function whatClashes({ demandsSince }: ListedState): string {
  return Object.keys(demandsSince).length > 0 ? 'bounds or demands' : 'bounds';
}

/** The weight of each of a party's goals. */
export function prioritiesOf(problem: ProblemFile, party: string, priorities: ByGoal): ByGoal {
  const goals = weightsOf(problem, priorities).filter((goal) => goal.party === party);
  return Object.fromEntries(goals.map(({ id, priority }) => [id, priority]));
}

/** `field` is where the weights were sent. */
export function withPrioritiesOf(
  problem: ProblemFile,
  all: ByGoal,
  party: string,
  weights: ByGoal,
  field: string,
): ByGoal {
  for (const id of Object.keys(weights))
    goalCalled(problem, party, id, `${field}.${id.slice(0, 100)}`);
  const priorities = { ...all, ...weights };
  const theirs = Object.values(prioritiesOf(problem, party, priorities));
  if (Math.max(...theirs) / Math.min(...theirs) > LIMITS.weightRatio)
    throw new ParleyError(
      'invalid',
      `One of your goals may weigh at most ${count(LIMITS.weightRatio, 'time')} as much as another.`,
      field,
    );
  return priorities;
}

/** The index counts among the demands that the facilitator is shown, so no answer tells of any other. */
export function setAside(
  { negotiation, storedState, round }: Snapshot,
  role: Role,
  {
    party,
    demand: index,
    reason,
    round: lookedAt = round.number,
  }: FacilitatorAction & { type: 'set-aside' },
): RoundRequest {
  const { study, heading, privateBounds } = negotiation;
  if (!heading.parties.some(({ id }) => id === party))
    throw new ParleyError('invalid', `There is no party ${party.slice(0, 100)}.`, 'party');
  const name = seatName(heading, party);
  if (lookedAt < (own(storedState.demandsSince, party) ?? 0))
    throw new ParleyError(
      'stale',
      `The demands of ${name} may have changed since round ${lookedAt}. Look at them again first.`,
      'round',
    );
  const { problem } = study;
  const isShown = demandFilter(problem, visibilityFor({ problem, privateBounds }, role));
  const theirs = own(round.demands, party) ?? [];
  const shown = theirs.filter((each) => isShown(party, each));
  const demand = shown.at(index);
  if (!demand)
    throw new ParleyError(
      'invalid',
      `You can see ${count(shown.length, 'demand')} of ${name}, counted from 0, so there is no demand ${index}.`,
      'demand',
    );
  const demands = withDemandsOf(round.demands, party, theirs.toSpliced(theirs.indexOf(demand), 1));
  return { ...positionsIn(round), demands, cause: 'set-aside', by: null, reason, party, demand };
}
