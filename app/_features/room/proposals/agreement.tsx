import { CopyPlus, Download, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { Time } from '@/app/_shared/ui/time';
import { namesOf } from '@/lib/display/display-model';
import { underRule, upperMayDecide } from '@/lib/display/rule-words';
import { useRoom } from '../context';
import { Decided } from '../deciding/decided';
import { LinkedNegotiations } from '../linked-negotiations';
import { TryPlan } from '../own-plan/try-plan';
import { FillWorkbook } from './fill-workbook';
import { PracticeDebrief } from './practice-debrief';

const MOST_NAMED = 3;
const EXPORTS = { xlsx: 'Excel workbook', csv: 'CSV', json: 'JSON, which can be verified' };

export function ExportMenu({ compact }: { compact?: boolean }): ReactNode {
  const { pathTo } = useRoom();
  return (
    <Menu
      trigger={
        <Button variant={compact ? 'ghost' : 'secondary'} size="sm">
          <Download aria-hidden /> Export history
        </Button>
      }
    >
      {Object.entries(EXPORTS).map(([format, name]) => (
        <MenuItem key={format} asChild>
          <a href={pathTo(`export?format=${format}`)} download>
            {name}
          </a>
        </MenuItem>
      ))}
    </Menu>
  );
}

function HowItEnded(): ReactNode {
  const { view, parties } = useRoom();
  const { agreement, ended = view.latest } = view;
  if (!agreement) {
    const reason = ended.type === 'closed' ? ended.reason : undefined;
    return (
      <p title={reason} className="line-clamp-3">
        The facilitator closed this negotiation. {reason && `“${reason}”`}
      </p>
    );
  }
  if (agreement.dissent?.length) return <Decided />;
  return (
    <p>
      {parties.length > MOST_NAMED ? `All ${parties.length} parties` : namesOf(parties)}{' '}
      {agreement.proposal === 'sealed' ? 'reached a sealed settlement' : 'accepted the same plan'}{' '}
      in round {agreement.round}, on <Time at={agreement.at} full />
      {upperMayDecide(view.rule) && `, ${underRule(view.rule)}`}.
    </p>
  );
}

/** How the negotiation ended, and what can be taken away from it. */
export function Conclusion(): ReactNode {
  const { agreement, negotiationId, forSeat, you, workshop } = useRoom().view;
  return (
    <>
      <div className="text-muted">
        <HowItEnded />
        <LinkedNegotiations />
      </div>
      <div className="flex flex-wrap gap-1.5">
        <ButtonLink
          variant="primary"
          size="sm"
          href={asSeat(`/n/${negotiationId}/report`, forSeat)}
          prefetch={false}
        >
          <FileText aria-hidden /> Open the report
        </ButtonLink>
        <PracticeDebrief />
        <ExportMenu />
        <TryPlan size="sm" />
        {!you.guest && (
          <ButtonLink size="sm" href={`/new?from=${negotiationId}`} prefetch={false}>
            <CopyPlus aria-hidden />{' '}
            {you.facilitator && !workshop ? 'Negotiate this again' : 'Start a new one from this'}
          </ButtonLink>
        )}
        {agreement && <FillWorkbook plan={agreement.point} />}
      </div>
    </>
  );
}
