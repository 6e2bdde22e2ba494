import type { ReactNode } from 'react';
import type { DisplayModel } from '@/lib/display/display-model';
import type { PlanFigure } from '@/lib/display/plan-figures';
import type { View } from '@/lib/negotiation/types';

interface WhyProps {
  view: View;
  display: DisplayModel;
  figure: PlanFigure;
}

/** Which limits and whose asks hold a figure where it is, in the present round's suggested plan. */
export function Why({ figure }: WhyProps): ReactNode {
  return <p>{figure.label}</p>;
}
