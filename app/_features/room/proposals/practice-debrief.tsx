import { type ReactNode, useState } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import {
  type DisplayGoal,
  hasSeveralGoals,
  isOpenGoal,
  type OpenGoal,
} from '@/lib/display/display-model';
import { changeIn, satisfactionText } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { proposalIn } from '@/lib/display/offers';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { formatSatisfaction } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { listAll } from '@/lib/common/wording';
import type { PracticeDebrief as Findings } from '@/lib/workshop/types';
import { useRoom } from '../context';
import { myWalkAways } from '../position/walk-away';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { giving, noDealIn } from '@/lib/display/outcomes';
import { dissentersIn } from '@/lib/display/answers';
import { fewNamesOf } from './wording';

function betterDeal(
  goals: DisplayGoal[],
  agreed: KnownOutcomes,
  forgone: Findings['forgone'],
): string {
  const gains = goals.flatMap((goal) => {
    const change = forgone && changeIn(goal, agreed, forgone);
    return change?.direction === 'better' ? `${change.size} better for ${goal.name}` : [];
  });
  if (gains.length === 0 && forgone && !goals.every(isOpenGoal))
    return 'Another plan would have been a little better for a party whose outcome is confidential, and worse for nobody.';
  if (gains.length === 0)
    return 'You left nothing on the table: nobody could have done better without another party losing.';
  return `Another plan would have been ${listAll(gains)}, and worse for nobody.`;
}

function MyResult({ goal, agreed }: { goal: OpenGoal; agreed: KnownOutcomes }): ReactNode {
  const room = useRoom();
  const walkAway = myWalkAways(room).find((each) => each.goal === goal);
  const from = walkAway ? giving(goal, walkAway.value) : noDealIn(room.view);
  return (
    from && (
      <li>
        For {hasSeveralGoals(goal.party) ? goal.shortName : 'you'} the deal is:{' '}
        <Gain goal={goal} from={from} to={agreed} than={walkAway ? 'your walk-away' : 'no deal'} />.
      </li>
    )
  );
}

/** After a negotiation with automated counterparts: how I did, and what there was to be had. */
export function PracticeDebrief(): ReactNode {
  const { view, goals, parties, me, myGoals, pathTo } = useRoom();
  const isPractice =
    me && !view.workshop && Object.values(view.seats).some((holder) => holder?.automated);
  const findings = useApi<Findings>(isPractice ? pathTo('debrief') : null);
  const [isOpen, setOpen] = useState(false);
  if (!isPractice || !findings.data) return <LoadFailure what="The debrief" {...findings} />;

  const { forgone, fallbacks } = findings.data;
  const agreed = view.agreement && proposalIn(view.round, view.agreement.proposal);

  const dissenters = dissentersIn(view, parties).map(({ party }) => party);
  const counterparts = goals.filter(({ id }) => Object.hasOwn(fallbacks, id));
  if (!agreed && counterparts.length === 0) return null;
  return (
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        How you did
      </Button>
      {isOpen && (
        <Dialog title="How you did" onClose={() => setOpen(false)}>
          <ul className="list-disc space-y-1.5 pl-5">
            {dissenters.length > 0 && (
              <li>It was decided without the acceptance of {fewNamesOf(dissenters, me)}.</li>
            )}
            {agreed &&
              myGoals.map((goal) => <MyResult key={goal.id} goal={goal} agreed={agreed} />)}
            {counterparts.map((goal) => (
              <li key={goal.id}>
                {goal.name} would in the end have settled for a satisfaction of{' '}
                {formatSatisfaction(Math.max(0, own(fallbacks, goal.id)!))}
                {agreed && `, and got ${satisfactionText(goal, agreed)}`}.
              </li>
            ))}
            {agreed && <li>{betterDeal(goals, agreed, forgone)}</li>}
          </ul>
        </Dialog>
      )}
    </>
  );
}
