// The paper's steps with one problem's numbers in them, as TeX.
import { yesOrNo } from '@/lib/common/format';
import { askedIn } from '@/lib/display/demands';
import { proposalName } from '@/lib/fgp/proposals/names';
import { linearMembership, membershipSpan } from '@/lib/fgp/score';
import type { Analysis, Asks, GoalAnalysis, ModelId, Proposal, RoundResult } from '@/lib/fgp/types';
import { nameTex, numberTex, quadraticTex } from '@/lib/language/latex';
import { needsChoice } from '@/lib/problem/hidden-columns';
import type { Point, Problem } from '@/lib/problem/types';
import type { ShownRound } from '@/lib/negotiation/types';
import {
  type DisplayGoal,
  isInFull,
  isOpenGoal,
  MOST_IN_FULL,
  type OpenGoal,
} from '@/lib/display/display-model';
import { outcomeOf, satisfactionOf } from '@/lib/display/outcomes';

export interface Formula {
  /** Whose it is, or what. */
  note: string;
  tex: string;
}

export const SUM = { digits: 6, mostTerms: 24 };
/** A decision's name is long with its members, and the table of slopes has them all. */
const TERMS_OVER_SETS = 4;
/** A point with more coordinates than this is left to the table of decisions. */
export const MOST_COORDINATES = 4;

const number = (value: number): string => numberTex(value, 5);
const signed = (value: number): string => (value < 0 ? `(${number(value)})` : number(value));
/** TeX lowers only one digit, unless there are braces. */
export const sub = (i: number): string => (i < 10 ? `${i}` : `{${i}}`);
/** A term for each would fill the page. */
export const isMany = (goals: DisplayGoal[]): boolean => goals.length > MOST_IN_FULL;
const areWeighted = (weights: number[]): boolean => weights.some((weight) => weight !== 1);
export const yesOrNoTex = (value: number): string => `\\text{${yesOrNo(value)}}`;
export const namesOf = ({ variables }: Problem): string[] => variables.map(({ name }) => name);

/** A formula for each goal, with its number in the paper's symbols. That of a hidden goal says only so. */
export function forEachGoal(
  goals: DisplayGoal[],
  texOf: (goal: OpenGoal & GoalAnalysis, i: number) => string,
  remarkOn: (goal: DisplayGoal) => string = () => '',
): Formula[] {
  return goals.map((goal) => ({
    note: goal.name + remarkOn(goal),
    tex: isInFull(goal) ? texOf(goal, goal.index + 1) : '\\text{confidential}',
  }));
}

function atPoint(problem: Problem, symbol: string, point: Point): string {
  const names = namesOf(problem);
  if (names.length > MOST_COORDINATES) return '';
  const coordinates = problem.variables
    .map(({ name, type }) => (type === 'binary' ? yesOrNoTex(point[name]) : number(point[name])))
    .join(',\\ ');
  return `\\quad\\allowbreak\\text{at } ${symbol}(${names.map(nameTex).join(',\\ ')}) = (${coordinates})`;
}

export function bestFormulas(problem: Problem, goals: DisplayGoal[]): Formula[] {
  return forEachGoal(
    goals,
    (goal, i) =>
      `B_${sub(i)} = ${outcome(goal, goal.best)}${atPoint(problem, `\\mathbf{x}^*_${sub(i)} = `, goal.point)}`,
    ({ proved }) => (proved ? '' : ' (best found, not proved)'),
  );
}

/** With enough digits to tell the goal's best from its worst. */
function outcome({ best, worst, noConflict }: OpenGoal, value: number): string {
  const shared = noConflict ? 0 : Math.log10(Math.abs(best) / Math.abs(best - worst));
  return numberTex(value, Math.min(15, 5 + Math.max(0, Math.floor(shared))));
}

export const targetOf = ({ best, target = best }: OpenGoal): number => target;

export const hasTarget = (goals: DisplayGoal[]): boolean =>
  goals.some((goal) => goal.kind === 'open' && goal.stated.target !== undefined);

export function payoffTex(goals: DisplayGoal[]): string {
  const row = (name: string, valueOf: (goal: OpenGoal) => number): string =>
    [
      name,
      ...goals.map((goal) => (goal.kind === 'open' ? outcome(goal, valueOf(goal)) : '?')),
    ].join(' & ');
  const atIdeals = goals.map((_, r) =>
    row(`\\mathbf{x}^*_${sub(r + 1)}`, ({ valueAtIdeals }) => valueAtIdeals[r]),
  );
  return String.raw`\def\arraystretch{1.3}\begin{array}{c|${'r'.repeat(goals.length)}}
    ${goals.map((_, i) => `& Z_${sub(i + 1)}`).join(' ')} \\ \hline
    ${atIdeals.join(' \\\\ ')} \\ \hline
    ${row('W_i', ({ worst }) => worst)}${hasTarget(goals) ? ` \\\\ ${row('T_i', targetOf)}` : ''}
  \end{array}`;
}

/** An analysis that was stored without a `span` keeps the divisor that it was made with. */
function noConflictNote(goal: DisplayGoal): string {
  if (goal.kind === 'hidden' || !goal.noConflict) return '';
  const divisor =
    goal.span === undefined
      ? 'the size of its best, or 1 if that is more'
      : 'how much its outcome varies over the possible plans';
  return ` (in conflict with nobody, so the divisor is ${divisor}, negated when minimising)`;
}

function statedNote(goal: DisplayGoal): string {
  if (goal.kind === 'hidden' || goal.stated.worst === undefined) return '';
  if (goal.stated.target === undefined) return ' (from its stated worst)';
  return targetOf(goal) === goal.stated.target
    ? ' (from its stated worst to its target)'
    : ' (from its stated worst to its best, since no plan reaches its target)';
}

/** None where every weight is 1. */
export function weightFormulas(goals: DisplayGoal[], weights: number[]): Formula[] {
  if (!areWeighted(weights)) return [];
  return goals.map(({ name, index }) => ({
    note: name,
    tex: `v_${sub(index + 1)} = ${number(weights[index])}`,
  }));
}

export function membershipFormulas(goals: DisplayGoal[]): Formula[] {
  const texOf = (goal: OpenGoal, i: number): string => {
    const [best, worst] = [targetOf(goal), goal.worst].map((value) => outcome(goal, value));
    const span = goal.noConflict
      ? number(membershipSpan(goal, goal))
      : `${best} - ${goal.worst < 0 ? `(${worst})` : worst}`;
    return `\\mu_${sub(i)} = 1 - \\dfrac{${best} - Z_${sub(i)}}{${span}}`;
  };
  return forEachGoal(goals, texOf, (goal) => statedNote(goal) || noConflictNote(goal));
}

function linearTex(problem: Problem, goal: GoalAnalysis): string {
  const { constant, terms } = linearMembership(problem, goal);
  return quadraticTex({ constant, linear: terms, products: [] }, namesOf(problem), {
    ...SUM,
    digits: 5,
    ...(problem.file.sets && { mostTerms: TERMS_OVER_SETS }),
    extremes: problem.extremes,
  });
}

export function linearFormulas(problem: Problem, goals: DisplayGoal[]): Formula[] {
  return forEachGoal(goals, (goal, i) => `\\xi_${sub(i)} = ${linearTex(problem, goal)}`);
}

export function modelFormulas(
  problem: Problem,
  goals: DisplayGoal[],
  round: RoundResult & Asks,
  model: ModelId,
  weights: number[],
): Formula[] {
  const isWeighted = areWeighted(weights);
  const shortfalls = goals.map((_, i) => `d_${sub(i + 1)}`);
  const symbol = model === 'model-1' ? '\\alpha' : '\\gamma';
  // A tangent can pass 1 with whole numbers, past a target, and where it is taken across a max or a min.
  const mayPassOne =
    problem.variables.some(({ type }) => type) || problem.extremes.some(needsChoice);
  const relationOf = (goal: DisplayGoal): string =>
    mayPassOne || hasTarget([goal]) ? '\\ge' : '=';
  const total = shortfalls.map((shortfall, i) =>
    isWeighted ? `v_${sub(i + 1)} ${shortfall}` : shortfall,
  );
  const rows = (): Formula[] =>
    goals.map((goal, i) => ({
      note: `Goal of ${goal.name}`,
      tex: `${isInFull(goal) ? linearTex(problem, goal) : `\\xi_${sub(i + 1)}`} + ${shortfalls[i]} ${relationOf(goal)} 1`,
    }));
  const limits = [
    round.status === 'beyond-tolerance' ? 'd_i \\ge 0' : '0 \\le d_i \\le 1',
    ...(model === 'model-2' ? [`${isWeighted ? 'v_i ' : ''}d_i \\le \\gamma`] : []),
    within(round),
  ];
  const proposal = round.proposals.find(({ id }) => id === model);
  const answer = ({ achievement, linearMemberships, point, tied }: Proposal): Formula[] => [
    {
      note: tied ? 'Answer (of many optima, the one with the least L2)' : 'Answer',
      tex: `${symbol} ${equals(goals)} ${share(achievement!)}${atPoint(problem, '', point)}`,
    },
    ...figuresOf(goals, 'Shortfalls', (goal) =>
      goal.kind === 'open'
        ? `${shortfalls[goal.index]} = ${share(Math.max(0, 1 - linearMemberships[goal.id]))}`
        : '',
    ),
  ];
  return [
    {
      note: 'Objective',
      tex: `\\min\\; ${symbol}${model === 'model-1' ? ` = ${isMany(goals) ? `\\textstyle\\sum_i ${isWeighted ? 'v_i ' : ''}d_i` : total.join(' + ')}` : ''}`,
    },
    ...(isMany(goals)
      ? [
          {
            note: 'Each goal',
            tex: `\\xi_i + d_i ${mayPassOne || hasTarget(goals) ? '\\ge' : '='} 1`,
          },
        ]
      : rows()),
    { note: 'Subject to', tex: limits.join(',\\quad\\allowbreak ') },
    ...(proposal ? answer(proposal) : []),
  ];
}

/** One line for a few goals. Of many, each has a line with its name, in the order given. */
function figuresOf(
  goals: DisplayGoal[],
  note: string,
  texOf: (goal: DisplayGoal) => string,
): Formula[] {
  const known = goals.map((goal) => ({ goal, tex: texOf(goal) })).filter(({ tex }) => tex !== '');
  if (isMany(goals)) return known.map(({ goal, tex }) => ({ note: `${note}: ${goal.name}`, tex }));
  return [{ note, tex: known.map(({ tex }) => tex).join(',\\quad\\allowbreak ') }];
}

function within(round: Asks): string {
  return `\\mathbf{x} \\in S \\text{, within the ${askedIn(round)}}`;
}

/** A figure that a hidden goal has a part in is rough. */
function equals(goals: DisplayGoal[]): string {
  return goals.every(isOpenGoal) ? '=' : '\\approx';
}

/** A figure of about unit size, without the solver's rounding. */
function share(value: number): string {
  return number(Number(value.toFixed(8)) + 0);
}

type SharingFields = Pick<ShownRound, 'method' | 'meetsToday' | 'meetsWalkAways' | 'demands'>;

/** Before method 3, Balanced had no weights, and went from the least straight to the sum. */
function leastThenSum({ meetsToday, meetsWalkAways }: SharingFields): Formula[] {
  const sharesGains = meetsToday ?? meetsWalkAways;
  const measure = sharesGains ? 'g_i' : '\\mu_i';
  const gain = {
    note: meetsToday ? 'Gain on today (w)' : 'Gain on a walk-away (w)',
    tex: 'g_i = \\dfrac{\\mu_i - r_i}{1 - r_i},\\quad r_i = \\max(0, w_i),\\quad \\mu_i \\ge w_i',
  };
  return [
    {
      note: 'Objective',
      tex: `\\max\\; \\min_i ${measure} \\text{, then } \\max\\; \\textstyle\\sum_i ${measure}`,
    },
    ...(sharesGains ? [gain] : []),
  ];
}

function leximin({ meetsToday }: SharingFields, isWeighted: boolean): Formula[] {
  const weighted = (tex: string): string => (isWeighted ? `v_i (${tex})` : tex);
  if (meetsToday)
    return [
      { note: 'Objective', tex: '\\max\\; \\min_i g_i \\text{, then the next least, and so on}' },
      {
        note: 'Gain on today’s satisfaction (t)',
        tex: `g_i = \\dfrac{\\mu_i - t_i}{${weighted('1 - t_i')}},\\quad \\mu_i \\ge t_i`,
      },
    ];
  return [
    { note: 'Objective', tex: '\\min\\; \\max_i s_i \\text{, then the next largest, and so on}' },
    meetsToday === false
      ? {
          note: 'Loss on today’s satisfaction (t)',
          tex: `s_i = ${weighted('\\min(1, t_i) - \\mu_i')}`,
        }
      : { note: 'Shortfall', tex: `s_i = ${weighted('1 - \\mu_i')}` },
  ];
}

export function balancedFormulas(
  problem: Problem,
  goals: DisplayGoal[],
  balanced: Proposal,
  round: SharingFields,
  weights: number[],
): Formula[] {
  const note = balanced.proved ? 'Answer' : 'Answer (best found, not proved)';
  const [first, ...rest] = figuresOf(
    goals,
    note,
    (goal) =>
      `\\mu_${sub(goal.index + 1)} ${equals([goal])} ${share(satisfactionOf(goal, balanced))}`,
  );
  return [
    ...(round.method === 3 ? leximin(round, areWeighted(weights)) : leastThenSum(round)),
    { note: 'Subject to', tex: within(round) },
    { ...first, tex: first.tex + atPoint(problem, '', balanced.point) },
    ...rest,
  ];
}

export function distanceFormulas(
  goals: DisplayGoal[],
  basis: Analysis['distanceBasis'],
  { proposals, recommended }: RoundResult,
): Formula[] {
  const closeness = (goal: DisplayGoal, plan: Proposal): string => {
    if (goal.kind === 'hidden') return `c_${sub(goal.index + 1)}`;
    const reached = outcomeOf(goal, plan);
    // Beating a stated target is no distance.
    const satisfaction = hasTarget([goal])
      ? Math.min(1, reached.satisfaction)
      : reached.satisfaction;
    if (basis === 'membership') return signed(Number(satisfaction.toFixed(8)));
    const [value, best] = [reached.value, goal.best].map((figure) => outcome(goal, figure));
    return goal.sense === 'maximize' ? `\\dfrac{${value}}{${best}}` : `\\dfrac{${best}}{${value}}`;
  };
  return proposals
    .filter(({ id }) => id === 'model-1' || id === 'model-2')
    .map((proposal) => {
      const squares = isMany(goals)
        ? ['\\textstyle\\sum_i (1 - c_i)^2']
        : goals.map((goal) => `\\left(1 - ${closeness(goal, proposal)}\\right)^2`);
      return {
        note: proposalName(proposal.id, []) + (proposal.id === recommended ? ' (the closer)' : ''),
        // A power, unlike a root sign, can be broken over lines.
        tex: `L_2 = \\bigg[${squares.join(' + ')}\\bigg]^{1/2} ${equals(goals)} ${share(proposal.l2)}`,
      };
    });
}
