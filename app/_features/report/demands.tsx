import type { ReactNode } from 'react';
import { own } from '@/lib/common/own-keys';
import { demandRange, demandText, forEachLeft, quantityOf } from '@/lib/display/demands';
import type { DisplayParty } from '@/lib/display/display-model';
import { demandValueText } from '@/lib/display/demand-values';
import { demandReaderOf } from '@/lib/problem/demands';
import type { Demand } from '@/lib/problem/types';
import { PRIVATE_DEMANDS } from '@/lib/records/participation';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { displayIn, featuredHeading, featuredOffer } from './featured';
import {
  LeftOut,
  Note,
  Quotation,
  ReportTable,
  Section,
  type SectionProps,
  Shortened,
} from './parts';

const MOST_DEMANDS = { short: 50, full: 500 };

function PartyCell({ party: { mark, name } }: { party: DisplayParty }): ReactNode {
  return (
    <Th scope="row" className="w-[24%]">
      <PartyName index={mark} name={name} className="wrap-anywhere" />
    </Th>
  );
}

function Standing({ record, display, full }: SectionProps): ReactNode {
  const { demands = {}, deadlock } = record.round;
  const all = display.parties.flatMap((party) =>
    (own(demands, party.id) ?? []).map((demand) => ({ party, demand })),
  );
  if (all.length === 0)
    return (
      <p>
        {record.hiddenBounds.length > 0 ? 'No public demand' : 'No demand'} stood in the last round.
      </p>
    );
  const shown = all.slice(0, MOST_DEMANDS[full ? 'full' : 'short']);
  const plan = featuredOffer(record, display)?.lead.point;
  const valueText = ({ id }: DisplayParty, demand: Demand): string =>
    demandValueText(demand, demandReaderOf(record.problem).read(demand, id), display, plan!);
  const clashes = ({ id }: DisplayParty, demand: Demand): boolean =>
    (deadlock?.demands ?? []).some(
      ({ party, on, side, value }) =>
        party === id && on === demand.on && value === demand[side === 'low' ? 'min' : 'max'],
    );

  const headings = [
    { text: 'Party' },
    { text: 'Demand on' },
    { text: 'Asked for', numeric: true },
    { text: plan ? featuredHeading(record) : 'In the clash', numeric: true },
  ];
  return (
    <>
      <ReportTable label="Demands" headings={headings}>
        <tbody>
          {shown.map(({ party, demand }, k) => (
            <tr key={k}>
              <PartyCell party={party} />
              <Td>
                <bdi>{quantityOf(demand.on, display).label}</bdi>
                {forEachLeft(demand, display, party.id)}
              </Td>
              <Td numeric>{demandRange(demand, display)}</Td>
              <Td numeric className="font-semibold">
                {plan ? valueText(party, demand) : clashes(party, demand) ? 'yes' : 'no'}
              </Td>
            </tr>
          ))}
        </tbody>
      </ReportTable>
      <LeftOut {...{ record, full }} count={all.length - shown.length} noun="demand" />
    </>
  );
}

function SetAside({ record, display, full }: SectionProps): ReactNode {
  if (record.setAside.length === 0) return null;
  const headings = [
    { text: 'Party' },
    { text: 'Set aside by the facilitator' },
    { text: 'Round', numeric: true },
  ];
  const displayFor = displayIn(record, display);
  return (
    <div className="mt-4">
      <ReportTable label="Demands set aside" headings={headings}>
        <tbody>
          {record.setAside.map(({ seq, party, demand, reason, round }) => (
            <tr key={seq}>
              <PartyCell party={display.party(party)} />
              <Td>
                <bdi>
                  {demand
                    ? demandText(demand, displayFor(round.version), party)
                    : 'A private demand'}
                </bdi>
                <Quotation text={reason} />
              </Td>
              <Td numeric>{round.number}</Td>
            </tr>
          ))}
        </tbody>
      </ReportTable>
      {record.moreSetAside && (
        <Note>
          <Shortened {...{ record, full }}>These are the last {record.setAside.length}.</Shortened>
        </Note>
      )}
    </div>
  );
}

export function Demands(props: SectionProps): ReactNode {
  const { hasDemands, privateBounds } = props.record;
  if (!hasDemands) return null;
  return (
    <Section title="The demands that stood">
      <Standing {...props} />
      <SetAside {...props} />
      <Note>
        A demand is a least or a most that a party asked for. The plans that Parley worked out keep
        to them, but a party’s own plan need not. {privateBounds && PRIVATE_DEMANDS}
      </Note>
    </Section>
  );
}
