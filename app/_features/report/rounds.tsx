import type { ReactNode } from 'react';
import { type DisplayModel, type DisplayParty, namesOf } from '@/lib/display/display-model';
import { actorOf, actionOf, wordsOf } from '@/lib/display/describe-entry';
import { describeBounds } from '@/lib/display/intervals';
import { formatCount } from '@/lib/common/format';
import { listAll } from '@/lib/common/wording';
import { PartyMark } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import type { Deadlock } from '@/lib/fgp/types';
import type { BoundChange, ShownSummary } from '@/lib/negotiation/types';
import type { ReportEntry } from '@/lib/records/report-types';
import { sideTexts } from '@/lib/display/demands';
import { partySatisfactionOf, partySatisfactionText } from '@/lib/display/party-satisfaction';
import { displayIn } from './featured';
import { followingAgreement } from '@/lib/display/offers';
import { Timestamp } from './timestamp';
import { Note, ReportTable, Section, type SectionProps, Shortened, Quotation } from './parts';

function Changes({
  changes,
  more,
  display,
}: {
  changes: BoundChange[];
  more?: number;
  display: DisplayModel;
}): ReactNode {
  return (
    <ul className="text-muted">
      {changes.map(({ variable, from, to }) => (
        <li key={variable}>
          <bdi>{display.variable(variable).label}</bdi>:{' '}
          <bdi>{describeBounds(display.variable(variable), to, from)}</bdi>
        </li>
      ))}
      {more && <li>and {more} more</li>}
    </ul>
  );
}

const MOST_CLASHING = 6;
/** Of more parties than this, a round shows only the worst served. */
const MOST_PARTIES = 8;
const WORST_SERVED = 4;

function ClashingDemands({
  demands = [],
  display,
}: {
  demands: Deadlock['demands'];
  display: DisplayModel;
}): ReactNode {
  const sides = sideTexts(demands, display);
  if (sides.length === 0) return null;
  return (
    <ul className="text-muted">
      {sides.slice(0, MOST_CLASHING).map(({ party, text }, k) => (
        <li key={k}>
          <bdi>{display.party(party).name}</bdi>: <bdi>{text}</bdi>
        </li>
      ))}
      {sides.length > MOST_CLASHING && <li>and {sides.length - MOST_CLASHING} more</li>}
    </ul>
  );
}

function Effect({
  summary: { suggested, status, priorities },
  clash,
  hasDemands,
  display,
}: {
  summary: ShownSummary;
  clash: ReportEntry['clash'];
  hasDemands: boolean;
  display: DisplayModel;
}): ReactNode {
  if (!suggested) {
    const clashing = clash?.parties.map(display.party) ?? [];
    const constraints = clash?.constraints ?? [];
    const against =
      constraints.length > 3 ? formatCount(constraints.length, 'constraint') : listAll(constraints);
    return (
      <>
        <strong className="font-semibold">Deadlock.</strong> The{' '}
        {hasDemands ? 'positions' : 'bounds'} of <bdi>{namesOf(clashing)}</bdi> clash
        {(against || !hasDemands) && (
          <>
            {' '}
            with <bdi>{against || 'a limit'}</bdi>
          </>
        )}
        .
        <ClashingDemands demands={clash?.demands} display={display} />
      </>
    );
  }
  const { parties } = display;
  const satisfactionOf = (party: DisplayParty): number =>
    partySatisfactionOf(party, suggested, priorities);
  const shown =
    parties.length > MOST_PARTIES
      ? parties.toSorted((a, b) => satisfactionOf(a) - satisfactionOf(b)).slice(0, WORST_SERVED)
      : parties;
  return (
    <>
      {shown.map((party) => (
        <div key={party.id} className="flex items-baseline gap-1.5">
          <PartyMark index={party.mark} className="translate-y-px" />{' '}
          <bdi className="mr-auto">{party.name}</bdi>{' '}
          <span className="whitespace-nowrap tabular-nums">
            {partySatisfactionText(party, suggested, priorities)}
          </span>
        </div>
      ))}
      {shown.length < parties.length && (
        <div className="text-muted">
          The other {parties.length - shown.length} have as much or more.
        </div>
      )}
      {status === 'beyond-tolerance' && <strong className="font-semibold">Beyond tolerance</strong>}
    </>
  );
}

function Entry({
  entry,
  before,
  record,
  display,
}: SectionProps & { entry: ReportEntry; before?: ReportEntry }): ReactNode {
  const words = wordsOf(entry);
  const deadline = entry.type === 'deadline' && entry.deadline;
  return (
    <tr>
      {'round' in entry ? (
        <Th scope="row" className="font-semibold">
          {entry.round.number}
        </Th>
      ) : (
        <Td />
      )}
      <Td className="w-[15%] text-xs text-muted">
        <Timestamp at={entry.at} after={'round' in entry ? undefined : before?.at} />
      </Td>
      <Td colSpan={'round' in entry ? 1 : 2}>
        <bdi>{actorOf(entry, display)}</bdi>{' '}
        {deadline ? (
          <>
            set the deadline to <Timestamp at={deadline} />
          </>
        ) : (
          <bdi>{actionOf(entry, display)}</bdi>
        )}
        {entry.type === 'set-bounds' && !!entry.changes?.length && (
          <Changes changes={entry.changes} more={entry.moreChanges} display={display} />
        )}
        {entry.type === 'amended' && (
          <ul className="text-muted">
            {entry.changes.map((change, k) => (
              <li key={k}>
                <bdi>{change}</bdi>
              </li>
            ))}
          </ul>
        )}
        {words && <Quotation text={words} />}
      </Td>
      {'round' in entry && (
        <Td className="w-[27%] text-xs">
          <Effect
            summary={followingAgreement(entry.round, record)}
            clash={entry.clash}
            hasDemands={record.hasDemands}
            display={display}
          />
        </Td>
      )}
    </tr>
  );
}

export function Rounds(props: SectionProps): ReactNode {
  const { opening, leftOut, ending } = props.record;
  const displayOf = displayIn(props.record, props.display);
  const displayFor = (entry: ReportEntry): DisplayModel =>
    'round' in entry ? displayOf(entry.round.version) : props.display;
  const rows = (entries: ReportEntry[]): ReactNode =>
    entries.map((entry, i) => (
      <Entry
        key={entry.seq}
        entry={entry}
        before={entries[i - 1]}
        {...props}
        display={displayFor(entry)}
      />
    ));
  const manyChanges = [...opening, ...ending].some(({ moreChanges }) => moreChanges);
  const headings = [
    { text: 'Round' },
    { text: 'When' },
    { text: 'What happened' },
    { text: 'Satisfaction' },
  ];
  return (
    <Section title="The rounds">
      <ReportTable label="The rounds" headings={headings}>
        <tbody>
          {rows(opening)}
          {leftOut > 0 && (
            <tr>
              <Td colSpan={headings.length} className="bg-sunken text-center">
                <Shortened {...props}>This leaves out {formatCount(leftOut, 'event')}.</Shortened>
              </Td>
            </tr>
          )}
          {rows(ending)}
        </tbody>
      </ReportTable>
      <Note>
        Each change of position makes a round. Satisfaction is
        {!!props.record.earlierVersions?.length && ' by the problem as it stood then, and'} with
        that round’s suggested plan
        {props.record.agreement && ', and in the last round with the agreed one'}.{' '}
        {manyChanges && <Shortened {...props}>Long lists of changes are cut short.</Shortened>}
      </Note>
    </Section>
  );
}
