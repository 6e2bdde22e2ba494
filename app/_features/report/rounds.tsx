import type { ReactNode } from 'react';
import { type DisplayModel, displayModelOf, namesOf } from '@/lib/display/display-model';
import { actorOf, actionOf, wordsOf } from '@/lib/display/describe-entry';
import { describeBounds } from '@/lib/display/intervals';
import { formatCount } from '@/lib/common/format';
import { listAll } from '@/lib/common/wording';
import { PartyMark } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import type { BoundChange, ShownSummary } from '@/lib/negotiation/types';
import type { ReportEntry } from '@/lib/records/report-types';
import { satisfactionText } from '@/lib/display/figures';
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

function Effect({
  summary: { suggested, status },
  clash,
  display,
}: {
  summary: ShownSummary;
  clash: ReportEntry['clash'];
  display: DisplayModel;
}): ReactNode {
  if (!suggested) {
    const clashing = clash?.parties.map(display.party) ?? [];
    const constraints = clash?.constraints ?? [];
    const against =
      constraints.length > 3 ? formatCount(constraints.length, 'constraint') : listAll(constraints);
    return (
      <>
        <strong className="font-semibold">Deadlock.</strong> The bounds of{' '}
        <bdi>{namesOf(clashing)}</bdi> clash with <bdi>{against || 'a limit'}</bdi>.
      </>
    );
  }
  return (
    <>
      {display.goals.map((goal) => (
        <div key={goal.id} className="flex items-baseline gap-1.5">
          <PartyMark index={goal.party.index} className="translate-y-px" />{' '}
          <bdi className="mr-auto">{goal.name}</bdi>{' '}
          <span className="whitespace-nowrap tabular-nums">
            {satisfactionText(goal, suggested)}
          </span>
        </div>
      ))}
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
            display={display}
          />
        </Td>
      )}
    </tr>
  );
}

export function Rounds(props: SectionProps): ReactNode {
  const { opening, leftOut, ending } = props.record;
  const earlier = (props.record.earlierVersions ?? []).map(({ problem, analysis }) =>
    displayModelOf(problem, analysis),
  );
  const displayFor = (entry: ReportEntry): DisplayModel =>
    ('round' in entry && earlier[entry.round.version ?? 0]) || props.display;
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
        {earlier.length > 0 && ' by the problem as it stood then, and'} with that round’s suggested
        plan
        {props.record.agreement && ', and in the last round with the agreed one'}.{' '}
        {manyChanges && <Shortened {...props}>Long lists of changes are cut short.</Shortened>}
      </Note>
    </Section>
  );
}
