import { ArrowLeftRight, Bot, Eye, QrCode, UserMinus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { Dialog, type Closable } from '@/app/_shared/ui/dialog';
import { distanceText } from '@/lib/display/figures';
import { PartyName } from '@/app/_shared/ui/party';
import type { BoardSeat, BoardTable } from '@/lib/workshop/types';
import { useWorkshop } from '../context';
import { Holder } from './holder';
import { MoveDialog } from './move-dialog';
import { SeatCodeDialog } from './seat-code-dialog';
import { AutomateDialog, RemoveDialog, type Place } from './seat-dialogs';
import { isOpen, satisfactionAt, stateName } from './states';

const isEmpty = ({ holder }: BoardSeat): boolean => holder === null;
const isTaken = ({ holder }: BoardSeat): boolean => holder !== null;
const isPerson = ({ holder }: BoardSeat): boolean => holder !== null && !holder.automated;

const SEAT_ACTIONS = [
  { name: 'Move', Icon: ArrowLeftRight, Dialog: MoveDialog, fits: isPerson },
  { name: 'Automate', Icon: Bot, Dialog: AutomateDialog, fits: isEmpty },
  { name: 'Reissue seat', Icon: QrCode, Dialog: SeatCodeDialog, fits: isTaken },
  { name: 'Seat code', Icon: QrCode, Dialog: SeatCodeDialog, fits: isEmpty },
  { name: 'Remove', Icon: UserMinus, Dialog: RemoveDialog, fits: isTaken },
];

export function TableDialog({ table, onClose }: Closable & { table: BoardTable }): ReactNode {
  const { board } = useWorkshop();
  // The place is kept as it was when asked about, so that a newcomer to the seat is never removed by mistake.
  const [asking, setAsking] = useState<{
    action: (typeof SEAT_ACTIONS)[number];
    place: Place;
  } | null>(null);
  const { number, suggested } = table.round;
  const open = isOpen(table);
  const facts = [
    stateName(board, table),
    `Round ${number}`,
    suggested && `Distance from ideal (L2) ${distanceText(suggested)}`,
  ];
  const lookIn = (
    <ButtonLink variant="primary" href={`/n/${table.negotiationId}`}>
      <Eye aria-hidden /> Look in
    </ButtonLink>
  );
  return (
    <Dialog
      title={`Table ${table.number}`}
      description={facts.filter(Boolean).join(' · ')}
      actions={lookIn}
      onClose={onClose}
    >
      <ul className="divide-y rounded-lg border">
        {table.seats.map((seat, index) => {
          const role = board.parties[index].name;
          return (
            <li key={seat.party} aria-label={role} className="space-y-2 p-3">
              <div className="flex items-center gap-1.5">
                <PartyName index={index} name={role} className="mr-2 font-semibold" />
                <Holder seat={seat} open={open} />
                <span className="ml-auto shrink-0 pl-2 text-muted tabular-nums">
                  {table.satisfaction && `${satisfactionAt(table, board.parties[index])} satisfied`}
                </span>
              </div>
              <div className="flex flex-wrap gap-1.5 empty:hidden">
                {SEAT_ACTIONS.filter(({ fits }) => open && fits(seat)).map((action) => (
                  <Button
                    key={action.name}
                    size="sm"
                    onClick={() => setAsking({ action, place: { table, seat, role } })}
                  >
                    <action.Icon aria-hidden /> {action.name}
                  </Button>
                ))}
              </div>
            </li>
          );
        })}
      </ul>
      {asking && <asking.action.Dialog {...asking.place} onClose={() => setAsking(null)} />}
    </Dialog>
  );
}
