import type { ReactNode } from 'react';
import { BoundsPanel } from '../bounds/bounds-panel';
import { DemandsDialog } from '../demands/demands-dialog';
import { useAsks } from './asks-context';

export function MyAsks(): ReactNode {
  const { forms, whatIf } = useAsks();
  return (
    <>
      <BoundsPanel boundsForm={forms.boundsForm} whatIf={whatIf} />
      {forms.demandsForm.isOpen && <DemandsDialog forms={forms} />}
    </>
  );
}
