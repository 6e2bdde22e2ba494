// The facilitator gives an empty seat to someone who is here already, or takes a further one.
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { Field, Select } from '@/app/_shared/ui/field';
import { list } from '@/lib/common/wording';
import type { DisplayParty } from '@/lib/display/display-model';
import { partiesOf } from '@/lib/negotiation/model';
import type { Person, View } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';

const MOST_NAMED = 3;

interface SeatProps {
  party: DisplayParty;
}

const mayTake = ({ takenAway }: View, { id }: DisplayParty): boolean => !takenAway.includes(id);

/** Each once. I come last, and not at all where Take this seat does that. */
function recipients(view: View, party: DisplayParty): Person[] {
  const { seats, observers, you, barredToFacilitator } = view;
  const others = [...Object.values(seats), ...observers].flatMap((person) =>
    person && !person.automated && person.id !== you.id ? [[person.id, person] as const] : [],
  );
  // Only the server knows whether I may go back to one of several seats that I once held.
  const isBarred = partiesOf(view, you.id).length === 0 && barredToFacilitator.includes(party.id);
  const mayReturn = isBarred && you.partisan && mayTake(view, party);
  return [...new Map(others).values(), ...(mayReturn ? [view.facilitator] : [])];
}

function useHeldNames(): (personId: string) => string {
  const { view, party } = useRoom();
  return (personId) =>
    list(
      partiesOf(view, personId).map((id) => party(id).name),
      'and',
      MOST_NAMED,
    );
}

function GiveDialog({ party, onClose }: SeatProps & { onClose: () => void }): ReactNode {
  const { view, live } = useRoom();
  const heldBy = useHeldNames();
  const [personId, choose] = useState('');
  const people = recipients(view, party);
  const chosen = people.find(({ id }) => id === personId);
  return (
    <ConfirmDialog
      title={`Give the seat of ${party.name} to a member`}
      description="They keep any seat that they hold, see what is private to each, and accept for each. Everyone is told."
      confirm="Give the seat"
      disabled={!chosen}
      onConfirm={() => sendOrThrow(live, { type: 'give-seat', seat: party.id, personId })}
      onClose={onClose}
    >
      <Field label="Member">
        {(control) => (
          <Select
            {...control}
            value={chosen?.id ?? ''}
            onChange={({ target }) => choose(target.value)}
          >
            <option value="" disabled>
              Choose…
            </option>
            {people.map(({ id, name }) => (
              <option key={id} value={id}>
                {name} ({heldBy(id) || 'no seat'})
              </option>
            ))}
          </Select>
        )}
      </Field>
    </ConfirmDialog>
  );
}

/** For an empty seat. It shows only where there is someone to give it to. */
export function GiveSeat({ party }: SeatProps): ReactNode {
  const { view } = useRoom();
  const [isOpen, setOpen] = useState(false);
  if (view.workshop || view.status !== 'open' || recipients(view, party).length === 0) return null;
  return (
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        Give to a member…
      </Button>
      {isOpen && <GiveDialog party={party} onClose={() => setOpen(false)} />}
    </>
  );
}

/** For a facilitator who holds a seat already. */
export function TakeFurtherSeat({ party }: SeatProps): ReactNode {
  const { view, live } = useRoom();
  const mine = useHeldNames()(view.you.id);
  const [isAsking, setAsking] = useState(false);
  if (view.workshop || !mayTake(view, party)) return null;
  return (
    <>
      <Button size="sm" onClick={() => setAsking(true)}>
        Take this seat
      </Button>
      {isAsking && (
        <ConfirmDialog
          title={`Take the seat of ${party.name} too?`}
          description={`You keep ${mine}, and act as one of them at a time. You see what is private to each, and accept for each. Everyone is told, and the record says so.`}
          confirm="Take it too"
          onConfirm={() =>
            sendOrThrow(live, { type: 'give-seat', seat: party.id, personId: view.you.id })
          }
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
