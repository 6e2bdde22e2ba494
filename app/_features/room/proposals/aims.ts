// What each kind of plan sets out to do.
import { authorOf } from '@/lib/fgp/proposals/names';
import type { ComputedId, Proposal } from '@/lib/fgp/types';
import type { ShownRound } from '@/lib/negotiation/types';

interface Aim {
  brief: string;
  /** It follows the plan's name. */
  full: string;
}

const AIMS: Record<ComputedId, Aim> = {
  balanced: {
    brief: 'Best for the least satisfied',
    full: 'makes the least satisfied party as satisfied as it can be, then the next least, and so on. That is why Parley suggests it.',
  },
  'model-1': {
    brief: 'The least total shortfall, by estimates',
    full: 'keeps the total of the parties’ shortfalls as small as it can.',
  },
  'model-2': {
    brief: 'The least worst shortfall, by estimates',
    full: 'keeps the largest shortfall of any party as small as it can.',
  },
  improved: {
    brief: 'A model’s plan, bettered',
    full: 'starts from the closer of Models I and II, and makes it better for someone and worse for nobody.',
  },
};

const ABOVE_TODAY: Aim = {
  brief: 'Nobody gets less than today',
  full: 'gives every party at least as much as today, and then does best by the party that gains least, then by the next, and so on. That is why Parley suggests it.',
};

const BELOW_TODAY: Aim = {
  brief: 'Shares the loss on today',
  full: 'shares the loss, since no plan gives everyone as much as today. It keeps the largest loss as small as it can, then the next largest, and so on. That is why Parley suggests it.',
};

/** In a round before method 3. */
const LEAST_THEN_TOTAL: Aim = {
  brief: AIMS.balanced.brief,
  full: 'does best by the party that is served worst, and then makes the total as large as it can. That was the rule when this round was made.',
};
/** In a round with no `method`. */
const ABOVE_WALK_AWAYS: Aim = {
  brief: 'Best for the one that gains least',
  full: 'meets the walk-aways that had been set by this round, and then does best by the party that gains least. That is why Parley suggested it.',
};
const SEALED: Aim = {
  brief: 'Meets what each party sealed',
  full: 'is the plan that meets what each party sealed, and then does best by the party that gains least.',
};
const OWN: Aim = {
  brief: 'Put on the table by that party',
  full: 'was put forward by that party. It meets every constraint, but may lie outside someone’s bounds.',
};

export function aimOf(
  { id }: Pick<Proposal, 'id'>,
  { method, meetsToday, meetsWalkAways }: ShownRound<unknown>,
): Aim {
  if (authorOf(id) !== null) return OWN;
  if (id === 'sealed') return SEALED;
  if (id !== 'balanced') return AIMS[id as ComputedId];
  if (meetsToday)
    return method === 3 ? ABOVE_TODAY : { ...LEAST_THEN_TOTAL, brief: ABOVE_TODAY.brief };
  if (method !== 3) return meetsWalkAways ? ABOVE_WALK_AWAYS : LEAST_THEN_TOTAL;
  return meetsToday === false ? BELOW_TODAY : AIMS.balanced;
}
