import {
  ArrowLeft,
  ChevronDown,
  CircleSlash,
  FilePen,
  Megaphone,
  Pause,
  Play,
  Ruler,
  Settings2,
  Timer,
  UserPlus,
  Users,
} from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { AnnounceDialog } from '@/app/_shared/facilitator/announce-dialog';
import { DeadlineDialog } from '@/app/_shared/facilitator/deadline-dialog';
import type { FacilitatorAction } from '@/lib/negotiation/types';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { CloseDialog } from './close-dialog';
import { PeopleDialog } from './people';
import type { Invitations } from './use-invitations';
import { useEmptySeats } from './ways-to-fill';

export function FacilitatorMenu({ invitations }: { invitations: Invitations }): ReactNode {
  const { view, live, clockOffsetMs } = useRoom();
  const [open, setOpen] = useState<'seats' | 'people' | 'announce' | 'deadline' | 'close' | null>(
    null,
  );
  const asks = useAsks();
  const hasEmptySeats = useEmptySeats().length > 0;
  const onClose = (): void => setOpen(null);
  // Not waited for: the live client delivers it, and the room shows any refusal.
  const send = (action: FacilitatorAction): void => void live.send(action);
  const trigger = (
    <Button size="sm">
      <Settings2 aria-hidden /> <span className="max-sm:sr-only">Facilitate</span>{' '}
      <ChevronDown aria-hidden className="max-sm:hidden" />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        {view.workshop && (
          <MenuItem asChild>
            <Link href={`/workshops/${view.workshop.id}`}>
              <ArrowLeft aria-hidden /> Workshop board
            </Link>
          </MenuItem>
        )}
        {hasEmptySeats && (
          <MenuItem onSelect={() => setOpen('seats')}>
            <UserPlus aria-hidden /> Fill the seats
          </MenuItem>
        )}
        {(view.status === 'open' || !view.workshop) && (
          <MenuItem onSelect={() => setOpen('people')}>
            <Users aria-hidden /> People and observers
          </MenuItem>
        )}
        {view.status === 'open' && (
          <>
            <MenuItem onSelect={() => asks.open({ kind: 'page', page: 'others' })}>
              <Ruler aria-hidden /> The parties’ asks
            </MenuItem>
            {!view.workshop && (
              <MenuItem asChild>
                <Link href={`/new?amend=${view.negotiationId}`} prefetch={false}>
                  <FilePen aria-hidden /> Amend the problem
                </Link>
              </MenuItem>
            )}
            <MenuItem onSelect={() => setOpen('announce')}>
              <Megaphone aria-hidden /> Make an announcement
            </MenuItem>
            <MenuItem onSelect={() => setOpen('deadline')}>
              <Timer aria-hidden /> Set a deadline
            </MenuItem>
            <MenuItem onSelect={() => send({ type: view.paused ? 'resume' : 'pause' })}>
              {view.paused ? <Play aria-hidden /> : <Pause aria-hidden />}{' '}
              {view.paused ? 'Resume' : 'Pause'}
            </MenuItem>
            <MenuItem onSelect={() => setOpen('close')}>
              <CircleSlash aria-hidden /> Close without agreement
            </MenuItem>
          </>
        )}
      </Menu>
      {open === 'seats' && <PeopleDialog toFill invitations={invitations} onClose={onClose} />}
      {open === 'people' && <PeopleDialog invitations={invitations} onClose={onClose} />}
      {open === 'announce' && (
        <AnnounceDialog
          description="It appears at the top of everyone’s room."
          send={send}
          onClose={onClose}
        />
      )}
      {open === 'deadline' && (
        <DeadlineDialog
          deadline={view.deadline}
          clockOffsetMs={clockOffsetMs}
          send={send}
          onClose={onClose}
        />
      )}
      {open === 'close' && <CloseDialog onClose={onClose} />}
    </>
  );
}
