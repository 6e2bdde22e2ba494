import { problemOf } from '@/app/_shared/display/from-view';
import { formatQuantity } from '@/lib/common/format';
import { list, theConstraint } from '@/lib/common/wording';
import { sideTexts } from '@/lib/display/demands';
import type { DisplayParty } from '@/lib/display/display-model';
import { yesOrNoBoundOf } from '@/lib/display/intervals';
import type { Deadlock } from '@/lib/fgp/types';
import type { ShownRound } from '@/lib/negotiation/types';
import { expanded } from '@/lib/problem/expanded';
import type { RoomState } from '../context';

export interface Clash {
  /** The party whose ask it is. Its name starts the sentence. */
  by?: DisplayParty;
  text: string;
  /** A constraint's algebra. */
  rule?: string;
}

/** What can't all hold at once, a sentence each: my own asks, then the others', then the problem's part. */
export function clashesIn(
  room: RoomState,
  round: ShownRound<unknown>,
  deadlock: Deadlock,
): Clash[] {
  const { view, party, variable, variables, me } = room;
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

  const asks: Clash[] = [
    ...deadlock.bounds.map((bound) => {
      const { owner, label } = variable(bound.variable);
      return { by: owner, text: `wants ${label} to be ${limitOf(bound)}.` };
    }),
    ...sideTexts(demands, room).map((demand) => ({
      by: party(demand.party),
      text: `demands ${demand.text}.`,
    })),
    ...unseen.map((by) => ({
      by,
      text: 'has private bounds or demands that are part of the clash.',
    })),
  ];
  return [
    ...asks.toSorted((a, b) => Number(b.by === me) - Number(a.by === me)),
    ...deadlock.constraints.map((name) => ({
      text: `${theConstraint(rules.get(name)?.label ?? name).replace(/^./, (first) => first.toUpperCase())} must hold.`,
      rule: rules.get(name)?.rule,
    })),
    ...limits.map((limit) => ({
      text: `${variable(limit.variable).label} must be ${limitOf(limit)} in any plan.`,
    })),
    ...(wholes.length > 0
      ? [{ text: `Only whole numbers are possible for ${list(wholes)}.` }]
      : []),
  ];
}
