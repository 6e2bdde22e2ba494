// The paper's steps with one problem's numbers in them, as TeX.
import { own } from '@/lib/common/own-keys';
import { linearMembership } from '@/lib/fgp/advice/goals';
import { proposalName } from '@/lib/fgp/proposals/names';
import { membership, membershipSpan } from '@/lib/fgp/score';
import type { Analysis, ModelId, GoalAnalysis, Proposal, RoundResult } from '@/lib/fgp/types';
import { constraintTex, nameTex, numberTex, quadraticTex } from '@/lib/language/latex';
import type { Bounds, Point, Problem } from '@/lib/problem/types';
import type { LinearTerm } from '@/lib/common/quadratic';
import type { ShownRound } from '@/lib/negotiation/types';
import { satisfactionsOf } from '@/lib/negotiation/satisfaction';

export interface Formula {
  /** Whose it is, or what. */
  note: string;
  tex: string;
}

const SUM = { digits: 6, mostTerms: 24 };
/** A point with more coordinates than this is left to the table of decisions. */
export const MOST_COORDINATES = 4;

const number = (value: number): string => numberTex(value, 5);
const signed = (value: number): string => (value < 0 ? `(${number(value)})` : number(value));
const namesOf = ({ variables }: Problem): string[] => variables.map(({ name }) => name);

const CONFIDENTIAL = '\\text{confidential}';

/** Takes a formula for each party, in order. */
export function withoutConfidential(formulas: Formula[], { parties }: Analysis): Formula[] {
  return formulas.map((formula, i) =>
    parties[i].hidden ? { ...formula, tex: CONFIDENTIAL } : formula,
  );
}

export function objectiveFormulas(problem: Problem): Formula[] {
  return problem.parties.map(({ name, sense, objective }, i) => ({
    note: name,
    tex: `\\${sense.slice(0, 3)}\\; Z_${i + 1} = ${quadraticTex(objective, namesOf(problem), SUM)}`,
  }));
}

/** The constraints, then the variables' own limits. */
export function regionFormulas(problem: Problem): Formula[] {
  const names = namesOf(problem);
  const limits = problem.variables.flatMap(({ name, label, type, min, max }) => {
    const isYesOrNo = type === 'binary' && min < max;
    const set = `${nameTex(name)} \\in ${isYesOrNo ? '\\{0, 1\\}' : '\\mathbb{Z}'}`;
    const parts = [...(isYesOrNo ? [] : intervalTex(name, min, max)), ...(type ? [set] : [])];
    return parts.length > 0 ? [{ note: label ?? 'Limit', tex: parts.join(',\\quad ') }] : [];
  });
  return [
    ...problem.constraints.map((rule) => ({
      note: rule.name,
      tex: constraintTex(rule, names, SUM),
    })),
    ...limits,
  ];
}

export function boundFormulas({ parties, variables }: Problem, bounds: Bounds): Formula[] {
  return variables.flatMap(({ name, owner }) => {
    const [low, high] = own(bounds, name) ?? [null, null];
    const note = parties.find(({ id }) => id === owner)!.name;
    return intervalTex(name, low ?? -Infinity, high ?? Infinity).map((tex) => ({ note, tex }));
  });
}

function intervalTex(name: string, lower: number, upper: number): string[] {
  if (lower === -Infinity && upper === Infinity) return [];
  return [
    constraintTex({ terms: [{ variable: 0, coefficient: 1 }], lower, upper }, [name], {
      digits: 10,
    }),
  ];
}

function atPoint(problem: Problem, symbol: string, point: Point): string {
  const names = namesOf(problem);
  if (names.length > MOST_COORDINATES) return '';
  const coordinates = names.map((name) => number(point[name])).join(',\\ ');
  return `\\quad\\allowbreak\\text{at } ${symbol}(${names.map(nameTex).join(',\\ ')}) = (${coordinates})`;
}

export function bestFormulas(problem: Problem, analysis: Analysis): Formula[] {
  return analysis.parties.map(({ best, point, proved, hidden }, i) => ({
    note: problem.parties[i].name + (proved ? '' : ' (best found, not proved)'),
    tex: hidden
      ? CONFIDENTIAL
      : `B_${i + 1} = ${outcome(analysis, i, best)}${atPoint(problem, `\\mathbf{x}^*_${i + 1} = `, point)}`,
  }));
}

/** With enough digits to tell the party's best from its worst. */
function outcome({ parties }: Analysis, i: number, value: number): string {
  const { best, worst, noConflict, hidden } = parties[i];
  if (hidden) return '?';
  const shared = noConflict ? 0 : Math.log10(Math.abs(best) / Math.abs(best - worst));
  return numberTex(value, Math.min(15, 5 + Math.max(0, Math.floor(shared))));
}

export function payoffTex(analysis: Analysis): string {
  const row = (name: string, values: number[]): string =>
    [name, ...values.map((value, i) => outcome(analysis, i, value))].join(' & ');
  const { parties, payoff } = analysis;
  return String.raw`\def\arraystretch{1.3}\begin{array}{c|${'r'.repeat(parties.length)}}
    ${parties.map((_, i) => `& Z_${i + 1}`).join(' ')} \\ \hline
    ${payoff.map((values, r) => row(`\\mathbf{x}^*_${r + 1}`, values)).join(' \\\\ ')} \\ \hline
    ${row(
      'W_i',
      parties.map(({ worst }) => worst),
    )}
  \end{array}`;
}

/** An analysis that was stored without a `span` keeps the divisor that it was made with. */
function noConflictNote({ noConflict, span }: GoalAnalysis): string {
  if (!noConflict) return '';
  const divisor =
    span === undefined
      ? 'the size of its best, or 1 if that is more'
      : 'how much its outcome varies over the possible plans';
  return ` (in conflict with nobody, so the divisor is ${divisor}, negated when minimising)`;
}

export function membershipFormulas({ parties }: Problem, analysis: Analysis): Formula[] {
  return parties.map((party, i) => {
    const analysed = analysis.parties[i];
    if (analysed.hidden) return { note: party.name, tex: CONFIDENTIAL };
    const [best, worst] = [analysed.best, analysed.worst].map((value) =>
      outcome(analysis, i, value),
    );
    const span = analysed.noConflict
      ? number(membershipSpan(party, analysed))
      : `${best} - ${analysed.worst < 0 ? `(${worst})` : worst}`;
    return {
      note: party.name + noConflictNote(analysed),
      tex: `\\mu_${i + 1} = 1 - \\dfrac{${best} - Z_${i + 1}}{${span}}`,
    };
  });
}

function linearTex(problem: Problem, constant: number, linear: LinearTerm[]): string {
  return quadraticTex({ constant, linear, products: [] }, namesOf(problem), { ...SUM, digits: 5 });
}

export function linearFormulas(problem: Problem, analysis: Analysis): Formula[] {
  return problem.parties.map(({ name }, i) => {
    const { constant, terms } = linearMembership(problem, analysis.parties[i]);
    return {
      note: name,
      tex: analysis.parties[i].hidden
        ? CONFIDENTIAL
        : `\\xi_${i + 1} = ${linearTex(problem, constant, terms)}`,
    };
  });
}

export function modelFormulas(
  problem: Problem,
  analysis: Analysis,
  round: RoundResult,
  model: ModelId,
): Formula[] {
  const shortfalls = problem.parties.map((_, i) => `d_${i + 1}`);
  const symbol = model === 'model-1' ? '\\alpha' : '\\gamma';
  // With whole numbers a tangent can pass 1.
  const relation = problem.variables.some(({ type }) => type) ? '\\ge' : '=';
  const goals = problem.parties.map(({ name }, i) => {
    const { constant, terms } = linearMembership(problem, analysis.parties[i]);
    return {
      note: `Goal of ${name}`,
      tex: `${analysis.parties[i].hidden ? `\\xi_${i + 1}` : linearTex(problem, constant, terms)} + ${shortfalls[i]} ${relation} 1`,
    };
  });
  const limits = [
    round.status === 'beyond-tolerance' ? 'd_i \\ge 0' : '0 \\le d_i \\le 1',
    ...(model === 'model-2' ? ['d_i \\le \\gamma'] : []),
    '\\mathbf{x} \\in S \\text{, within the bounds}',
  ];
  const proposal = round.proposals.find(({ id }) => id === model);
  const answer = ({ achievement, linearMemberships, point, tied }: Proposal): Formula[] => {
    const each = problem.parties.flatMap(({ id }, i) =>
      analysis.parties[i].hidden
        ? []
        : `${shortfalls[i]} = ${share(Math.max(0, 1 - linearMemberships[id]))}`,
    );
    return [
      {
        note: tied ? 'Answer (of many optima, the one with the least L2)' : 'Answer',
        tex: `${symbol} ${equals(analysis.parties)} ${share(achievement!)}${atPoint(problem, '', point)}`,
      },
      { note: 'Shortfalls', tex: each.join(',\\quad\\allowbreak ') },
    ];
  };
  return [
    {
      note: 'Objective',
      tex: `\\min\\; ${symbol}${model === 'model-1' ? ` = ${shortfalls.join(' + ')}` : ''}`,
    },
    ...goals,
    { note: 'Subject to', tex: limits.join(',\\quad\\allowbreak ') },
    ...(proposal ? answer(proposal) : []),
  ];
}

/** A figure that a confidential party has a part in is rough. */
function equals(parties: Analysis['parties']): string {
  return parties.some(({ hidden }) => hidden) ? '\\approx' : '=';
}

/** A figure of about unit size, without the solver's rounding. */
function share(value: number): string {
  return number(Number(value.toFixed(8)) + 0);
}

export function balancedFormulas(
  problem: Problem,
  analysis: Analysis,
  balanced: Proposal,
  { meetsToday, meetsWalkAways }: Pick<ShownRound, 'meetsToday' | 'meetsWalkAways'> = {},
): Formula[] {
  const sharesGains = meetsToday ?? meetsWalkAways;
  const satisfactions = satisfactionsOf({ problem: problem.file, analysis }, balanced);
  const measure = sharesGains ? 'g_i' : '\\mu_i';
  const each = problem.parties.map(
    (party, i) =>
      `\\mu_${i + 1} ${equals([analysis.parties[i]])} ${share(satisfactions[party.id])}`,
  );
  return [
    {
      note: 'Objective',
      tex: `\\max\\; \\min_i ${measure} \\text{, then } \\max\\; \\textstyle\\sum_i ${measure}`,
    },
    ...(sharesGains
      ? [
          {
            note: meetsToday ? 'Gain on today (w)' : 'Gain above a walk-away (w)',
            tex: 'g_i = \\dfrac{\\mu_i - r_i}{1 - r_i},\\quad r_i = \\max(0, w_i),\\quad \\mu_i \\ge w_i',
          },
        ]
      : []),
    { note: 'Subject to', tex: '\\mathbf{x} \\in S \\text{, within the bounds}' },
    {
      note: balanced.proved ? 'Answer' : 'Answer (best found, not proved)',
      tex: each.join(',\\quad\\allowbreak ') + atPoint(problem, '', balanced.point),
    },
  ];
}

export function distanceFormulas(
  { parties }: Problem,
  analysis: Analysis,
  { proposals, recommended }: RoundResult,
): Formula[] {
  const closeness = ({ values }: Proposal, i: number): string => {
    const [party, analysed] = [parties[i], analysis.parties[i]];
    if (analysed.hidden) return `c_${i + 1}`;
    if (analysis.distanceBasis === 'membership')
      return signed(Number(membership(party, analysed, values[party.id]).toFixed(8)));
    const [value, best] = [values[party.id], analysed.best].map((figure) =>
      outcome(analysis, i, figure),
    );
    return party.sense === 'maximize' ? `\\dfrac{${value}}{${best}}` : `\\dfrac{${best}}{${value}}`;
  };
  return proposals
    .filter(({ id }) => id === 'model-1' || id === 'model-2')
    .map((proposal) => {
      const squares = parties.map((_, i) => `\\left(1 - ${closeness(proposal, i)}\\right)^2`);
      return {
        note:
          proposalName(proposal.id, parties) + (proposal.id === recommended ? ' (the closer)' : ''),
        // A power, unlike a root sign, can be broken over lines.
        tex: `L_2 = \\bigg[${squares.join(' + ')}\\bigg]^{1/2} ${equals(analysis.parties)} ${share(proposal.l2)}`,
      };
    });
}
