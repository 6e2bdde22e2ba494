import type { ReactNode } from 'react';
import { useAsks } from '../asks/asks-context';
import { MyAsks } from '../asks/my-asks';
import { useRoom } from '../context';
import { OpenPosition } from '../position/open-position';
import { PrivatePosition } from '../position/private-position';

export function WhatIWant(): ReactNode {
  const { me, view } = useRoom();
  const { forms } = useAsks();
  if (!me || view.status !== 'open') return null;
  return (
    <section aria-label="What I want">
      <PrivatePosition />
      <OpenPosition form={forms.demandsForm} />
      <MyAsks />
    </section>
  );
}
