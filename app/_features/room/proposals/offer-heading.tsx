import { Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasSeveralGoals, namesOf } from '@/lib/display/display-model';
import { isModel, type Offer } from '@/lib/display/offers';
import { Hint } from '@/app/_shared/ui/hint';
import { authorOf, isOwnPlan, proposalName } from '@/lib/fgp/proposals/names';
import type { ComputedId, Proposal } from '@/lib/fgp/types';
import { weightsOf } from '@/lib/fgp/weights';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { formatPoints, SATISFACTION_NOISE } from '@/lib/common/format';
import { PrivateMarks } from '../position/private-warnings';
import { gain } from '@/lib/display/outcomes';

interface Aim {
  brief: string;
  full: string;
}

const AIMS: Record<ComputedId, Aim> = {
  balanced: {
    brief: 'Best for the least satisfied',
    full: 'makes the least satisfied party as satisfied as it can be, then the next least, and so on. That is why Parley suggests it.',
  },
  'model-1': {
    brief: 'Works from estimates',
    full: 'keeps the total of the parties’ shortfalls as small as it can.',
  },
  'model-2': {
    brief: 'Works from estimates',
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
  brief: 'A party’s own plan',
  full: 'was put forward by that party. It meets every constraint, but may lie outside someone’s bounds.',
};

function aimOf({ id }: Proposal, { method, meetsToday, meetsWalkAways }: ShownRound): Aim {
  if (authorOf(id) !== null) return OWN;
  if (id === 'sealed') return SEALED;
  if (id !== 'balanced') return AIMS[id as ComputedId];
  if (meetsToday)
    return method === 3 ? ABOVE_TODAY : { ...LEAST_THEN_TOTAL, brief: ABOVE_TODAY.brief };
  if (method !== 3) return meetsWalkAways ? ABOVE_WALK_AWAYS : LEAST_THEN_TOTAL;
  return meetsToday === false ? BELOW_TODAY : AIMS.balanced;
}

function Explanation({
  offer: { proposals, closer },
  round,
}: Pick<OfferHeadingProps, 'offer' | 'round'>): ReactNode {
  const { view, parties } = useRoom();
  const isWeighted = weightsOf(view.problem, round.priorities).some(({ overall }) => overall !== 1);
  const gap = Math.max(...proposals.map((proposal) => proposal.gap ?? 0));
  return (
    <div className="space-y-2">
      {proposals.map((proposal) => (
        <p key={proposal.id}>
          <strong className="font-semibold">{proposalName(proposal.id, parties)}</strong>{' '}
          {aimOf(proposal, round).full}
        </p>
      ))}
      {parties.some(hasSeveralGoals) && (
        <p>
          Each goal counts here as a party would. A party’s satisfaction is that of its worst-served
          goal, allowing for its priorities.
        </p>
      )}
      {isWeighted && !proposals.every(isOwnPlan) && (
        <p>
          Weights count: at twice the weight, a goal gives up half as much, or gains twice as much
          on today.
        </p>
      )}
      {proposals.some(isModel) && (
        <p>
          A shortfall is how far a party’s estimated satisfaction is below 100%. The estimate can be
          far out, so judge by the figures on the card, which are the true ones.
        </p>
      )}
      {closer && <p>Of the two models, this one has the smaller distance from ideal.</p>}
      {proposals.some(({ tied }) => tied) && (
        <p>Several plans tied on that aim, and this is the one closest to everyone’s ideal.</p>
      )}
      {proposals.some(({ proved }) => !proved) && (
        <p>
          The search stopped early. This plan meets every constraint, but a better one may exist.
          {gap > SATISFACTION_NOISE &&
            ` By its aim, that could be up to ${formatPoints(gap)} points better.`}
        </p>
      )}
    </div>
  );
}

function BeatenNote({ offer, better }: { offer: Offer; better: Offer }): ReactNode {
  const { parties, goals } = useRoom();
  const gainers = goals.filter((goal) => gain(goal, offer.lead, better.lead) > 0);
  const some = gainers.length === 1 ? namesOf(gainers) : 'some';
  return (
    <p className="text-warn">
      {better.lead.id === 'improved'
        ? 'Another plan, Improved,'
        : proposalName(better.lead.id, parties)}{' '}
      is better for {gainers.length === goals.length ? 'everyone' : `${some}, and worse for nobody`}
    </p>
  );
}

interface OfferHeadingProps {
  offer: Offer;
  /** A plan of the same round that beats it. */
  better?: Offer;
  round: ShownRound;
  /** It is a plan of the present round, or of a what-if. */
  isLive: boolean;
}

export function OfferHeading({ offer, better, round, isLive }: OfferHeadingProps): ReactNode {
  const { name, lead, suggested, closer } = offer;
  const agreed = useRoom().view.agreement !== null;
  return (
    <header className="px-2 pt-3 text-xs text-muted sm:px-3">
      <div className="flex items-start">
        <h3 className="text-sm leading-5 font-semibold text-ink sm:text-[15px]">{name}</h3>
        <span className="flex pt-0.5">
          <Hint about={name}>
            <Explanation offer={offer} round={round} />
            {better && (
              <p className="mt-2">If you choose Accept, Parley shows you {better.name} first.</p>
            )}
          </Hint>
        </span>
      </div>
      <p className={better && 'max-sm:hidden'}>{aimOf(lead, round).brief}</p>
      {isLive && <PrivateMarks plan={lead} />}
      {!lead.proved && <p className="text-warn">Best found, not proved</p>}
      {better && <BeatenNote offer={offer} better={better} />}
      <div className="absolute -top-2.5 left-1.5 flex gap-1 font-medium whitespace-nowrap *:rounded-full *:px-2 *:py-px sm:left-2">
        {suggested && !agreed && (
          <span className="flex items-center gap-1 bg-accent text-on-accent">
            <Star aria-hidden className="size-3 fill-current" /> Suggested
          </span>
        )}
        {closer && !suggested && (
          <span className="bg-sunken ring-1 ring-line">
            Closer<span className="max-sm:sr-only"> model</span>
          </span>
        )}
      </div>
      {closer && suggested && <p className="max-sm:sr-only">Also the closer model</p>}
    </header>
  );
}
