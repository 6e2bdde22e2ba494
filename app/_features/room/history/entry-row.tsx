import clsx from 'clsx';
import type { ReactNode } from 'react';
import { PartyMark } from '@/app/_shared/ui/party';
import { Time } from '@/app/_shared/ui/time';
import { actorOf, actionOf, wordsOf } from '@/lib/display/describe-entry';
import { isPartysOwn } from '@/lib/negotiation/rules/entry-kinds';
import type { ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { AsOfVersion } from './as-of-version';
import { NewMark } from './marks';

const NAMING_FIGURES = ['set-walk-away', 'set-demands', 'set-priorities', 'set-aside'] as const;

/** Its words have the labels and units of its own version of the problem. */
function namesFigures(
  entry: ShownEntry,
): entry is ShownEntry & { type: (typeof NAMING_FIGURES)[number] } {
  return NAMING_FIGURES.some((type) => type === entry.type);
}

function Action({ entry }: { entry: ShownEntry }): ReactNode {
  return actionOf(entry, useRoom());
}

export function When({ at, isNew }: { at: string; isNew: boolean }): ReactNode {
  return (
    <span className="flex shrink-0 items-baseline gap-x-2 text-xs text-muted tabular-nums max-sm:flex-col max-sm:items-end">
      {isNew && <NewMark />} <Time at={at} />
    </span>
  );
}

interface EntryRowProps {
  entry: ShownEntry;
  isNew: boolean;
  /** What it led to. */
  children?: ReactNode;
}

/** Who did what and when, with their own words. */
export function EntryRow({ entry, isNew, children }: EntryRowProps): ReactNode {
  const room = useRoom();
  const words = wordsOf(entry);
  const meanwhile = entry.type === 'set-aside' ? 'set a demand aside' : 'changed their position';
  return (
    <li className="flex gap-3 py-2">
      <span className="grid h-5 w-3 shrink-0 place-items-center">
        {isPartysOwn(entry) ? (
          <PartyMark index={room.party(entry.seat!).mark} />
        ) : (
          <span className="size-2 rounded-full border border-edge" />
        )}
      </span>
      <div className="min-w-0 flex-1 space-y-0.5">
        <div className="flex items-baseline justify-between gap-3">
          <p className="min-w-0">
            <span className="font-medium">{actorOf(entry, room)}</span>{' '}
            {namesFigures(entry) ? (
              <AsOfVersion version={entry.round.version} meanwhile={meanwhile}>
                <Action entry={entry} />
              </AsOfVersion>
            ) : (
              <Action entry={entry} />
            )}
          </p>
          <When at={entry.at} isNew={isNew} />
        </div>
        {words && (
          <p
            className={clsx(
              'w-fit max-w-full rounded-lg px-3 py-1 whitespace-pre-wrap',
              entry.type === 'announcement' ? 'bg-accent-soft' : 'bg-sunken',
            )}
          >
            {words}
          </p>
        )}
        {children}
      </div>
    </li>
  );
}
