import type { ReactNode } from 'react';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { proposalName } from '@/lib/fgp/proposals/names';
import {
  facilitatorsOf,
  placeName,
  standingAcceptances,
  tenuresOf,
} from '@/lib/records/participation';
import { Timestamp } from './timestamp';
import { Note, PersonName, ReportTable, Section, type SectionProps } from './parts';

export function Acceptances({ record, display }: SectionProps): ReactNode {
  const accepted = standingAcceptances(record, record.accepts);
  if (accepted.length === 0) return null;
  const headings = [
    { text: 'Party' },
    { text: 'Accepted by' },
    { text: 'Proposal' },
    { text: 'When' },
  ];
  return (
    <Section
      title={record.agreement ? 'Who accepted, and when' : 'Acceptances in the last round'}
      whole={accepted.length <= 12}
    >
      <ReportTable label="Acceptances" headings={headings}>
        <tbody>
          {accepted.map(({ seq, seat, actor, at, ...entry }) => (
            <tr key={seq}>
              <Th scope="row">
                <PartyName
                  index={display.party(seat!).mark}
                  name={display.party(seat!).name}
                  className="wrap-anywhere"
                />
              </Th>
              <Td>
                <PersonName person={actor} />
              </Td>
              <Td>
                {entry.type === 'accept'
                  ? `${proposalName(entry.proposal, display.parties)}, round ${entry.roundNumber}`
                  : 'Sealed in advance'}
              </Td>
              <Td>
                <Timestamp at={at} />
              </Td>
            </tr>
          ))}
        </tbody>
      </ReportTable>
      {!record.agreement && (
        <Note>An acceptance binds nobody until every party has accepted the same plan.</Note>
      )}
      {record.agreement && new Set(Object.values(record.acceptances)).size > 1 && (
        <Note>These proposals are the very same plan.</Note>
      )}
    </Section>
  );
}

export function Participants({ record, display }: SectionProps): ReactNode {
  const tenures = tenuresOf(record.seatings);
  const places = [...display.parties.map(({ id }) => id), 'observer'];
  const untaken = display.parties.filter(({ id }) => !tenures.some(({ place }) => place === id));
  const facilitators = facilitatorsOf(record, record.seatings);
  const anyLeft = [...facilitators, ...tenures].some(({ until }) => until);
  const rows = [
    ...facilitators.map((tenure) => ({ ...tenure, role: 'Facilitator' })),
    ...places.flatMap((place) =>
      tenures
        .filter((tenure) => tenure.place === place)
        .map((tenure) => ({ ...tenure, role: placeName(record, place) })),
    ),
  ];
  return (
    <Section title="Who took part" whole={rows.length <= 12}>
      <ReportTable
        label="Participants"
        headings={[
          { text: 'Role' },
          { text: 'Held by' },
          { text: 'From' },
          anyLeft && { text: 'Until' },
        ]}
      >
        <tbody>
          {rows.map(({ role, person, from, until, replaces }, i) => (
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
            </tr>
          ))}
        </tbody>
      </ReportTable>
      {untaken.length > 0 && (
        <Note>{untaken.map(({ name }) => `Nobody took the seat of ${name}. `)}</Note>
      )}
    </Section>
  );
}
