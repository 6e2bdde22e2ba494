import type { ReactNode } from 'react';
import { type DisplayModel, namesOf } from '@/app/_shared/display/display-model';
import { actorOf, actionOf, wordsOf } from '@/app/_shared/display/describe-entry';
import { describeInterval } from '@/app/_shared/display/intervals';
import { formatCount } from '@/lib/common/format';
import { listAll } from '@/lib/common/wording';
import { PartyMark } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import type { BoundChange, HistoryEntry, Round, RoundSummary } from '@/lib/negotiation/types';
import { satisfactionText } from '@/app/_shared/display/figures';
import { followingAgreement } from '@/app/_shared/display/offers';
import { Timestamp } from './timestamp';
import { Note, ReportTable, Section, type SectionProps, Shortened, Quotation } from './parts';

/** Of a long history: how it began, and how it ended. */
const [FIRST_ENTRIES, LAST_ENTRIES] = [40, 160];
const MOST_CHANGES = 5;

function Changes({
  changes,
  display,
  full,
}: {
  changes: BoundChange[];
  display: DisplayModel;
  full: boolean;
}): ReactNode {
  const shown =
    full || changes.length <= MOST_CHANGES + 1 ? changes : changes.slice(0, MOST_CHANGES);
  return (
    <ul className="text-muted">
      {shown.map(({ variable, from, to }) => (
        <li key={variable}>
          <bdi>{display.variable(variable).label}</bdi>:{' '}
          <bdi>{describeInterval(to, display.variable(variable).unit, from)}</bdi>
        </li>
      ))}
      {shown.length < changes.length && <li>and {changes.length - shown.length} more</li>}
    </ul>
  );
}

function Effect({
  summary: { suggested },
  round,
  display,
}: {
  summary: RoundSummary;
  round: Round;
  display: DisplayModel;
}): ReactNode {
  if (!suggested) {
    const clashing = round.deadlockParties?.clashing.map(display.party) ?? [];
    const constraints = round.deadlock?.constraints ?? [];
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
      {display.parties.map((party) => (
        <div key={party.id} className="flex items-baseline gap-1.5">
          <PartyMark index={party.index} className="translate-y-px" />{' '}
          <bdi className="mr-auto">{party.name}</bdi>{' '}
          <span className="whitespace-nowrap tabular-nums">
            {satisfactionText(party, suggested.values)}
          </span>
        </div>
      ))}
      {round.status === 'beyond-tolerance' && (
        <strong className="font-semibold">Beyond tolerance</strong>
      )}
    </>
  );
}

function Entry({
  entry,
  before,
  record,
  display,
  full,
}: SectionProps & { entry: HistoryEntry; before?: HistoryEntry }): ReactNode {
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
          <Changes changes={entry.changes} display={display} full={full} />
        )}
        {words && <Quotation text={words} />}
      </Td>
      {'round' in entry && (
        <Td className="w-[27%] text-xs">
          <Effect
            summary={followingAgreement(entry.round, {
              agreement: record.agreement,
              round: record.rounds.at(-1)!,
            })}
            round={record.rounds[entry.round.number]}
            display={display}
          />
        </Td>
      )}
    </tr>
  );
}

export function Rounds(props: SectionProps): ReactNode {
  const { history } = props.record;
  const left = props.full ? 0 : Math.max(0, history.length - FIRST_ENTRIES - LAST_ENTRIES);
  const rows = (entries: HistoryEntry[]): ReactNode =>
    entries.map((entry, i) => (
      <Entry key={entry.seq} entry={entry} before={entries[i - 1]} {...props} />
    ));
  const manyChanges = history.some(
    (entry) => 'changes' in entry && (entry.changes?.length ?? 0) > MOST_CHANGES + 1,
  );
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
          {rows(history.slice(0, FIRST_ENTRIES))}
          {left > 0 && (
            <tr>
              <Td colSpan={headings.length} className="bg-sunken text-center">
                <Shortened>This leaves out {formatCount(left, 'event')}.</Shortened>
              </Td>
            </tr>
          )}
          {rows(history.slice(FIRST_ENTRIES + left))}
        </tbody>
      </ReportTable>
      <Note>
        Each change of bounds makes a round. Satisfaction is with that round’s suggested plan
        {props.record.agreement && ', and in the last round with the agreed one'}.{' '}
        {manyChanges && !props.full && <Shortened>Long lists of changes are cut short.</Shortened>}
      </Note>
    </Section>
  );
}
