import type { ReactNode } from 'react';
import { listAll, plural } from '@/lib/common/wording';
import { Td, Th } from '@/app/_shared/ui/table';
import { sharedHolderText } from '@/lib/display/several-seats';
import {
  facilitatorsOf,
  placeName,
  standingAcceptances,
  type Tenure,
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
  function answerOf({ place, person, until }: Tenure): ReactNode {
    const { dissent, at: agreedAt = '' } = record.agreement ?? {};
    if (dissent?.some(({ party }) => party === place))
      return (until === null || until > agreedAt) && 'Dissented';
    const entry = accepted.find(({ seat, actor }) => seat === place && actor.id === person.id);
    return entry && <Timestamp at={entry.at} />;
  }
  const rows = [
    ...facilitators.map((tenure) => ({ ...tenure, role: 'Facilitator', answer: undefined })),
    ...places.flatMap((place) =>
      tenures
        .filter((tenure) => tenure.place === place)
        .map((tenure) => ({
          ...tenure,
          role: placeName(record, place),
          answer: answerOf(tenure),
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
          {rows.map(({ role, person, from, until, replaces, answer }, i) => (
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
              {accepted.length > 0 && <Td>{answer}</Td>}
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
