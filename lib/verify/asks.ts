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
import type { Batch, RoundEntry } from './batch';
import { carried } from './bounds';
import { ensure, sameSet } from './findings';
import { expanded } from '../problem/expanded';

const ASKS: RoundEntry['type'][] = ['set-demands', 'set-priorities', 'set-aside'];

const keyOf = ({ on, min, max }: Demand): string => JSON.stringify([on, min, max]);
const areSame = (a: Demand[], b: Demand[]): boolean =>
  isDeepStrictEqual(a.map(keyOf).sort(), b.map(keyOf).sort());

/** One of `all` goes for each of `some`. Undefined if any is not there. */
function without(all: Demand[], some: Demand[]): Demand[] | undefined {
  const rest = [...all];
  for (const demand of some) {
    const index = rest.findIndex((each) => keyOf(each) === keyOf(demand));
    if (index < 0) return undefined;
    rest.splice(index, 1);
  }
  return rest;
}

function follows(batch: Batch, party: string, were: Demand[], are: Demand[]): boolean {
  const changes = batch.flatMap((entry) => {
    if (entry.type === 'set-demands' && entry.seat === party) return entry;
    const isSetAside = entry.type === 'set-aside' && entry.party === party;
    return isSetAside && entry.demand ? { added: [], removed: [entry.demand] } : [];
  });
  if (changes.length === 0) return isDeepStrictEqual(were, are);
  let reached = were;
  for (const { added, removed } of changes) {
    const rest = without(reached, removed);
    if (!rest) return false;
    reached = [...rest, ...added];
  }
  return areSame(reached, are);
}

function checkDemands(
  record: RecordFile,
  problem: ProblemFile,
  batch: Batch,
  [before = {}, after = {}]: ShownRound['demands'][],
): void {
  const entry = batch.at(-1)!;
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
      areCarried ? areCarried(party, were, are) : follows(batch, party, were, are),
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
  batch: Batch,
  [before = {}, after = {}]: ShownRound['priorities'][],
): void {
  const entry = batch.at(-1)!;
  const goals = goalsIn(problem);
  ensure(
    Object.keys(after).every((id) => goals.some((goal) => goal.id === id)),
    'It gives a priority to no goal.',
  );
  const settings = batch.filter((each) => each.type === 'set-priorities');
  for (const { seat, weights } of settings)
    ensure(
      sameSet(
        Object.keys(weights),
        goals.flatMap(({ id, party }) => (party === seat ? id : [])),
      ),
      'The goals whose priorities it sets are not those of its party.',
    );
  const set = Object.fromEntries(settings.flatMap(({ weights }) => Object.entries(weights)));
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
  batch: Batch,
  round: ShownRound,
  before: ShownRound | undefined,
): void {
  const { method, demands, priorities } = round;
  if (method !== 3)
    return ensure(
      !demands && !priorities && !batch.some(({ type }) => ASKS.includes(type)),
      'By its method, no demand or priority has a part in it.',
    );
  ensure(demands && priorities, 'It doesn’t say which demands and priorities stood.');
  const { problem } = versionIn(record, round.version);
  checkDemands(record, problem, batch, [before?.demands, demands]);
  checkPriorities(problem, batch, [before?.priorities, priorities]);
}
