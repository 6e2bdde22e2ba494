'use client';
import { type ReactNode, useMemo, useState } from 'react';
import {
  type Landmark,
  noAgreementLandmarks,
  planLandmarks,
} from '@/app/_features/charts/landmarks';
import { RegionChart } from '@/app/_features/charts/region/region-chart';
import { RoundsChart } from '@/app/_features/charts/rounds/rounds-chart';
import { MOST_ROUNDS, useRounds } from '@/app/_features/charts/rounds/use-rounds';
import { hidesBounds, problemOf } from '@/app/_shared/display/from-view';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { followingAgreement, offerOf } from '@/lib/display/offers';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { useKept } from '../history/use-kept';
import { useOnShow } from '../on-show';
import { GoalSelects } from './goal-selects';
import { firstGoal, greatestRival, type Pair } from './trade';
import { TradeOffChart } from './trade-off-chart';

const LONGEST_PATH = 20;

/** It starts at my weightiest goal and its greatest rival, and then stays as it is until I choose another. */
function usePair(): [Pair, (ids: Pair<string>) => void] {
  const { view, goals } = useRoom();
  const [priorities] = useState(view.round.priorities);
  const [ids, choose] = useKept<Pair<string> | null>('goal-pair', null);
  const { seat } = view.you;
  const pair = useMemo((): Pair => {
    const [first, second] = (ids ?? []).map((id) => goals.find((goal) => goal.id === id));
    if (first && second) return [first, second];
    const mine = firstGoal(goals, seat, priorities);
    return [mine, greatestRival(mine, goals)];
  }, [goals, ids, seat, priorities]);
  return [pair, choose];
}

export function TradeOffsTab(): ReactNode {
  const room = useRoom();
  const { view, goals, parties, variables } = room;
  const onShow = useOnShow();
  const [pair, choose] = usePair();
  // A what-if is marked, but the curves are those of the asks that have been sent.
  const round = onShow.kind === 'what-if' ? view.round : onShow.round;
  const plan = onShow.kind === 'what-if' ? suggestedIn(round) : onShow.plan;
  const isPresent = round.number === view.round.number;
  const offer = plan && offerOf(round, parties, plan.id);
  const isAgreed = isPresent && offer?.proposals.some(({ id }) => id === view.agreement?.proposal);
  const from = offer && {
    plan,
    name: isAgreed ? 'the agreed plan' : offer.suggested ? 'the suggested plan' : offer.name,
  };

  const plans = planLandmarks(round, room, isPresent ? view : {});
  const landmarks: Landmark[] = [...plans, ...noAgreementLandmarks(view)];
  if (offer && !isAgreed && !plans.some(({ name }) => name === offer.name))
    landmarks.unshift({ ...offer.lead, name: offer.name, kind: 'proposal' });
  if (onShow.kind === 'what-if' && onShow.plan)
    landmarks.unshift({ ...onShow.plan, name: 'My what-if', kind: 'proposal' });

  const history = useRounds(view);
  // Each version of the problem has its own scales.
  const rounds = history.rounds
    .filter(({ version = 0 }) => version === round.version)
    .map((summary) => followingAgreement(summary, view));
  const caveats = (
    <>
      {round.status === 'deadlock' && (
        <p>Round {round.number} is a deadlock, so it has no suggested plan.</p>
      )}
      {hidesBounds(view) && <p>Bounds are private, so this leaves out those that you can’t see.</p>}
    </>
  );

  return (
    <div className="@container space-y-6">
      <TradeOffChart
        {...{ pair, from, landmarks }}
        controls={<GoalSelects pair={pair} onChange={choose} />}
        round={round.number}
        rounds={rounds.filter(
          ({ number }) => number <= round.number && number > round.number - LONGEST_PATH,
        )}
        note={caveats}
      />
      <LoadFailure what="The earlier rounds" {...history} />
      <div className="grid grid-cols-1 gap-8 border-t pt-5 empty:hidden @3xl:auto-cols-fr @3xl:grid-flow-col @3xl:grid-cols-none">
        {variables.length === 2 && (
          <RegionChart
            problem={problemOf(view)}
            display={room}
            bounds={round.bounds}
            demands={round.demands}
            landmarks={landmarks}
            note={caveats}
          />
        )}
        {rounds.length > 1 && (
          <RoundsChart
            goals={goals}
            seat={view.you.seat}
            rounds={rounds}
            shown={isPresent ? undefined : round.number}
            note={
              view.round.version ? (
                <p>These rounds are of one version of the problem.</p>
              ) : (
                view.round.number >= MOST_ROUNDS && <p>These are the last {MOST_ROUNDS} rounds.</p>
              )
            }
          />
        )}
      </div>
    </div>
  );
}
