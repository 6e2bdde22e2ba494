// Two goals against each other: the best that they can have, the plans on the table, and what a gain for one costs the other.
import { type ReactNode, useState } from 'react';
import type { Landmark } from '@/app/_features/charts/landmarks';
import { CurveNotes, whyNoTradeOffs } from '@/app/_features/charts/outcomes/outcome-chart';
import { outcomeTable } from '@/app/_features/charts/outcomes/outcome-data';
import { OutcomePlane } from '@/app/_features/charts/outcomes/outcome-plane';
import { Figure } from '@/app/_features/charts/plot/figure';
import { hidesAdvice, leftOutText } from '@/app/_shared/display/from-view';
import { Spinner } from '@/app/_shared/ui/feedback';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { Segmented } from '@/app/_shared/ui/tabs';
import { greatestBy } from '@/lib/common/arithmetic';
import { isOpenGoal, type OpenGoal } from '@/lib/display/display-model';
import { isLeftOut, satisfactionOf } from '@/lib/display/outcomes';
import type { KnownOutcomes, ShownProposal, ShownSummary } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { CurvePoint } from './curve-point';
import { hasLength, type Pair, stopsAlong } from './trade';
import { TradeWords } from './trade-words';
import { bestPart, useCurve } from './use-curve';

type Others = 'held' | 'let-go';

const OTHERS: { id: Others; label: string }[] = [
  { id: 'held', label: 'Others held' },
  { id: 'let-go', label: 'Others let go' },
];

interface TradeOffChartProps {
  pair: Pair;
  /** The selects that choose it. */
  controls: ReactNode;
  round: number;
  /** The plan that gains and costs are counted from, and what it is called in a sentence. A deadlock has none. */
  from: { plan: ShownProposal; name: string } | undefined;
  landmarks: Landmark[];
  rounds: ShownSummary[];
  note: ReactNode;
}

function nearestStop(stops: KnownOutcomes[], pair: Pair, to: KnownOutcomes): number {
  const offsets = (stop: KnownOutcomes): number[] =>
    pair.map((goal) => satisfactionOf(goal, stop) - satisfactionOf(goal, to));
  return greatestBy([...stops.keys()], (k) => -Math.hypot(...offsets(stops[k])))!;
}

/** `heldAt` names the plan at which the other goals are held. */
function meaningOf(isLine: boolean, hasOthers: boolean, heldAt?: string): string {
  const drawn = isLine ? 'Along the line' : 'No trade between the two was found. At the dot';
  if (heldAt)
    return `${drawn}, no other goal does worse than in ${heldAt}. A plan beyond it may owe that to their loss.`;
  if (hasOthers) return `${drawn}, which is the outer limit, the other goals may lose any amount.`;
  return isLine ? `${drawn}, a gain for one is a loss for the other.` : `${drawn}, both do best.`;
}

export function TradeOffChart(props: TradeOffChartProps): ReactNode {
  const { pair, controls, round, from, rounds, note } = props;
  const { view, goals } = useRoom();
  const open = !hidesAdvice(view) && pair.every(isOpenGoal) ? (pair as Pair<OpenGoal>) : undefined;
  const hasOthers = goals.filter(isOpenGoal).length > 2;
  const canHold = hasOthers && open !== undefined && from !== undefined;
  const free = useCurve(open, round);
  const held = useCurve(canHold ? open : undefined, round, from?.plan.id);

  // Holding many goals often leaves nothing to trade, and then the outer limit is the better picture.
  const [wanted, setWanted] = useState<Others>();
  const isStuck = open && held.data && !hasLength(open, bestPart(held.data));
  const others = canHold ? (wanted ?? (isStuck ? 'let-go' : 'held')) : 'let-go';
  const shown = others === 'held' ? held : free;
  const curve = shown.data;

  const [chosen, setChosen] = useState<{ path: string; place: number }>();
  const stops = open && curve ? stopsAlong(open, bestPart(curve)) : [];
  const place = chosen && chosen.path === curve?.path ? chosen.place : undefined;
  const choose = (at: number): void => setChosen({ path: curve!.path, place: at });

  const landmarks = props.landmarks.filter((mark) => !pair.some((goal) => isLeftOut(goal, mark)));
  const data = { goals: pair, frontier: curve, landmarks, rounds, isCloseUp: goals.length > 2 };
  const leftOut = leftOutText({ goals });
  const heldAt = others === 'held' ? from!.name : undefined;
  const isLine = !open || !curve || hasLength(open, curve.whole);

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center gap-2">
        {controls}
        {canHold && (
          <Segmented label="The other goals" options={OTHERS} value={others} onChange={setWanted} />
        )}
      </div>
      <LoadFailure what="The best possible trade-offs" {...(free.error ? free : held)} />
      <div className="grid grid-cols-1 gap-x-8 gap-y-4 @3xl:grid-cols-[minmax(0,1fr)_21rem]">
        <Figure
          title="Who gets what"
          howToRead={`Up and to the right is better for both. ${open ? meaningOf(isLine, goals.length > 2, heldAt) : ''}`}
          table={() => outcomeTable(data)}
          note={
            <>
              <CurveNotes frontier={curve} />
              {leftOut && (
                <p>
                  {open
                    ? `This is worked out without ${leftOut}, so what the line costs there isn’t known.`
                    : whyNoTradeOffs(leftOut)}
                </p>
              )}
              {hidesAdvice(view) && <p>The best possible trade-offs are kept for the debrief.</p>}
              {note}
            </>
          }
        >
          <OutcomePlane
            {...data}
            chosen={place === undefined ? undefined : stops[place]}
            onChoose={(point) => choose(nearestStop(stops, pair, point))}
          />
        </Figure>
        {open && (
          <div className="space-y-4">
            <div role="status" aria-label="What it costs" className="space-y-3">
              {from && <h3 className="font-semibold">Near {from.name}</h3>}
              {from && held.data && (
                <TradeWords
                  condition={`no other ${leftOut ? 'open ' : ''}goal loses`}
                  pair={open}
                  plan={from.plan}
                  frontier={held.data}
                />
              )}
              {from && free.data && (
                <TradeWords
                  condition={goals.length > 2 ? 'the other goals may lose' : undefined}
                  pair={open}
                  plan={from.plan}
                  frontier={free.data}
                />
              )}
            </div>
            {(free.loading || held.loading) && <Spinner>Tracing the trade-offs…</Spinner>}
            {curve && stops.length > 0 && (
              <CurvePoint
                {...{ curve, stops }}
                pair={open}
                plan={from?.plan}
                place={place ?? (from ? nearestStop(stops, open, from.plan) : 0)}
                onChoose={choose}
              />
            )}
          </div>
        )}
      </div>
    </div>
  );
}
