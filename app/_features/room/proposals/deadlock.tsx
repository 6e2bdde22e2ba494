import clsx from 'clsx';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { formatQuantity } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Card } from '@/app/_shared/ui/surfaces';
import { own, pickKeys } from '@/lib/common/own-keys';
import { askedIn, demandsOf, notAmong, sideTexts } from '@/lib/display/demands';
import type { Deadlock } from '@/lib/fgp/types';
import type { ShownRound } from '@/lib/negotiation/types';
import { BoundChanges } from '../bound-changes';
import { useRoom } from '../context';
import { hidesBounds, problemOf } from '@/app/_shared/display/from-view';
import { intervalIn, yesOrNoBoundOf } from '@/lib/display/intervals';
import { list } from '@/lib/common/wording';
import { DemandChanges } from '../demands/demand-changes';
import type { Loosening } from '../position/use-position-forms';
import { expanded } from '@/lib/problem/expanded';

interface DeadlockProps {
  round: ShownRound<unknown>;
  deadlock: Deadlock;
  unsent?: boolean;
  /** Left out for a round that is past. */
  onWiden?: (looser: Loosening) => void;
}

function Clash({ round, deadlock }: DeadlockProps): ReactNode {
  const room = useRoom();
  const { view, party, variable, variables } = room;
  const { demands = [] } = deadlock;
  const rules = new Map(expanded(view.problem).constraints.map((rule) => [rule.name, rule]));
  const seen = new Set([
    ...deadlock.bounds.map((bound) => variable(bound.variable).owner.id),
    ...demands.map((demand) => demand.party),
  ]);
  const unseen = round.deadlockParties?.clashing.filter((id) => !seen.has(id)).map(party) ?? [];
  const limitOf = ({ variable: name, side, value }: Deadlock['bounds'][number]): string => {
    const { type, unit } = variable(name);
    const bound =
      type === 'binary' && yesOrNoBoundOf(side === 'low' ? [value, null] : [null, value]);
    if (bound) return bound === 'must' ? 'Yes' : 'No';
    return `${side === 'low' ? 'at least' : 'at most'} ${formatQuantity(value, unit, 6)}`;
  };
  // That a yes or no lies from 0 to 1 goes without saying.
  const limits = deadlock.limits.filter(
    ({ variable: name, side, value }) =>
      variable(name).type !== 'binary' || value !== (side === 'low' ? 0 : 1),
  );
  const hasWholes = variables.some(({ type }) => type === 'integer');
  const inRules = (hasWholes ? problemOf(view).constraints : [])
    .filter(({ name }) => deadlock.constraints.includes(name))
    // A term past the decisions is the column of a max, min or abs.
    .flatMap(({ terms }) => terms.flatMap((term) => variables[term.variable] ?? []));
  const wholes = [
    ...new Set([...deadlock.bounds.map((bound) => variable(bound.variable)), ...inRules]),
  ]
    .filter(({ type }) => type === 'integer')
    .map(({ label }) => label);

  return (
    <ul
      aria-label="What clashes"
      tabIndex={0}
      className="max-h-[30rem] divide-y overflow-y-auto *:py-2"
    >
      {deadlock.bounds.map((bound) => {
        const { owner, label } = variable(bound.variable);
        return (
          <li key={`${bound.side} ${bound.variable}`}>
            <PartyName index={owner.mark} name={owner.name} className="font-medium" /> wants {label}{' '}
            to be {limitOf(bound)}.
          </li>
        );
      })}
      {sideTexts(demands, room).map((demand, place) => {
        const { mark, name } = party(demand.party);
        return (
          <li key={place}>
            <PartyName index={mark} name={name} className="font-medium" /> demands {demand.text}.
          </li>
        );
      })}
      {unseen.map(({ id, mark, name }) => (
        <li key={id}>
          <PartyName index={mark} name={name} className="font-medium" /> has private bounds or
          demands that are part of the clash.
        </li>
      ))}
      {deadlock.constraints.map((name) => (
        <li key={name}>
          The constraint “{rules.get(name)?.label ?? name}” must hold.{' '}
          <span className="line-clamp-2 text-[13px] text-muted">{rules.get(name)?.rule}</span>
        </li>
      ))}
      {limits.map((limit) => (
        <li key={`${limit.side} ${limit.variable}`}>
          {variable(limit.variable).label} must be {limitOf(limit)} in any plan.
        </li>
      ))}
      {wholes.length > 0 && <li>Only whole numbers are possible for {list(wholes)}.</li>}
    </ul>
  );
}

function widened({ bounds, demands }: Loosening): string {
  if (!demands) return 'bounds';
  return Object.keys(bounds).length > 0 ? 'bounds and demands' : 'demands';
}

function WayOut({ round, deadlock, unsent, onWiden }: DeadlockProps): ReactNode {
  const { view, parties, variable, me, canAct, outbox } = useRoom();
  const parts = parties
    .map((party) => ({
      party,
      bounds: pickKeys(deadlock.suggestedBounds, (name) => variable(name).owner === party),
      demands: own(deadlock.suggestedDemands ?? {}, party.id),
    }))
    .filter(
      ({ party, bounds, demands }) =>
        Object.keys(bounds).length > 0 ||
        demands ||
        round.deadlockParties?.widening.includes(party.id),
    );
  const myPart = parts.find(({ party }) => party === me);
  const involved = me && round.deadlockParties?.clashing.includes(me.id);

  return (
    <div className="space-y-3 pt-2">
      {parts.map(({ party, bounds, demands }) => {
        const standing = demandsOf(round, party.id);
        const changes = Object.entries(bounds).map(([name, to]) => ({
          variable: name,
          from: intervalIn(round.bounds, name),
          to,
        }));
        return (
          <div key={party.id} className="space-y-1">
            <PartyName
              index={party.mark}
              name={party === me ? 'Your part' : `${party.name}’s part`}
              className="font-medium"
            />
            {changes.length > 0 && <BoundChanges suggested changes={changes} />}
            {demands && (
              <DemandChanges
                added={notAmong(demands, standing)}
                removed={notAmong(standing, demands)}
              />
            )}
            {changes.length === 0 && !demands && (
              <p className="text-[13px] text-muted">
                Widen bounds or demands. Only that party is told how far.
              </p>
            )}
          </div>
        );
      })}
      {onWiden && myPart && (
        <Button
          variant="primary"
          disabled={!canAct || outbox.length > 0}
          onClick={() => onWiden(myPart)}
        >
          {unsent ? 'Put this in my form' : `Widen my ${widened(myPart)}`}
        </Button>
      )}
      {myPart && hidesBounds(view) && (
        <p className="text-[13px] text-muted">
          This goes further than it must, in round steps, because the exact amount would show the
          others’ private bounds.
        </p>
      )}
      {myPart && parts.length > 1 && (
        <p className="text-[13px] text-muted">The deadlock ends once every part is done.</p>
      )}
      {!myPart && involved && (
        <p className="text-[13px] text-muted">
          This way out asks nothing of you, though loosening your own {askedIn(round)} in the clash
          may also work.
        </p>
      )}
    </div>
  );
}

export function DeadlockCard(props: DeadlockProps): ReactNode {
  const { view } = useRoom();
  return (
    <Card
      role="group"
      aria-label="Deadlock"
      className={clsx('p-4', props.unsent && 'border-dashed border-warn')}
    >
      <h3 className="flex items-center gap-2 text-[15px] font-semibold">
        <TriangleAlert aria-hidden className="size-4 shrink-0 text-warn" />{' '}
        {props.unsent
          ? 'This would be a deadlock'
          : `Deadlock: no plan fits these ${askedIn(props.round)}`}
      </h3>
      <div className="mt-3 grid items-start gap-x-8 gap-y-4 md:grid-cols-2">
        <div className="min-w-0">
          <h4 className="text-[13px] font-medium text-muted">These can’t all hold at once</h4>
          <Clash {...props} />
        </div>
        <div className="min-w-0 rounded-lg bg-canvas p-3.5">
          <h4 className="text-[13px] font-medium text-muted">
            {hidesBounds(view) ? 'A way out' : 'The smallest way out'}
          </h4>
          <WayOut {...props} />
        </div>
      </div>
    </Card>
  );
}
