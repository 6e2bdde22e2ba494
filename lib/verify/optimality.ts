// That a round's status, its two models and Improved are right, judged against rivals as contest.ts says.
import {
  AT_LIMIT,
  SAME_DISTANCE,
  SAME_SATISFACTION,
  TIE,
  WORTH_IMPROVING,
} from '../fgp/tolerances';
import { sum } from '../common/arithmetic';
import { checkBalanced } from './balanced';
import { checkLeastThenSum, type Contest } from './contest';
import { ensure, figure } from './findings';
import type { Scored } from './scored';
import { L2_TOLERANCE, NO_LOSS, SAME } from './tolerances';

const largest = ({ shortfalls }: Scored): number => Math.max(...shortfalls);

function checkStatus({ round, stated, fresh, goalIds, noise }: Contest): void {
  const margin = 10 * AT_LIMIT + noise;
  if (round.status === 'ok') {
    const past = stated.slice(0, 2).find((model) => largest(model) > 1 + margin);
    ensure(!past && !round.pastLimit?.length, 'Its status is “ok”, but a party is past its limit.');
    return;
  }
  // A search that was cut short may have missed such a point, and says so.
  const rivals = !round.proposals[1].gap ? [...stated, ...fresh] : stated.slice(0, 2);
  const within = rivals.some((rival) => largest(rival) < 1 - margin);
  ensure(
    !within,
    'Its status is “beyond-tolerance”, but there is a point within every party’s limit.',
  );
  const { shortfalls } = stated.find(({ id }) => id === round.recommended)!;
  const named = round.pastLimit ?? [];
  const right = goalIds.every((id, i) =>
    named.includes(id) ? shortfalls[i] > 1 - margin : shortfalls[i] < 1 + margin,
  );
  ensure(
    right && named.every((id) => goalIds.includes(id)),
    'It names the wrong parties as past their limit.',
  );
}

function checkModel({ round, stated, fresh, weights, noise }: Contest, index: 0 | 1): void {
  const model = stated[index];
  const achieved = ({ shortfalls }: Scored): number => {
    const weighted = shortfalls.map((shortfall, i) => weights[i] * shortfall);
    return index === 0 ? sum(weighted) : Math.max(...weighted);
  };
  const { achievement, gap = 0 } = round.proposals[index];
  ensure(achievement !== undefined, `${model.name} has no achievement.`);
  const tolerance = 2 * TIE * Math.max(1, achievement) + noise;
  ensure(
    Math.abs(achieved(model) - achievement) <= tolerance,
    `The achievement of ${model.name} is given as ${figure(achievement)}, but works out as ${figure(achieved(model))}.`,
  );
  for (const rival of [...fresh, ...stated]) {
    if (round.status === 'ok' && largest(rival) > 1 + SAME) continue;
    ensure(
      achieved(rival) >= achievement - (model.proved ? 0 : gap) - tolerance,
      () =>
        `${model.name} is not optimal: it achieves ${figure(achievement)}, and ${figure(achieved(rival))} is possible.`,
    );
    if (!model.proved || achieved(rival) > Math.max(achievement, achieved(model)) + SAME) continue;
    ensure(
      rival.l2 >= model.l2 * (1 - L2_TOLERANCE.relative) - L2_TOLERANCE.absolute,
      () =>
        `${model.name} breaks its tie wrongly: its L2 is ${figure(model.l2)}, and another optimum has ${figure(rival.l2)}.`,
    );
  }
}

function checkImproved(contest: Contest): void {
  const { round, stated, fresh, shape, noteUnchecked } = contest;
  const recommended = stated.find(({ id }) => id === round.recommended)!;
  const gains = ({ satisfactions }: Scored): number[] =>
    satisfactions.map((mu, i) => mu - recommended.satisfactions[i]);
  const improved = stated[3];
  if (improved) {
    const scale = Math.max(1, ...recommended.satisfactions.map(Math.abs));
    ensure(
      Math.min(...gains(improved)) >= -2 * SAME_SATISFACTION * scale,
      'Improved leaves a party worse off.',
    );
    ensure(sum(gains(improved)) > 0, 'Improved gains nothing over the recommended proposal.');
    return checkLeastThenSum(contest, improved, gains, 'gain');
  }
  const missed = [...fresh, ...stated].some(
    (rival) => Math.min(...gains(rival)) >= -NO_LOSS && sum(gains(rival)) > 2 * WORTH_IMPROVING,
  );
  // A nonconvex search may stop before it finds one, and a missing proposal has nowhere to say so.
  ensure(
    !(missed && shape.isConvex),
    'It offers no Improved proposal, but a point is better for everyone.',
  );
  if (missed)
    noteUnchecked('Why Improved was not offered, although a point is better for everyone');
}

export function checkOptimality(contest: Contest): void {
  const { round, stated, drift, noteUnchecked } = contest;
  const lead = round.proposals[0].l2 - round.proposals[1].l2 - SAME_DISTANCE;
  const nearer = lead > 0 ? stated[1] : stated[0];
  // The choice was made before a kept plan took the place of either.
  const isOpen = Math.abs(lead) < drift && round.recommended !== null;
  ensure(
    isOpen || round.recommended === nearer.id,
    `It should recommend ${nearer.name}, going by L2.`,
  );
  checkStatus(contest);
  checkModel(contest, 0);
  checkModel(contest, 1);
  // A workshop may keep these two for its debrief.
  if (stated.length > 2) {
    checkBalanced(contest);
    checkImproved(contest);
  }
  if (stated.some(({ proved }) => !proved))
    noteUnchecked('That proposals marked as not proved are the best of their kind');
}
