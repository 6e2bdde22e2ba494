// Cards side by side take their rows from one grid, so that each line is level with its label.
// The labels stand to the left, or on a phone each lies across the cards, above its figures.
import clsx from 'clsx';
import type { CSSProperties, ReactNode } from 'react';
import type { Offer } from '@/lib/display/offers';
import { TermHint } from '@/app/_shared/ui/terms';
import type { Line } from './lines';

const SHARED_ROWS = 'grid min-w-0 grid-cols-1 grid-rows-subgrid';
const ONE_LINE = 'max-sm:row-span-2 max-sm:grid max-sm:grid-cols-1 max-sm:grid-rows-subgrid';

function spanning(lines: number, otherRows = 0): CSSProperties {
  return { gridRowEnd: `span calc(${lines} * var(--rows-per-line) + ${otherRows})` };
}

/** From the heading to the footer. */
function allRows(groups: Line[][]): CSSProperties {
  return { gridRowStart: 1, ...spanning(groups.flat().length, 2) };
}

export function LabelColumn({ groups }: { groups: Line[][] }): ReactNode {
  return (
    <div
      style={allRows(groups)}
      className={clsx(
        SHARED_ROWS,
        'pointer-events-none z-1 col-start-1 max-sm:col-end-[-1] max-sm:pl-1',
      )}
    >
      <div />
      {groups.map((lines, group) => (
        <div
          key={group}
          style={spanning(lines.length)}
          className={clsx(SHARED_ROWS, 'pb-2', group > 0 && 'pt-1.5 sm:border-t')}
        >
          {lines.map(({ label, term, obvious, spaced, className }, index) => (
            <div key={index} className={clsx(ONE_LINE, className)}>
              <div
                className={clsx(
                  'pl-1 sm:pr-1 [&_button]:pointer-events-auto',
                  spaced && 'pt-2',
                  obvious && 'max-sm:hidden',
                  index > 0 && !spaced && !term && 'max-sm:pt-0.5',
                )}
              >
                <span aria-hidden>{label}</span>
                {term && <TermHint of={term} />}
              </div>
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
  heading: ReactNode;
  footer?: ReactNode;
  unsent?: boolean;
}

function Footer({ children }: { children: ReactNode }): ReactNode {
  return (
    children && (
      <footer className="sticky bottom-0 z-2 flex flex-col justify-end rounded-b-xl border-t bg-surface px-1 py-2 sm:px-3 sm:py-2.5">
        {children}
      </footer>
    )
  );
}

/** One of several, which stand beside a LabelColumn. `place` counts them from 0. */
export function OfferColumn({
  offer,
  groups,
  heading,
  footer,
  unsent,
  place,
}: OfferCardProps & { place: number }): ReactNode {
  return (
    <article
      aria-label={offer.name}
      style={{ ...allRows(groups), gridColumn: `calc(var(--first-column) + ${place})` }}
      className={clsx(
        SHARED_ROWS,
        'relative rounded-xl sm:border sm:bg-surface sm:shadow-card',
        offer.suggested && 'max-sm:bg-accent-soft',
        unsent ? 'border-dashed border-warn' : offer.suggested && 'border-accent',
      )}
    >
      {heading}
      {groups.map((lines, group) => (
        <dl
          key={group}
          style={spanning(lines.length)}
          className={clsx(SHARED_ROWS, 'px-2 pb-2 sm:px-3', group > 0 && 'border-t pt-1.5')}
        >
          {lines.map(({ label, spaced, className, figure }, index) => (
            <div key={index} className={clsx(ONE_LINE, className, spaced && 'sm:pt-2')}>
              <dt className="sr-only">{label}</dt>
              <dd className="row-start-2 tabular-nums">{figure(offer.lead)}</dd>
            </div>
          ))}
        </dl>
      ))}
      <Footer>{footer}</Footer>
    </article>
  );
}

/** A plan that stands alone, with its own labels. */
export function OfferCard({ offer, groups, heading, footer, unsent }: OfferCardProps): ReactNode {
  return (
    <article
      aria-label={offer.name}
      className={clsx(
        'relative rounded-xl border bg-surface shadow-card',
        unsent ? 'border-dashed border-warn' : 'border-accent',
      )}
    >
      {heading}
      <div className="grid grid-cols-1 items-start gap-x-6 gap-y-2 px-3 pb-3 md:grid-cols-2">
        {groups.map((lines, group) => (
          <dl
            key={group}
            className={clsx(group > 0 && 'divide-y *:py-1 max-md:border-t md:border-l md:pl-6')}
          >
            {lines.map(({ label, term, spaced, className, figure }, index) => (
              <div
                key={index}
                className={clsx(
                  'flex items-baseline justify-between gap-x-3',
                  className,
                  spaced && 'pt-2',
                )}
              >
                <dt className="min-w-0">
                  {label}
                  {term && <TermHint of={term} />}
                </dt>
                <dd className="shrink-0 text-right tabular-nums has-[div]:w-2/5">
                  {figure(offer.lead)}
                </dd>
              </div>
            ))}
          </dl>
        ))}
      </div>
      <Footer>{footer}</Footer>
    </article>
  );
}
