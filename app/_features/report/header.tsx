import clsx from 'clsx';
import type { ReactNode } from 'react';
import { namesOf } from '@/lib/display/display-model';
import { listAll } from '@/lib/common/wording';
import { Logo } from '@/app/_shared/ui/logo';
import { proposalName } from '@/lib/fgp/proposals/names';
import { privacyNote } from '@/lib/records/participation';
import { featuredOffer } from './featured';
import { Timestamp } from './timestamp';
import { Note, type SectionProps, Quotation } from './parts';
import { expanded } from '@/lib/problem/expanded';

const HEADLINES = {
  agreed: 'Agreement reached',
  closed: 'Closed without agreement',
  open: 'No agreement yet',
};

function Result({ record, display }: SectionProps): ReactNode {
  const { agreement, round, ended: last = record.latest } = record;
  const { number, status, pastLimit = [] } = round;
  const offer = featuredOffer(record, display);
  if (agreement && offer) {
    const automated = display.parties.filter(({ id }) => record.seats[id]?.automated);
    return (
      <p>
        {agreement.proposal === 'sealed' ? (
          <>
            <bdi>{namesOf(display.parties)}</bdi> reached a sealed settlement in round {number}, on{' '}
            <Timestamp at={agreement.at} />. Each had agreed in advance to whatever plan met its
            walk-away{record.hasDemands ? ', its bounds and its demands' : ' and its bounds'}, and
            this is the plan that Parley found.
          </>
        ) : (
          <>
            <bdi>{namesOf(display.parties)}</bdi> accepted the same plan in round {number}, on{' '}
            <Timestamp at={agreement.at} />. It was proposed as{' '}
            {listAll(offer.proposals.map(({ id }) => proposalName(id, display.parties)))}, and was{' '}
            {offer.suggested ? 'the' : 'not the'} suggested plan.
          </>
        )}
        {automated.length > 0 &&
          ` An automated counterpart, not a person, accepted for ${namesOf(automated)}.`}
        {status === 'beyond-tolerance' &&
          ` That round was beyond tolerance: the estimates of Models I and II put ${namesOf(display.goals.filter(({ id }) => pastLimit.includes(id)))} below 0%.`}
        {!offer.lead.proved &&
          ' The plan meets every constraint, but the solver did not prove it the best of its kind.'}
      </p>
    );
  }
  const where = `round ${number}${status === 'deadlock' ? ', a deadlock' : ''}`;
  return last.type === 'closed' ? (
    <>
      <p>
        The facilitator closed the negotiation in {where}, on <Timestamp at={last.at} />. Nothing in
        this report was agreed.
      </p>
      {last.reason && <Quotation text={last.reason} />}
    </>
  ) : (
    <p>
      The negotiation was still open, in {where}, on <Timestamp at={record.exportedAt} />. Nothing
      in this report has been agreed, and it may change.
    </p>
  );
}

function FailedTries({ record: { failedTries } }: SectionProps): ReactNode {
  if (failedTries === 0) return null;
  return (
    <p>
      {failedTries === 1 ? 'One try' : `${failedTries} tries`} at a sealed settlement made no
      agreement.
    </p>
  );
}

export function Header(props: SectionProps): ReactNode {
  const { problem, status, workshop, privateBounds } = props.record;
  return (
    <header>
      <div className="flex items-center justify-between gap-4">
        <p className="text-xs font-semibold tracking-widest text-muted uppercase">
          {status === 'agreed' ? 'Agreement report' : 'Negotiation report'}
        </p>
        <Logo />
      </div>
      <h1 dir="auto" className="mt-2 text-2xl font-semibold tracking-tight">
        {problem.title}
      </h1>
      {workshop && (
        <p className="mt-1 text-muted">
          Table {workshop.table} of the workshop <bdi>{workshop.title}</bdi>
        </p>
      )}
      <div
        className={clsx(
          'mt-4 rounded-lg p-3',
          status === 'agreed' ? 'bg-good-soft' : 'bg-warn-soft',
        )}
      >
        <p
          className={clsx(
            'text-base font-semibold',
            status === 'agreed' ? 'text-good' : 'text-warn',
          )}
        >
          {HEADLINES[status]}
        </p>
        <Result {...props} />
        <FailedTries {...props} />
      </div>
      {(privateBounds || expanded(problem).parties.some(({ confidential }) => confidential)) && (
        <Note>{privacyNote(props.record)}</Note>
      )}
    </header>
  );
}
