import type { ReactNode } from 'react';
import type { DisplayModel } from '@/lib/display/display-model';
import { actorOf, actionOf, wordsOf } from '@/lib/display/describe-entry';
import { describeBounds } from '@/lib/display/intervals';
import { formatCount } from '@/lib/common/format';
import { Td, Th } from '@/app/_shared/ui/table';
import { makersText } from '@/lib/display/shared-round';
import { isContinued, madeRound } from '@/lib/negotiation/rules/entry-kinds';
import type { BoundChange } from '@/lib/negotiation/types';
import { standingAcceptances } from '@/lib/records/participation';
import type { ReportEntry } from '@/lib/records/report-types';
import { displayIn } from './featured';
import { followingAgreement } from '@/lib/display/offers';
import { Effect, Offered } from './round-effect';
import { Timestamp } from './timestamp';
import { Note, ReportTable, Section, type SectionProps, Shortened, Quotation } from './parts';

/** With more, taking a seat and accepting would fill the page. */
const FEW_PARTIES = 4;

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

function Entry({
  entry,
  before,
  record,
  display,
  full,
}: SectionProps & { entry: ReportEntry; before?: ReportEntry }): ReactNode {
  const words = wordsOf(entry);
  const deadline = entry.type === 'deadline' && entry.deadline;
  const round = 'round' in entry ? entry.round : undefined;
  const isFirst = round && !(before && isContinued(before));
  // A lone offer leaves the suggested plan as it was.
  const hasEffect = madeRound(entry) && (entry.type !== 'propose' || !!round?.makers);
  return (
    <tr>
      {isFirst ? (
        <Th scope="row" className="w-0 min-w-0! font-semibold">
          {round.number}
        </Th>
      ) : (
        <Td />
      )}
      <Td className="w-[15%] text-xs text-muted">
        <Timestamp at={entry.at} after={isFirst ? undefined : before?.at} />
      </Td>
      <Td colSpan={hasEffect ? 1 : 2}>
        {isFirst && round.makers && round.makers.length > 1 && (
          <p className="font-semibold">{makersText(round.makers, display)} made this round.</p>
        )}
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
        {entry.type === 'propose' && <Offered {...{ entry, record, display, full }} />}
        {words && <Quotation text={words} />}
      </Td>
      {hasEffect && (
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
  const isCrowded = !props.full && props.display.parties.length > FEW_PARTIES;
  const standing = standingAcceptances(props.record, props.record.accepts);
  const isInAppendix = ({ type, seq }: ReportEntry): boolean =>
    type === 'seated' || standing.some((entry) => entry.seq === seq && entry.type === 'accept');
  const rows = (all: ReportEntry[]): ReactNode =>
    all
      .filter((entry) => !(isCrowded && isInAppendix(entry)))
      .map((entry, i, entries) => (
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
        Each change of position makes a round, or shares one with those sent at the same time.
        Satisfaction is
        {!!props.record.earlierVersions?.length && ' by the problem as it stood then, and'} with
        that round’s suggested plan
        {props.record.agreement && ', and in the last round with the agreed one'}.{' '}
        {isCrowded &&
          'Who took which seat, and who accepted in the last round, is in the appendix. '}
        {manyChanges && <Shortened {...props}>Long lists of changes are cut short.</Shortened>}
      </Note>
    </Section>
  );
}
