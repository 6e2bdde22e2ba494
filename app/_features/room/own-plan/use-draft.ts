// Keeps my draft while its dialog is closed, through a reload and through an amendment, and lets me undo each step.
import { useEffect, useMemo, useState } from 'react';
import { tabStore } from '@/app/_shared/client/tab-store';
import { formatCount } from '@/lib/common/format';
import { samePoint } from '@/lib/fgp/points';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { carriedOver, type Draft, unitsOf } from './draft';

const MOST_UNDONE = 50;

interface Kept {
  draft: Draft;
  /** Of the problem that it was written for. */
  version: number;
  units: Record<string, string>;
  /** What the last step did, where that isn't plain to see. */
  news?: string;
  /** The plan that it came to when I sent it. */
  sent?: Point;
}

interface Step {
  news?: string;
  /** Steps in a row with the same key, such as the letters typed into one field, are undone as one. */
  key?: string;
}

export interface Drafting {
  draft: Draft | null;
  news: string | undefined;
  /** It is on its way to the table. */
  isSent: boolean;
  /** `from` is what undoing it goes back to. */
  change(draft: Draft, from: Draft, step?: Step): void;
  /** Undefined where there is nothing to undo. */
  undo: (() => void) | undefined;
  /** The draft goes once `isStored` comes true, or after a reload once that plan is on the table. */
  markSent(point: Point, isStored: Promise<boolean>): void;
  discard(): void;
}

function amended(kept: Kept, version: number, units: Kept['units']): Kept {
  const { draft, lost } = carriedOver(kept.draft, kept.units, units);
  const fate =
    lost > 0
      ? `Of the figures that you typed, those of ${formatCount(lost, 'decision')} no longer apply, and were dropped.`
      : 'The figures that you typed are kept.';
  return { draft, version, units, news: `The problem has been amended. ${fate}` };
}

/** `standing` is my plan on the table. */
export function useDraft(seat: string, standing: Point | undefined): Drafting {
  const { view, version, variables, outbox } = useRoom();
  const name = `own-plan:${view.negotiationId}:${view.you.id}:${seat}`;
  const store = useMemo(() => tabStore<Kept | null>(name), [name]);
  const units = useMemo(() => unitsOf(variables), [variables]);
  const [kept, keep] = useState(() => store.load());
  const [past, setPast] = useState<{ drafts: Draft[]; key?: string }>({ drafts: [] });
  useEffect(() => store.save(kept), [store, kept]);

  function restart(next: Kept | null): void {
    keep(next);
    setPast({ drafts: [] });
  }
  if (kept && kept.version !== version) restart(amended(kept, version, units));
  else if (kept?.sent && standing && samePoint(kept.sent, standing)) restart(null);

  const before = past.drafts.at(-1);
  return {
    draft: kept?.version === version ? kept.draft : null,
    news: kept?.news,
    isSent: outbox.some(({ type }) => type === 'propose'),
    change(draft, from, { news, key } = {}) {
      keep({ draft, version, units, news, sent: draft === kept?.draft ? kept.sent : undefined });
      if (!kept) setPast({ drafts: draft === from ? [] : [from] });
      if (!kept || draft === from || (key !== undefined && key === past.key)) return;
      setPast({ drafts: [...past.drafts, from].slice(-MOST_UNDONE), key });
    },
    undo:
      before &&
      (() => {
        keep({ draft: before, version, units });
        setPast({ drafts: past.drafts.slice(0, -1) });
      }),
    markSent(sent, isStored) {
      keep((old) => old && { ...old, sent });
      void isStored.then((isSo) => keep((old) => (isSo && old?.sent === sent ? null : old)));
    },
    discard: () => restart(null),
  };
}
