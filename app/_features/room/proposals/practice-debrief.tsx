import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import type { DisplayParty } from '@/lib/display/display-model';
import { gainText, roundedGain, satisfactionText } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { proposalIn } from '@/lib/display/offers';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { Card } from '@/app/_shared/ui/surfaces';
import { formatSatisfaction } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { listAll } from '@/lib/common/wording';
import type { ByParty } from '@/lib/fgp/types';
import type { MissedGains, PracticeDebrief as Findings } from '@/lib/workshop/types';
import { useRoom } from '../context';
import { myWalkAway } from '../position/walk-away';

function betterDeal(parties: DisplayParty[], agreed: ByParty, forgone: MissedGains | null): string {
  const gains = parties.flatMap((party) => {
    const amount = forgone ? roundedGain(party, agreed, forgone.values) : 0;
    return amount > 0 ? `${gainText(party, amount)} better for ${party.name}` : [];
  });
  if (gains.length === 0 && forgone && parties.some(({ hidden }) => hidden))
    return 'Another plan would have been a little better for a party whose outcome is confidential, and worse for nobody.';
  if (gains.length === 0)
    return 'You left nothing on the table: nobody could have done better without another party losing.';
  return `Another plan would have been ${listAll(gains)}, and worse for nobody.`;
}

/** After a negotiation with automated counterparts: how I did, and what there was to be had. */
export function PracticeDebrief(): ReactNode {
  const room = useRoom();
  const { view, parties, me, path } = room;
  const isPractice =
    me && !view.workshop && Object.values(view.seats).some((holder) => holder?.automated);
  const findings = useApi<Findings>(isPractice ? `${path}/debrief` : null);
  if (!isPractice || !findings.data) return <LoadFailure what="The debrief" {...findings} />;

  const { forgone, fallbacks } = findings.data;
  const agreed = view.agreement && proposalIn(view.round, view.agreement.proposal).values;
  const walkAway = myWalkAway(room);
  const noDeal = view.stackelberg?.values;
  const counterparts = parties.filter(({ id }) => Object.hasOwn(fallbacks, id));
  if (!agreed && counterparts.length === 0) return null;
  return (
    <Card role="region" aria-label="How you did" className="px-5 py-4">
      <h2 className="text-[15px] font-semibold">How you did</h2>
      <ul className="mt-1 list-disc space-y-0.5 pl-5">
        {agreed && walkAway !== undefined && (
          <li>
            For you the deal is:{' '}
            <Gain party={me} from={{ [me.id]: walkAway }} to={agreed} than="your walk-away" />.
          </li>
        )}
        {agreed && walkAway === undefined && noDeal && (
          <li>
            For you the deal is: <Gain party={me} from={noDeal} to={agreed} than="no deal" />.
          </li>
        )}
        {counterparts.map((party) => (
          <li key={party.id}>
            {party.name} would in the end have settled for a satisfaction of{' '}
            {formatSatisfaction(Math.max(0, own(fallbacks, party.id)!))}
            {agreed && `, and got ${satisfactionText(party, agreed)}`}.
          </li>
        ))}
        {agreed && <li>{betterDeal(parties, agreed, forgone)}</li>}
      </ul>
    </Card>
  );
}
