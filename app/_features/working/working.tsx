'use client';
import { useMemo, type ReactNode } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { askedIn } from '@/lib/display/demands';
import { type DisplayModel, hasSeveralGoals, isInFull } from '@/lib/display/display-model';
import { goalsByNeed } from '@/lib/display/foremost';
import { Notice } from '@/app/_shared/ui/feedback';
import { TERMS } from '@/app/_shared/ui/terms';
import { PROPOSAL_NAMES } from '@/lib/fgp/proposals/names';
import type { ModelId } from '@/lib/fgp/types';
import { weightsOf } from '@/lib/fgp/weights';
import type { ShownRound, View } from '@/lib/negotiation/types';
import { hidesBounds, leftOutText, problemOf } from '@/app/_shared/display/from-view';
import { DecisionTable } from './decision-table';
import { LpDownload } from './lp-download';
import { PayoffMatrix } from './payoff-matrix';
import { Formulas, Step } from './step';
import * as statement from './statement';
import * as steps from './steps';

const MODEL_AIMS: Record<ModelId, (each: string) => string> = {
  'model-1': (each) =>
    `A ${each}’s shortfall (d) is how far its estimate is below full satisfaction. Make their total as small as possible.`,
  'model-2': () => 'Make the largest of the shortfalls as small as possible.',
};

const WEIGHTS =
  'A goal’s weight (v) is its party’s weight over the largest party’s, times its own priority over that party’s largest.';

const STATUS_NOTES: Record<ShownRound['status'], string> = {
  ok: '',
  'beyond-tolerance':
    'No plan was found within these bounds that keeps every shortfall at 1 or less, so that cap is dropped.',
  deadlock: 'This round is a deadlock, so the model has no answer.',
};

const CLOSENESS = {
  ratio: 'Each outcome is measured as a ratio to its best.',
  membership:
    'Not every best is above zero, so outcomes are measured by satisfaction and not as ratios.',
};

/** The paper's steps, with this problem's numbers and this round's bounds. */
export function Working({
  view,
  display,
  round,
}: {
  view: View;
  display: DisplayModel;
  round: ShownRound;
}): ReactNode {
  const { analysis, negotiationId } = view;
  const problem = problemOf(view);
  const { goals } = display;
  const { seat } = view.you;
  const suggested = round.proposals.find(({ id }) => id === 'balanced');
  const foremost = useMemo(() => goalsByNeed(goals, seat, suggested), [goals, seat, suggested]);
  const linear = useMemo(() => steps.linearFormulas(problem, foremost), [problem, foremost]);
  const region = useMemo(
    () => [...statement.ruleFormulas(problem), ...statement.limitFormulas(problem)],
    [problem],
  );
  const measures = useMemo(() => statement.measureFormulas(problem), [problem]);
  const bounds = [
    ...statement.boundFormulas(problem, round.bounds),
    ...statement.demandFormulas(problem, round.demands),
  ];
  const weights = weightsOf(view.problem, round.priorities).map(({ overall }) => overall);
  const weightFormulas = steps.weightFormulas(foremost, weights);
  // Each goal takes a party's place in the paper's steps.
  const each = display.parties.some(hasSeveralGoals) ? 'goal' : 'party';
  const hasStated = goals.some((goal) => goal.kind === 'open' && goal.stated.worst !== undefined);
  const asked = askedIn(round);
  const long = problem.variables.length > steps.MOST_COORDINATES;
  const isMany = steps.isMany(goals);
  const open = foremost.filter(isInFull);
  const hidden = hidesBounds(view);
  const leftOut = leftOutText(display);

  return (
    <ol aria-label="The working" className="divide-y">
      <Step
        number={1}
        title="The problem"
        says={`Each ${each}’s objective (Z), and the constraints and limits that make up the set of possible plans (S).`}
      >
        <Formulas formulas={statement.objectiveFormulas(problem, foremost)} name="goals" />
        {leftOut && (
          <Notice tone="neutral">
            Figures that depend on {leftOut} are given to one decimal. The LP files leave out what
            is confidential, so their answers differ from those shown.
          </Notice>
        )}
        {measures.length > 0 && <Formulas formulas={measures} name="measures" />}
        <Formulas formulas={region} name="constraints and limits" />
      </Step>
      <Step
        number={2}
        title={`Each ${each}’s best`}
        says={`The best outcome (B) that a ${each} could have if it chose everything, and its ideal plan (x*).`}
      >
        <Formulas formulas={steps.bestFormulas(problem, foremost)} name="bests" />
        {long && (
          <DecisionTable
            arePlans
            label="Each ideal plan in full"
            display={display}
            columns={open.map(({ name, point }) => [name, point])}
          />
        )}
      </Step>
      <Step
        number={3}
        title="The payoff matrix"
        says={`Each row is what everyone gets at one ${each}’s ideal. The worst entry of a column is that ${each}’s worst (W)${hasStated ? ', unless it states its own' : ''}.${steps.hasTarget(goals) ? ' Its target (T) is its best, unless it states a lesser one.' : ''}`}
      >
        <PayoffMatrix goals={foremost} />
      </Step>
      <Step
        number={4}
        title={TERMS.satisfaction.name}
        says={`It runs from 0 at a ${each}’s worst to 1 at its ${steps.hasTarget(goals) ? 'target' : 'best'}. The paper calls it membership.${weightFormulas.length > 0 ? ` ${WEIGHTS}` : ''}`}
      >
        <Formulas formulas={steps.membershipFormulas(foremost)} name="satisfactions" />
        {weightFormulas.length > 0 && <Formulas formulas={weightFormulas} name="weights" />}
      </Step>
      <Step
        number={5}
        title={TERMS.estimate.name}
        says={`Satisfaction is replaced by its tangent at the ${each}’s ideal, which makes both models linear.${problem.extremes.length > 0 ? ' Each max, min or abs counts there as a variable of its own.' : ''}`}
      >
        <Formulas formulas={linear} name="estimates" />
        {long && (
          <DecisionTable
            label="Each slope in full"
            display={display}
            columns={open.map(({ name, slopes }) => [name, slopes])}
          />
        )}
      </Step>
      <Step
        number={6}
        title={`The ${asked} in round ${round.number}`}
        says={
          bounds.length > 0 || hidden
            ? `Each party narrows its own decisions${asked === 'bounds' ? '' : ', and a demand may narrow anything'}.`
            : 'Nobody has set a bound.'
        }
      >
        <Formulas formulas={bounds} name={asked} />
        {hidden && (
          <Notice tone="neutral">
            Bounds are private. Those that you can’t see are left out here and in the LP files, so a
            file’s answer may differ from the one shown.
          </Notice>
        )}
      </Step>
      {(['model-1', 'model-2'] as const).map((model, k) => (
        <Step
          key={model}
          number={7 + k}
          title={PROPOSAL_NAMES[model]}
          says={`${MODEL_AIMS[model](each)}${weightFormulas.length > 0 ? ' Each counts by its weight.' : ''} ${STATUS_NOTES[round.status]}`}
        >
          <Formulas
            formulas={steps.modelFormulas(problem, foremost, round, model, weights)}
            name={isMany ? 'shortfalls' : undefined}
          />
          <LpDownload
            name={PROPOSAL_NAMES[model]}
            path={asSeat(
              `/api/negotiations/${negotiationId}/lp/${model}?round=${round.number}`,
              view.forSeat,
            )}
          />
        </Step>
      ))}
      {round.recommended && (
        <Step
          number={9}
          title={TERMS.distance.name}
          says={`${CLOSENESS[analysis.distanceBasis]} The paper chooses the model with the smaller distance, and Parley marks it as the closer: Model I if they are level.`}
        >
          <Formulas formulas={steps.distanceFormulas(goals, analysis.distanceBasis, round)} />
        </Step>
      )}
      {suggested && (
        <Step
          number={10}
          title="Balanced, the suggested plan"
          says={`This goes beyond the paper. It is Model II with true satisfaction in place of the estimate${round.method === 3 ? `, carried through: it does best by the worst-served ${each}, then by the next, and so on (leximin)` : ''}.`}
        >
          <Formulas
            formulas={steps.balancedFormulas(problem, foremost, suggested, round, weights)}
            name={isMany ? 'answers' : undefined}
          />
        </Step>
      )}
    </ol>
  );
}
