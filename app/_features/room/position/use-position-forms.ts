import type { Remedy } from '@/lib/fgp/advice/types';
import { type BoundsForm, useBoundsForm } from '../bounds/use-bounds-form';
import { type DemandsForm, useDemandsForm } from '../demands/use-demands-form';

/** Looser bounds, and where a demand is loosened too, all my demands. */
export type Loosening = Pick<Remedy, 'bounds' | 'demands'>;

export interface PositionForms {
  boundsForm: BoundsForm;
  demandsForm: DemandsForm;
  /** Puts it in my forms, unsent. */
  fill(looser: Loosening): void;
  sendNow(looser: Loosening): void;
}

export function usePositionForms(): PositionForms {
  const boundsForm = useBoundsForm();
  const demandsForm = useDemandsForm();
  const handOver = (how: 'fill' | 'sendNow', { bounds, demands }: Loosening): void => {
    if (Object.keys(bounds).length > 0) boundsForm[how](bounds);
    if (demands) demandsForm[how](demands);
  };
  return {
    boundsForm,
    demandsForm,
    fill: (looser) => handOver('fill', looser),
    sendNow: (looser) => handOver('sendNow', looser),
  };
}
