import {
  ChevronDown,
  CircleSlash,
  Megaphone,
  Pause,
  Play,
  Settings2,
  Timer,
  Users,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { useRoom } from '../context';
import { AnnounceDialog, CloseDialog, DeadlineDialog } from './dialogs';
import { PeopleDialog } from './people';
import type { Invitations } from './use-invitations';

export function FacilitatorMenu({ invitations }: { invitations: Invitations }): ReactNode {
  const { view, live } = useRoom();
  const [open, setOpen] = useState<'people' | 'announce' | 'deadline' | 'close' | null>(null);
  const onClose = (): void => setOpen(null);
  const trigger = (
    <Button size="sm">
      <Settings2 aria-hidden /> <span className="max-sm:sr-only">Facilitate</span>{' '}
      <ChevronDown aria-hidden className="max-sm:hidden" />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        <MenuItem onSelect={() => setOpen('people')}>
          <Users aria-hidden /> People and observers
        </MenuItem>
        <MenuItem onSelect={() => setOpen('announce')}>
          <Megaphone aria-hidden /> Make an announcement
        </MenuItem>
        <MenuItem onSelect={() => setOpen('deadline')}>
          <Timer aria-hidden /> Set a deadline
        </MenuItem>
        <MenuItem onSelect={() => live.send({ type: view.paused ? 'resume' : 'pause' })}>
          {view.paused ? <Play aria-hidden /> : <Pause aria-hidden />}{' '}
          {view.paused ? 'Resume' : 'Pause'}
        </MenuItem>
        <MenuItem onSelect={() => setOpen('close')}>
          <CircleSlash aria-hidden /> Close without agreement
        </MenuItem>
      </Menu>
      {open === 'people' && <PeopleDialog invitations={invitations} onClose={onClose} />}
      {open === 'announce' && <AnnounceDialog onClose={onClose} />}
      {open === 'deadline' && <DeadlineDialog onClose={onClose} />}
      {open === 'close' && <CloseDialog onClose={onClose} />}
    </>
  );
}
