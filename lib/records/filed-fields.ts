// Every field that a record may have, as docs/records.md describes them. An old negotiation must export as it was filed,
// so add a field here only if no old negotiation has it.
import { forEachKey, listed } from '../common/listed-fields';
import { mapValues } from '../common/own-keys';
import type { ShownRound } from '../negotiation/types';
import type { Members } from '../problem/types';

const person = listed(['id', 'name', 'automated']);
const FIGURES = ['values', 'satisfactions', 'memberships', 'l2'];
const ROUND_HEAD = ['number', 'version', 'status', 'recommended'];
const GOAL = [
  'id',
  'name',
  'maximize',
  'minimize',
  'unit',
  'weight',
  'target',
  'worst',
  'walkAway',
];
const VARIABLE_FIGURES = ['over', 'where', 'min', 'max', 'prefer', 'current'];
const PROOF = ['proved', 'gap', 'outOfTime'];

const GOAL_ANALYSIS = [
  ...['id', 'best', 'worst', 'target', 'weight', 'point', 'noConflict', 'span', 'slopes'],
  ...PROOF,
];

const demand = listed(['on', 'min', 'max']);
const rule = listed(['type', 'share']);
const hidden = listed(['entered', 'satisfactionAtIdeals']);

/** Always as lists. A fingerprint sorts a map's keys, and the order of a set's members is part of its meaning. */
function filedSets<Sets>(sets: Sets): Sets {
  const listOf = (members: Members): Members =>
    Array.isArray(members)
      ? members
      : Object.entries(members).map(([id, label]) => ({ id, label }));
  return sets && (mapValues(sets as Record<string, Members>, listOf) as Sets);
}

const VERSION = {
  problem: listed(['title', 'description', 'parameters'], {
    sets: filedSets,
    parties: listed(['each', 'reportsTo', 'level', 'brief', 'confidential', 'votes', ...GOAL], {
      goals: listed(GOAL),
      demands: demand,
    }),
    variables: listed(['name', 'owner', 'label', 'unit', 'type', 'cell', ...VARIABLE_FIGURES]),
    measures: listed(['name', 'formula', 'label', 'unit', 'owner']),
    constraints: listed(['name', 'rule', 'where', 'owner']),
  }),
  analysis: listed(['payoff', 'distanceBasis', 'ranges'], {
    parties: listed(GOAL_ANALYSIS, { hidden, goals: listed(GOAL_ANALYSIS, { hidden }) }),
  }),
  stackelberg: listed(['status', 'point', 'values', 'satisfactions', 'proved', 'reason', 'today']),
};

export const filedHead = listed(
  [
    ...['format', 'version', 'exportedAt', 'fingerprint', 'negotiationId', 'createdAt'],
    ...['privateBounds', 'hiddenBounds', 'hiddenObjectives', 'keepAcceptances'],
    ...['seq', 'status', 'paused', 'deadline', 'acceptances', 'objections'],
  ],
  {
    exportedBy: listed(['id', 'name', 'seat', 'facilitator', 'partisan']),
    facilitator: person,
    workshop: listed(['id', 'title', 'table', 'hideAdvice', 'showWalkAways']),
    rule,
    seats: forEachKey(person),
    observers: person,
    agreement: listed(['round', 'proposal', 'point', 'at', 'fingerprint'], {
      dissent: listed(['party', 'reason']),
    }),
    earlierVersions: listed([], VERSION),
    ...VERSION,
  },
);

/** A summary's `suggested` and an entry's `offered` repeat figures of their round, and are not filed. */
export const filedEntry = listed(
  [
    ...['seq', 'at', 'seat', 'type', 'reason', 'text', 'value', 'takenBack', 'objectiveOf'],
    ...['renamed', 'renamedGoals', 'privateChanges', 'weights', 'party'],
    ...['roundNumber', 'proposal', 'agreed', 'failed', 'seal', 'place', 'tookPlan', 'deadline'],
    ...['beside', 'objection', 'continued', 'keepAcceptances'],
  ],
  {
    rule,
    actor: person,
    person,
    from: person,
    round: listed(ROUND_HEAD, { outcome: listed(FIGURES) }),
    changes: listed(['variable', 'from', 'to']),
    added: demand,
    removed: demand,
    demand,
    dropped: forEachKey(
      listed(['bounds', 'walkAway', 'walkAways', 'plan', 'demands', 'priorities']),
    ),
  },
);

const sides = listed(['variable', 'side', 'value']);

const PROPOSAL = ['id', 'point', 'linearMemberships', 'achievement', 'tied', ...FIGURES, ...PROOF];

const roundFields = listed(
  [
    ...ROUND_HEAD,
    ...['by', 'makers', 'at', 'reason', 'bounds', 'priorities', 'pastLimit'],
    ...['method', 'meetsToday', 'walkAways', 'meetsWalkAways'],
  ],
  {
    demands: forEachKey(demand),
    proposals: listed([...PROPOSAL, 'partyMemberships']),
    deadlock: listed(['constraints', 'suggestedBounds', 'point'], {
      bounds: sides,
      limits: sides,
      demands: listed(['party', 'on', 'at', 'side', 'value']),
      suggestedDemands: forEachKey(demand),
    }),
    deadlockParties: listed(['clashing', 'widening']),
  },
);

/** The room shows each party's satisfaction in every round, but only those of method 3 were ever filed with it. */
export function filedRound(round: ShownRound): object {
  const filed = roundFields(round);
  return round.method === 3 ? filed : { ...filed, proposals: listed(PROPOSAL)(filed.proposals) };
}
