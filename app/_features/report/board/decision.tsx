// The top of page one: what this is, and what was decided when.
import clsx from 'clsx';
import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { authorOf } from '@/lib/fgp/proposals/names';
import { Logo } from '@/app/_shared/ui/logo';
import { agreedShare, deciderNote, upperOf } from '@/lib/display/answers';
import { lateChangesText, underRule, upperMayDecide, votesText } from '@/lib/display/rule-words';
import { UNANIMOUS } from '@/lib/negotiation/rules/deciding';
import { PrivateMark } from '../copy-choice';
import { featuredOffer } from '../featured';
import type { SectionProps } from '../parts';
import { Timestamp } from '../timestamp';

const HEADLINES = {
  agreed: 'Agreement reached',
  closed: 'Closed without agreement',
  open: 'No agreement yet',
};

/** By whom and under which rule, where not all had accepted. */
function decidedText({ record, display: { parties } }: SectionProps): string {
  const { agreement, rule = UNANIMOUS, round, lateChanges } = record;
  const { at, dissent = [] } = agreement!;
  return [
    `Decided ${underRule(rule)} in round ${round.number}, with ${votesText(agreedShare(record), rule)}.`,
    `${dissent.length} of the ${parties.length} parties had not accepted it.`,
    lateChangesText(lateChanges, at),
  ].join(' ');
}

function agreedText(props: SectionProps): string {
  const { record, display } = props;
  const { agreement, round, seats, rule = UNANIMOUS } = record;
  const { dissent = [] } = agreement!;
  const { parties, variables } = display;
  const offer = featuredOffer(record, display)!;
  const all = parties.length === 2 ? 'Both parties' : `All ${parties.length} parties`;
  const automated = parties.filter(
    ({ id }) => seats[id]?.automated && !dissent.some(({ party }) => party === id),
  ).length;
  const author = offer.proposals.map(({ id }) => authorOf(id)).find(Boolean);
  const name = author ? `${display.party(author).name}’s plan` : `the plan of ${offer.name}`;
  const origin = offer.suggested
    ? `It is the plan that Parley suggested${author ? `, and ${name} too` : ''}.`
    : `It is ${name}, and not the plan that Parley suggested.`;
  const isSealed = agreement?.proposal === 'sealed';
  // What qualifies the agreement comes before the names, which may be cut short.
  return [
    dissent.length > 0
      ? decidedText(props)
      : `${all} ${isSealed ? 'reached a sealed settlement on' : 'accepted the same plan for'} ${formatCount(variables.length, 'decision')}, in round ${round.number}${upperMayDecide(rule) ? `, ${underRule(rule)}` : ''}.`,
    automated > 0 &&
      `For ${automated} of ${dissent.length > 0 ? 'the others' : 'them'} an automated counterpart accepted, and no person.`,
    round.status === 'beyond-tolerance' && 'That round was beyond someone’s tolerance.',
    !offer.lead.proved &&
      'The plan meets every constraint, but is not proved the best of its kind.',
    isSealed
      ? 'Each had agreed in advance to whatever plan met its walk-away and its asks, and Parley found this one.'
      : origin,
  ]
    .filter(Boolean)
    .join(' ');
}

function unagreedText({ record }: SectionProps): string {
  const { round, status, ended: last = record.latest } = record;
  const where = `round ${round.number}${round.status === 'deadlock' ? ', a deadlock in which no plan met everyone’s asks' : ''}`;
  if (status === 'open')
    return `The negotiation was still open, in ${where}. Nothing in this report has been agreed, and it may change.`;
  const reason = last.type === 'closed' && last.reason ? ` The reason given: “${last.reason}”` : '';
  return `The facilitator closed the negotiation in ${where}. Nothing in this report was agreed.${reason}`;
}

export function Decision(props: SectionProps): ReactNode {
  const { record } = props;
  const { problem, status, workshop, agreement, ended = record.latest } = record;
  const isDecided = Boolean(agreement?.dissent?.length);
  const at = agreement?.at ?? (status === 'closed' ? ended.at : record.exportedAt);
  return (
    <header>
      <div className="flex items-center justify-between gap-4">
        <p className="one-line text-xs text-muted">
          <span className="font-semibold tracking-widest uppercase">
            {agreement ? 'Agreement report' : 'Negotiation report'}
          </span>
          {workshop && (
            <>
              {' '}
              Table {workshop.table} of the workshop <bdi>{workshop.title}</bdi>
            </>
          )}
        </p>
        <Logo />
      </div>
      <PrivateMark record={record} />
      <h1 dir="auto" className="two-lines text-xl/6 font-semibold tracking-tight">
        {problem.title}
      </h1>
      <div
        className={clsx('mt-2 rounded-lg px-3 py-2', agreement ? 'bg-good-soft' : 'bg-warn-soft')}
      >
        <p className="flex flex-wrap items-baseline justify-between gap-x-4">
          <strong
            className={clsx('text-base font-semibold', agreement ? 'text-good' : 'text-warn')}
          >
            {isDecided ? 'Decided, with dissent' : HEADLINES[status]}
          </strong>{' '}
          <Timestamp at={at} />
        </p>
        {isDecided && (
          <p className="one-line font-medium">
            By <bdi>{ended.actor.name}</bdi>
            {deciderNote(ended.actor, record.facilitator)}, for{' '}
            {upperOf(props.display.parties).name}
          </p>
        )}
        <p className="three-lines">
          <bdi>{agreement ? agreedText(props) : unagreedText(props)}</bdi>
        </p>
      </div>
    </header>
  );
}
