// What one of my asks does to the suggested plan, in a few words.
import { formatPoints } from '../common/format';
import type { Positions } from '../fgp/types';
import type { KnownOutcomes } from '../negotiation/types';
import { demandsOf } from './demands';
import { type DisplayModel, hasSeveralGoals, isOpenGoal, type OpenGoal } from './display-model';
import { changeIn } from './figures';
import { gain } from './outcomes';

export interface Effect {
  goal: OpenGoal;
  /** In satisfaction. Below 0 for a loss. */
  rise: number;
  /** In the goal's own unit. */
  size: string;
}

export function hasAsks(round: Positions, display: DisplayModel, party: string): boolean {
  return (
    demandsOf(round, party).length > 0 ||
    Object.entries(round.bounds).some(
      ([name, ends]) =>
        display.variable(name).owner.id === party && ends.some((end) => end !== null),
    )
  );
}

/** The goals that differ enough to show between the plan without an ask and the plan with it, most moved first. */
export function effectsOf(
  { goals }: DisplayModel,
  without: KnownOutcomes,
  now: KnownOutcomes,
): Effect[] {
  return goals
    .filter(isOpenGoal)
    .flatMap((goal) => {
      const size = changeIn(goal, without, now)?.size;
      return size === undefined ? [] : { goal, rise: gain(goal, without, now), size };
    })
    .sort((a, b) => Math.abs(b.rise) - Math.abs(a.rise));
}

const pointsText = (rise: number): string => `${formatPoints(Math.abs(rise))} points`;

/** A bare number says nothing, so a goal with no unit goes by its satisfaction. */
function ownPart({ goal, rise, size }: Effect, may: boolean): string {
  const verb = rise > 0 ? 'gain' : 'cost';
  const amount = goal.unit ? size : pointsText(rise);
  const which = hasSeveralGoals(goal.party) ? ` on ${goal.shortName}` : '';
  return `${may ? `may ${verb}` : `${verb}s`} me ${amount}${which}`;
}

function othersPart({ goal, rise }: Effect, may: boolean): string {
  const verb = rise > 0 ? 'gain' : 'cost';
  return `${may ? `may ${verb}` : `${verb}s`} ${goal.party.name} ${pointsText(rise)}`;
}

/**
 * Such as ["gains me 40 k€", "costs Turin 3.0 points"]: my goal that moves most, and the other party that loses most.
 * `may` is for a trial that is not sure to match the real round.
 */
export function costPhrases(effects: Effect[], me: string, may: boolean): string[] {
  const mine = effects.find(({ goal }) => goal.party.id === me);
  const theirs = effects.filter(({ goal }) => goal.party.id !== me);
  const other = theirs.find(({ rise }) => rise < 0) ?? theirs[0];
  const phrases = [mine && ownPart(mine, may), other && othersPart(other, may)];
  if (!mine && !other) return [may ? 'may cost nothing' : 'costs nothing'];
  return phrases.filter((phrase) => phrase !== undefined);
}
