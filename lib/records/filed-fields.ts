// Every field that a record may have, as docs/records.md describes them. An old negotiation must export as it was filed,
// so add a field here only if no old negotiation has it.
import { forEachKey, listed } from '../common/listed-fields';

const person = listed(['id', 'name', 'automated']);
const FIGURES = ['values', 'satisfactions', 'memberships', 'l2'];
const ROUND_HEAD = ['number', 'version', 'status', 'recommended'];
const GOAL = ['maximize', 'minimize', 'unit', 'walkAway'];
const VARIABLE_FIGURES = ['min', 'max', 'prefer', 'current'];
const PROOF = ['proved', 'gap', 'outOfTime'];

const VERSION = {
  problem: listed(['title', 'description', 'parameters'], {
    parties: listed(['id', 'name', 'level', 'brief', 'confidential', ...GOAL]),
    variables: listed(['name', 'owner', 'label', 'unit', 'type', 'cell', ...VARIABLE_FIGURES]),
    constraints: listed(['name', 'rule', 'owner']),
  }),
  analysis: listed(['payoff', 'distanceBasis', 'ranges'], {
    parties: listed(['id', 'best', 'worst', 'point', 'noConflict', 'span', 'slopes', ...PROOF], {
      hidden: listed(['entered', 'satisfactionAtIdeals']),
    }),
  }),
  stackelberg: listed(['status', 'point', 'values', 'satisfactions', 'proved', 'reason', 'today']),
};

export const filedHead = listed(
  [
    ...['format', 'version', 'exportedAt', 'fingerprint', 'negotiationId', 'createdAt'],
    ...['privateBounds', 'hiddenBounds', 'hiddenObjectives'],
    ...['seq', 'status', 'paused', 'deadline', 'acceptances'],
  ],
  {
    exportedBy: listed(['id', 'name', 'seat', 'facilitator', 'partisan']),
    facilitator: person,
    workshop: listed(['id', 'title', 'table', 'hideAdvice', 'showWalkAways']),
    seats: forEachKey(person),
    observers: person,
    agreement: listed(['round', 'proposal', 'point', 'at', 'fingerprint']),
    earlierVersions: listed([], VERSION),
    ...VERSION,
  },
);

/** A summary's `suggested` repeats figures of its round, and is not filed. */
export const filedEntry = listed(
  [
    ...['seq', 'at', 'seat', 'type', 'reason', 'text', 'value', 'takenBack', 'objectiveOf'],
    ...['renamed', 'privateChanges'],
    ...['roundNumber', 'proposal', 'agreed', 'failed', 'seal', 'place', 'tookPlan', 'deadline'],
  ],
  {
    actor: person,
    person,
    from: person,
    round: listed(ROUND_HEAD, { outcome: listed(FIGURES) }),
    changes: listed(['variable', 'from', 'to']),
    dropped: forEachKey(listed(['bounds', 'walkAway', 'plan'])),
  },
);

const sides = listed(['variable', 'side', 'value']);

export const filedRound = listed(
  [
    ...ROUND_HEAD,
    ...['by', 'at', 'reason', 'bounds', 'pastLimit'],
    ...['method', 'meetsToday', 'walkAways', 'meetsWalkAways'],
  ],
  {
    proposals: listed([
      'id',
      'point',
      'linearMemberships',
      'achievement',
      'tied',
      ...FIGURES,
      ...PROOF,
    ]),
    deadlock: listed(['constraints', 'suggestedBounds', 'point'], { bounds: sides, limits: sides }),
    deadlockParties: listed(['clashing', 'widening']),
  },
);
