import type { ReactNode } from 'react';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { WhatChanged } from '../history/what-changed';
import { AgreedPlan } from './agreement';
import { ProposalsPanel } from './proposals-panel';

export function SuggestedPlan(): ReactNode {
  const { agreement } = useRoom().view;
  const { forms, whatIf } = useAsks();
  if (agreement) return <AgreedPlan agreement={agreement} />;
  return (
    <div>
      <WhatChanged />
      <ProposalsPanel forms={forms} whatIf={whatIf} />
    </div>
  );
}
