import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Run } from '@/lib/display/entry-runs';
import { isContinued, makesAgreement } from '@/lib/negotiation/rules/entry-kinds';
import type { ShownEntry, ShownSummary } from '@/lib/negotiation/types';
import { BoundChanges } from '../bound-changes';
import { AmendmentDetails } from './amendment-details';
import { AsOfVersion } from './as-of-version';
import { AgreementEffect, OfferEffect, RoundEffect } from './entry-effect';
import { EntryRow, When } from './entry-row';

/** Each needs its whole round, which is large for a large plan. */
const OFFERS_IN_FULL = 5;

interface DetailsProps {
  entry: ShownEntry;
  previous: ShownSummary | undefined;
  inFull: boolean;
  /** The round's effect is told elsewhere. */
  isFolded?: boolean;
}

function Details({ entry, previous, inFull, isFolded }: DetailsProps): ReactNode {
  if (makesAgreement(entry)) return <AgreementEffect />;
  if (!('round' in entry)) return null;
  const isOnlyAnOffer = entry.type === 'propose' && entry.offered && !entry.round.makers;
  return (
    <AsOfVersion version={entry.round.version}>
      {entry.type === 'set-bounds' && entry.changes && <BoundChanges changes={entry.changes} />}
      {entry.type === 'amended' && <AmendmentDetails entry={entry} before={previous?.suggested} />}
      {entry.type === 'propose' && entry.offered && (
        <OfferEffect entry={entry} offered={entry.offered} inFull={inFull} />
      )}
      {!isOnlyAnOffer && !isFolded && !isContinued(entry) && (
        <RoundEffect round={entry.round} previous={previous} />
      )}
    </AsOfVersion>
  );
}

interface FoldedProps extends Run {
  marked: Set<number>;
  previous: ShownSummary | undefined;
}

function FoldedRun({ entries, summary, round, marked, previous }: FoldedProps): ReactNode {
  return (
    <li>
      <details className="group">
        <summary className="flex cursor-pointer list-none items-baseline gap-3 py-2">
          <ChevronRight
            aria-hidden
            className="size-3 shrink-0 self-center text-muted group-open:rotate-90"
          />
          <span className="min-w-0 flex-1">{summary}</span>
          <When at={entries[0].at} isNew={entries.some(({ seq }) => marked.has(seq))} />
        </summary>
        <ol className="pl-6">
          {entries.map((entry) => (
            <EntryRow key={entry.seq} entry={entry} isNew={marked.has(entry.seq)}>
              {round && <Details entry={entry} previous={previous} inFull={false} isFolded />}
            </EntryRow>
          ))}
        </ol>
      </details>
      {round && (
        <div className="-mt-2 pb-2 pl-6">
          <AsOfVersion version={round.version}>
            <RoundEffect round={round} previous={previous} />
          </AsOfVersion>
        </div>
      )}
    </li>
  );
}

interface TimelineProps {
  /** Newest first. */
  runs: Run[];
  /** All that are at hand, which go further back than the runs. */
  entries: ShownEntry[];
  /** The seqs of those that I hadn't seen. */
  marked: Set<number>;
}

export function Timeline({ runs, entries, marked }: TimelineProps): ReactNode {
  const rounds = new Map(
    entries.flatMap((entry) => ('round' in entry ? [[entry.round.number, entry.round]] : [])),
  );
  const newestOffers = entries.filter(({ type }) => type === 'propose').slice(0, OFFERS_IN_FULL);
  return (
    <ol aria-label="Timeline" className="divide-y">
      {runs.map((run) => {
        const entry = run.entries.at(-1)!;
        const previous = 'round' in entry ? rounds.get(entry.round.number - 1) : undefined;
        if (run.summary) return <FoldedRun key={entry.seq} {...run} {...{ marked, previous }} />;
        return (
          <EntryRow key={entry.seq} entry={entry} isNew={marked.has(entry.seq)}>
            <Details entry={entry} previous={previous} inFull={newestOffers.includes(entry)} />
          </EntryRow>
        );
      })}
    </ol>
  );
}
