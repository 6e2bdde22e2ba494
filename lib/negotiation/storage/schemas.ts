// A negotiation's rows, in every form that a release has stored. The kept types derive from these, by way of
// upgrade.ts. So a new field is optional here, and a field that was once stored is never refused.
import { z } from 'zod';
import { mapOf } from '../../store/stored-json';
import {
  bounds,
  deadlock,
  demand,
  demands,
  interval,
  numbers,
  proposal,
  proposalFigures,
  proposalId,
} from './solver-schemas';

const text = z.string();
const texts = z.array(text);
const count = z.int().min(0);
const flag = z.boolean();
const mark = z.literal(true).optional();

const person = z.object({
  id: text,
  name: text,
  automated: z.enum(['firm', 'flexible']).optional(),
});

export { person as personSchema };

export const headingSchema = z.object({
  title: text,
  parties: z.array(z.object({ id: text, name: text })),
});

const roundHead = z.object({
  number: count,
  /** How many amendments came before it. */
  version: count.optional(),
  status: z.enum(['ok', 'beyond-tolerance', 'deadlock']),
  recommended: z.enum(['model-1', 'model-2']).nullable(),
  /** By goal, the weights that were set in the room. */
  priorities: numbers.optional(),
  /** Where several entries made it: their parties, each once, in order. */
  makers: texts.optional(),
});

export const roundSchema = roundHead.extend({
  /** The party whose change made the round, or the last of its `makers`; null for round 0 and for the facilitator's changes. */
  by: text.nullable(),
  at: text,
  reason: text.optional(),
  /** Everyone's. */
  bounds,
  /** Everyone's. A party with none has no key. */
  demands: demands.optional(),
  /**
   * The version of the rules that made it. Under method 1, the walk-aways shaped Balanced. From method 3, Balanced is
   * leximin, and there are demands and priorities.
   */
  method: z.literal([1, 2, 3]).optional(),
  /** Only under method 1, as is `meetsWalkAways`. */
  walkAways: numbers.optional(),
  meetsWalkAways: flag.optional(),
  /** With a plan for today: whether Balanced gives every party at least as much as that. */
  meetsToday: flag.optional(),
  proposals: z.array(proposal),
  pastLimit: texts.optional(),
  deadlock: deadlock.optional(),
  /** In a deadlock: who has a bound or a demand in the clash, and who has a part in the way out. */
  deadlockParties: z.object({ clashing: texts, widening: texts }).optional(),
});

/** A round in brief. A deadlock has no figures. */
const summary = roundHead.extend({
  /** The figures of `recommended`, the closer of the paper's two models. */
  outcome: proposalFigures.nullable(),
  /** The figures of the suggested plan. */
  suggested: proposalFigures.nullish(),
});

const event = <const Type extends string, Fields extends z.ZodRawShape>(
  type: Type,
  fields: Fields,
) => z.object({ type: z.literal(type), ...fields });
const withReason = { round: summary, reason: text.optional() };
/** `continued` is set where the next entry is part of the same round. Only the last of them has a round and a state in its row. */
const change = { ...withReason, continued: mark };
/** `place` is a party id or `observer`. */
const seating = { place: text, person };

/** Each is left out where it is the default. */
const procedure = {
  rule: z
    .discriminatedUnion('type', [
      z.object({ type: z.literal('unanimous') }),
      z.object({ type: z.literal('consult') }),
      z.object({ type: z.literal('quorum'), share: z.number() }),
    ])
    .optional(),
  keepAcceptances: mark,
};

const payload = z.discriminatedUnion('type', [
  event('started', { round: summary, ...procedure }),
  event('set-bounds', {
    ...change,
    changes: z.array(z.object({ variable: text, from: interval, to: interval })),
  }),
  // A demand whose figure changed is among both.
  event('set-demands', { ...change, added: z.array(demand), removed: z.array(demand) }),
  // `weights` has every goal of that party.
  event('set-priorities', { ...change, weights: numbers }),
  event('set-aside', { round: summary, reason: text, party: text, demand }),
  // Only under method 1.
  event('set-walk-away', { round: summary, value: z.number().nullish() }),
  // `offered` has the figures of the plan, unless it was taken back.
  event('propose', { ...change, takenBack: flag, offered: proposalFigures.optional() }),
  event('amended', {
    ...withReason,
    /** Set where a party replaced its own confidential objective, and nothing else. */
    objectiveOf: text.optional(),
    /** In words, such as "Line hours: 170 → 150". Nothing private is among them. */
    changes: texts,
    /** By party: what no longer applied. `bounds` has the labels of the decisions, and `walkAways` the names of goals. */
    dropped: mapOf(
      z.object({
        bounds: texts,
        walkAway: flag,
        walkAways: texts.optional(),
        plan: flag,
        demands: z.array(demand).optional(),
        priorities: mark,
      }),
    ),
    /** The new names of decisions, by their old ones. */
    renamed: mapOf(text).optional(),
    /** The new full ids of goals, by their old ones. */
    renamedGoals: mapOf(text).optional(),
    /** By party, in words: what changed of its brief or its confidential objective. */
    privateChanges: mapOf(texts).optional(),
  }),
  event('handed-over', { person, from: person }),
  // The actor has the new name.
  event('name-changed', { from: text }),
  event('accept', { roundNumber: count, proposal: proposalId, agreed: flag }),
  event('object', { roundNumber: count, reason: text }),
  // It always makes the agreement.
  event('decide', { roundNumber: count, proposal: proposalId }),
  // `failed` is set where it was the last seal, and no plan was found that meets every walk-away.
  event('seal', { roundNumber: count, failed: z.enum(['unmet', 'undecided']).optional() }),
  // The last seal, where a plan was found. Its round has that plan as the proposal `sealed`.
  event('sealed-agreement', { round: summary }),
  // `seal` and `objection` are set where it took one of those back.
  event('withdraw', { seal: mark, objection: mark }),
  event('message', { text }),
  event('announcement', { text }),
  // `beside` has the other seats that the person holds, with the facilitator's leave.
  event('seated', { ...seating, beside: texts.optional() }),
  // `tookPlan` is set where an automated counterpart's plan left the table with it.
  event('unseated', { ...seating, tookPlan: mark }),
  // The facilitator deleted their account.
  event('facilitator-left', {}),
  event('paused', {}),
  event('resumed', {}),
  event('deadline', { deadline: text.nullable() }),
  event('closed', { reason: text.optional() }),
]);

/** `seat` is the actor's seat at the time, if any. Of several, it is the one that they acted for. */
const entryHead = z.object({ seq: count, at: text, actor: person, seat: text.nullable() });

export const entrySchema = entryHead.and(payload);

export const walkAwaysSchema = z.array(
  z.object({
    party: text,
    goal: text.optional(),
    /** The id of the automated counterpart that named it, if one did. */
    counterpart: text.optional(),
    /** Null for none, not even the role's. */
    value: z.number().nullable(),
    /** Of the problem at the time. */
    version: count,
    /** How often it has been named. */
    times: count,
  }),
);

/** By a person's id, what they could have seen. */
export const insightsSchema = mapOf(
  z.object({
    /** The parties whose secrets they could have seen. */
    sides: texts,
    /** They have held a party's seat, or were made facilitator by someone who had. */
    partisan: flag,
    /** The seats that they have had a facilitator's leave to hold beside one another. */
    together: texts.optional(),
  }),
);

const usage = z
  .object({ rounds: count, messages: count, amendments: count, versionBytes: z.number() })
  .partial();

export const stateSchema = z.object({
  status: z.enum(['open', 'agreed', 'closed']),
  ...procedure,
  acceptances: mapOf(proposalId),
  /** By party, the reason of its objection in this round. */
  objections: mapOf(text).optional(),
  /** It stays set, since an objection's entry needs a record of version 3. */
  everObjected: mark,
  /** Where acceptances were carried into this round: the round in which each was given, and each plan first stood. */
  standing: z.object({ acceptedIn: numbers, tabledIn: numbers }).optional(),
  agreement: z
    .object({
      round: count,
      proposal: proposalId,
      point: numbers,
      at: text,
      /** Of what everyone may see up to the agreement: the same in every copy, for ever. Agreements of earlier releases have none. */
      fingerprint: text.optional(),
      /** Those who hadn't accepted it. Agreements of earlier releases have none. */
      dissent: z.array(z.object({ party: text, reason: text.optional() })).optional(),
    })
    .nullable(),
  /** Every party's seat, null while empty. */
  seats: mapOf(person.nullable()),
  observers: z.array(person),
  /** Seats taken away from someone other than the facilitator, who may therefore not fill them. */
  takenAway: texts,
  paused: flag,
  deadline: text.nullable(),
  /** The entry that ended the negotiation, once others have followed it. */
  ended: entrySchema.optional(),
  /** The current round in brief; after agreement, with the agreed proposal's figures. */
  summary,
  /** Parties that have set bounds, demands or priorities at least once. */
  bidders: texts,
  /** For each party that has sent demands, the last round that may have changed them, and so their indices. */
  demandsSince: numbers.optional(),
  /** When a party last moved or sat down. */
  activeAt: text,
  knowledge: z
    .object({
      /** Whoever has held a party's seat, or given or been given the facilitator's part, here or before a copy. */
      people: insightsSchema,
      /** The problem has secrets from an earlier negotiation, which whoever started this one didn't write. */
      secondHand: mark,
    })
    .optional(),
  /** By party, the people who have left its seat. Earlier releases didn't note that. */
  earlierHolders: mapOf(texts).optional(),
  /** Each party's last acceptance, if a new round cleared it. */
  cleared: mapOf(z.object({ round: count, proposal: proposalId })).optional(),
  /** The stored name of `secretsEnteredBy`. */
  confiders: texts.optional(),
  /** Left out until someone seals. */
  seals: z.object({ parties: texts, triesLeft: count }).optional(),
  /** The walk-aways of the last round of method 1. */
  carriedOver: walkAwaysSchema.optional(),
  /** For a goal whose walk-away an amendment would drop: the first version in which a named one counts. */
  walkAwaysFrom: numbers.optional(),
  /** For a goal that amendments have renamed, oldest first: each id that it had, until that version. */
  formerGoalIds: mapOf(z.array(z.object({ id: text, until: count }))).optional(),
  /** The plans that automated counterparts took along when they left, during that round. */
  plansTaken: z.object({ round: count, plans: z.array(proposalId) }).optional(),
  /** The id of the last facilitator who deleted their account. */
  departedFacilitator: text.optional(),
  /** Set by a hand-over. */
  facilitator: person.optional(),
  /** Set once anyone has changed their name. Until then, the first entry has the facilitator's. */
  facilitatorName: text.optional(),
  /** The stored name of `needsRecordVersion2`. */
  extended: mark,
  /** What each has used of its allowances. */
  used: z
    .object({ facilitator: usage, parties: mapOf(usage), observers: mapOf(usage) })
    .partial()
    .optional(),
});

export type RoundRow = z.infer<typeof roundSchema>;
export type SummaryRow = z.infer<typeof summary>;
export type PayloadRow = z.infer<typeof payload>;
export type EntryHead = z.infer<typeof entryHead>;
export type EntryRow = z.infer<typeof entrySchema>;
export type StateRow = z.infer<typeof stateSchema>;
export type WalkAwayRow = z.infer<typeof walkAwaysSchema>[number];
export type Heading = z.infer<typeof headingSchema>;
