// What the facilitator can do about someone who is here.
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import type { DisplayParty } from '@/lib/display/display-model';
import type { Person } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';
import type { Invitations } from './use-invitations';

export type Question =
  | { about: 'replacing'; party: DisplayParty; person: Person }
  | { about: 'handing over'; person: Person };

export interface Asking {
  ask(question: Question): void;
}

export function QuestionDialog({
  question,
  invitations,
  onClose,
}: Closable & { question: Question; invitations: Invitations }): ReactNode {
  const { view, live, me } = useRoom();
  const open = view.status === 'open';
  const replace = open ? 'Replace' : 'Remove';
  if (question.about === 'replacing') {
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

export function HandOver({ person, ask }: Asking & { person: Person }): ReactNode {
  const { workshop, you } = useRoom().view;
  if (workshop || person.automated || person.id === you.id) return null;
  return (
    <Button
      size="sm"
      variant="ghost"
      aria-label={`Make ${person.name} the facilitator`}
      onClick={() => ask({ about: 'handing over', person })}
    >
      Make facilitator
    </Button>
  );
}

export function Replace({
  party,
  person,
  ask,
}: Asking & { party: DisplayParty; person: Person }): ReactNode {
  const { status } = useRoom().view;
  if (status === 'agreed') return null;
  const verb = status === 'open' ? 'Replace' : 'Remove';
  return (
    <Button
      size="sm"
      aria-label={`${verb} ${person.name}`}
      onClick={() => ask({ about: 'replacing', party, person })}
    >
      {verb}
    </Button>
  );
}
