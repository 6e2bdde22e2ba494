import type { ReactNode } from 'react';
import type { DisplayParty } from '@/lib/display/display-model';
import { MyAsks } from '../asks/my-asks';
import { useRoom } from '../context';
import { AsOfVersion } from '../history/as-of-version';
import { useOnShow } from '../on-show';
import { GoalsMenu } from '../position/goals-menu';
import { WalkAwayLine } from '../position/walk-away-line';
import { RoomCard } from '../room-card';
import { Outcomes } from './outcomes';
import { WhichPlan } from './which-plan';

function MyOutcomes(): ReactNode {
  return <Outcomes label="My outcomes" goals={useRoom().myGoals} />;
}

/** Only the outcomes follow the plan on show. All that I can type belongs to the present, and stays as it is. */
export function WhatIWant({ me }: { me: DisplayParty }): ReactNode {
  const { round } = useOnShow();
  const aside = (
    <>
      <WhichPlan /> <GoalsMenu me={me} />
    </>
  );
  return (
    <RoomCard title="What I want" aside={aside}>
      <AsOfVersion version={round.version}>
        <MyOutcomes />
      </AsOfVersion>
      <WalkAwayLine />
      <div className="mt-1.5 border-t pt-2">
        <MyAsks />
      </div>
    </RoomCard>
  );
}
