// A centre, a faculty and three units share a budget. The figures are illustrative.
import type { ProblemFile } from '@/lib/problem/types';

/** The faculty has its weight for votes. */
export const VOTES: Record<string, number> = { centre: 2, faculty: 1, arts: 1, law: 2, science: 3 };
export const PARTY_IDS = Object.keys(VOTES);

export const decisionOf = (party: string): string =>
  ({ centre: 'reserve', faculty: 'shared' })[party] ?? `grant[${party}]`;

export function university(staff = [VOTES.arts, VOTES.law, VOTES.science]): ProblemFile {
  return {
    title: 'A university’s budget',
    sets: { unit: { arts: 'Arts', law: 'Law', science: 'Science' } },
    parameters: { staff: { over: ['unit'], values: staff } },
    parties: [
      {
        id: 'centre',
        name: 'Centre',
        votes: VOTES.centre,
        goals: [
          { id: 'safety', maximize: 'reserve' },
          { id: 'research', maximize: 'grant[science] + 0.4 * shared' },
        ],
      },
      {
        id: 'faculty',
        name: 'Faculty',
        reportsTo: 'centre',
        maximize: 'shared + 0.3 * grant[law]',
      },
      {
        each: 'unit',
        reportsTo: { arts: 'faculty', law: 'faculty', science: 'centre' },
        votes: 'staff',
        maximize: 'grant + 0.1 * shared',
      },
    ],
    variables: [
      { name: 'reserve', owner: 'centre', max: 10 },
      { name: 'shared', owner: 'faculty', max: 10 },
      { name: 'grant', over: ['unit'], owner: 'unit', max: 10 },
    ],
    constraints: [{ name: 'Budget', rule: 'reserve + shared + sum(grant) <= 25' }],
  };
}
