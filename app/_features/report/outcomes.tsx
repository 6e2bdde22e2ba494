import clsx from 'clsx';
import { Fragment, type ReactNode } from 'react';
import { formatNumber } from '@/lib/common/format';
import { type DisplayGoal, type DisplayParty, hasSeveralGoals } from '@/lib/display/display-model';
import { partySatisfactionOf, partySatisfactionText } from '@/lib/display/party-satisfaction';
import { termsOfGoal } from './goal-terms';
import { changeIn, distanceText, satisfactionText, withoutUnit } from '@/lib/display/figures';
import { Bar } from '@/app/_shared/ui/feedback';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { TERMS } from '@/app/_shared/ui/terms';
import type { Stackelberg } from '@/lib/fgp/types';
import { featuredHeading, featuredOffer } from './featured';
import { outcomeOrConfidential, yardstickOf } from './yardstick';
import { Note, ReportTable, Section, type SectionProps, Shortened } from './parts';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { atIdealOf, noDealIn, satisfactionOf } from '@/lib/display/outcomes';
import { expanded } from '@/lib/problem/expanded';

/** With more goals, each has one line, without the words that compare its figures. */
const MOST_COMPARED = 10;
/** With more, only the full report has each goal's target, worst and priority. */
const MOST_WITH_TERMS = 20;

function fallbackNote(stackelberg: Stackelberg | null): string {
  if (!stackelberg) return 'The outcome without agreement is still being worked out.';
  if (!stackelberg.values)
    return `There is no outcome without agreement to compare with. ${stackelberg.reason ?? ''}`;
  if (stackelberg.today) return 'Without agreement, the plan of the day carries on.';
  const caveat = stackelberg.proved
    ? ''
    : ' The search for it stopped early, so the upper level might do better.';
  return `Without agreement, the upper level decides first, and each lower level then does what is best for itself.${caveat}`;
}

function withoutBoundsNote({ withoutBounds, hasDemands, round }: SectionProps['record']): string {
  const asksMore = hasDemands || Object.keys(round.priorities ?? {}).length > 0;
  const more = asksMore ? ', with no demands and the problem’s own priorities' : '';
  if (withoutBounds)
    return `The plan with no asks is the one that Parley suggests if no party asks for anything${more}, so the difference is what the asks won or cost.`;
  return withoutBounds === null
    ? 'The plan with no asks was not on the table after the last amendment, and is left out because it depends on a confidential objective.'
    : 'The plan with no asks was not ready in time. Reload to compare with it.';
}

/** An outcome to compare with, and under it how the plan does against it. */
function Comparison({
  goal,
  other,
  plan,
}: {
  goal: DisplayGoal;
  other: KnownOutcomes;
  plan?: KnownOutcomes;
}): ReactNode {
  const change = plan && changeIn(goal, other, plan);
  return (
    <Td numeric>
      {outcomeOrConfidential(goal, other)}
      {plan && (
        <div className="min-w-28 pl-3 text-xs whitespace-normal text-muted">
          {change
            ? `plan is ${change.size} ${change.direction}`
            : `plan is ${goal.kind === 'hidden' ? 'about ' : ''}the same`}
        </div>
      )}
    </Td>
  );
}

function Satisfaction({
  party,
  value,
  children,
}: {
  party: DisplayParty;
  value: number;
  children: string;
}): ReactNode {
  return (
    <Td numeric>
      {children}
      <div className="mt-1 ml-auto w-20">
        <Bar value={value} colour={partyColour(party.mark)} />
      </div>
    </Td>
  );
}

function satisfactionNote({ record, display }: Omit<SectionProps, 'full'>): string {
  const hasLevels = display.goals.some(
    (goal) => goal.kind === 'open' && goal.stated.worst !== undefined,
  );
  return [
    ' Satisfaction is 100% at the ideal, and 0% at the worst that another ',
    display.parties.some(hasSeveralGoals) ? 'goal' : 'party',
    '’s ideal would bring',
    hasLevels && ', unless a target or a worst is stated',
    '.',
    display.parties.some(hasSeveralGoals) &&
      ' A party’s satisfaction is that of its worst-served goal, where a shortfall counts in proportion to the goal’s priority.',
    isWeighted(record) &&
      ' At twice the weight, a party gives up half as much, or gains twice as much on today.',
  ]
    .filter(Boolean)
    .join('');
}

const isWeighted = ({ problem }: SectionProps['record']): boolean =>
  expanded(problem).parties.some(({ weight }) => weight !== undefined);

export function Outcomes({ record, display, full }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead;
  const fallback = noDealIn(record);
  const unbounded = record.withoutBounds;
  const { priorities } = record.round;
  const hasGoals = display.parties.some(hasSeveralGoals);
  const isLong = display.goals.length > MOST_COMPARED;
  const hasTerms = full || display.goals.length <= MOST_WITH_TERMS;
  const headings = [
    { text: hasGoals ? 'Party and goal' : 'Party' },
    !!plan && { text: featuredHeading(record), numeric: true },
    { text: 'Its ideal', numeric: true },
    !!unbounded && { text: 'With no asks', numeric: true },
    !!fallback && { text: yardstickOf(record, display).heading, numeric: true },
    !!plan && { text: TERMS.satisfaction.name, numeric: true },
  ];

  const weightOf = ({ index }: DisplayParty): string[] =>
    isWeighted(record)
      ? [`weight\u00a0${formatNumber(expanded(record.problem).parties[index].weight ?? 1)}`]
      : [];

  function partyRow(party: DisplayParty): ReactNode {
    const span = headings.filter(Boolean).length - Number(Boolean(plan));
    return (
      <tr className="break-after-avoid">
        <Th scope="row" colSpan={span}>
          <PartyName index={party.mark} name={party.name} className="wrap-anywhere" />
          <div className="text-xs font-normal text-muted">{weightOf(party)}</div>
        </Th>
        {plan && (
          <Satisfaction party={party} value={partySatisfactionOf(party, plan, priorities)}>
            {partySatisfactionText(party, plan, priorities)}
          </Satisfaction>
        )}
      </tr>
    );
  }

  function row(goal: DisplayGoal): ReactNode {
    const { id, name, party } = goal;
    const isSole = !hasSeveralGoals(party);
    const terms = [...termsOfGoal(goal, priorities), ...(isSole || isLong ? weightOf(party) : [])];
    const bare = withoutUnit(goal);
    const compared = (other: KnownOutcomes): ReactNode => (
      <Comparison goal={bare} other={other} plan={isLong ? undefined : plan} />
    );
    const isNamedInFull = isSole || isLong;
    return (
      <tr key={id}>
        <Th scope="row">
          <div className={isNamedInFull ? undefined : 'pl-4.5 font-normal'}>
            {isNamedInFull ? (
              <PartyName index={party.mark} name={name} className="wrap-anywhere" />
            ) : (
              <bdi>{goal.shortName}</bdi>
            )}{' '}
            <span className={clsx('font-normal text-muted', !isLong && 'block text-xs')}>
              {hasTerms ? terms.join(', ') : goal.unit}
            </span>
          </div>
        </Th>
        {plan && (
          <Td numeric className="font-semibold">
            {outcomeOrConfidential(bare, plan)}
          </Td>
        )}
        {compared(atIdealOf(goal, display.goals))}
        {unbounded && compared(unbounded)}
        {fallback && compared(fallback)}
        {plan && isSole && !isLong && (
          <Satisfaction party={party} value={satisfactionOf(goal, plan)}>
            {satisfactionText(goal, plan)}
          </Satisfaction>
        )}
        {plan && (!isSole || isLong) && (
          <Td numeric className="text-muted">
            {satisfactionText(goal, plan)}
          </Td>
        )}
      </tr>
    );
  }

  const unproved = display.goals.filter(({ proved }) => !proved);
  return (
    <Section
      title={record.agreement ? 'What each party gets' : 'What was at stake'}
      whole={!hasGoals && !isLong}
    >
      <ReportTable label="Outcomes" headings={headings} isDense={isLong}>
        <tbody>
          {display.parties.map((party) => (
            <Fragment key={party.id}>
              {hasSeveralGoals(party) && !isLong && partyRow(party)}
              {party.goals.map(row)}
            </Fragment>
          ))}
        </tbody>
      </ReportTable>
      <Note>
        {hasGoals
          ? 'A goal’s ideal is the best that any plan gives it.'
          : 'A party’s ideal is what it would get if it decided everything.'}{' '}
        {withoutBoundsNote(record)} {fallbackNote(record.stackelberg)}
        {plan && satisfactionNote({ record, display })}
        {plan && ` The plan’s distance from everyone’s ideal (L2) is ${distanceText(plan)}.`}
        {unproved.map(
          ({ name }) =>
            ` The ideal of ${name} is the best found, and is not proved to be the best.`,
        )}
        {!hasTerms && (
          <>
            {' '}
            <Shortened {...{ record, full }}>
              This leaves out each goal’s target, worst and priority.
            </Shortened>
          </>
        )}
      </Note>
    </Section>
  );
}
