import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { ByParty } from '@/lib/fgp/types';
import type { DisplayParty } from '@/lib/display/display-model';
import { gainText, roundedGain } from '@/lib/display/figures';

interface GainProps {
  party: DisplayParty;
  from: ByParty;
  to: ByParty;
  /** What `from` is, such as "last round". */
  than?: string;
}

/** Says "better" or "worse", since a plus sign is bad news for a party that minimises. */
export function Gain({ party, from, to, than }: GainProps): ReactNode {
  const amount = roundedGain(party, from, to);
  if (amount === 0) {
    const same = party.hidden ? 'About the same' : than ? 'Same' : 'No change';
    return <span className="text-muted">{than ? `${same} as ${than}` : same}</span>;
  }
  return (
    <span className="text-muted">
      <span className={clsx('font-medium', amount > 0 ? 'text-good' : 'text-bad')}>
        {gainText(party, amount)} {amount > 0 ? 'better' : 'worse'}
      </span>
      {than && ` than ${than}`}
    </span>
  );
}
