import type { ReactNode } from 'react';
import { useOnShow } from '../on-show';
import { PlanGrids, pointFigures } from '../plan-grids';

export function PlanTab(): ReactNode {
  const { plan } = useOnShow();
  return plan && <PlanGrids figures={[pointFigures('Plan', plan.point)]} />;
}
