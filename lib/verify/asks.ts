// How the demands and the priorities may change from one round to the next.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import type { ShownRound } from '../negotiation/types';
import { isOnOwnDecisions } from '../problem/demand-reach';
import { goalsIn } from '../problem/goals';
import type { Demand, ProblemFile } from '../problem/types';
import { type RecordFile, versionIn } from '../records/record-file';
import { carriedDemandsTest } from './amendment';
import { carried, type RoundEntry } from './bounds';
import { ensure, sameSet } from './findings';
import { expanded } from '../problem/expanded';

const ASKS: RoundEntry['type'][] = ['set-demands', 'set-priorities', 'set-aside'];

const keyOf = ({ on, min, max }: Demand): string => JSON.stringify([on, min, max]);
const areSame = (a: Demand[], b: Demand[]): boolean =>
  isDeepStrictEqual(a.map(keyOf).sort(), b.map(keyOf).sort());

function follows(entry: RoundEntry, party: string, were: Demand[], are: Demand[]): boolean {
  if (entry.type === 'set-demands' && entry.seat === party)
    return (
      areSame([...were, ...entry.added], [...are, ...entry.removed]) && isAmong(entry.removed, were)
    );
  if (entry.type === 'set-aside' && entry.party === party && entry.demand)
    return areSame(were, [...are, entry.demand]);
  return isDeepStrictEqual(were, are);
}

function isAmong(some: Demand[], all: Demand[]): boolean {
  const keys = new Set(all.map(keyOf));
  return some.every((demand) => keys.has(keyOf(demand)));
}

function checkDemands(
  record: RecordFile,
  problem: ProblemFile,
  entry: RoundEntry,
  [before = {}, after = {}]: ShownRound['demands'][],
): void {
  const { hiddenBounds } = record;
  const areCarried = entry.type === 'amended' && carriedDemandsTest(record, entry);
  const ids = expanded(problem).parties.map(({ id }) => id);
  ensure(
    Object.keys(after).every((id) => ids.includes(id)),
    'It holds the demands of no party.',
  );
  if (entry.type === 'set-aside') {
    ensure(ids.includes(entry.party), 'It sets aside a demand of no party.');
    ensure(
      entry.demand || hiddenBounds.includes(entry.party),
      'The demand that it sets aside should be shown in this copy.',
    );
  }
  for (const party of ids) {
    const [were, are] = [before, after].map((demands) => own(demands, party) ?? []);
    ensure(
      areCarried ? areCarried(party, were, are) : follows(entry, party, were, are),
      `The demands of ${quote(party)} don’t follow from the changes that were made.`,
    );
    ensure(
      !hiddenBounds.includes(party) || !are.some(({ on }) => isOnOwnDecisions(problem, party, on)),
      `It shows a demand of ${quote(party)} that should be hidden in this copy.`,
    );
  }
}

function checkPriorities(
  problem: ProblemFile,
  entry: RoundEntry,
  [before = {}, after = {}]: ShownRound['priorities'][],
): void {
  const goals = goalsIn(problem);
  ensure(
    Object.keys(after).every((id) => goals.some((goal) => goal.id === id)),
    'It gives a priority to no goal.',
  );
  const set = entry.type === 'set-priorities' ? entry.weights : {};
  const theirs = goals.filter(
    ({ party }) => entry.type === 'set-priorities' && party === entry.seat,
  );
  ensure(
    sameSet(
      Object.keys(set),
      theirs.map(({ id }) => id),
    ),
    'The goals whose priorities it sets are not those of its party.',
  );
  const earlier = entry.type === 'amended' ? carried(before, entry.renamedGoals) : before;
  for (const { id, name, weight } of goals) {
    const isDropped = entry.type === 'amended' && !Object.hasOwn(after, id);
    ensure(
      isDropped || (own(after, id) ?? weight) === (own(set, id) ?? own(earlier, id) ?? weight),
      `The priority of ${quote(name)} doesn’t follow from the changes that were made.`,
    );
  }
}

export function checkAsks(
  record: RecordFile,
  entry: RoundEntry,
  round: ShownRound,
  before: ShownRound | undefined,
): void {
  const { method, demands, priorities } = round;
  if (method !== 3)
    return ensure(
      !demands && !priorities && !ASKS.includes(entry.type),
      'By its method, no demand or priority has a part in it.',
    );
  ensure(demands && priorities, 'It doesn’t say which demands and priorities stood.');
  const { problem } = versionIn(record, round.version);
  checkDemands(record, problem, entry, [before?.demands, demands]);
  checkPriorities(problem, entry, [before?.priorities, priorities]);
}
