import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { useRoom } from '../context';
import { useNavigation } from '../navigation';

/** For whoever has no seat. A party has Propose a change. */
export function TryPlan({ size }: { size?: 'sm' }): ReactNode {
  const { me } = useRoom();
  const { startPlan } = useNavigation();
  if (me) return null;
  return (
    <Button size={size} className="w-fit" onClick={() => startPlan({})}>
      Try a plan
    </Button>
  );
}
