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
import { InvitationLink } from './invitation-link';
import type { Invitations } from './use-invitations';

export function PeopleDialog({
  invitations,
  onClose,
}: {
  invitations: Invitations;
  onClose: () => void;
}): ReactNode {
  const { view, parties, live } = useRoom();
  const [replacing, setReplacing] = useState<{ party: DisplayParty; holder: Person } | null>(null);

  if (replacing) {
    return (
      <ConfirmDialog
        title={`Replace ${replacing.holder.name}?`}
        description={`They lose the seat of ${replacing.party.name} at once, and its acceptance is cleared. Its bounds stay for the next holder.`}
        confirm="Empty the seat"
        danger
        onConfirm={() => void invitations.replace(replacing.party.id, replacing.holder.id)}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog title="People" onClose={onClose}>
      <ul aria-label="Seats" className="divide-y border-y">
        {parties.map((party) => {
          const holder = own(view.seats, party.id);
          return (
            <li key={party.id} className="flex min-h-12 items-center justify-between gap-3 py-2">
              <p className="min-w-0">
                <PartyName index={party.index} name={party.name} className="mr-2 font-medium" />
                <span className="text-muted">{holder?.name ?? 'Empty seat'}</span>
              </p>
              {holder && (
                <Button
                  size="sm"
                  aria-label={`Replace ${holder.name}`}
                  onClick={() => setReplacing({ party, holder })}
                >
                  Replace
                </Button>
              )}
            </li>
          );
        })}
      </ul>
      <h3 className="mt-5 font-semibold">Observers</h3>
      <p className="text-[13px] text-muted">
        They follow the room and can’t act. {!view.workshop && 'Each link admits one person.'}
      </p>
      <ul aria-label="Observers" className="my-2">
        {view.observers.map(({ id, name }) => (
          <li key={id} className="flex items-center justify-between gap-3 py-1">
            {name}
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
