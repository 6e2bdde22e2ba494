import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { PartyName } from '@/app/_shared/ui/party';
import { own } from '@/lib/common/own-keys';
import type { Person } from '@/lib/negotiation/types';
import type { DisplayParty } from '@/lib/display/display-model';
import { useRoom } from '../context';
import { GiveSeat } from '../seats/give-seat';
import { InvitationLink } from './invitation-link';
import type { Invitations } from './use-invitations';
import { sendOrThrow } from '../send-or-throw';

type Question =
  | { about: 'replacing'; party: DisplayParty; person: Person }
  | { about: 'handing over'; person: Person };

export function PeopleDialog({
  invitations,
  onClose,
}: {
  invitations: Invitations;
  onClose: () => void;
}): ReactNode {
  const { view, parties, live, me } = useRoom();
  const [question, setQuestion] = useState<Question>();
  const open = view.status === 'open';
  const replace = open ? 'Replace' : 'Remove';

  if (question?.about === 'replacing') {
    const { party, person } = question;
    return (
      <ConfirmDialog
        title={`${replace} ${person.name}?`}
        description={
          open
            ? `They lose the seat of ${party.name} at once, and its acceptance and seal are cleared. ${person.automated ? 'Its plan goes with it.' : 'Its bounds and walk-away stay for the next holder.'}${person.id === view.you.id ? ' Having held a seat, you won’t see any party’s brief or private bounds.' : ''}`
            : 'They can no longer open this negotiation. The record keeps their name and all that they did, and the seat can’t be filled again.'
        }
        confirm={open ? 'Empty the seat' : 'End their access'}
        danger
        onConfirm={() => void invitations.replace(party.id, person.id)}
        onClose={onClose}
      />
    );
  }
  if (question) {
    return (
      <ConfirmDialog
        title={`Make ${question.person.name} the facilitator?`}
        description={`You ${me ? 'keep your seat' : 'stay as an observer'}, and only they can hand it back. ${me || view.you.partisan ? 'You are not neutral, so the others’ briefs and private bounds stay hidden from them, unless they facilitated here before.' : 'If they have never held a seat, they see every party’s brief and bounds.'}`}
        confirm="Hand over"
        onConfirm={() => sendOrThrow(live, { type: 'hand-over', personId: question.person.id })}
        onClose={onClose}
      />
    );
  }

  const handOverTo = (person: Person): ReactNode =>
    !view.workshop &&
    !person.automated &&
    person.id !== view.you.id && (
      <Button
        size="sm"
        variant="ghost"
        className="ml-auto"
        aria-label={`Make ${person.name} the facilitator`}
        onClick={() => setQuestion({ about: 'handing over', person })}
      >
        Make facilitator
      </Button>
    );
  return (
    <Dialog title="People" onClose={onClose}>
      <ul aria-label="Seats" className="divide-y border-y">
        {parties.map((party) => {
          const holder = own(view.seats, party.id);
          return (
            <li key={party.id} className="flex min-h-12 items-center justify-between gap-3 py-2">
              <p className="min-w-0">
                <PartyName index={party.mark} name={party.name} className="mr-2 font-medium" />
                <span className="text-muted">{holder?.name ?? 'Empty seat'}</span>
              </p>
              {holder ? handOverTo(holder) : <GiveSeat party={party} />}
              {holder && view.status !== 'agreed' && (
                <Button
                  size="sm"
                  aria-label={`${replace} ${holder.name}`}
                  onClick={() => setQuestion({ about: 'replacing', party, person: holder })}
                >
                  {replace}
                </Button>
              )}
            </li>
          );
        })}
      </ul>
      <h3 className="mt-5 font-semibold">Observers</h3>
      <p className="text-[13px] text-muted">
        They follow the room, and can send messages and try plans in private.{' '}
        {!view.workshop && 'Each link admits one person.'}
      </p>
      <ul aria-label="Observers" className="my-2">
        {view.observers.map(({ id, name }) => (
          <li key={id} className="flex items-center justify-between gap-3 py-1">
            {name}
            {handOverTo({ id, name })}
            <Button
              size="sm"
              aria-label={`Remove ${name}`}
              onClick={() => live.send({ type: 'unseat', seat: 'observer', personId: id })}
            >
              Remove
            </Button>
          </li>
        ))}
      </ul>
      {!view.workshop && (
        <InvitationLink seat="observer" name="an observer" invitations={invitations} />
      )}
      {invitations.error && (
        <Notice tone="bad" className="mt-3">
          {invitations.error}
        </Notice>
      )}
    </Dialog>
  );
}
