// What the solver made, as it is stored. The types are the library's, which the compiler holds these schemas to.
import { z } from 'zod';
import type {
  Analysis,
  Deadlock,
  GoalAnalysis,
  Proposal,
  ProposalId,
  Stackelberg,
} from '../../fgp/types';
import type { Demand, Interval, ProblemFile, TableValues } from '../../problem/types';
import { mapOf } from '../../store/stored-json';

type Schema<Document> = z.ZodType<Document, Document>;

const isNumber = (value: unknown): boolean => typeof value === 'number';
/** JSON writes null for a figure that overflowed, and no release refused to store one. */
const isFigure = (value: unknown): boolean => value === null || typeof value === 'number';
const isInterval = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && value.every(isFigure);

const figure = z.custom<number>(isFigure, 'expected a number');
const figures = mapOf(figure, isFigure);
export const numbers = mapOf(z.number(), isNumber);
export const interval = z.custom<Interval>(isInterval, 'expected [low, high]');
export const bounds = mapOf(interval, isInterval);
export const proposalId = z.string() as unknown as Schema<ProposalId>;
export const demand: Schema<Demand> = z.object({
  on: z.string(),
  min: figure.optional(),
  max: figure.optional(),
});
export const demands = mapOf(z.array(demand));
export const proposalFigures = z.object({
  values: figures,
  memberships: figures,
  partyMemberships: figures.optional(),
  l2: figure,
});

type ProposalRow = Omit<Proposal, 'partyMemberships'> & Partial<Pick<Proposal, 'partyMemberships'>>;

export const proposal: Schema<ProposalRow> = proposalFigures.extend({
  id: proposalId,
  point: numbers,
  linearMemberships: figures,
  proved: z.boolean(),
  gap: figure.optional(),
  achievement: figure.optional(),
  tied: z.boolean().optional(),
});

const end = z.object({ side: z.enum(['low', 'high']), value: figure });
const sides = z.array(end.extend({ variable: z.string() }));

export const deadlock: Schema<Deadlock> = z.object({
  constraints: z.array(z.string()),
  bounds: sides,
  limits: sides,
  suggestedBounds: bounds,
  demands: z
    .array(
      end.extend({
        party: z.string(),
        on: z.string(),
        at: z.record(z.string(), z.string()).optional(),
      }),
    )
    .optional(),
  suggestedDemands: demands.optional(),
  point: numbers,
});

const goalAnalysis = z.object({
  id: z.string(),
  best: figure,
  worst: figure,
  target: figure.optional(),
  weight: figure.optional(),
  point: numbers,
  proved: z.boolean(),
  gap: figure.optional(),
  outOfTime: z.boolean().optional(),
  noConflict: z.boolean(),
  span: figure.optional(),
  slopes: figures,
}) satisfies Schema<GoalAnalysis>;

const partyAnalysis = z.union([
  goalAnalysis,
  z.object({ id: z.string(), goals: z.array(goalAnalysis).min(1) }),
]);

export const analysisSchema: Schema<Analysis> = z.object({
  parties: z.array(partyAnalysis),
  payoff: z.array(z.array(figure)),
  distanceBasis: z.enum(['ratio', 'membership']),
  ranges: bounds as Schema<Analysis['ranges']>,
});

export const stackelbergSchema: Schema<Stackelberg> = z.object({
  status: z.enum(['found', 'infeasible', 'unavailable']),
  point: numbers.optional(),
  values: figures.optional(),
  today: z.literal(true).optional(),
  proved: z.boolean().optional(),
  reason: z.string().optional(),
});

const text = z.string().optional();

const algebra = z.union([figure, z.string()]);
const setNames = z.array(z.string());

const members = z.union([
  z.array(z.union([z.string(), z.object({ id: z.string(), label: z.string() })])),
  mapOf(z.string()),
]);

const isValues = (values: unknown): boolean =>
  typeof values === 'object' &&
  values !== null &&
  Object.values(values).every((part) => isNumber(part) || isValues(part));

const table = z.object({
  over: setNames,
  values: z.custom<TableValues>(isValues, 'expected numbers by member'),
  default: z.number().optional(),
});

const goal = z.object({
  id: z.string(),
  name: text,
  maximize: text,
  minimize: text,
  weight: algebra.optional(),
  walkAway: algebra.optional(),
});

/** What the services read of a problem. A worker checks all of it before it solves anything. */
export const problemSchema: Schema<ProblemFile> = z.object({
  title: z.string(),
  description: text,
  sets: mapOf(members).optional(),
  parameters: mapOf(z.union([algebra, table]), isFigure).optional(),
  parties: z.array(
    goal.extend({
      id: text,
      each: text,
      votes: algebra.optional(),
      level: z.enum(['upper', 'lower']).optional(),
      reportsTo: z.union([z.string(), mapOf(z.string())]).optional(),
      goals: z.array(goal).min(1).optional(),
      demands: z.array(demand).optional(),
      confidential: z.boolean().optional(),
    }),
  ),
  variables: z
    .array(
      z.object({ name: z.string(), over: setNames.optional(), owner: z.string(), where: text }),
    )
    .min(1),
  measures: z.array(z.object({ name: z.string(), formula: z.string(), owner: text })).optional(),
  constraints: z.array(z.object({ rule: z.string(), where: text })),
});
