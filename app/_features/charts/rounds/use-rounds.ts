import { useMemo, useState } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { useApi, type Fetched } from '@/app/_shared/client/use-api';
import type { ShownEntry, ShownRound, ShownSummary, View } from '@/lib/negotiation/types';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';

export const MOST_ROUNDS = 200;

function inBrief({ proposals, bounds, ...round }: ShownRound): ShownSummary {
  return { ...round, suggested: suggestedIn({ ...round, proposals }) ?? null };
}

/** The latest rounds, oldest first. Live updates extend them, and they are fetched again only after a missed one. */
export function useRounds({
  negotiationId,
  forSeat,
  round,
}: View): Omit<Fetched<never>, 'data'> & { rounds: ShownSummary[] } {
  const [live, setLive] = useState({ since: round.number, rounds: [inBrief(round)] });
  const newest = live.rounds[live.rounds.length - 1].number;
  if (round.number === newest + 1) {
    setLive({ ...live, rounds: [...live.rounds, inBrief(round)].slice(-MOST_ROUNDS) });
  } else if (round.number !== newest) {
    setLive({ since: round.number, rounds: [inBrief(round)] });
  }

  const { data, ...request } = useApi<{ entries: ShownEntry[] }>(
    asSeat(`/api/negotiations/${negotiationId}/history?only=rounds&limit=${MOST_ROUNDS}`, forSeat),
    { version: live.since },
  );
  const rounds = useMemo(() => {
    const fetched = (data?.entries ?? [])
      .flatMap((entry) => ('round' in entry ? [entry.round] : []))
      .reverse();
    return [
      ...fetched.filter(({ number }) => number < live.rounds[0].number),
      ...live.rounds,
    ].slice(-MOST_ROUNDS);
  }, [data, live]);
  return { ...request, rounds };
}
