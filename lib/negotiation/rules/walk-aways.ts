// Where each goal's walk-away stands. Pure. Naming one changes `Snapshot.named` and nothing else, so that nothing
// which the others are sent can depend on it.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { own } from '../../common/own-keys';
import { count } from '../../common/wording';
import { goalAnalyses } from '../../fgp/goal-analyses';
import { refuseBeyondBest } from '../../fgp/proposals/walk-aways';
import type { ByGoal } from '../../fgp/types';
import { goalsIn } from '../../problem/goals';
import type { WrittenGoal } from '../../problem/types';
import type { Named, NamedWalkAway, Snapshot, StoredState, Study } from '../model';

export const NOTHING_NAMED: Named = { revision: 0, walkAways: [] };

function goalsOf({ negotiation }: Snapshot, parties: string[]): WrittenGoal[] {
  return goalsIn(negotiation.study.problem).filter(({ party }) => parties.includes(party));
}

export function counterpartIn({ seats }: StoredState, party: string): string | undefined {
  const holder = own(seats, party);
  return holder?.automated && holder.id;
}

/** People share the seat's walk-aways with its later holders. An automated counterpart has its own. */
function namedAmong(
  walkAways: NamedWalkAway[],
  storedState: StoredState,
  { id, party }: WrittenGoal,
): NamedWalkAway | undefined {
  const counterpart = counterpartIn(storedState, party);
  const former = own(storedState.formerGoalIds ?? {}, id) ?? [];
  const idIn = (version: number): string => former.find(({ until }) => version < until)?.id ?? id;
  return walkAways.findLast(
    (each) => each.goal === idIn(each.version) && each.counterpart === counterpart,
  );
}

/** Undefined if none was named, or an amendment has dropped it since. */
function standingFor(
  { named, storedState }: Snapshot,
  goal: WrittenGoal,
): NamedWalkAway | undefined {
  const { carriedOver, walkAwaysFrom } = storedState;
  const last = namedAmong([...carriedOver, ...named.walkAways], storedState, goal);
  return last && last.version >= (own(walkAwaysFrom, goal.id) ?? 0) ? last : undefined;
}

/** For each goal of these parties, or of everyone: the one that was named for it, or else its role's. */
export function walkAwaysOf(
  snapshot: Snapshot,
  parties = Object.keys(snapshot.storedState.seats),
): ByGoal {
  return Object.fromEntries(
    goalsOf(snapshot, parties).flatMap((goal) => {
      const standing = standingFor(snapshot, goal);
      const value = standing ? standing.value : goal.walkAway;
      return value == null ? [] : [[goal.id, value]];
    }),
  );
}

/** Whether this party named one when walk-aways still shaped Balanced, and hasn't named it again. */
export function isCarriedOver(snapshot: Snapshot, party: string): boolean {
  const standing = goalsOf(snapshot, [party]).map((goal) => standingFor(snapshot, goal));
  return snapshot.storedState.carriedOver.some((each) => standing.includes(each));
}

export function requireReachable({ problem, analysis }: Study, goal: string, value: number): void {
  const goals = goalsIn(problem);
  const index = goals.findIndex(({ id }) => id === goal);
  refuseBeyondBest(goals[index], goalAnalyses(analysis)[index], value);
}

/** All that is named once its party has named `value` for this goal. */
export function withWalkAway(snapshot: Snapshot, goal: WrittenGoal, value: number | null): Named {
  const { negotiation, storedState, named } = snapshot;
  const { party } = goal;
  if (value !== null) requireReachable(negotiation.study, goal.id, value);
  const last = namedAmong(named.walkAways, storedState, goal);
  const times = (last?.times ?? 0) + 1;
  if (times > LIMITS.walkAways)
    throw new ParleyError(
      'too-large',
      `You have reached your limit of ${count(LIMITS.walkAways, 'change')} to this walk-away in this negotiation.`,
    );
  // Those of counterparts that have left are of no more use.
  const others = named.walkAways.filter(
    (each) => each !== last && (each.goal !== goal.id || !each.counterpart),
  );
  const counterpart = counterpartIn(storedState, party);
  const version = negotiation.versions.length - 1;
  return {
    revision: named.revision + 1,
    walkAways: [...others, { party, goal: goal.id, counterpart, value, version, times }],
  };
}
