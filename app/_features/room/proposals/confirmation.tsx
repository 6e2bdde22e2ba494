import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { PartyName } from '@/app/_shared/ui/party';
import { own } from '@/lib/common/own-keys';
import { subject } from '@/app/_shared/display/display-model';
import { useRoom } from '../context';
import { gain, outcomeFormat } from '@/app/_shared/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import type { Offer } from '@/app/_shared/display/offers';

interface ConfirmationProps {
  offer: Offer;
  improved: Offer | undefined;
  final: boolean;
  onAccept: () => void;
  onInstead: (offer: Offer) => void;
  onClose: () => void;
}

/** Asked before I accept a plan that Improved beats, or one that my acceptance would make final. */
export function Confirmation({
  offer,
  improved,
  final,
  onAccept,
  onInstead,
  onClose,
}: ConfirmationProps): ReactNode {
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
        improved
          ? `Improved leaves nobody worse off than ${offer.name}. This is what each party would gain.`
          : finality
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
          For you, {offer.name} is{' '}
          <Gain party={me!} from={noAgreement} to={values} than="no deal" />.
        </Notice>
      )}
    </Dialog>
  );
}
