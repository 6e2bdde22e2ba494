import { EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { list, plural } from '@/lib/common/wording';
import type { Proposal } from '@/lib/fgp/types';
import { useRoom } from '../context';
import { brokenDemands } from '../demands/read-demands';
import { isWorseThanWalkAway, outsideMyBounds, unmetWalkAwaysAt, walkAwayText } from './walk-away';

type Plan = Pick<Proposal, 'id' | 'point' | 'values'>;

/** For a card. */
export function PrivateMarks({ plan }: { plan: Plan }): ReactNode {
  const room = useRoom();
  const marks = [
    isWorseThanWalkAway(room, plan) && 'Worse than your walk-away',
    outsideMyBounds(room, plan).length > 0 && 'Outside your bounds',
    brokenDemands(room, plan).length > 0 && 'Breaks a demand of yours',
  ];
  return marks.map(
    (mark) =>
      mark && (
        <p key={mark} className="flex gap-1 font-medium text-bad">
          <EyeOff
            role="img"
            aria-label="Only you see this:"
            className="mt-0.5 size-3 shrink-0 max-sm:hidden"
          />{' '}
          {mark}
        </p>
      ),
  );
}

/** For where I am about to accept or propose a plan. */
export function PrivateWarnings({ plan }: { plan: Plan }): ReactNode {
  const room = useRoom();
  const outside = outsideMyBounds(room, plan).map(({ label }) => label);
  const unmet = unmetWalkAwaysAt(room, plan).map(walkAwayText);
  const broken = brokenDemands(room, plan);
  if (unmet.length + outside.length + broken.length === 0) return null;
  return (
    <Notice tone="warn" icon={<EyeOff aria-hidden />} className="mt-3">
      {unmet.length > 0 &&
        `This is worse than your ${plural(unmet.length, 'walk-away')} of ${list(unmet)}. `}
      {outside.length > 0 && `It is outside your bounds on ${list(outside, 'and', 4)}. `}
      {broken.length > 0 &&
        `It breaks your ${plural(broken.length, 'demand')}: ${list(broken, 'and', 4)}. `}
      Only you are told.
    </Notice>
  );
}
