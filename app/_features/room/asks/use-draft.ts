// Keeps my unsent asks through a reload, an amendment and a refusal.
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { browserStore, type TabStore, tabStore } from '@/app/_shared/client/tab-store';
import type { Command } from '@/lib/negotiation/types';
import { expanded } from '@/lib/problem/expanded';
import type { ProblemFile } from '@/lib/problem/types';
import { type RoomState, useRoom } from '../context';
import { carried } from './carried';
import {
  asksIn,
  type AsksByKey,
  type Draft,
  editsTo,
  editTo,
  merged,
  NOTHING_UNSENT,
} from './draft';

interface Stored {
  /** Of the problem that it was typed for. */
  version: number;
  draft: Draft;
}

interface Held {
  storeName: string;
  problem: ProblemFile;
  /** Null until I first change anything. */
  draft: Draft | null;
  /** From before a reload, and for an earlier version of the problem, which has yet to be fetched. */
  outdated?: Stored;
}

export const storeNameOf = ({ view }: RoomState): string =>
  `asks:${view.you.id}:${view.negotiationId}:${view.you.seat}`;

/** Set once I have sent or discarded everything, so that a new tab brings no suggestion back. */
const startedStore = (storeName: string): TabStore<true> => browserStore(`${storeName}:started`);

function restored(room: RoomState): Held {
  const storeName = storeNameOf(room);
  const stored = tabStore<Stored>(storeName).load();
  const held = { storeName, problem: room.view.problem };
  const hasStarted = startedStore(storeName).load();
  return stored && stored.version !== room.version
    ? { ...held, draft: NOTHING_UNSENT, outdated: stored }
    : { ...held, draft: stored?.draft ?? (hasStarted && NOTHING_UNSENT) };
}

/** The problem's suggestions for me, of each kind that I have sent none of. */
function useSuggestions(sent: AsksByKey): Draft {
  const { view, me } = useRoom();
  const { problem } = view;
  const suggested = useMemo(() => {
    const { variables, parties } = expanded(problem);
    const bounds = variables.flatMap(({ name, owner, prefer }) =>
      prefer && owner === me?.id ? [[name, prefer] as const] : [],
    );
    const demands = (me && parties[me.index].demands) ?? [];
    return [...asksIn(Object.fromEntries(bounds), demands).values()].map(editTo);
  }, [problem, me]);
  return useMemo(() => {
    const kinds = new Set([...sent.values()].map(({ kind }) => kind));
    const edits = suggested.filter(({ kind }) => !kinds.has(kind));
    return { edits, reason: '', isSuggested: true };
  }, [suggested, sent]);
}

export type ChangeDraft = (change: (draft: Draft) => Draft) => void;

export function useDraft(sent: AsksByKey): [Draft, ChangeDraft] {
  const room = useRoom();
  const { view, version, refusal, connected, loadVersion } = room;
  const suggestions = useSuggestions(sent);
  const [held, setHeld] = useState(() => restored(room));
  const { storeName, problem, draft, outdated } = held;

  if (storeName !== storeNameOf(room)) setHeld(restored(room));
  else if (problem !== view.problem)
    setHeld({
      ...held,
      problem: view.problem,
      draft: draft && { ...draft, edits: carried(draft.edits, problem, view) },
    });

  useEffect(() => {
    if (!draft || outdated) return;
    tabStore<Stored>(storeName).save({ version, draft });
    if (draft.edits.length === 0) startedStore(storeName).save(true);
  }, [storeName, version, draft, outdated]);

  const change: ChangeDraft = (next) =>
    setHeld((old) => ({ ...old, draft: next(old.draft ?? suggestions) }));

  const putBeneath = useEffectEvent((older: Draft, typedFor: ProblemFile) => {
    const edits = carried(older.edits, typedFor, view);
    change((newer) => ({
      edits: merged(edits, newer.isSuggested ? [] : newer.edits),
      reason: newer.reason || older.reason,
      isSuggested: older.isSuggested && newer.edits.length === 0,
    }));
  });

  useEffect(() => {
    if (!outdated || !connected) return;
    let isWanted = true;
    loadVersion(outdated.version).then(
      (then) => {
        if (!isWanted) return;
        putBeneath(outdated.draft, then.problem);
        setHeld((old) => ({ ...old, outdated: undefined }));
      },
      // It stays stored, and the next connection asks again.
      () => undefined,
    );
    return () => void (isWanted = false);
  }, [outdated, connected, loadVersion]);

  const takeBack = useEffectEvent((command: Command) => {
    if (command.type !== 'set-bounds' && command.type !== 'set-demands') return;
    const isOutdated = (command.version ?? version) !== version;
    // What has been sent is in the new names, so an outdated list can't be compared with it.
    const edits = editsTo({ bounds: {}, ...command }, isOutdated ? new Map() : sent);
    const refused = { edits, reason: command.reason ?? '' };
    if (!isOutdated) return putBeneath(refused, view.problem);
    setHeld((old) => ({
      ...old,
      outdated: {
        version: command.version!,
        draft: { ...refused, edits: merged(old.outdated?.draft.edits ?? [], edits) },
      },
    }));
  });
  useEffect(() => {
    if (refusal) takeBack(refusal.command);
  }, [refusal]);

  return [draft ?? suggestions, change];
}
