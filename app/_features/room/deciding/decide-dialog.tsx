// The upper party's last look at a plan that not all have accepted.
import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { randomId } from '@/app/_shared/client/random-id';
import { useTask } from '@/app/_shared/client/use-task';
import { Holdouts } from '@/app/_shared/deciding/holdouts';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Holdout } from '@/lib/display/answers';
import { type DisplayParty, namesOf } from '@/lib/display/display-model';
import { outcomeAndSatisfaction } from '@/lib/display/figures';
import { acceptorsOf, includes, type Offer } from '@/lib/display/offers';
import { votesText } from '@/lib/display/rule-words';
import type { ProposalId } from '@/lib/fgp/types';
import { own } from '@/lib/common/own-keys';
import { type RoomState, useRoom } from '../context';
import { NoticeButton } from '../notice-button';
import { ByPartyList } from '../proposals/by-party-list';
import { Warnings } from '../proposals/confirmation';
import { BeatenNote } from '../proposals/plan-summary';
import { useSettled } from '../proposals/use-settled';
import { WholePlan } from '../proposals/whole-plan';
import { AsksItBreaks } from './asks-it-breaks';
import { holdoutsFrom, tallyFor } from './tally';

/** Each is a Tab stop, so that the keyboard passes through all of them on its way to the buttons. */
function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} tabIndex={0} className="rounded-sm outline-offset-4">
      <h3 className="mb-1.5 font-semibold">{title}</h3>
      {children}
    </section>
  );
}

/** The parties that the agreement would name differently. */
function changedBetween(seen: Holdout[], now: Holdout[]): DisplayParty[] {
  const lacking = (some: Holdout[], others: Holdout[]): Holdout[] =>
    some.filter((a) => !others.some((b) => a.party.id === b.party.id && a.reason === b.reason));
  return [...new Set([...lacking(seen, now), ...lacking(now, seen)].map(({ party }) => party))];
}

function hindrance(room: RoomState, offer: Offer): string | undefined {
  if (!room.connected)
    return 'You are offline, so the answers may have changed. A decision is never kept to be sent later.';
  if (room.view.paused) return 'The negotiation is paused.';
  if (room.outbox.some(({ type }) => type !== 'message'))
    return 'Something that you sent is still on its way.';
  return tallyFor(room, offer).missing ?? undefined;
}

function LastLook({ offer, onClose }: Closable & { offer: Offer }): ReactNode {
  const room = useRoom();
  const { view, parties, path } = room;
  const holdouts = holdoutsFrom(room, offer);
  const [seen, setSeen] = useState(holdouts);
  const changed = changedBetween(seen, holdouts);
  const automated = acceptorsOf(offer, parties, view.acceptances).filter(
    ({ id }) => own(view.seats, id)?.automated,
  );
  const obstacle = hindrance(room, offer);
  const { run, busy, error } = useTask();
  const isPossible = !obstacle && changed.length === 0;
  const isReady = useSettled(String(isPossible)) && isPossible && !busy;

  // It goes over HTTP, since the room's outbox would keep it through a lost connection or a reload.
  const decide = (): Promise<unknown> =>
    api(`${path}/commands`, {
      body: {
        type: 'decide',
        commandId: randomId(),
        seat: view.you.seat,
        version: view.round.version,
        round: view.round.number,
        proposal: offer.lead.id,
        // The server refuses it if the dissent is no longer this.
        dissent: tallyFor(room, offer).dissent,
      },
    });

  const actions = (
    <>
      <Button onClick={onClose}>Not yet</Button>
      <Button
        variant="primary"
        className={isPossible ? undefined : 'opacity-50'}
        aria-disabled={!isReady}
        onClick={() => isReady && void run(decide)}
      >
        {busy ? 'Deciding…' : 'Decide, and make it final'}
      </Button>
    </>
  );
  return (
    <Dialog
      wide
      title={`Decide for ${offer.name}?`}
      description={`It becomes the agreement of round ${view.round.number}, and that is final. With yours, it has ${votesText(tallyFor(room, offer).share, view.rule)}. The agreement names everyone who has not accepted it.`}
      actions={actions}
      onClose={onClose}
    >
      <div className="space-y-4">
        <Part title="Who has not accepted it">
          {holdouts.length === 0 && <p className="text-muted">All the others have accepted it.</p>}
          <Holdouts holdouts={holdouts} parties={parties} inFull />
          {automated.length > 0 && (
            <p className="mt-2 text-muted">
              For {namesOf(automated)}, an automated counterpart accepted, and no person.
            </p>
          )}
        </Part>
        <Part title="Bounds and demands that it breaks">
          <AsksItBreaks offer={offer} />
        </Part>
        <Part title="What it gives">
          <ByPartyList
            plan={offer.lead}
            figure={(goal) => outcomeAndSatisfaction(goal, offer.lead)}
          />
          <Warnings offer={offer} />
          <div className="mt-2 empty:hidden">
            <BeatenNote offer={offer} round={view.round} />
          </div>
          <WholePlan offers={[offer]} />
        </Part>
        <div role="status" tabIndex={-1} className="space-y-2 outline-none empty:absolute">
          {obstacle && (
            <Notice tone="warn" title="You can’t decide now.">
              {obstacle}
            </Notice>
          )}
          {!obstacle && changed.length > 0 && (
            <Notice
              tone="warn"
              title={`The answer of ${namesOf(changed)} has changed.`}
              actions={
                <NoticeButton
                  onClick={({ currentTarget }) => {
                    currentTarget.closest<HTMLElement>('[role=status]')!.focus();
                    setSeen(holdouts);
                  }}
                >
                  I have read it
                </NoticeButton>
              }
            >
              The list above is up to date. Read it before you decide.
            </Notice>
          )}
        </div>
        {error && <Notice tone="bad">{error}</Notice>}
      </div>
    </Dialog>
  );
}

export interface Question {
  round: number;
  proposal: ProposalId;
}

interface DecideDialogProps extends Closable {
  question: Question;
  /** Those of the present round. */
  offers: Offer[];
}

/** A question about one round is never answered for the next. */
export function DecideDialog({ question, offers, onClose }: DecideDialogProps): ReactNode {
  const { number } = useRoom().view.round;
  const offer = offers.find((each) => includes(each, question.proposal));
  if (offer && number === question.round) return <LastLook offer={offer} onClose={onClose} />;
  return (
    <Dialog
      title="Nothing was decided"
      description={`Round ${number} began while you were looking at round ${question.round}.`}
      actions={<Button onClick={onClose}>Look at round {number}</Button>}
      onClose={onClose}
    />
  );
}
