import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Badge } from '@/app/_shared/ui/feedback';
import { distanceText } from '@/lib/display/figures';
import { PartyMark } from '@/app/_shared/ui/party';
import { Time } from '@/app/_shared/ui/time';
import type { ShownEntry, ShownSummary } from '@/lib/negotiation/types';
import { BoundChanges } from '../bound-changes';
import { useRoom } from '../context';
import { SatisfactionChange } from '../satisfaction-change';
import { actorOf, actionOf, wordsOf } from '@/lib/display/describe-entry';
import { followingAgreement } from '@/lib/display/offers';
import { AmendmentDetails } from './amendment-details';
import { AsOfVersion } from './as-of-version';
import { inBrief, partiesByNeed } from '@/lib/display/foremost';

interface EffectProps {
  round: ShownSummary;
  previous: ShownSummary | undefined;
  onOpen: (round: number) => void;
}

function Effect({ round, previous, onOpen }: EffectProps): ReactNode {
  const { view, parties } = useRoom();
  const { number, status, suggested } = followingAgreement(round, view);
  const before = previous?.version === round.version ? previous?.suggested : undefined;
  return (
    <div className="flex flex-wrap items-center gap-x-3.5 gap-y-1 pt-0.5 text-[13px] text-muted tabular-nums">
      <Button
        size="sm"
        className="min-h-7!"
        aria-label={`Open round ${number}`}
        onClick={() => onOpen(number)}
      >
        Round {number}
      </Button>
      {status !== 'ok' && (
        <Badge tone="warn">{status === 'deadlock' ? 'Deadlock' : 'Beyond tolerance'}</Badge>
      )}
      {suggested && (
        <>
          <span>{view.agreement?.round === number ? 'Agreed plan:' : 'Suggested plan:'}</span>
          {inBrief(partiesByNeed(parties, view.you.seat, suggested, round.priorities)).map(
            (party) => (
              <SatisfactionChange
                key={party.id}
                party={party}
                from={before}
                to={suggested}
                priorities={round.priorities}
                earlierPriorities={previous?.priorities}
              />
            ),
          )}
          <span>Distance {distanceText(suggested)}</span>
        </>
      )}
    </div>
  );
}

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

export function TimelineEntry({
  entry,
  ...effect
}: Omit<EffectProps, 'round'> & { entry: ShownEntry }): ReactNode {
  const room = useRoom();
  const actor = actorOf(entry, room);
  const party = actor === entry.actor.name ? undefined : room.party(entry.seat!);
  const words = wordsOf(entry);
  return (
    <li className="flex gap-3 py-2.5">
      <span className="grid h-5 w-3 shrink-0 place-items-center">
        {party ? (
          <PartyMark index={party.mark} />
        ) : (
          <span className="size-2 rounded-full border border-edge" />
        )}
      </span>
      <div className="min-w-0 flex-1 space-y-1">
        <div className="flex justify-between gap-3">
          <p className="min-w-0">
            <span className="font-medium">{actor}</span>{' '}
            {namesFigures(entry) ? (
              <AsOfVersion
                version={entry.round.version}
                meanwhile={
                  entry.type === 'set-aside' ? 'set a demand aside' : 'changed their position'
                }
              >
                <Action entry={entry} />
              </AsOfVersion>
            ) : (
              <Action entry={entry} />
            )}
          </p>
          <span className="shrink-0 pt-0.5 text-xs text-muted tabular-nums">
            <Time at={entry.at} />
          </span>
        </div>
        {words && (
          <p
            className={clsx(
              'w-fit max-w-full rounded-lg px-3 py-1.5 whitespace-pre-wrap',
              entry.type === 'announcement' ? 'bg-accent-soft' : 'bg-sunken',
            )}
          >
            {words}
          </p>
        )}
        {'round' in entry && (
          <AsOfVersion version={entry.round.version}>
            {entry.type === 'set-bounds' && entry.changes && (
              <BoundChanges changes={entry.changes} />
            )}

            {entry.type === 'amended' && (
              <AmendmentDetails entry={entry} before={effect.previous?.suggested} />
            )}
            <Effect round={entry.round} {...effect} />
          </AsOfVersion>
        )}
      </div>
    </li>
  );
}
