// How much may be added to one negotiation. Each party has allowances of its own, and so has the facilitator
// (`party` is then null), so nobody can use up what another needs. Accepting and closing cost nothing.
import { sum } from '../../common/arithmetic';
import { ParleyError } from '../../common/errors';
import { LIMITS, megabytes } from '../../common/limits';
import { own } from '../../common/own-keys';
import { count } from '../../common/wording';
import { goalsIn } from '../../problem/goals';
import type { Goal, Problem } from '../../problem/types';
import type { StoredState, Study, Usage } from '../model';

/** Of the room that a problem has left. The rest is kept for the facilitator's amendments. */
const ROOM_FOR_OBJECTIVES = 0.9;

function usageOf({ used }: StoredState, party: string | null): Usage {
  return party === null ? used.facilitator : (own(used.parties, party) ?? {});
}

export function requireAllowance(
  storedState: StoredState,
  party: string | null,
  kind: 'rounds' | 'messages' | 'amendments',
): void {
  const { [kind]: used = 0, versionBytes = 0 } = usageOf(storedState, party);
  const mostBytes = LIMITS.versionBytes[party === null ? 'facilitator' : 'party'];
  const refuse = (limit: string): never => {
    throw new ParleyError(
      'too-large',
      `You have reached your limit of ${limit} in this negotiation. It can still be agreed, or closed and negotiated again.`,
    );
  };
  const noun = {
    rounds: 'round',
    messages: 'message',
    amendments: party === null ? 'amendment' : 'new objective',
  }[kind];
  if (used >= LIMITS[kind]) refuse(count(LIMITS[kind], noun));
  // The version that passes the limit is the last, so that even the largest problem can be changed.
  if (kind === 'amendments' && versionBytes >= mostBytes)
    refuse(`${megabytes(mostBytes)} in new versions of the problem`);
}

export function withSpent(
  storedState: StoredState,
  party: string | null,
  cost: Usage,
): StoredState {
  const usage = { ...usageOf(storedState, party) };
  for (const [kind, amount] of Object.entries(cost) as [keyof Usage, number][])
    usage[kind] = (usage[kind] ?? 0) + amount;
  const { used } = storedState;
  const changed =
    party === null ? { facilitator: usage } : { parties: { ...used.parties, [party]: usage } };
  return { ...storedState, used: { ...used, ...changed } };
}

/** Each observer has an allowance of their own, which lasts if they are removed and come back. */
export function withObserversMessage(storedState: StoredState, personId: string): StoredState {
  const { used } = storedState;
  const { messages = 0 } = own(used.observers ?? {}, personId) ?? {};
  if (messages >= LIMITS.observerMessages)
    throw new ParleyError(
      'too-large',
      `You have reached an observer’s limit of ${count(LIMITS.observerMessages, 'message')} in this negotiation.`,
    );
  const observers = { ...used.observers, [personId]: { messages: messages + 1 } };
  return { ...storedState, used: { ...used, observers } };
}

/** What a version costs its author, who has no say in the length of the others' confidential objectives. */
export function versionBytes({ problem, characters }: Study, author: string | null): number {
  const others = goalsIn(problem).filter(
    ({ party, confidential }) => confidential && party !== author,
  );
  return characters - sum(others.map(({ formula }) => formula.length));
}

function termCount({ objective }: Goal): number {
  const { linear, products } = objective.excessOver(0);
  return linear.length + products.length;
}

/** The limits on a problem's size are for the whole of it, so the confidential objectives share what the rest leaves. */
export function requireObjectiveShare({ file, goals, constraints }: Problem, party: string): void {
  const written = goalsIn(file);
  const holders = new Set(written.flatMap((goal) => (goal.confidential ? goal.party : [])));
  function requireShare(noun: string, limit: number, whole: number, byGoal: number[]): void {
    const room = limit - whole + sum(byGoal.filter((_, i) => written[i].confidential));
    const share = Math.floor((ROOM_FOR_OBJECTIVES * room) / holders.size);
    const mine = sum(byGoal.filter((_, i) => written[i].party === party));
    if (mine > share)
      throw new ParleyError(
        'too-large',
        `Your objective has ${count(mine, noun)}, and its share of this problem’s limit is ${count(share, noun)}.`,
      );
  }
  const goalTerms = goals.map(termCount);
  const allTerms = sum(goalTerms) + sum(constraints.map(({ terms }) => terms.length));
  requireShare('term', LIMITS.terms, allTerms, goalTerms);
  const lengths = written.map(({ formula }) => formula.length);
  requireShare('character', LIMITS.fileBytes, JSON.stringify(file).length, lengths);
}
