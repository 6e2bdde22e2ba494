import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { Button } from '@/app/_shared/ui/button';
import { askedIn } from '@/lib/display/demands';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { LiveablePlan } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { PlanDialog } from '../own-plan/plan-dialog';
import { isSuggestedTooPoor } from './walk-away';

/** Where the suggested plan is worse than my walk-away. Give it a key that changes with that and with the problem. */
export function FindPlan(): ReactNode {
  const room = useRoom();
  const { view, path, canAct } = room;
  const [found, setFound] = useState<LiveablePlan>();
  const finding = useTask();
  if (hidesAdvice(view) || !isSuggestedTooPoor(room)) return null;
  const body = { point: suggestedIn(view.round)?.point };
  const find = (): Promise<void> =>
    finding.run(async () => setFound(await api<LiveablePlan>(`${path}/liveable-plan`, { body })));
  const failure =
    found?.plan === null && `No plan within your ${askedIn(view.round)} was found that meets it.`;
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-2 gap-y-1 py-1.5 pr-1.5 pl-4 text-[13px]">
      <p role="status" className="text-muted">
        {finding.error ?? (failure || 'The suggested plan is worse than that.')}
      </p>
      <Button size="sm" busy={finding.busy} disabled={!canAct} onClick={find}>
        Find a plan that I could live with
      </Button>
      {found?.plan && <PlanDialog found={found.plan.point} onClose={() => setFound(undefined)} />}
    </div>
  );
}
