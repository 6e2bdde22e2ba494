import type { ReactNode } from 'react';
import { hasSeveralGoals, subject } from '@/lib/display/display-model';
import { changeIn, outcomeAndSatisfaction, outcomeText } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import type { Offer } from '@/lib/display/offers';
import { Button } from '@/app/_shared/ui/button';
import { Dialog, type Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { list } from '@/lib/common/wording';
import { useRoom, type RoomState } from '../context';
import { WholePlan } from './whole-plan';
import { PrivateWarnings } from '../position/private-warnings';
import { unmetWalkAwaysAt } from '../position/walk-away';
import { ByPartyList } from './by-party-list';
import { noDealIn } from '@/lib/display/outcomes';
import { upperOf } from '@/lib/display/answers';
import { upperMayDecide } from '@/lib/display/rule-words';
import { quorumText } from '@/lib/negotiation/rules/deciding';

interface ConfirmationProps extends Closable {
  offer: Offer;
  /** My acceptance would make the agreement. */
  final: boolean;
  /** False just after the question has appeared or changed, when a click was meant for something else. */
  isReady: boolean;
  onAccept: () => void;
}

function finality({ parties, me }: RoomState, offer: Offer): string {
  const others = parties.filter((party) => party !== me);
  return `${subject(others, 'has', 'have')} accepted ${offer.name}. If you do too, it becomes the agreement, and that is final.`;
}

/** What may follow an acceptance that is not the last. */
function whatMayFollow({ view, parties, me }: RoomState): string {
  const { rule, keepAcceptances } = view;
  const stands = keepAcceptances
    ? ' Your acceptance stands in later rounds, while this very plan is on the table.'
    : '';
  if (!upperMayDecide(rule) || me?.upper)
    return `You can withdraw until the others have all accepted it too. Then it is final.${stands}`;
  const { name } = upperOf(parties);
  const decision =
    rule.type === 'quorum'
      ? `Once it has ${quorumText(rule.share)} of the votes, ${name} may decide for it`
      : `Once everyone has answered or a deadline has passed, ${name} may decide for this plan or another,`;
  return `${decision} without asking you again. That is final, and until then you can withdraw.${stands}`;
}

function WorseThanNoDeal({ offer }: { offer: Offer }): ReactNode {
  const room = useRoom();
  const noDeal = noDealIn(room.view);
  // Those have a warning of their own.
  const unmet = unmetWalkAwaysAt(room, offer.lead).map(({ goal }) => goal);
  return room.myGoals.map(
    (goal) =>
      noDeal &&
      !unmet.includes(goal) &&
      changeIn(goal, noDeal, offer.lead)?.direction === 'worse' && (
        <Notice key={goal.id} tone="warn" className="mt-3">
          For {hasSeveralGoals(goal.party) ? goal.shortName : 'you'}, {offer.name} is{' '}
          <Gain goal={goal} from={noDeal} to={offer.lead} than="no deal" />.
        </Notice>
      ),
  );
}

export function Warnings({ offer }: { offer: Offer }): ReactNode {
  return (
    <>
      <PrivateWarnings plan={offer.lead} name={offer.name} />
      <WorseThanNoDeal offer={offer} />
    </>
  );
}

/** What I am about to accept, in full. */
export function Confirmation({
  offer,
  final,
  isReady,
  onAccept,
  onClose,
}: ConfirmationProps): ReactNode {
  const room = useRoom();
  const actions = (
    <>
      <Button onClick={onClose}>Not yet</Button>
      <Button variant="primary" aria-disabled={!isReady} onClick={onAccept}>
        {final ? 'Accept and agree' : 'Accept this plan'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={final ? 'Make this the agreement?' : `Accept ${offer.name}?`}
      description={final ? finality(room, offer) : whatMayFollow(room)}
      actions={actions}
      onClose={onClose}
    >
      <ByPartyList plan={offer.lead} figure={(goal) => outcomeAndSatisfaction(goal, offer.lead)} />
      <Warnings offer={offer} />
      <WholePlan offers={[offer]} />
    </Dialog>
  );
}

interface BetterPlanProps extends ConfirmationProps {
  better: Offer[];
  onInstead: (offer: Offer) => void;
}

/** Asked before I accept a plan that others beat. */
export function BetterPlanWarning({
  offer,
  better,
  final,
  isReady,
  onAccept,
  onInstead,
  onClose,
}: BetterPlanProps): ReactNode {
  const room = useRoom();
  const actions = (
    <>
      <Button className="max-w-full" aria-disabled={!isReady} onClick={onAccept}>
        Accept {offer.name} anyway
      </Button>
      {better.map((other, index) => (
        <Button
          key={other.name}
          className="max-w-full"
          variant={index === 0 ? 'primary' : 'secondary'}
          aria-disabled={!isReady}
          onClick={() => onInstead(other)}
        >
          Accept {other.name} instead
        </Button>
      ))}
    </>
  );
  return (
    <Dialog
      title="There is a better plan on the table"
      description={`Nobody is worse off with ${list(
        better.map(({ name }) => name),
        'or',
      )} than with ${offer.name}.`}
      actions={actions}
      onClose={onClose}
    >
      {better.map(({ name, lead }) => (
        <div key={name} className="mb-3">
          <h3 className="mb-1 text-[13px] font-medium text-muted">
            From {offer.name} to {name}
          </h3>
          <ByPartyList
            plan={lead}
            figure={(goal) => (
              <>
                {outcomeText(goal, offer.lead)} → {outcomeText(goal, lead)}
                <span className="block text-xs">
                  <Gain goal={goal} from={offer.lead} to={lead} />
                </span>
              </>
            )}
          />
        </div>
      ))}
      {final && <Notice>{finality(room, offer)}</Notice>}
      {!final && upperMayDecide(room.view.rule) && <Notice>{whatMayFollow(room)}</Notice>}
      {[offer, ...better].map((each) => (
        <Warnings key={each.name} offer={each} />
      ))}
      <WholePlan offers={[offer, ...better]} />
    </Dialog>
  );
}
