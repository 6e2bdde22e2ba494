import clsx from 'clsx';
import { Star } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { Badge } from '@/app/_shared/ui/feedback';
import { Hint } from '@/app/_shared/ui/hint';
import { TermHint } from '@/app/_shared/ui/terms';
import { PROPOSAL_NAMES } from '@/lib/fgp/names';
import type { ProposalId } from '@/lib/fgp/types';
import type { Line } from './lines';
import type { Offer } from '@/app/_shared/display/offers';

const AIMS: Record<ProposalId, [brief: string, full: string]> = {
  'model-1': [
    'Least total shortfall',
    'keeps the total of the parties’ estimated shortfalls from their best as small as it can.',
  ],
  'model-2': [
    'Least worst shortfall',
    'keeps the largest estimated shortfall of any party as small as it can.',
  ],
  balanced: [
    'Most even satisfaction',
    'makes the least satisfied party as satisfied as it can be.',
  ],
  improved: [
    'Beats the recommended',
    'is at least as good as the recommended proposal for everyone, and better for someone.',
  ],
};

/** In a wide grid, every column takes its rows from the grid, so that each line is level with its label. */
const SHARED_ROWS = '@2xl:row-span-(--rows) @2xl:grid @2xl:grid-cols-1 @2xl:grid-rows-subgrid';
const spanning = (rows: number): CSSProperties => ({ '--rows': rows }) as CSSProperties;
const rowsOf = (groups: Line[][]): CSSProperties => spanning(groups.flat().length + 2);

function Heading({ offer: { name, proposals, lead, recommended } }: { offer: Offer }): ReactNode {
  const tied = proposals.some((proposal) => proposal.tied);
  const proved = proposals.every((proposal) => proposal.proved);
  return (
    <header className="px-3 pt-3">
      <div className="flex items-center gap-0.5">
        <h3 className="text-[15px] leading-5 font-semibold">{name}</h3>
        <Hint about={name}>
          <div className="space-y-2">
            {proposals.map(({ id }) => (
              <p key={id}>
                <strong className="font-semibold">{PROPOSAL_NAMES[id]}</strong> {AIMS[id][1]}
              </p>
            ))}
            {recommended && (
              <p>
                Of Models I and II, the one with the smaller distance from ideal is recommended.
              </p>
            )}
            {tied && (
              <p>
                Several plans tied on that aim, and this is the one closest to everyone’s ideal.
              </p>
            )}
            {!proved && (
              <p>
                The search reached its limit. This plan meets every constraint, but a better one may
                exist.
              </p>
            )}
          </div>
        </Hint>
      </div>
      <p className="text-xs text-muted">
        {proposals.length > 1 ? 'The same plan' : AIMS[lead.id][0]}
        {tied && ' (tied)'}
        {!proved && <span className="block text-warn">Best found, not proved</span>}
      </p>
      {recommended && (
        <Badge tone="info" className="absolute -top-2.5 right-2 bg-accent! py-px! text-on-accent!">
          <Star aria-hidden /> Recommended
        </Badge>
      )}
    </header>
  );
}

export function LabelColumn({ groups }: { groups: Line[][] }): ReactNode {
  return (
    <div style={rowsOf(groups)} className={clsx('hidden min-w-0', SHARED_ROWS)}>
      <div />
      {groups.map((lines, group) => (
        <div
          key={group}
          style={spanning(lines.length)}
          className={clsx('pb-2', group > 0 && 'border-t pt-1.5', SHARED_ROWS)}
        >
          {lines.map(({ label, term, className }, index) => (
            <div key={index} className={clsx('pl-5', className)}>
              <span aria-hidden>{label}</span>
              {term && <TermHint of={term} />}
            </div>
          ))}
        </div>
      ))}
    </div>
  );
}

interface OfferCardProps {
  offer: Offer;
  /** The outcomes, then the decisions. */
  groups: Line[][];
  /** It stands beside other cards and a LabelColumn. */
  aligned: boolean;
  unsent?: boolean;
  footer?: ReactNode;
}

export function OfferCard({ offer, groups, aligned, unsent, footer }: OfferCardProps): ReactNode {
  const border = unsent ? 'border-dashed border-warn' : offer.recommended && 'border-accent';
  const layout = aligned
    ? SHARED_ROWS
    : '@2xl:grid @2xl:grid-cols-2 @2xl:gap-x-4 @2xl:px-2 @2xl:pb-1 @2xl:*:not-[dl]:col-span-2';
  return (
    <article
      aria-label={offer.name}
      style={rowsOf(groups)}
      className={clsx(
        'relative flex min-w-0 flex-col rounded-xl border bg-surface shadow-card',
        border,
        layout,
      )}
    >
      <Heading offer={offer} />
      {groups.map((lines, group) => (
        <dl
          key={group}
          style={spanning(lines.length)}
          className={clsx(
            'px-3 pb-2',
            group > 0 && 'flex-1 border-t pt-1.5',
            aligned
              ? SHARED_ROWS
              : group > 0 &&
                  '@2xl:mb-3 @2xl:divide-y @2xl:border-t-0 @2xl:border-l @2xl:pl-6 @2xl:*:py-1',
          )}
        >
          {lines.map(({ label, term, className, figure }, index) => (
            <div
              key={index}
              className={clsx('flex items-baseline justify-between gap-x-3', className)}
            >
              <dt className={clsx('min-w-0 pl-4', aligned && '@2xl:sr-only')}>
                {label}
                {term && (
                  <span className={clsx(aligned && '@2xl:hidden')}>
                    <TermHint of={term} />
                  </span>
                )}
              </dt>
              <dd
                className={clsx(
                  'shrink-0 text-right tabular-nums has-[div]:w-1/2',
                  aligned && '@2xl:w-full! @2xl:text-left',
                )}
              >
                {figure(offer.lead)}
              </dd>
            </div>
          ))}
        </dl>
      ))}
      {footer && (
        <footer className="bottom-0 flex flex-col justify-end rounded-b-xl border-t bg-surface px-3 py-2.5 lg:sticky">
          {footer}
        </footer>
      )}
    </article>
  );
}
