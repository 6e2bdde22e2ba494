import clsx from 'clsx';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { hidesAdvice, leftOutText } from '@/app/_shared/display/from-view';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { useDecisions } from '../plan-grids';
import { Reason } from '../position/reason';
import { type Draft, draftFrom, isUntouched } from './draft';
import { PlanChanges } from './plan-changes';
import { PlanFields } from './plan-fields';
import { PlanMeasures } from './plan-measures';
import { PlanScore } from './plan-score';
import { StartingPoint } from './starting-point';
import type { Drafting } from './use-draft';
import { usePlanForm } from './use-plan-form';

function FoundNotice(): ReactNode {
  const leftOut = leftOutText(useRoom());
  return (
    <Notice tone="neutral" className="mb-3">
      {leftOut
        ? `This plan meets your walk-away, and keeps near the suggested one. It was found without ${leftOut}.`
        : 'This is the fairest plan that Parley found, of those that meet your walk-away. It may not meet the others’.'}{' '}
      They may guess that your walk-away is near it, so ask for more if you wish.
    </Notice>
  );
}

interface PlanDialogProps extends Closable {
  draft: Draft;
  drafting: Drafting;
  /** I have a plan on the table already. */
  isStanding: boolean;
}

export function PlanDialog({ draft, drafting, isStanding, onClose }: PlanDialogProps): ReactNode {
  const { view, me, live, canAct } = useRoom();
  const form = usePlanForm(draft, drafting);
  const hasGrids = useDecisions().grids.length > 0;
  const { check, upToDate } = form;
  const plan = upToDate && check && 'plan' in check ? check.plan : undefined;

  // The whole plan is sent, so that the table gets the very one that was scored. The room shows it while it waits, or
  // its refusal, so the dialog needn't stay.
  function send(point: Point | null): void {
    const receipt = live.send({ type: 'propose', point, reason: draft.reason.trim() || undefined });
    if (point)
      drafting.markSent(
        point,
        receipt.then(({ ok }) => ok),
      );
    onClose();
  }

  const actions = (
    <>
      {isStanding && (
        <Button className="mr-auto" disabled={!canAct} onClick={() => send(null)}>
          Take my plan back
        </Button>
      )}
      {isUntouched(draft) ? (
        <Button onClick={onClose}>{me ? 'Cancel' : 'Done'}</Button>
      ) : (
        <>
          <Button variant="ghost" onClick={drafting.discard}>
            Discard
          </Button>
          <Button onClick={onClose}>Keep for later</Button>
        </>
      )}
      {me && (
        <Button variant="primary" disabled={!canAct || !plan} onClick={() => send(plan!.point)}>
          Put it on the table
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      wide={hasGrids ? 'very' : true}
      title={me ? 'A plan of my own' : 'Try a plan'}
      description={`Only you see it${me ? ' until you put it on the table' : ''}. Change any decision, or empty it to have it filled in as ${hidesAdvice(view) ? 'the closer model' : 'Balanced'} would.`}
      actions={actions}
      onClose={onClose}
    >
      {draft.isFound && draft.typed.length === 0 && <FoundNotice />}
      <div className="flex flex-wrap items-center gap-2">
        <StartingPoint onPick={(point) => form.change(draftFrom(point, draft.reason))} />
        <Button size="sm" className="sm:ml-auto" disabled={!plan} onClick={form.round}>
          Round the figures
        </Button>
        <Button size="sm" disabled={!drafting.undo} onClick={drafting.undo}>
          <Undo2 aria-hidden /> Undo
        </Button>
      </div>
      <p role="status" aria-label="Last step" className="my-1.5 min-h-5 text-[13px] text-accent">
        {drafting.news}
      </p>
      <div
        className={clsx(
          'grid grid-cols-1 items-start gap-x-6 gap-y-4',
          // On a laptop the buttons stay in sight, however long the lists are.
          'relative lg:-m-1 lg:max-h-[max(16rem,100dvh-17rem)] lg:overflow-y-auto lg:p-1',
          hasGrids ? 'lg:grid-cols-[minmax(0,1fr)_21rem]' : 'sm:grid-cols-2',
        )}
      >
        <PlanFields form={form} />
        <div
          role="status"
          aria-label="How it scores"
          aria-busy={!upToDate && !form.error}
          className={clsx('space-y-2', !upToDate && 'grayscale')}
        >
          <PlanScore form={form} />
        </div>
        <div className="min-w-0 space-y-3">
          <PlanChanges form={form} />
          {check && 'plan' in check && <PlanMeasures point={check.plan.point} />}
        </div>
        {me && (
          <div className="space-y-2">
            <Reason
              value={draft.reason}
              onChange={(reason) =>
                drafting.change({ ...draft, reason }, draft, { key: 'my reason' })
              }
            />
          </div>
        )}
      </div>
    </Dialog>
  );
}
