import { CircleCheck, CircleSlash, CopyPlus, Download, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { Card } from '@/app/_shared/ui/surfaces';
import { Time } from '@/app/_shared/ui/time';
import type { ShownAgreement } from '@/lib/negotiation/types';
import { namesOf } from '@/lib/display/display-model';
import { useRoom } from '../context';
import { PlanGrids, pointFigures } from '../plan-grids';
import { FillWorkbook } from './fill-workbook';
import { OfferGrid } from './offer-grid';
import { offerOf } from '@/lib/display/offers';
import { ProposalsHeading } from './proposals-panel';
import { LinkedNegotiations } from '../linked-negotiations';

const EXPORTS = { xlsx: 'Excel workbook', csv: 'CSV', json: 'JSON, which can be verified' };

export function ExportMenu({ compact }: { compact?: boolean }): ReactNode {
  const { path } = useRoom();
  return (
    <Menu
      trigger={
        <Button variant={compact ? 'ghost' : 'secondary'} size={compact ? 'sm' : 'md'}>
          <Download aria-hidden /> Export history
        </Button>
      }
    >
      {Object.entries(EXPORTS).map(([format, name]) => (
        <MenuItem key={format} asChild>
          <a href={`${path}/export?format=${format}`} download>
            {name}
          </a>
        </MenuItem>
      ))}
    </Menu>
  );
}

/** How the negotiation ended, and what can be taken away from it. */
export function Conclusion(): ReactNode {
  const { view, parties } = useRoom();
  const { agreement, negotiationId, ended: latest = view.latest } = view;
  return (
    <Card
      role="region"
      aria-label="Conclusion"
      className="flex flex-wrap items-center gap-x-6 gap-y-4 p-5"
    >
      <div className="flex min-w-0 flex-1 basis-80 items-start gap-3.5">
        {agreement ? (
          <CircleCheck aria-hidden className="size-9 shrink-0 text-good" />
        ) : (
          <CircleSlash aria-hidden className="size-9 shrink-0 text-muted" />
        )}
        <div className="min-w-0">
          <h2 className="text-xl font-semibold tracking-tight">
            {agreement ? 'Agreement reached' : 'Closed without agreement'}
          </h2>
          <p className="mt-0.5 text-muted">
            {agreement ? (
              <>
                {namesOf(parties)}{' '}
                {agreement.proposal === 'sealed'
                  ? 'reached a sealed settlement'
                  : 'accepted the same plan'}{' '}
                in round {agreement.round}, on <Time at={agreement.at} full />.
              </>
            ) : (
              <>
                The facilitator closed this negotiation.{' '}
                {latest.type === 'closed' && latest.reason && `“${latest.reason}”`}
              </>
            )}
          </p>
          <LinkedNegotiations />
        </div>
      </div>
      <div className="flex flex-wrap gap-2 *:grow">
        <ButtonLink variant="primary" href={`/n/${negotiationId}/report`} prefetch={false}>
          <FileText aria-hidden /> Open the report
        </ButtonLink>
        <ExportMenu />
        {!view.you.guest && (
          <ButtonLink href={`/new?from=${negotiationId}`} prefetch={false}>
            <CopyPlus aria-hidden />{' '}
            {view.you.facilitator && !view.workshop
              ? 'Negotiate this again'
              : 'Start a new one from this'}
          </ButtonLink>
        )}
      </div>
      {agreement && <FillWorkbook plan={agreement.point} />}
    </Card>
  );
}

export function AgreedPlan({ agreement }: { agreement: ShownAgreement }): ReactNode {
  const { view, parties } = useRoom();
  const { round } = view;
  return (
    <section aria-label="The agreed plan">
      <ProposalsHeading title="The agreed plan" round={round} />
      <OfferGrid round={round} offers={[offerOf(round, parties, agreement.proposal)]} agreed />
      <PlanGrids className="mt-4" figures={[pointFigures('The agreed plan', agreement.point)]} />
    </section>
  );
}
