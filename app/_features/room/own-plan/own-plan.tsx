import type { ReactNode } from 'react';
import { useNavigation } from '../navigation';
import { PlanDialog } from './plan-dialog';

/** The dialog that `startPlan` opens. */
export function OwnPlan(): ReactNode {
  const { planStart, startPlan } = useNavigation();
  return planStart && <PlanDialog found={planStart.from} onClose={() => startPlan(null)} />;
}
