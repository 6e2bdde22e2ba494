import { EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { list, plural } from '@/lib/common/wording';
import { forGoal } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';
import type { Proposal } from '@/lib/fgp/types';
import { useRoom } from '../context';
import { brokenDemands } from '../demands/read-demands';
import { isWorseThanWalkAway, outsideMyBounds, unmetWalkAwaysAt, walkAwayText } from './walk-away';

type Plan = Pick<Proposal, 'id' | 'point' | 'values'>;

/** In a few words each, for where a plan is named. */
export function PrivateMarks({ plan }: { plan: Plan }): ReactNode {
  const room = useRoom();
  const marks = [
    isWorseThanWalkAway(room, plan) && 'Worse than your walk-away',
    outsideMyBounds(room, plan).length > 0 && 'Outside your bounds',
    brokenDemands(room, plan).length > 0 && 'Breaks a demand of yours',
  ].filter(Boolean);
  if (marks.length === 0) return null;
  return (
    <p title="Only you see this" className="font-medium text-bad">
      <EyeOff role="img" aria-label="Only you see this:" className="inline size-3.5 align-[-2px]" />{' '}
      {marks.join('. ')}.
    </p>
  );
}

interface WarningsProps {
  plan: Plan;
  name?: string;
}

/** For where I am about to accept or propose a plan. */
export function PrivateWarnings({ plan, name = 'This plan' }: WarningsProps): ReactNode {
  const room = useRoom();
  const outside = outsideMyBounds(room, plan).map(({ label }) => label);
  const unmet = unmetWalkAwaysAt(room, plan);
  const outcomes = unmet.map(({ goal }) => outcomeText(goal, plan) + forGoal(goal));
  const broken = brokenDemands(room, plan);
  if (unmet.length + outside.length + broken.length === 0) return null;
  return (
    <Notice tone="warn" icon={<EyeOff aria-hidden />} className="mt-3">
      {unmet.length > 0 &&
        `${name} gives you ${list(outcomes)}, which is worse than your ${plural(unmet.length, 'walk-away')} of ${list(unmet.map(walkAwayText))}. `}
      {outside.length > 0 && `${name} is outside your bounds on ${list(outside, 'and', 4)}. `}
      {broken.length > 0 &&
        `${name} breaks your ${plural(broken.length, 'demand')}: ${list(broken, 'and', 4)}. `}
      Only you are told.
    </Notice>
  );
}
