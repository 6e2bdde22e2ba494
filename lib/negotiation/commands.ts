// The shape of a command. Whether it is allowed is for rules.ts.
import { z } from 'zod';
import { ParleyError } from '../common/errors';
import { line, parseInput } from '../common/input';
import { LIMITS } from '../common/limits';
import { quote } from '../common/wording';
import type { ByGoal, ProposalId } from '../fgp/types';
import type { Bounds, Demand, Interval, Point } from '../problem/types';
import type { Action, Tried } from './types';

/** Solvers read 1e20 as infinity, and doubles stop counting in ones soon after this. */
const LARGEST_BOUND = 1e15;

function parseInterval(variable: string, value: unknown): Interval {
  const refuse = (cause: string): never => {
    throw new ParleyError(
      'invalid',
      `The bounds on ${variable.slice(0, 100)} ${cause}.`,
      `bounds.${variable.slice(0, 100)}`,
    );
  };
  if (
    !Array.isArray(value) ||
    value.length !== 2 ||
    value.some((end) => end !== null && typeof end !== 'number')
  ) {
    refuse('must be [low, high], each a number or null');
  }
  const [low, high] = value as Interval;
  if (![low, high].every((end) => Math.abs(end ?? 0) <= LARGEST_BOUND))
    refuse('must lie within ±1e15; leave one out for no limit');
  if (low !== null && high !== null && low > high)
    refuse(`have their low end, ${low}, above their high end, ${high}`);
  return [low, high];
}

/** By hand, because zod's records drop a variable named `__proto__`. */
function parseBounds(input: unknown): Bounds {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw new ParleyError('invalid', 'Bounds map variable names to [low, high].', 'bounds');
  }
  return Object.fromEntries(
    Object.entries(input).map(([name, value]) => [name, parseInterval(name, value)]),
  );
}

/** By hand, like the bounds. */
export function parsePoint(input: unknown): Point {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new ParleyError('invalid', 'A plan maps variable names to numbers.', 'point');
  for (const [name, value] of Object.entries(input)) {
    if (typeof value === 'number' && Math.abs(value) <= LARGEST_BOUND) continue;
    throw new ParleyError(
      'invalid',
      `The value of ${name.slice(0, 100)} must be a number within ±1e15.`,
      `point.${name.slice(0, 100)}`,
    );
  }
  return input as Point;
}

/** By hand, like the bounds. */
function parseWeights(input: unknown, field: string): ByGoal {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new ParleyError('invalid', 'Priorities map the ids of your goals to numbers.', field);
  for (const [goal, weight] of Object.entries(input)) {
    if (typeof weight === 'number' && weight > 0 && weight <= LARGEST_BOUND) continue;
    throw new ParleyError(
      'invalid',
      `The weight of ${goal.slice(0, 100)} must be a number above 0, and at most 1e15.`,
      `${field}.${goal.slice(0, 100)}`,
    );
  }
  return input as ByGoal;
}

const demandSide = z
  .number('A demand’s least and most are numbers.')
  .refine((side) => Math.abs(side) <= LARGEST_BOUND, 'A demand must lie within ±1e15.')
  .nullish()
  .transform((side) => side ?? undefined);
/** Strict, since a mistyped key would drop one side of it in silence. Its algebra and limits are checked in a worker. */
const demandSchema = z.strictObject(
  {
    on: z
      .string('Say what a demand is on: a decision, a measure or a formula.')
      .transform((formula) => formula.replace(/\s/g, ' ')),
    min: demandSide,
    max: demandSide,
  },
  {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `A demand has “on”, “min” and “max”, and no ${quote(issue.keys[0])}.`
        : 'A demand is { on, min, max }.',
  },
);

/** Its refusals name their place as those of the algebra do. */
function parseDemands(input: unknown): Demand[] {
  if (!Array.isArray(input))
    throw new ParleyError('invalid', 'Demands are a list of { on, min, max }.', 'demands');
  return input.map((demand, i) => {
    const { data, error } = demandSchema.safeParse(demand);
    if (data) return data;
    const [{ message, path }] = error.issues;
    throw new ParleyError('invalid', message, [`demands[${i}]`, ...path].join('.'));
  });
}

const demands = z.unknown().transform(parseDemands);

const prose = z
  .string()
  .trim()
  .max(LIMITS.messageLength, `Keep it to ${LIMITS.messageLength} characters.`);
const text = prose.min(1, 'Write something to send.');
const reason = prose.nullish().transform((value) => value || undefined);
const seat = z.string();
const goal = z.string('A goal is given by its full id.').optional();
const objective = z.union([z.string().trim(), z.number().transform(String)]).optional();
/** Outside these years, in UTC, the database and spreadsheets disagree on what a time means. */
const DEADLINE_YEARS = { first: 1970, last: 9999 };
const deadline = z.iso.datetime({ offset: true }).refine((time) => {
  const year = new Date(time).getUTCFullYear();
  return year >= DEADLINE_YEARS.first && year <= DEADLINE_YEARS.last;
}, `A deadline must be in the years ${DEADLINE_YEARS.first} to ${DEADLINE_YEARS.last}, in UTC.`);

const WHY_SET_ASIDE = 'Say why you set this demand aside. Everyone will see your reason.';

const WHY_OBJECT = 'Say why you object. Everyone will see your reason.';

const proposal = z
  .string()
  .regex(
    /^(?:model-[12]|balanced|improved|plan-.{1,100})$/s,
    'A proposal is model-1, model-2, balanced, improved, or plan- and a party’s id.',
  )
  .transform((id) => id as ProposalId);

export const styleSchema = z.enum(['firm', 'flexible']);

const actionSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('set-bounds'),
    bounds: z.unknown().transform(parseBounds),
    demands: demands.optional(),
    reason,
  }),
  z.object({ type: z.literal('set-demands'), demands, reason }),
  z.object({
    type: z.literal('set-priorities'),
    weights: z.unknown().transform((weights) => parseWeights(weights, 'weights')),
    reason,
  }),
  z.object({
    type: z.literal('set-aside'),
    party: seat,
    demand: z.int('Give the demand by its place in that party’s list, counted from 0.').min(0),
    reason: z.string(WHY_SET_ASIDE).trim().min(1, WHY_SET_ASIDE).pipe(prose),
    round: z.int().min(0).optional(),
  }),
  z.object({
    type: z.literal('accept'),
    round: z.int().min(0),
    proposal,
    unlessFinal: z.boolean('unlessFinal is true or false.').optional(),
  }),
  z.object({
    type: z.literal('set-walk-away'),
    goal,
    value: z.number('A walk-away is a number, or null for none.').nullable(),
  }),
  z.object({
    type: z.literal('propose'),
    point: z.unknown().transform((point) => (point === null ? null : parsePoint(point))),
    reason,
  }),
  z.object({
    type: z.literal('set-objective'),
    goal,
    maximize: objective,
    minimize: objective,
    reason,
  }),
  z.object({
    type: z.literal('amend'),
    problem: z.unknown().refine((problem) => problem != null, 'Send the whole amended problem.'),
    reason,
  }),
  z.object({ type: z.literal('hand-over'), personId: z.string() }),
  z.object({
    type: z.literal('object'),
    reason: z.string(WHY_OBJECT).trim().min(1, WHY_OBJECT).pipe(prose),
    round: z.int().min(0).optional(),
  }),
  z.object({
    type: z.literal('decide'),
    round: z.int().min(0),
    proposal,
    dissent: z.array(z.object({ party: seat, reason: z.string().optional() })).optional(),
  }),
  z.object({ type: z.literal('seal'), round: z.int().min(0) }),
  z.object({ type: z.literal('withdraw') }),
  z.object({ type: z.literal('message'), text }),
  z.object({ type: z.literal('unseat'), seat, personId: z.string().optional() }),
  z.object({ type: z.literal('give-seat'), seat, personId: z.string() }),
  z.object({ type: z.literal('automate'), seat, style: styleSchema }),
  z.object({ type: z.literal('announce'), text }),
  z.object({ type: z.literal('pause') }),
  z.object({ type: z.literal('resume') }),
  z.object({
    type: z.literal('set-deadline'),
    deadline: deadline.nullable(),
  }),
  z.object({ type: z.literal('close'), reason }),
]);

/** @internal Tests check that the docs and the table of permissions have every one. */
export const ACTION_TYPES: Action['type'][] = actionSchema.options.map(
  ({ shape }) => shape.type.value,
);

export function parseAction(input: unknown): Action {
  return parseInput(actionSchema, input);
}

const triedSchema = z
  .object({
    bounds: z.unknown().transform(parseBounds),
    demands,
    priorities: z.unknown().transform((weights) => parseWeights(weights, 'priorities')),
  })
  .partial()
  .refine(
    (tried) => Object.values(tried).some(Boolean),
    'Send the bounds, demands or priorities to try.',
  );

export function parseTried(input: unknown): Tried {
  return parseInput(triedSchema, input);
}

const commandIdSchema = z.object({ commandId: line('a commandId', 200) });

export function parseCommandId(input: unknown): string {
  return parseInput(commandIdSchema, input).commandId;
}

const versionSchema = z.object({ version: z.int().min(0).optional() });

export function parseVersion(input: unknown): number | undefined {
  return parseInput(versionSchema, input).version;
}
