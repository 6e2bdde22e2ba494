// My bounds and demands, sent and unsent, for every part of the room.
import { createContext, useContext, type ReactNode } from 'react';
import type { PlanFigure } from '@/lib/display/plan-figures';
import { useBoundsWhatIf, type WhatIf } from '../bounds/use-what-if';
import {
  type Loosening,
  type PositionForms,
  usePositionForms,
} from '../position/use-position-forms';

export interface Asks {
  /** What sending my unsent changes would lead to. Null while I am trying nothing out. */
  whatIf: WhatIf | null;
  /** Differs whenever my unsent changes do. */
  unsentKey: string;
  /** Offers "at least", "at most" and "keep as it is" for a figure, beside the element that shows it. */
  pointAt(figure: PlanFigure, anchor: HTMLElement): void;
  /** Makes these my unsent changes, over any others. */
  fill(looser: Loosening): void;
  sendNow(looser: Loosening): void;
  forms: PositionForms;
}

const AsksContext = createContext<Asks | null>(null);

export function useAsks(): Asks {
  return useContext(AsksContext)!;
}

export function AsksProvider({ children }: { children: ReactNode }): ReactNode {
  const forms = usePositionForms();
  const asks: Asks = {
    whatIf: useBoundsWhatIf(forms.boundsForm),
    unsentKey: JSON.stringify(forms.boundsForm.changes),
    pointAt: () => undefined,
    fill: forms.fill,
    sendNow: forms.sendNow,
    forms,
  };
  return <AsksContext value={asks}>{children}</AsksContext>;
}
