import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { Spinner } from '@/app/_shared/ui/feedback';
import { formatQuantity } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Term } from '@/app/_shared/ui/terms';
import { unprovedBestNote } from '@/lib/fgp/caveats';
import { useRoom } from '../context';
import { outcomeText } from '@/lib/display/figures';
import { noDealIn } from '@/lib/display/outcomes';
import { Folded } from '@/app/_shared/display/folded';
import { goalsByNeed } from '@/lib/display/foremost';

function NoAgreementOutcome(): ReactNode {
  const { view, goals } = useRoom();
  if (view.stackelberg === null) return <Spinner>Working it out…</Spinner>;
  const { status, proved, reason } = view.stackelberg;
  const noDeal = noDealIn(view);
  if (status === 'infeasible')
    return (
      <span className="text-muted">No plan meets the constraints when each party acts alone.</span>
    );
  if (!noDeal)
    return <span className="text-muted">It can’t be worked out for this problem. {reason}</span>;
  return (
    <>
      <Folded items={goalsByNeed(goals, view.you.seat, noDeal)} noun="outcome">
        {(shown) =>
          shown.map((goal) => (
            <span key={goal.id}>
              <PartyName index={goal.party.mark} name={goal.name} className="text-muted" />{' '}
              <span className="font-medium whitespace-nowrap tabular-nums">
                {outcomeText(goal, noDeal)}
                {goal.kind === 'hidden' && ' satisfied'}
              </span>
            </span>
          ))
        }
      </Folded>
      {proved === false && (
        <span className="text-muted">(the best found before the search stopped)</span>
      )}
    </>
  );
}

/** What holds for every round of this problem: the outcome with no deal, and any caveat on a party's best. */
export function ProblemNotes(): ReactNode {
  const { view, goals } = useRoom();
  const caveats = goalsByNeed(goals, view.you.seat, null).flatMap((goal) => [
    ...(!goal.entered
      ? [
          `${goal.name} has yet to enter its confidential objective. Until then, every plan counts as 100% for it.`,
        ]
      : goal.kind === 'open' && goal.noConflict
        ? [
            `Nobody is in conflict with ${goal.name}: it gets its best outcome at every party’s ideal.`,
          ]
        : []),
    ...(goal.proved
      ? []
      : [
          unprovedBestNote(goal.name, goal.kind === 'open' ? goal : {}, (gap) =>
            formatQuantity(gap, goal.unit, 3),
          ),
        ]),
  ]);
  return (
    <div className="space-y-1.5 px-1 text-[13px]">
      <div
        role="group"
        aria-label="If we don’t agree"
        className="flex flex-wrap items-center gap-x-4 gap-y-1"
      >
        <span className="font-medium">
          <Term of={view.stackelberg?.today ? 'today' : 'noAgreement'} />
        </span>
        <NoAgreementOutcome />
      </div>
      <Folded items={caveats} noun="note">
        {(shown) =>
          shown.map((caveat) => (
            <p key={caveat} className="flex gap-1.5 text-muted">
              <Info aria-hidden className="mt-0.5 size-3.5 shrink-0" /> {caveat}
            </p>
          ))
        }
      </Folded>
    </div>
  );
}
