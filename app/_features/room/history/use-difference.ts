import { useMemo } from 'react';
import { type Difference, whatChanged } from '@/lib/display/what-changed';
import type { ShownProposal, ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useRound } from './use-round';

/** How a plan differs from the one in round `since`. Its `effect` is empty while that round is being fetched. */
export function useDifference(
  round: ShownRound,
  plan: ShownProposal | undefined,
  since: number,
): Difference | undefined {
  const room = useRoom();
  const { problem, you, stackelberg } = room.view;
  const { data: before, error } = useRound(since);
  const difference = useMemo(
    () => whatChanged({ problem, you, stackelberg }, room, { round, plan }, before),
    // Every update brings the same round anew, and the display model follows from the problem.
    // eslint-disable-next-line react-hooks/exhaustive-deps
    [problem, you.seat, stackelberg, round.number, plan?.id, before?.number],
  );
  if (difference || since < 0) return difference;
  return { lead: `Since round ${since}`, effect: error ? 'that round couldn’t be fetched' : '' };
}
