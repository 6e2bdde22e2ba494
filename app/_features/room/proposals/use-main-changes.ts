import { useMemo } from 'react';
import { changesText, planChanges } from '@/lib/display/plan-changes';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';

const MOST_CHANGES = 2;

/** In what `to` differs most from `from`, in a few words. It is empty if they are equal, or one is missing. */
export function useMainChanges(from: Point | undefined, to: Point | undefined): string {
  const room = useRoom();
  const { problem, you } = room.view;
  return useMemo(
    () =>
      from && to
        ? changesText(
            planChanges({ problem }, room, from, to, { seat: you.seat, most: MOST_CHANGES }),
          )
        : '',
    // The room changes with every message, but its display model follows from the problem.
    // eslint-disable-next-line react-hooks/exhaustive-deps
    [problem, you.seat, from, to],
  );
}
