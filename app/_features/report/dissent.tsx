// Those who had not accepted the plan that the upper party decided for: a few on page one, and then all in full.
import type { ReactNode } from 'react';
import { Td, Th } from '@/app/_shared/ui/table';
import { own } from '@/lib/common/own-keys';
import { answerText, dissentersIn, type Holdout } from '@/lib/display/answers';
import { type DisplayParty, namesOf } from '@/lib/display/display-model';
import type { ShownEntry } from '@/lib/negotiation/types';
import type { ReportData } from '@/lib/records/report-types';
import { Block } from './board/block';
import { PartyLabel, PersonName, ReportTable, Section, type SectionProps } from './parts';

const MOST_ROWS = 4;

/** A party's last answer, if that was an objection. A new round clears one, though it may still be the reason. */
function lastObjection(
  { opening, leftOut, ending }: ReportData,
  party: string,
): (ShownEntry & { type: 'object' }) | undefined {
  const unbroken = leftOut > 0 ? ending : [...opening, ...ending];
  const last = unbroken.findLast(
    (entry) =>
      entry.seat === party &&
      (entry.type === 'object' ||
        entry.type === 'accept' ||
        (entry.type === 'withdraw' && entry.objection)),
  );
  return last?.type === 'object' ? last : undefined;
}

interface AnswerProps {
  holdout: Holdout;
  record: ReportData;
  parties: DisplayParty[];
}

function Answer({ holdout, record, parties }: AnswerProps): ReactNode {
  if (holdout.reason !== undefined)
    return (
      <>
        Objected: “<bdi>{holdout.reason}</bdi>”
      </>
    );
  const earlier = lastObjection(record, holdout.party.id);
  return (
    <>
      {answerText(holdout, parties)}
      {earlier && (
        <>
          . It had objected in round {earlier.roundNumber}: “<bdi>{earlier.reason}</bdi>”
        </>
      )}
    </>
  );
}

export function DissentInBrief({ record, display: { parties } }: SectionProps): ReactNode {
  const dissenters = dissentersIn(record, parties);
  if (dissenters.length === 0) return null;
  const rest = dissenters.slice(MOST_ROWS).map(({ party }) => party);
  const note = rest.length > 0 && (
    <>
      All {dissenters.length} follow this page, with their reasons in full. Also dissenting:{' '}
      <bdi>{namesOf(rest)}</bdi>.
    </>
  );
  return (
    <Block title="Who dissented" note={note}>
      <ul className="mt-0.5">
        {dissenters.slice(0, MOST_ROWS).map((dissenter) => (
          <li key={dissenter.party.id} className="flex items-start gap-3">
            <span className="one-line w-[30%] shrink-0 font-medium">
              <PartyLabel party={dissenter.party} />
            </span>{' '}
            <span className="one-line min-w-0 not-print:line-clamp-3">
              <Answer holdout={dissenter} record={record} parties={parties} />
            </span>
          </li>
        ))}
      </ul>
    </Block>
  );
}

export function Dissent({ record, display: { parties } }: SectionProps): ReactNode {
  const dissenters = dissentersIn(record, parties);
  if (dissenters.length === 0) return null;
  const headings = [
    { text: 'Party', width: 24 },
    { text: 'Held by', width: 20 },
    { text: 'Its answer in the last round' },
  ];
  return (
    <Section title="The dissent in full">
      <ReportTable label="Dissent" headings={headings}>
        <tbody>
          {dissenters.map((dissenter) => {
            const { party } = dissenter;
            const holder = own(record.seats, party.id);
            return (
              <tr key={party.id}>
                <Th scope="row">
                  <PartyLabel party={party} />
                </Th>
                <Td>{holder ? <PersonName person={holder} /> : 'Empty seat'}</Td>
                <Td className="whitespace-pre-wrap">
                  <Answer holdout={dissenter} record={record} parties={parties} />
                </Td>
              </tr>
            );
          })}
        </tbody>
      </ReportTable>
    </Section>
  );
}
