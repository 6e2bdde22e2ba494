import { type ReactNode, useMemo } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { displayModelOf, isInFull, isOpenGoal, ownGoals } from '@/lib/display/display-model';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { RoomContext, useRoom } from '../context';

/** Within it, the room has the problem as it stood in one version, with that version's decisions and scales. */
export function AsOfVersion({
  version = 0,
  inFull,
  meanwhile,
  children,
}: {
  version: number | undefined;
  /** With every open goal's ideal and slopes. */
  inFull?: boolean;
  /** Stands in until that version is there. */
  meanwhile?: string;
  children: ReactNode;
}): ReactNode {
  const room = useRoom();
  const isShown =
    version === room.version && (!inFull || room.goals.filter(isOpenGoal).every(isInFull));
  const { value: then, error } = useAnswer(isShown ? undefined : version, room.loadVersion);
  const display = useMemo(() => then && displayModelOf(then.problem, then.analysis), [then]);
  if (isShown) return children;
  if (!display) return meanwhile ?? (error ? <Notice tone="bad">{error}</Notice> : <Spinner />);
  const me = room.me && display.party(room.me.id);
  const myGoals = ownGoals(display, room.view.you.seat);
  return (
    <RoomContext
      value={{
        ...room,
        ...display,
        view: { ...room.view, ...then },
        version,
        me,
        myGoals,
        canAct: false,
      }}
    >
      {children}
    </RoomContext>
  );
}
