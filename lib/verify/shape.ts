// The shape of a record. Each version only adds to the last. Fields that it doesn't know are let through,
// and count towards the fingerprint.
import { z } from 'zod';

/** zod's own records skip a key named `__proto__`, which is a legal name here. */
function mapOf(holds: (value: unknown) => boolean, what: string): z.ZodType {
  const isMap = (map: unknown): map is object =>
    typeof map === 'object' && map !== null && !Array.isArray(map);
  return z.custom(
    (map) => isMap(map) && Object.values(map).every(holds),
    `Each name needs ${what}`,
  );
}

const fits = (schema: z.ZodType) => (value: unknown) => schema.safeParse(value).success;

const text = z.string();
const number = z.number();
const flag = z.boolean();
const mark = z.literal(true).optional();
const count = z.int().min(0);
const time = z.iso.datetime(
  'A time must stay as it was exported, such as 2026-03-02T09:00:00.000Z',
);
const numbers = mapOf(Number.isFinite, 'a number');
const interval = z.tuple([number.nullable(), number.nullable()]);
const bounds = mapOf(fits(interval), '[low, high]');
const person = z.object({
  id: text,
  name: text,
  automated: z.enum(['firm', 'flexible']).optional(),
});
const proposalId = text.regex(
  /^(?:model-[12]|balanced|improved|sealed|plan-.+)$/s,
  'No proposal has this name',
);
const side = z.enum(['low', 'high']);
const demand = z.object({ on: text, min: number.optional(), max: number.optional() });
const demands = mapOf(fits(z.array(demand)), 'a list of demands');
const weights = mapOf(fits(number.positive()), 'a weight above 0');
const sides = z.array(z.object({ variable: text, side, value: number }));

// The server's schema says the same, but a record's shape must not change when that one does.
// jscpd:ignore-start
const brief = z.object({
  number: count,
  version: count.optional(),
  status: z.enum(['ok', 'beyond-tolerance', 'deadlock']),
  recommended: z.enum(['model-1', 'model-2']).nullable(),
});
// jscpd:ignore-end
const outcome = z.object({
  values: numbers,
  satisfactions: numbers.optional(),
  memberships: numbers,
  l2: number,
});
const summary = brief.extend({ outcome: outcome.nullable(), suggested: outcome.nullish() });

const round = brief.extend({
  by: text.nullable(),
  makers: z.array(text).optional(),
  at: time,
  bounds,
  method: z.literal([2, 3]).optional(),
  demands: demands.optional(),
  priorities: weights.optional(),
  meetsToday: flag.optional(),
  walkAways: numbers.optional(),
  meetsWalkAways: flag.optional(),
  reason: text.optional(),
  proposals: z.array(
    outcome.extend({
      id: proposalId,
      point: numbers,
      linearMemberships: numbers,
      partyMemberships: numbers.optional(),
      proved: flag,
      gap: number.min(0).optional(),
      achievement: number.optional(),
      tied: flag.optional(),
    }),
  ),
  pastLimit: z.array(text).optional(),
  deadlock: z
    .object({
      constraints: z.array(text),
      bounds: sides,
      limits: sides,
      suggestedBounds: bounds,
      demands: z
        .array(
          z.object({
            party: text,
            on: text,
            at: z.record(text, text).optional(),
            side,
            value: number,
          }),
        )
        .optional(),
      suggestedDemands: demands.optional(),
      point: numbers,
    })
    .optional(),
  deadlockParties: z.object({ clashing: z.array(text), widening: z.array(text) }).optional(),
});

const procedure = {
  rule: z
    .discriminatedUnion('type', [
      z.object({ type: z.literal('quorum'), share: number.positive().max(1) }),
      z.object({ type: z.enum(['unanimous', 'consult']) }),
    ])
    .optional(),
  keepAcceptances: mark,
};

const entryBase = z.object({
  seq: count,
  at: time,
  actor: person,
  seat: text.nullable(),
  continued: mark,
});
const entry = z.discriminatedUnion('type', [
  entryBase.extend({ type: z.literal('started'), round: summary, ...procedure }),
  entryBase.extend({
    type: z.literal('set-bounds'),
    round: summary,
    changes: z.array(z.object({ variable: text, from: interval, to: interval })).nullable(),
    reason: text.optional(),
  }),
  entryBase.extend({
    type: z.literal('set-demands'),
    round: summary,
    added: z.array(demand),
    removed: z.array(demand),
    reason: text.optional(),
  }),
  entryBase.extend({
    type: z.literal('set-priorities'),
    round: summary,
    weights,
    reason: text.optional(),
  }),
  entryBase.extend({
    type: z.literal('set-aside'),
    round: summary,
    party: text,
    demand: demand.nullable(),
    reason: text,
  }),
  entryBase.extend({ type: z.literal('set-walk-away'), round: summary, value: number.nullish() }),
  entryBase.extend({
    type: z.literal('propose'),
    round: summary,
    takenBack: flag,
    reason: text.optional(),
  }),
  entryBase.extend({
    type: z.literal('amended'),
    round: summary,
    reason: text.optional(),
    objectiveOf: text.optional(),
    changes: z.array(text),
    renamed: z.record(text, text).optional(),
    renamedGoals: z.record(text, text).optional(),
  }),
  entryBase.extend({ type: z.literal('name-changed'), from: text }),
  entryBase.extend({ type: z.literal('handed-over'), person, from: person }),
  entryBase.extend({
    type: z.literal('accept'),
    roundNumber: count,
    proposal: proposalId,
    agreed: flag,
  }),
  entryBase.extend({ type: z.literal('object'), roundNumber: count, reason: text }),
  entryBase.extend({ type: z.literal('decide'), roundNumber: count, proposal: proposalId }),
  entryBase.extend({
    type: z.literal('seal'),
    roundNumber: count,
    failed: z.enum(['unmet', 'undecided']).optional(),
  }),
  entryBase.extend({ type: z.literal('sealed-agreement'), round: summary }),
  entryBase.extend({ type: z.literal('withdraw'), seal: mark, objection: mark }),
  entryBase.extend({ type: z.enum(['paused', 'resumed', 'facilitator-left']) }),
  entryBase.extend({ type: z.enum(['message', 'announcement']), text }),
  entryBase.extend({
    type: z.enum(['seated', 'unseated']),
    place: text,
    person,
    beside: z.array(text).optional(),
  }),
  entryBase.extend({ type: z.literal('deadline'), deadline: time.nullable() }),
  entryBase.extend({ type: z.literal('closed'), reason: text.optional() }),
]);

const goalFigures = z.object({
  id: text,
  point: numbers,
  proved: flag,
  gap: number.min(0).optional(),
  outOfTime: z.boolean().optional(),
  noConflict: flag,
  span: number.positive().optional(),
  slopes: numbers,
  best: number.optional(),
  worst: number.optional(),
  target: number.optional(),
  weight: number.optional(),
  hidden: z.object({ entered: flag, satisfactionAtIdeals: z.array(number) }).optional(),
});

const goalAnalysis = goalFigures.refine(
  ({ best, worst, hidden }) => hidden ?? (best !== undefined && worst !== undefined),
  'A goal needs a best and a worst',
);
const partyWithGoals = z.object({ id: text, goals: z.array(goalAnalysis) });

/** A union would not say where in it the fault is. */
const partyAnalysis = z.looseObject({}).superRefine((party, context) => {
  const { error } = ('goals' in party ? partyWithGoals : goalAnalysis).safeParse(party);
  for (const { path, message } of error?.issues ?? [])
    context.addIssue({ code: 'custom', path, message });
});

const analysis = z.object({
  parties: z.array(partyAnalysis),
  payoff: z.array(z.array(number.nullable())),
  distanceBasis: z.enum(['ratio', 'membership']),
  ranges: mapOf(fits(z.tuple([number, number])), '[low, high]'),
});

const members = z.array(z.union([text, z.object({ id: text, label: text })]));
const parameter = z.union([number, text, z.object({ over: z.array(text) })]);
const party = z
  .object({ id: text.optional(), each: text.optional() })
  .refine(({ id, each }) => id ?? each, { path: ['id'], error: 'A party needs an id or a set' });

const problemVersion = z.object({
  problem: z.object({
    title: text,
    sets: mapOf(fits(members), 'a list of members').optional(),
    parameters: mapOf(fits(parameter), 'a number, a formula or a table').optional(),
    parties: z.array(party),
    variables: z.array(z.object({ name: text, owner: text, over: z.array(text).optional() })),
  }),
  analysis,
  stackelberg: z
    .object({
      status: z.enum(['found', 'infeasible', 'unavailable']),
      point: numbers.optional(),
      values: numbers.optional(),
      proved: flag.optional(),
    })
    .nullable(),
});

export const recordShape = z.object({
  exportedAt: time,
  exportedBy: z.object({
    id: text,
    name: text,
    seat: text.nullable(),
    facilitator: flag,
    partisan: mark,
  }),
  fingerprint: text,
  negotiationId: text,
  createdAt: time,
  facilitator: person,
  privateBounds: flag,
  ...procedure,
  hiddenBounds: z.array(text),
  seq: count,
  status: z.enum(['open', 'agreed', 'closed']),
  seats: mapOf(fits(person.nullable()), 'a person or null'),
  observers: z.array(person),
  paused: flag,
  deadline: time.nullable(),
  acceptances: mapOf(fits(proposalId), 'a proposal'),
  objections: mapOf(fits(text), 'a reason').optional(),
  // Apart from the server's schema, as `brief` is.
  // jscpd:ignore-start
  agreement: z
    .object({
      round: count,
      proposal: proposalId,
      point: numbers,
      at: time,
      fingerprint: text.optional(),
      dissent: z.array(z.object({ party: text, reason: text.optional() })).optional(),
    })
    .nullable(),
  // jscpd:ignore-end
  hiddenObjectives: z.array(text).optional(),
  earlierVersions: z.array(problemVersion).optional(),
  ...problemVersion.shape,
  history: z.array(entry).min(1),
  rounds: z.array(round).min(1),
});
