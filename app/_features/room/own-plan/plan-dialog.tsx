import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { outcomeAndSatisfaction } from '@/lib/display/figures';
import { hidesAdvice, leftOutText } from '@/app/_shared/display/from-view';
import { Gain } from '@/app/_shared/display/gain';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { list } from '@/lib/common/wording';
import { planIdOf } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { useDecisions } from '../plan-grids';
import { PrivateWarnings } from '../position/private-warnings';
import { Reason } from '../position/reason';
import { ByPartyList } from '../proposals/by-party-list';
import { sendOrThrow } from '../send-or-throw';
import { PlanFields } from './plan-fields';
import { PlanMeasures } from './plan-measures';
import { StartingPoint } from './starting-point';
import { type PlanForm, usePlanForm } from './use-plan-form';

function Score({ form }: { form: PlanForm }): ReactNode {
  const { view, goals, me } = useRoom();
  const { check, error } = form;
  const suggested = suggestedIn(view.round);
  if (error) return <Notice tone="bad">{error}</Notice>;
  if (!check) return <Spinner>Scoring your plan…</Spinner>;
  if ('broken' in check) {
    const canKeepTyped = form.typed.size > 0 && Object.keys(form.start).length > 0;
    const ways = (
      <>
        {canKeepTyped && (
          <Button size="sm" onClick={form.keepOnlyTyped}>
            Keep my changes, and fill in the rest
          </Button>
        )}
        <Button size="sm" onClick={() => form.startFrom(check.nearest.point)}>
          Use the nearest possible plan
        </Button>
      </>
    );
    return (
      <Notice tone="warn" actions={ways}>
        This plan breaks {list(check.broken)}.
      </Notice>
    );
  }
  const { plan } = check;
  const leftOut = leftOutText({ goals });
  return (
    <>
      <ByPartyList
        plan={plan}
        figure={(goal) => (
          <>
            {outcomeAndSatisfaction(goal, plan)}
            {suggested && goal.kind === 'open' && (
              <span className="block text-xs">
                <Gain goal={goal} from={suggested} to={plan} than="suggested" />
              </span>
            )}
          </>
        )}
      />
      {leftOut && (
        <p className="mt-2 text-xs text-muted">
          This is worked out without {leftOut}, and so is anything filled in or rounded. You see how
          it suits them, roughly, once it is on the table.
        </p>
      )}
      <PrivateWarnings plan={{ id: planIdOf(me!.id), ...plan }} />
    </>
  );
}

/** `found` is a plan that Parley has found for my walk-away. */
export function PlanDialog({ found, onClose }: Closable & { found?: Point }): ReactNode {
  const { view, goals, me, live, canAct } = useRoom();
  const standing = view.round.proposals.find(({ id }) => id === planIdOf(me!.id));
  const form = usePlanForm(found ?? (standing ?? suggestedIn(view.round))?.point ?? {});
  const hasGrids = useDecisions().grids.length > 0;
  const [reason, setReason] = useState('');
  const sending = useTask();
  const plan = form.upToDate && form.check && 'plan' in form.check ? form.check.plan : undefined;
  // The whole plan is sent, so that the table gets the very one that was scored.
  const send = (point: Point | null): Promise<void> =>
    sending.run(() =>
      sendOrThrow(live, { type: 'propose', point, reason: reason.trim() || undefined }).then(
        onClose,
      ),
    );

  const actions = (
    <>
      {standing && (
        <Button className="mr-auto" disabled={!canAct || sending.busy} onClick={() => send(null)}>
          Take my plan back
        </Button>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        busy={sending.busy}
        disabled={!canAct || !plan}
        onClick={() => send(plan!.point)}
      >
        Put it on the table
      </Button>
    </>
  );
  return (
    <Dialog
      wide={hasGrids ? 'very' : true}
      title="A plan of my own"
      description={`Only you see it until you put it on the table. Change any decision, or empty it to have it filled in as ${hidesAdvice(view) ? 'the closer model' : 'Balanced'} would.`}
      actions={actions}
      onClose={onClose}
    >
      {found && form.start === found && (
        <Notice tone="neutral" className="mb-3">
          {leftOutText({ goals })
            ? `This plan meets your walk-away, and keeps near the suggested one. It was found without ${leftOutText({ goals })}.`
            : 'This is the fairest plan that Parley found, of those that meet your walk-away. It may not meet the others’.'}{' '}
          They may guess that your walk-away is near it, so ask for more if you wish.
        </Notice>
      )}
      <div className="mb-3 flex flex-wrap items-center justify-between gap-2">
        <StartingPoint onPick={form.startFrom} />
        {form.cannotRound ? (
          <p role="status" className="text-[13px] text-muted">
            No rounder plan was found that meets the constraints.
          </p>
        ) : (
          <Button size="sm" disabled={!plan} onClick={form.round}>
            Round the figures
          </Button>
        )}
      </div>
      <div
        className={clsx(
          'grid gap-x-6 gap-y-4',
          hasGrids ? 'lg:grid-cols-[minmax(0,1fr)_20rem]' : 'sm:grid-cols-2',
        )}
      >
        <div className="min-w-0 space-y-3">
          <PlanFields form={form} />
          {form.check && 'plan' in form.check && <PlanMeasures point={form.check.plan.point} />}
        </div>
        <div className="space-y-3">
          <div
            role="status"
            aria-label="How it scores"
            aria-busy={!form.upToDate}
            className={clsx(!form.upToDate && 'grayscale')}
          >
            <Score form={form} />
          </div>
          <Reason value={reason} onChange={setReason} />
          {sending.error && <Notice tone="bad">{sending.error}</Notice>}
        </div>
      </div>
    </Dialog>
  );
}
