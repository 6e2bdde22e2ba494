import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { Button } from '@/app/_shared/ui/button';
import { closeAndThen } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { askedIn } from '@/lib/display/demands';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { LiveablePlan } from '@/lib/negotiation/types';
import { type RoomState, useRoom } from '../context';
import { useNavigation } from '../navigation';
import { isSuggestedTooPoor } from './walk-away';

export const offersFinding = (room: RoomState): boolean =>
  !hidesAdvice(room.view) && isSuggestedTooPoor(room);

/** Where the suggested plan is worse than my walk-away. What it finds starts a plan of my own. */
export function FindPlan({
  disabled,
  onFound,
}: {
  disabled: boolean;
  onFound: () => void;
}): ReactNode {
  const room = useRoom();
  const { view, pathTo, canAct } = room;
  const { startPlan } = useNavigation();
  const [hasFailed, setFailed] = useState(false);
  const finding = useTask();
  if (!offersFinding(room)) return null;

  async function find(): Promise<void> {
    const body = { point: suggestedIn(view.round)?.point };
    const { plan } = await api<LiveablePlan>(pathTo('liveable-plan'), { body });
    if (!plan) return setFailed(true);
    closeAndThen(onFound, () => startPlan({ from: plan.point, isFound: true }));
  }
  const failure =
    hasFailed && `No plan within your ${askedIn(view.round)} was found that meets it.`;
  const button = (
    <Button
      size="sm"
      busy={finding.busy}
      disabled={disabled || !canAct}
      onClick={() => finding.run(find)}
    >
      Find a plan that I could live with
    </Button>
  );
  return (
    <Notice tone="warn" actions={button}>
      <p role="status">
        {finding.error ?? (failure || 'The suggested plan is worse than your walk-away.')}
      </p>
    </Notice>
  );
}
