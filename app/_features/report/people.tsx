import type { ReactNode } from 'react';
import { listAll, plural } from '@/lib/common/wording';
import { Td, Th } from '@/app/_shared/ui/table';
import { sharedHolderText } from '@/lib/display/several-seats';
import type { Person } from '@/lib/negotiation/types';
import {
  facilitatorsOf,
  placeName,
  standingAcceptances,
  tenuresOf,
} from '@/lib/records/participation';
import { Timestamp } from './timestamp';
import { Note, PersonName, ReportTable, Section, type SectionProps } from './parts';

const SHORT_LIST = 12;

export function Participants({ record, display }: SectionProps): ReactNode {
  const tenures = tenuresOf(record.seatings);
  const places = [...display.parties.map(({ id }) => id), 'observer'];
  const untaken = display.parties.filter(({ id }) => !tenures.some(({ place }) => place === id));
  const shared = new Set(places.flatMap((place) => sharedHolderText(record, display, place) ?? []));
  const facilitators = facilitatorsOf(record, record.seatings);
  const anyLeft = [...facilitators, ...tenures].some(({ until }) => until);
  const accepted = standingAcceptances(record, record.accepts);
  const acceptedAt = (place: string, { id }: Person): string | undefined =>
    accepted.find(({ seat, actor }) => seat === place && actor.id === id)?.at;
  const rows = [
    ...facilitators.map((tenure) => ({ ...tenure, role: 'Facilitator', acceptance: undefined })),
    ...places.flatMap((place) =>
      tenures
        .filter((tenure) => tenure.place === place)
        .map((tenure) => ({
          ...tenure,
          role: placeName(record, place),
          acceptance: acceptedAt(place, tenure.person),
        })),
    ),
  ];
  return (
    <Section title="Who took part" whole={rows.length <= SHORT_LIST}>
      <ReportTable
        label="Participants"
        isDense={rows.length > SHORT_LIST}
        headings={[
          { text: 'Role' },
          { text: 'Held by' },
          { text: 'From' },
          anyLeft && { text: 'Until' },
          accepted.length > 0 && {
            text: record.agreement?.proposal === 'sealed' ? 'Sealed in advance' : 'Accepted',
          },
        ]}
      >
        <tbody>
          {rows.map(({ role, person, from, until, replaces, acceptance }, i) => (
            <tr key={i}>
              <Th scope="row">
                <bdi>{role}</bdi>
              </Th>
              <Td>
                <PersonName person={person} />
                {replaces && (
                  <div className="text-xs text-muted">
                    replacing <bdi>{replaces.name}</bdi>
                  </div>
                )}
              </Td>
              <Td>
                <Timestamp at={from} />
              </Td>
              {anyLeft && <Td>{until && <Timestamp at={until} />}</Td>}
              {accepted.length > 0 && <Td>{acceptance && <Timestamp at={acceptance} />}</Td>}
            </tr>
          ))}
        </tbody>
      </ReportTable>
      {shared.size > 0 && <Note>{[...shared].join(' ')}</Note>}
      {untaken.length > 0 && (
        <Note>
          Nobody took the {plural(untaken.length, 'seat')} of{' '}
          {listAll(untaken.map(({ name }) => name))}.
        </Note>
      )}
    </Section>
  );
}
