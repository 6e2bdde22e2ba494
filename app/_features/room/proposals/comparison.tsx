// Every distinct plan of a round side by side, with today or no deal.
import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Badge } from '@/app/_shared/ui/feedback';
import { Td, Th } from '@/app/_shared/ui/table';
import { Segmented, Tabs } from '@/app/_shared/ui/tabs';
import { acceptorsOf, includes, isModel, type Offer } from '@/lib/display/offers';
import { noDealIn } from '@/lib/display/outcomes';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { PrivateMarks } from '../position/private-warnings';
import { AboutPlans, NoDealNote } from './about-plans';
import { DecisionsTable } from './decisions-table';
import { MeasuresTable } from './measures-table';
import { type Column, LABEL_CELL, OutcomesTable } from './outcomes-table';
import type { Accepting } from './use-accepting';
import { fewNamesOf } from './wording';

const COLUMNS_IN_SIGHT = { phone: 2, laptop: 6 };

interface ComparisonProps extends Closable {
  round: ShownRound;
  offers: Offer[];
  accepting: Accepting;
}

/** Where a plan stands, and the ways to show and to accept it. */
function Standing({
  offer,
  round,
  accepting,
  onClose,
}: ComparisonProps & { offer: Offer }): ReactNode {
  const { view, parties, me } = useRoom();
  const { kind, show } = useOnShow();
  const isLive = kind === 'present' && view.status === 'open';
  const acceptors = kind === 'present' ? acceptorsOf(offer, parties, view.acceptances) : [];
  const isAgreed = kind === 'present' && includes(offer, view.agreement?.proposal);
  function showIt(): void {
    show({ round: kind === 'earlier' ? round.number : undefined, proposal: offer.lead.id });
    onClose();
  }
  return (
    <div className="ml-auto flex max-w-44 min-w-22 flex-col items-end gap-1 text-xs whitespace-normal">
      <div className="flex flex-wrap justify-end gap-1 empty:hidden">
        {isAgreed && <Badge tone="good">Agreed</Badge>}
        {offer.suggested && <Badge tone="info">Suggested</Badge>}
        {offer.closer && <Badge>Closer model</Badge>}
        {!offer.lead.proved && <Badge tone="warn">Best found</Badge>}
      </div>
      {!isAgreed && acceptors.length > 0 && (
        <p className="font-medium text-good">Accepted by {fewNamesOf(acceptors, me)}</p>
      )}
      {kind !== 'earlier' && view.status === 'open' && <PrivateMarks plan={offer.lead} />}
      {kind !== 'what-if' && (
        <div className="flex gap-1 max-sm:flex-col">
          <Button size="sm" aria-label={`Show ${offer.name}`} onClick={showIt}>
            Show
          </Button>
          {isLive && me && !acceptors.includes(me) && (
            <Button
              size="sm"
              aria-label={`Accept ${offer.name}`}
              disabled={!accepting.isPossible}
              onClick={() => accepting.ask(offer)}
            >
              Accept
            </Button>
          )}
        </div>
      )}
    </div>
  );
}

function Outcomes({ columns, ...props }: ComparisonProps & { columns: Column[] }): ReactNode {
  const { round, offers } = props;
  const noDeal = columns.at(offers.length);
  const suggested = offers.find((offer) => offer.suggested);
  const baselines = [
    ...(noDeal ? [{ name: noDeal.name.toLowerCase(), label: noDeal.name, plan: noDeal.plan }] : []),
    ...(suggested ? [{ name: 'suggested', label: 'Suggested plan', plan: suggested.lead }] : []),
  ];
  const [chosen, choose] = useState<string>();
  const baseline = baselines.find(({ name }) => name === chosen) ?? baselines.at(0);
  return (
    <>
      {baselines.length > 1 && (
        <div className="-mt-1 flex items-center gap-2 text-[13px] text-muted">
          <span aria-hidden className="max-sm:hidden">
            Gains and losses against
          </span>
          <Segmented
            label="Against"
            options={baselines.map(({ name, label }) => ({ id: name, label }))}
            value={baseline!.name}
            onChange={choose}
          />
        </div>
      )}
      {columns.length > COLUMNS_IN_SIGHT.phone && (
        <p
          className={clsx(
            'mt-1 text-xs text-muted',
            columns.length <= COLUMNS_IN_SIGHT.laptop && 'md:hidden',
          )}
        >
          There are {columns.length} plans. Scroll sideways for the rest.
        </p>
      )}
      <OutcomesTable
        columns={columns}
        baseline={baseline ?? { name: '', plan: undefined }}
        priorities={round.priorities}
      >
        <tr className="align-bottom">
          <Th scope="row" className={LABEL_CELL}>
            <span className="sr-only">Where it stands</span>
          </Th>
          {columns.map((_, index) => (
            <Td key={index} numeric>
              {offers[index] && <Standing {...props} offer={offers[index]} />}
            </Td>
          ))}
        </tr>
      </OutcomesTable>
      <NoDealNote />
    </>
  );
}

export function Comparison(props: ComparisonProps): ReactNode {
  const { round, onClose } = props;
  const { view, measures } = useRoom();
  const { kind } = useOnShow();
  const noDeal = noDealIn(view);
  // What a party has offered matters more than how the models differ.
  const rank = ({ suggested, proposals }: Offer): number =>
    suggested ? 0 : proposals.some(isOwnPlan) ? 1 : 2;
  const offers = props.offers.toSorted((a, b) => rank(a) - rank(b));
  const columns = offers.map(({ name, lead, proposals }): Column => ({
    name,
    plan: lead,
    models: proposals.filter(isModel),
  }));
  if (noDeal) columns.push({ name: view.stackelberg?.today ? 'Today' : 'No deal', plan: noDeal });
  const tabs = [
    columns.length > 0 && {
      id: 'outcomes',
      label: 'Outcomes',
      content: <Outcomes {...props} offers={offers} columns={columns} />,
    },
    measures.length > 0 && {
      id: 'measures',
      label: 'Measures',
      content: <MeasuresTable columns={columns} />,
    },
    {
      id: 'decisions',
      label: 'Decisions',
      content: (
        <DecisionsTable columns={columns} bounds={[{ name: 'Bounds', bounds: round.bounds }]} />
      ),
    },
    { id: 'about', label: 'About', content: <AboutPlans round={round} /> },
  ].filter((tab) => tab !== false);
  return (
    <Dialog
      wide={columns.length > 3 ? 'very' : true}
      title={
        kind === 'what-if'
          ? 'The plans of my what-if (not sent)'
          : `The plans of round ${round.number}`
      }
      onClose={onClose}
    >
      {/* Of one height, so that the tabs stay under the pointer. */}
      <div className="min-h-[min(100dvh-7.5rem,44rem)]">
        <Tabs label="Figures" tabs={tabs} />
      </div>
    </Dialog>
  );
}
