import { PencilLine } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { planIdOf } from '@/lib/fgp/proposals/names';
import { useRoom } from '../context';
import { PlanDialog } from './plan-dialog';

export function ProposeButton(): ReactNode {
  const { view, me, canAct, version } = useRoom();
  const [openIn, setOpenIn] = useState<number>();
  if (!me || view.status !== 'open') return null;
  const hasPlan = view.round.proposals.some(({ id }) => id === planIdOf(me.id));
  return (
    <>
      <Button size="sm" disabled={!canAct} onClick={() => setOpenIn(version)}>
        <PencilLine aria-hidden /> {hasPlan ? 'Change my plan' : 'Propose a plan'}
      </Button>
      {openIn === version && <PlanDialog onClose={() => setOpenIn(undefined)} />}
    </>
  );
}
