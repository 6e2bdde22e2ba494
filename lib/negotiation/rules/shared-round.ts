// Makes one round of several changes, with an entry for each. Pure.
import type { RoundResult } from '../../fgp/types';
import type { EventPayload } from '../kept';
import { positionsIn, type RoundRequest, type Snapshot, type Transition } from '../model';
import { withSpent } from './allowances';
import { nextRound, payloadOf, withChangeNoted } from './rounds';

/** What the next change of a batch is judged on. It is never stored or shown, since its plans are the old round's. */
export function afterChange(snapshot: Snapshot, request: RoundRequest): Snapshot {
  const { storedState, round } = snapshot;
  const charged = withSpent(storedState, request.by, { rounds: 1 });
  return {
    ...snapshot,
    storedState: withChangeNoted(charged, request, round.number + 1),
    round: { ...round, ...positionsIn(request) },
  };
}

/** The transition is that of the last request. `earlier` has the others' entries, and is empty for a lone change. */
export function sharedRound(
  snapshot: Snapshot,
  requests: RoundRequest[],
  result: RoundResult,
  at: string,
): Transition & { earlier: EventPayload[] } {
  const earlier = requests.slice(0, -1);
  const last = nextRound(earlier.reduce(afterChange, snapshot), requests.at(-1)!, result, at);
  if (earlier.length === 0) return { ...last, earlier: [] };

  const makers = [...new Set(requests.map(({ by }) => by!))];
  const round = { ...last.round!, makers };
  const summary = { ...last.storedState.summary, makers };
  const payloads = earlier.map((request, i): EventPayload => {
    const before = positionsIn(i === 0 ? snapshot.round : earlier[i - 1]);
    const made = { ...round, ...positionsIn(request), by: request.by };
    const payload = payloadOf(snapshot.negotiation.study, request, before, made, summary);
    return { ...payload, ...({ continued: true } as const) };
  });
  return {
    round,
    payload: { ...last.payload, ...('round' in last.payload && { round: summary }) },
    storedState: { ...last.storedState, summary },
    earlier: payloads,
  };
}
