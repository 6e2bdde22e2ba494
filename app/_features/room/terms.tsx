import type { ReactNode } from 'react';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { TERMS } from '@/app/_shared/ui/terms';
import { statedRule } from '@/lib/negotiation/automated/rule';
import { upperOf } from '@/lib/display/answers';
import { procedureText, ruleName, upperMayDecide } from '@/lib/display/rule-words';
import { votersIn, votesOf } from '@/lib/negotiation/rules/deciding';
import { formatNumber } from '@/lib/common/format';
import { groupBy } from '@/lib/common/group-by';
import { listAll } from '@/lib/common/wording';
import { type RoomState, useRoom } from './context';

const OUTCOME = {
  name: 'Plan, goal and outcome',
  meaning:
    'A plan is a value for every decision. A goal is a figure that a party wants high or low, and its outcome is its value in a plan.',
};
const BALANCED = {
  name: 'Balanced',
  meaning: 'The plan that Parley suggests. It does best by the party that gains least.',
};
const MODELS = {
  name: 'Model I and Model II',
  meaning:
    'The two fuzzy goal programming models of Pramanik and Dey. Model I makes the total of the parties’ shortfalls smallest, and Model II the largest shortfall.',
};
const ASKS = {
  name: 'Ask',
  meaning:
    'A least or a most that every plan from Parley must meet. On a decision of your own it is a bound, and on anything else a demand.',
};
const WALK_AWAY = {
  name: 'Walk-away',
  meaning: 'The worst outcome that you would agree to. It is private, and moves no plan.',
};
const OBJECTION = {
  name: 'Objection',
  meaning:
    'A party’s word, with its reason, that it accepts no plan of this round. It can be taken back, and a new round clears it.',
};

function votesMeaning({ view, parties }: RoomState): string {
  const voters = votersIn(view.problem);
  const shares = [...groupBy(parties, ({ index }) => voters[index].votes)];
  if (shares.length === 1) return `All ${parties.length} parties have the same number.`;
  const held = shares
    .sort(([a], [b]) => b - a)
    .map(
      ([votes, holders]) =>
        `${formatNumber(votes)} for ${listAll(holders.map(({ name }) => name))}`,
    );
  return `There are ${formatNumber(votesOf(voters))} in all: ${held.join('; ')}.`;
}

/** None where everyone must accept in one round, as the brief says. */
function decidingTerms(room: RoomState): { name: string; meaning: string }[] {
  const { view, parties } = room;
  if (!upperMayDecide(view.rule) && !view.keepAcceptances) return [];
  return [
    { name: ruleName(view.rule), meaning: procedureText(view, upperOf(parties).name) },
    ...(view.rule.type === 'quorum' ? [{ name: 'Votes', meaning: votesMeaning(room) }] : []),
  ];
}

/** The room's words, gathered in one place so that no figure needs a control beside it. */
export function TermList(): ReactNode {
  const room = useRoom();
  const { view } = room;
  const styles = new Set(Object.values(view.seats).flatMap((person) => person?.automated ?? []));
  const terms = [
    ...decidingTerms(room),
    OUTCOME,
    TERMS.satisfaction,
    ...(hidesAdvice(view) ? [] : [BALANCED]),
    MODELS,
    TERMS.estimate,
    TERMS.distance,
    ASKS,
    WALK_AWAY,
    OBJECTION,
    view.stackelberg?.today ? TERMS.today : TERMS.noAgreement,
    ...[...styles].map((style) => ({ name: `Automated, ${style}`, meaning: statedRule(style) })),
  ];
  return (
    <dl className="mt-1 space-y-2.5">
      {terms.map(({ name, meaning }) => (
        <div key={name}>
          <dt className="font-medium">{name}</dt>
          <dd className="text-muted">{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

export function TermsDialog({ onClose }: Closable): ReactNode {
  return (
    <Dialog wide title="What the terms mean" onClose={onClose}>
      <TermList />
    </Dialog>
  );
}
