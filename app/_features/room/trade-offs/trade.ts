// What a traced curve says of two goals near one plan, in figures and in words.
import { greatestBy } from '@/lib/common/arithmetic';
import { formatQuantity, powerOfTenIn } from '@/lib/common/format';
import {
  type DisplayGoal,
  isOpenGoal,
  MOST_IN_FULL,
  type OpenGoal,
} from '@/lib/display/display-model';
import { outcomeOf } from '@/lib/display/outcomes';
import { priorityOf } from '@/lib/display/party-satisfaction';
import { membership, membershipSpan } from '@/lib/fgp/score';
import type { ByGoal } from '@/lib/fgp/types';
import type { KnownOutcomes } from '@/lib/negotiation/types';

export type Pair<Goal = DisplayGoal> = [first: Goal, second: Goal];
type Segments = KnownOutcomes[][];
/** What two goals gain on a plan, each in its own unit. A loss is negative, whichever way the goal points. */
type Gains = [number, number];

/** Shares of a goal's scale: a difference that is the solver's, and the least that is worth a word. */
const NOISE = 1e-5;
const WORTH_SAYING = 1e-3;
/** Shares of the curve's extent: how far a line between two points may stray from it, and the step that a rate is given for. */
const STRAY = 0.005;
const STEP = 0.1;
/** The slider stops at about this many places along the curve. */
const STOPS = 40;

const scaleOf = (goal: OpenGoal): number => Math.abs(membershipSpan(goal, goal));

/** My weightiest goal, or the first open one for someone with no seat. */
export function firstGoal(
  goals: DisplayGoal[],
  seat: string | null,
  priorities?: ByGoal,
): DisplayGoal {
  const mine = goals.filter(({ party }) => party.id === seat);
  const weightiest = greatestBy(mine, (goal) => priorityOf(goal, priorities));
  return weightiest ?? goals.find(isOpenGoal) ?? goals[0];
}

/** A goal's column of the payoff matrix, in satisfaction. With many goals, most of a column is none of any one's doing. */
function effectsOn(goal: DisplayGoal): number[] {
  const column = (
    goal.kind === 'open'
      ? goal.valueAtIdeals.map((value) => membership(goal, goal, value))
      : goal.satisfactionAtIdeals
  ).map((satisfaction) => Math.min(1, satisfaction));
  if (column.length <= MOST_IN_FULL) return column;
  const usual = column.toSorted((a, b) => a - b)[Math.floor(column.length / 2)];
  return column.map((satisfaction) => satisfaction - usual);
}

function areNeighbours({ party: a }: DisplayGoal, { party: b }: DisplayGoal): boolean {
  return a.reportsTo === b.reportsTo || a.reportsTo === b || b.reportsTo === a;
}

/**
 * The goal with which it does worst, each at the other's ideal. An open goal comes before a hidden one. Among many, so
 * does a neighbour's, since parties that are far apart seldom have anything to trade directly.
 */
export function greatestRival(goal: DisplayGoal, goals: DisplayGoal[]): DisplayGoal {
  const others = goals.filter((other) => other !== goal);
  const open = others.filter(isOpenGoal);
  const near = goals.length > MOST_IN_FULL ? open.filter((it) => areNeighbours(goal, it)) : [];
  const candidates: DisplayGoal[] = [near, open, others].find(({ length }) => length > 0)!;
  const effects = effectsOn(goal);
  const losses = candidates.map((other) => ({
    other,
    loss: -effects[other.index] - effectsOn(other)[goal.index],
  }));
  return greatestBy(losses, ({ loss }) => loss)!.other;
}

/** Whether there is any trade along it, or just one outcome. */
export function hasLength(pair: Pair<OpenGoal>, segments: Segments): boolean {
  return pair.every((goal) => {
    const values = segments.flat().map((point) => outcomeOf(goal, point).value);
    return Math.max(...values) - Math.min(...values) > WORTH_SAYING * scaleOf(goal);
  });
}

/** A `jump` goes to the next plan that was found, with nothing between, as whole numbers leave it. */
export type Trade =
  | { kind: 'none' }
  | { kind: 'free'; gain: number }
  | { kind: 'rate' | 'jump'; gain: number; cost: number };

/** Where the joined pieces of the curve pass `level` on one axis. */
function crossings(lines: Gains[][], axis: number, level: number): Gains[] {
  return lines.flatMap((line) =>
    line.slice(1).flatMap((to, i): Gains[] => {
      const from = line[i];
      const share = (level - from[axis]) / (to[axis] - from[axis]);
      const between = (k: number): number => from[k] + share * (to[k] - from[k]);
      return share >= 0 && share <= 1 ? [[between(0), between(1)]] : [];
    }),
  );
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `size`. */
function roundStep(size: number): number {
  const power = powerOfTenIn(size);
  return power * ([5, 2].find((factor) => factor * power <= size * (1 + NOISE)) ?? 1);
}

/** What the first goal can gain on `plan`, and what that costs the second. */
export function tradeFrom(plan: KnownOutcomes, pair: Pair<OpenGoal>, segments: Segments): Trade {
  const gainOf = (goal: OpenGoal, point: KnownOutcomes): number =>
    (outcomeOf(goal, point).value - outcomeOf(goal, plan).value) *
    (goal.sense === 'maximize' ? 1 : -1);
  const lines = segments.map((segment) =>
    segment.map((point): Gains => [gainOf(pair[0], point), gainOf(pair[1], point)]),
  );
  const points = lines.flat();
  const mostOf = (some: Gains[], axis = 0): number => Math.max(...some.map((at) => at[axis]));
  const extentOn = (axis: number): number =>
    mostOf(points, axis) - Math.min(...points.map((at) => at[axis]));
  const least = WORTH_SAYING * scaleOf(pair[0]);
  const noCost = NOISE * scaleOf(pair[1]);
  if (mostOf(points) < least) return { kind: 'none' };

  const free = mostOf([
    ...points.filter((at) => at[1] >= -noCost),
    ...crossings(lines, 1, STRAY * extentOn(1)),
  ]);
  if (free >= Math.max(least, STRAY * extentOn(0))) return { kind: 'free', gain: free };

  const step = roundStep(Math.min(mostOf(points), Math.max(least, STEP * extentOn(0))));
  const [onLine] = crossings(lines, 0, step);
  const beyond = points.filter((at) => at[0] >= Math.min(least, step));
  const [gain, loss] = onLine ?? greatestBy(beyond, (at) => at[1])!;
  if (loss >= -noCost) return { kind: 'free', gain };
  return { kind: onLine ? 'rate' : 'jump', gain, cost: -loss };
}

function sizeText({ unit }: OpenGoal, size: number, digits: number): string {
  return formatQuantity(Number(size.toPrecision(digits)), unit === '%' ? 'points' : unit, digits);
}

/** Every gain that it names can be had. That there is no more is said only where it is `proved`. */
export function tradeText([gainer, payer]: Pair<OpenGoal>, trade: Trade, proved: boolean): string {
  if (trade.kind === 'none')
    return proved
      ? `${gainer.name} can do no better.`
      : `No better plan was found for ${gainer.name}.`;
  const gain = sizeText(gainer, trade.gain, 3);
  if (trade.kind === 'free')
    return `${gainer.name} could gain about ${gain} at no cost to ${payer.name}.`;
  if (trade.kind === 'jump')
    return `The next plan found for ${gainer.name} gains it ${gain}, and costs ${payer.name} ${sizeText(payer, trade.cost, 3)}.`;
  return `A gain of ${gain} for ${gainer.name} costs ${payer.name} about ${sizeText(payer, trade.cost, 2)}.`;
}

/** The curve's points, with more along each long line, from the second goal's best to the first's. */
export function stopsAlong(pair: Pair<OpenGoal>, segments: Segments): KnownOutcomes[] {
  const valuesAt = (point: KnownOutcomes): number[] =>
    pair.map((goal) => outcomeOf(goal, point).value);
  const firsts = segments.flat().map((point) => valuesAt(point)[0]);
  const apart = (Math.max(...firsts) - Math.min(...firsts)) / STOPS;
  const upTo = (point: KnownOutcomes, next: KnownOutcomes): KnownOutcomes[] => {
    const [from, to] = [point, next].map(valuesAt);
    const count = Math.max(1, Math.round(Math.abs(to[0] - from[0]) / apart) || 1);
    return Array.from({ length: count }, (_, k) => ({
      values: Object.fromEntries(
        pair.map(({ id }, i) => [id, from[i] + (k / count) * (to[i] - from[i])]),
      ),
    }));
  };
  return segments
    .flatMap((segment) =>
      segment.flatMap((point, i) => (segment[i + 1] ? upTo(point, segment[i + 1]) : [point])),
    )
    .reverse();
}
