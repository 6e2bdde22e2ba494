import { Check } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/app/ui/button';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { PartyName } from '@/app/ui/party';
import { own } from '@/lib/common/records';
import { namesOf, subject } from '../cast';
import { useRoom } from '../context';
import { gain, outcomeFormat } from './figures';
import { Gain } from './gain';
import { acceptorsOf, improvementOn, offersIn, type Offer } from './offers';

/** Long enough that a click meant for the last round's proposal can't land on the one that replaced it. */
const SETTLING_MS = 500;

interface ConfirmationProps {
  offer: Offer;
  improved: Offer | undefined;
  final: boolean;
  onAccept: () => void;
  onInstead: (offer: Offer) => void;
  onClose: () => void;
}

function Confirmation({ offer, improved, final, onAccept, onInstead, onClose }: ConfirmationProps): ReactNode {
  const { view, parties, me } = useRoom();
  const { values } = offer.lead;
  const noAgreement = view.stackelberg?.values;
  const finality = `${subject(
    parties.filter((party) => party !== me),
    'has',
    'have',
  )} accepted ${offer.name}. If you do too, it becomes the agreement, and that is final.`;
  const actions = improved ? (
    <>
      <Button onClick={onAccept}>Accept {offer.name} anyway</Button>
      <Button variant="primary" onClick={() => onInstead(improved)}>
        Accept Improved instead
      </Button>
    </>
  ) : (
    <>
      <Button onClick={onClose}>Not yet</Button>
      <Button variant="primary" onClick={onAccept}>
        Accept and agree
      </Button>
    </>
  );
  return (
    <Dialog
      title={improved ? 'There is a better deal on the table' : 'Make this the agreement?'}
      description={
        improved ? `Improved leaves nobody worse off than ${offer.name}. This is what each party would gain.` : finality
      }
      actions={actions}
      onClose={onClose}
    >
      <ul className="divide-y border-y">
        {parties.map((party) => (
          <li key={party.id} className="flex justify-between gap-3 py-2">
            <PartyName index={party.index} name={party.name} className="font-medium" />
            {improved ? (
              <Gain party={party} from={values} to={improved.lead.values} />
            ) : (
              outcomeFormat(party, [values])(own(values, party.id)!)
            )}
          </li>
        ))}
      </ul>
      {improved && final && <Notice className="mt-4">{finality}</Notice>}
      {noAgreement && gain(me!, noAgreement, values) < 0 && (
        <Notice tone="warn" className="mt-4">
          For you, {offer.name} is <Gain party={me!} from={noAgreement} to={values} than="no deal" />.
        </Notice>
      )}
    </Dialog>
  );
}

/** Give it the round's number as its key, so that a question about one round is never answered for the next. */
export function Accept({ offer }: { offer: Offer }): ReactNode {
  const { view, parties, me, canAct, outbox, live } = useRoom();
  const [asking, setAsking] = useState<Offer | null>(null);
  const [settled, setSettled] = useState(false);
  useEffect(() => void setTimeout(setSettled, SETTLING_MS, true), []);
  const acceptors = acceptorsOf(offer, parties, view.acceptances);
  const ready = settled && outbox.every(({ type }) => type === 'message');
  const sending = outbox.some((command) => command.type === 'accept' && command.proposal === offer.lead.id);

  const improvedOn = (chosen: Offer): Offer | undefined => improvementOn(chosen, offersIn(view.round), parties);
  const isFinal = (chosen: Offer): boolean =>
    acceptorsOf(chosen, parties, view.acceptances).filter((party) => party !== me).length === parties.length - 1;

  // The others may withdraw while I am being asked.
  if (asking && !improvedOn(asking) && !isFinal(asking)) setAsking(null);

  function accept({ lead }: Offer): void {
    setAsking(null);
    void live.send({ type: 'accept', round: view.round.number, proposal: lead.id });
  }

  function consider(chosen: Offer): void {
    if (isFinal(chosen) || improvedOn(chosen)) setAsking(chosen);
    else accept(chosen);
  }

  const mine = me !== undefined && acceptors.includes(me);
  const urged =
    !(me && own(view.acceptances, me.id)) &&
    (acceptors.length > 0 || (offer.recommended && Object.keys(view.acceptances).length === 0));
  return (
    <div className="space-y-1.5">
      {acceptors.length > 0 && (
        <p className="flex gap-1 text-xs font-medium text-good">
          <Check aria-hidden className="mt-px size-3.5 shrink-0" />
          Accepted by {namesOf(acceptors.map((party) => (party === me ? { ...party, name: 'you' } : party)))}
        </p>
      )}
      {!me && acceptors.length === 0 && <p className="text-[13px] text-muted">Not accepted yet</p>}
      {me && (
        <Button
          variant={urged ? 'primary' : 'secondary'}
          className="w-full"
          busy={sending}
          disabled={!ready || !(canAct || mine)}
          onClick={() => (mine ? live.send({ type: 'withdraw' }) : consider(offer))}
        >
          {mine ? 'Withdraw' : 'Accept'} <span className="sr-only">{mine ? 'my acceptance' : offer.name}</span>
        </Button>
      )}
      {asking && (
        <Confirmation
          offer={asking}
          improved={improvedOn(asking)}
          final={isFinal(asking)}
          onAccept={() => accept(asking)}
          onInstead={consider}
          onClose={() => setAsking(null)}
        />
      )}
    </div>
  );
}
