import type { ReactNode } from 'react';
import { type DisplayParty, namesOf } from '@/lib/display/display-model';
import { proposalName } from '@/lib/fgp/proposals/names';
import { standingAcceptances } from '@/lib/records/participation';
import { Td, Th } from '@/app/_shared/ui/table';
import { upperOf } from '@/lib/display/answers';
import { underRule, upperMayDecide } from '@/lib/display/rule-words';
import { UNANIMOUS } from '@/lib/negotiation/rules/deciding';
import { PartyLabel, PersonName, ReportTable, type SectionProps } from '../parts';
import { Timestamp } from '../timestamp';
import { Block } from './block';

const MOST_ROWS = 4;
/** Those who dissented need the others. */
const MOST_BESIDE_DISSENT = 2;

const depthOf = ({ reportsTo }: DisplayParty): number => (reportsTo ? 1 + depthOf(reportsTo) : 0);

export function Signatures({ record, display }: SectionProps): ReactNode {
  const { agreement, acceptances, rule = UNANIMOUS } = record;
  const accepted = standingAcceptances(record, record.accepts);
  const bySeat = new Map(accepted.map((entry) => [entry.seat, entry]));
  const shown = display.parties
    .filter(({ id }) => bySeat.has(id))
    .sort((a, b) => depthOf(a) - depthOf(b))
    .slice(0, agreement?.dissent?.length ? MOST_BESIDE_DISSENT : MOST_ROWS)
    .map((party) => ({ party, entry: bySeat.get(party.id)! }));
  const rest = accepted.filter((entry) => !shown.some((row) => row.entry === entry));
  const waiting = display.parties.filter(({ id }) => !Object.hasOwn(acceptances, id));
  const headings = [
    { text: 'Party', width: agreement ? 35 : 25 },
    { text: 'Accepted by', width: agreement ? 35 : 25 },
    !agreement && { text: 'Plan', width: 20 },
    { text: 'When', numeric: true },
  ];
  const note = agreement ? (
    rest.length > 0 && (
      <>
        And {rest.length} more, the last of them on <Timestamp at={rest.at(-1)!.at} />. The appendix
        names everyone.
      </>
    )
  ) : accepted.length === 0 ? (
    'Nobody had accepted a plan in the last round.'
  ) : (
    <>
      {accepted.length} of {display.parties.length} had accepted. An acceptance binds nobody until
      every party has accepted the same plan
      {upperMayDecide(rule) && (
        <>
          , or <bdi>{upperOf(display.parties).name}</bdi> has decided {underRule(rule)}
        </>
      )}
      . {waiting.length > 0 && <bdi>Missing: {namesOf(waiting)}.</bdi>}
    </>
  );
  return (
    <Block title={agreement ? 'Who agreed' : 'Who had accepted'} note={note}>
      {shown.length > 0 && (
        <ReportTable label="Acceptances" headings={headings}>
          <tbody>
            {shown.map(({ party, entry }) => (
              <tr key={party.id}>
                <Th scope="row">
                  <PartyLabel party={party} />
                </Th>
                <Td>
                  <PersonName person={entry.actor} />
                </Td>
                {!agreement && <Td>{proposalName(acceptances[party.id], display.parties)}</Td>}
                <Td numeric>
                  <Timestamp at={entry.at} />
                </Td>
              </tr>
            ))}
          </tbody>
        </ReportTable>
      )}
    </Block>
  );
}
