import { type ReactNode, useMemo } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import {
  type DisplayModel,
  displayModelOf,
  isInFull,
  isOpenGoal,
  type OpenGoal,
  ownGoals,
} from '@/lib/display/display-model';
import type { ProblemVersion } from '@/lib/negotiation/types';
import { RoomContext, type RoomState, useRoom } from '../context';

interface Loaded {
  then: ProblemVersion;
  display: DisplayModel;
  myGoals: OpenGoal[];
}

/** By the room's loader, which is another for each role. */
const loadedBy = new WeakMap<RoomState['loadVersion'], Map<number, Loaded>>();

/** A version that has been here before is there at once. */
function useVersion(version: number | undefined): { loaded?: Loaded; error?: string } {
  const { loadVersion, view } = useRoom();
  if (!loadedBy.has(loadVersion)) loadedBy.set(loadVersion, new Map());
  const known = loadedBy.get(loadVersion)!;
  const { error } = useAnswer(
    useMemo(() => (version === undefined ? undefined : { version, known }), [version, known]),
    async (wanted) => {
      const then = await loadVersion(wanted.version);
      if (known.has(wanted.version)) return;
      const display = displayModelOf(then.problem, then.analysis);
      known.set(wanted.version, { then, display, myGoals: ownGoals(display, view.you.seat) });
    },
  );
  return { loaded: version === undefined ? undefined : known.get(version), error };
}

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
  const { loaded, error } = useVersion(isShown ? undefined : version);
  const asItWas = useMemo((): RoomState => {
    if (!loaded) return room;
    const { then, display, myGoals } = loaded;
    const me = room.me && display.party(room.me.id);
    return {
      ...room,
      ...display,
      view: { ...room.view, ...then },
      version,
      me,
      myGoals,
      canAct: false,
    };
  }, [room, loaded, version]);
  if (isShown || loaded) return <RoomContext value={asItWas}>{children}</RoomContext>;
  return meanwhile ?? (error ? <Notice tone="bad">{error}</Notice> : <Spinner />);
}
