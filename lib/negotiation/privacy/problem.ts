// Takes confidential objectives out of a problem, its analysis, and any plan's figures. What stays is rough satisfaction.
import { own, pickKeys } from '../../common/own-keys';
import type { Analysis, ByParty, GoalAnalysis, Proposal } from '../../fgp/types';
import { nameKey } from '../../language/names';
import { namesIn } from '../../language/tokens';
import type { ProblemFile } from '../../problem/types';
import type { Study } from '../model';
import { satisfactionsOf } from '../satisfaction';

type Analysed = Pick<Study, 'problem' | 'analysis'>;

/** Satisfaction is given to the nearest 10 points, and what it goes into, to one decimal. */
export const roughly = (figure: number): number => Math.round(10 * figure) / 10 + 0;

/** The figures of a plan on the table. Exact ones, for enough plans, would give a hidden party's formula. */
export function withRoughFigures<Figures extends Partial<Proposal>>(
  study: Analysed,
  hidden: string[],
  figures: Figures,
): Figures {
  const { values = {}, memberships, linearMemberships, l2, achievement, gap } = figures;
  const present = hidden.filter((id) => Object.hasOwn(values, id));
  if (present.length === 0) return figures;
  const isOpen = (id: string): boolean => !hidden.includes(id);
  const rough = (exact: ByParty): ByParty =>
    Object.fromEntries(present.map((id) => [id, roughly(own(exact, id)!)]));
  return {
    ...figures,
    values: pickKeys(values, isOpen),
    satisfactions: rough(satisfactionsOf(study, { values })),
    ...(memberships && { memberships: { ...memberships, ...rough(memberships) } }),
    ...(linearMemberships && { linearMemberships: pickKeys(linearMemberships, isOpen) }),
    ...(l2 !== undefined && { l2: roughly(l2) }),
    ...(achievement !== undefined && { achievement: roughly(achievement) }),
    // Upwards, since it promises that nothing is better by more.
    ...(gap !== undefined && { gap: Math.ceil(10 * gap) / 10 }),
  };
}

/** The names of the parameters that only hidden objectives use. They are those objectives' coefficients. */
export function hiddenParameters(
  { parameters, parties, variables, constraints }: ProblemFile,
  hidden: string[],
): string[] {
  if (!parameters || hidden.length === 0) return [];
  const open = namesIn([
    ...parties.flatMap(({ id, maximize, minimize }) =>
      hidden.includes(id) ? [] : [maximize, minimize],
    ),
    ...variables.flatMap(({ min, max }) => [min, max]),
    ...constraints.map(({ rule }) => rule),
  ]);
  // Unused ones too: otherwise replacing an objective would uncover the figures of the last.
  return Object.keys(parameters).filter((name) => !open.has(nameKey(name)));
}

export function withoutObjectives(problem: ProblemFile, hidden: string[]): ProblemFile {
  if (hidden.length === 0) return problem;
  const { parameters = {}, ...rest } = problem;
  const secret = new Set(hiddenParameters(problem, hidden));
  const shown = pickKeys(parameters, (name) => !secret.has(name));
  return {
    ...rest,
    ...(Object.keys(shown).length > 0 && { parameters: shown }),
    parties: problem.parties.map((party) => {
      const { maximize, minimize, ...open } = party;
      return hidden.includes(party.id) ? open : party;
    }),
  };
}

export function withoutAnalyses(study: Analysed, hidden: string[]): Analysis {
  const { problem, analysis } = study;
  if (hidden.length === 0) return analysis;
  const atIdeals = analysis.payoff.map((row) =>
    satisfactionsOf(study, {
      values: Object.fromEntries(problem.parties.map(({ id }, i) => [id, row[i]])),
    }),
  );
  const parties = analysis.parties.map((party, i) => {
    const { id, proved, noConflict } = party;
    if (!hidden.includes(id)) return party;
    const { maximize, minimize } = problem.parties[i];
    const facts = {
      entered: Boolean(maximize ?? minimize),
      satisfactionAtIdeals: atIdeals.map((row) => roughly(row[id])),
    };
    return { id, proved, noConflict, point: {}, slopes: {}, hidden: facts } as GoalAnalysis;
  });
  const payoff = analysis.payoff.map((row) =>
    row.map((value, i) => (parties[i].hidden ? null : value)),
  );
  return { ...analysis, parties, payoff: payoff as number[][] };
}
