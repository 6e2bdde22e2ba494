import { ListOrdered, Ruler } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { formatNumber } from '@/lib/common/format';
import { list } from '@/lib/common/wording';
import { demandText } from '@/lib/display/demands';
import { type DisplayParty, hasSeveralGoals } from '@/lib/display/display-model';
import { prioritiesText } from '@/lib/display/party-satisfaction';
import { useRoom } from '../context';
import type { DemandsForm } from '../demands/use-demands-form';
import { PositionRow } from './position-row';
import { PrioritiesDialog } from './priorities-dialog';

const MOST_NAMED = 2;

function Priorities({ me }: { me: DisplayParty }): ReactNode {
  const { view, version, canAct } = useRoom();
  const [openIn, setOpenIn] = useState<number>();
  return (
    <PositionRow
      icon={<ListOrdered aria-hidden />}
      name="My priorities"
      state={prioritiesText(me, view.round.priorities)}
    >
      <Button size="sm" disabled={!canAct} onClick={() => setOpenIn(version)}>
        Change <span className="sr-only">my priorities</span>
      </Button>
      {openIn === version && <PrioritiesDialog onClose={() => setOpenIn(undefined)} />}
    </PositionRow>
  );
}

function DemandsState({ form }: { form: DemandsForm }): ReactNode {
  const room = useRoom();
  const { sent, rows, prefilled, isChanged, isOnItsWay } = form;
  if (prefilled) return `${formatNumber(rows.length)} suggested, not sent`;
  const note = isChanged
    ? 'changes not sent'
    : isOnItsWay && (room.connected ? 'solving…' : 'waiting to be sent');
  return (
    <>
      {list(
        sent.map((demand) => demandText(demand, room, room.me?.id)),
        'and',
        MOST_NAMED,
      )}{' '}
      {note && <span className="text-xs whitespace-nowrap text-warn">{note}</span>}
    </>
  );
}

/** My priorities and my demands. With one goal and no demand, it shows nothing. */
export function OpenPosition({ form }: { form: DemandsForm }): ReactNode {
  const { me } = useRoom();
  return (
    <>
      {hasSeveralGoals(me!) && <Priorities me={me!} />}
      {!form.isEmpty && (
        <PositionRow
          icon={<Ruler aria-hidden />}
          name="My demands"
          state={<DemandsState form={form} />}
        >
          <Button size="sm" onClick={form.open}>
            {form.isChanged ? 'Review' : 'Change'} <span className="sr-only">my demands</span>
          </Button>
        </PositionRow>
      )}
    </>
  );
}
