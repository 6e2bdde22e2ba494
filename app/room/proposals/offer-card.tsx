import clsx from 'clsx';
import { Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge, Bar } from '@/app/ui/feedback';
import { digitsToTellApart, formatNumber, formatPercent } from '@/app/ui/format';
import { Hint } from '@/app/ui/hint';
import { partyColour, PartyName } from '@/app/ui/party';
import { PROPOSAL_NAMES, Term } from '@/app/ui/terms';
import { own } from '@/lib/common/records';
import type { ByParty, ProposalId } from '@/lib/fgp/types';
import type { RoomParty, RoomVariable } from '../cast';
import { useRoom } from '../context';
import { decisionFormat, outcomeFormat } from './figures';
import { Gain } from './gain';
import type { Offer } from './offers';

const AIMS: Record<ProposalId, string> = {
  'model-1': 'keeps the parties’ estimated shortfalls as small as it can in total.',
  'model-2': 'keeps the largest estimated shortfall of any party as small as it can.',
  balanced: 'makes the least satisfied party as satisfied as it can be.',
  improved: 'is at least as good as the recommended proposal for everyone, and better for someone.',
};
const MOST_PARTIES_IN_FULL = 4;

export interface Baseline {
  name: string;
  values: ByParty;
}

interface OfferCardProps {
  offer: Offer;
  /** Every offer on show, so that their figures are rounded alike. */
  among: Offer[];
  variables: RoomVariable[];
  baselines: Baseline[];
  unsent?: boolean;
  onShowAll: () => void;
  footer?: ReactNode;
}

function Explanation({ offer }: { offer: Offer }): ReactNode {
  return (
    <Hint about={offer.name}>
      <div className="space-y-2">
        {offer.proposals.map(({ id }) => (
          <p key={id}>
            <strong className="font-semibold">{PROPOSAL_NAMES[id]}</strong> {AIMS[id]}
          </p>
        ))}
        {offer.proposals.length > 1 && <p>Here they arrive at the same decision.</p>}
        {offer.recommended && <p>Of Models I and II, the one with the smaller distance from ideal is recommended.</p>}
        {offer.proposals.some(({ tied }) => tied) && (
          <p>Several decisions tied on that aim, and this is the one closest to everyone’s ideal.</p>
        )}
        {offer.proposals.some(({ proved }) => !proved) && (
          <p>The search reached its limit. This decision meets every constraint, but a better one may exist.</p>
        )}
      </div>
    </Hint>
  );
}

function Outcome({ party, offer, among, baselines }: OfferCardProps & { party: RoomParty }): ReactNode {
  const { me, parties } = useRoom();
  const { values, memberships } = offer.lead;
  const satisfaction = own(memberships, party.id)!;
  const format = outcomeFormat(
    party,
    among.map(({ lead }) => lead.values),
  );
  const inFull = parties.length <= MOST_PARTIES_IN_FULL || party === me;
  return (
    <li>
      <div className="flex items-baseline justify-between gap-2">
        <PartyName
          index={party.index}
          name={party === me ? `${party.name} (you)` : party.name}
          className="font-medium"
        />
        <span className="font-semibold whitespace-nowrap tabular-nums">{format(own(values, party.id)!)}</span>
      </div>
      <div className="flex items-center gap-2 text-xs whitespace-nowrap text-muted tabular-nums">
        <Bar value={satisfaction} colour={partyColour(party.index)} />
        <span className="w-22 shrink-0 text-right">
          <span className="font-medium text-ink">{formatPercent(satisfaction)}</span> satisfied
        </span>
      </div>
      {inFull && (
        <p className="mt-0.5 flex flex-wrap gap-x-3 text-xs">
          {baselines.map(({ name, values: from }) => (
            <Gain key={name} party={party} from={from} to={values} than={name} />
          ))}
        </p>
      )}
    </li>
  );
}

function Decision({ offer, among, variables, onShowAll }: OfferCardProps): ReactNode {
  const count = useRoom().variables.length;
  const distanceDigits = digitsToTellApart(
    among.map(({ lead }) => lead.l2),
    1e-6,
  );
  return (
    <div className="space-y-1 text-[13px]">
      <dl className="space-y-1">
        {variables.map((variable) => {
          const format = decisionFormat(
            variable,
            among.map(({ lead }) => own(lead.point, variable.name)!),
          );
          return (
            <div key={variable.name} className="flex items-baseline justify-between gap-2">
              <dt className="min-w-0 text-muted">
                <PartyName
                  index={variable.owner.index}
                  name={variable.label}
                  className="[&_svg]:size-2 [&_svg]:translate-y-0"
                />
              </dt>
              <dd className="font-medium whitespace-nowrap tabular-nums">
                {format(own(offer.lead.point, variable.name)!)}
              </dd>
            </div>
          );
        })}
      </dl>
      {count > variables.length && (
        <button type="button" className="link min-h-6" onClick={onShowAll}>
          All {count} decisions
        </button>
      )}
      <p className="flex items-baseline justify-between gap-1 pt-1 text-xs text-muted">
        <Term of="distance" />
        <span className="tabular-nums">{formatNumber(offer.lead.l2 < 1e-6 ? 0 : offer.lead.l2, distanceDigits)}</span>
      </p>
    </div>
  );
}

export function OfferCard(props: OfferCardProps): ReactNode {
  const { offer, unsent, footer } = props;
  const { parties } = useRoom();
  const border = unsent ? 'border-dashed border-warn' : offer.recommended && 'border-accent';
  return (
    <article
      aria-label={offer.name}
      className={clsx('@container flex min-w-0 flex-col rounded-xl border bg-surface shadow-card', border)}
    >
      <header className="flex flex-wrap items-center gap-x-1.5 gap-y-1 px-3.5 pt-3">
        <h3 className="mr-auto text-[15px] font-semibold">
          {offer.name}
          <Explanation offer={offer} />
        </h3>
        {offer.proposals.some(({ proved }) => !proved) && <Badge tone="warn">Best found</Badge>}
        {offer.recommended && (
          <Badge tone="info">
            <Star aria-hidden /> Recommended
          </Badge>
        )}
      </header>
      <div className="grid flex-1 content-start gap-2.5 p-3.5 pt-2.5 pb-2.5 @xl:grid-cols-2 @xl:gap-6">
        <ul aria-label="Outcomes" className="space-y-2.5">
          {parties.map((party) => (
            <Outcome key={party.id} party={party} {...props} />
          ))}
        </ul>
        <div className="border-t pt-2.5 @xl:border-t-0 @xl:border-l @xl:pt-0 @xl:pl-6">
          <Decision {...props} />
        </div>
      </div>
      {footer && (
        <footer className="bottom-0 rounded-b-xl border-t bg-surface px-3.5 py-2.5 lg:sticky">{footer}</footer>
      )}
    </article>
  );
}
