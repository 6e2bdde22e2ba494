import type { ReactNode } from 'react';
import type { DisplayModel } from '@/lib/display/display-model';
import { gain, satisfactionOf } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { PartyName } from '@/app/_shared/ui/party';
import { formatSatisfaction } from '@/lib/common/format';
import type { ByParty } from '@/lib/fgp/types';
import type { View } from '@/lib/negotiation/types';

export interface Comparison {
  view: View;
  display: DisplayModel;
  /** Each party's outcome before the change. */
  from: ByParty;
}

/** What each party gains or loses, in its own unit and in satisfaction. */
export function OutcomeChanges({ display, from, to }: Comparison & { to: ByParty }): ReactNode {
  // Advice is worked out without the goals that are hidden.
  const parties = display.parties.filter(({ hidden }) => !hidden);
  // A gain too small to show in whole percents gets a decimal, for every party alike.
  const looksUnchanged = parties.some(
    (party) =>
      gain(party, from, to) !== 0 &&
      formatSatisfaction(satisfactionOf(party, from)) ===
        formatSatisfaction(satisfactionOf(party, to)),
  );
  const decimals = looksUnchanged ? 1 : 0;
  return (
    <dl className="space-y-1 text-[13px] tabular-nums">
      {parties.map((party) => (
        <div key={party.id} className="flex flex-wrap justify-between gap-x-3">
          <dt>
            <PartyName index={party.index} name={party.name} />
          </dt>
          <dd className="ml-auto text-muted">
            <Gain party={party} from={from} to={to} /> ·{' '}
            {formatSatisfaction(satisfactionOf(party, from), decimals)} →{' '}
            {formatSatisfaction(satisfactionOf(party, to), decimals)}
          </dd>
        </div>
      ))}
    </dl>
  );
}
