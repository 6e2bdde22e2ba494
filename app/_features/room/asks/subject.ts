// Whether an ask on a figure is a bound or a demand, how it reads, and who would see it.
import { demandText, goalAsDemanded, quantityOf } from '@/lib/display/demands';
import type { DisplayModel } from '@/lib/display/display-model';
import { outcomeOf, isLeftOut } from '@/lib/display/outcomes';
import type { PlanFigure } from '@/lib/display/plan-figures';
import { LIMITS } from '@/lib/common/limits';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import type { Point } from '@/lib/problem/types';
import type { RoomState } from '../context';
import { isPrivateDemand, readQuantity } from '../demands/read-demands';
import { type Ask, asksNothing, demandOf, type Subject } from './draft';

/** Why nothing can be asked of it. */
export interface Obstacle {
  obstacle: string;
}

/** For someone who holds a seat. */
export function subjectOn(on: string, room: RoomState): Subject | Obstacle {
  if (room.variable(on)?.owner === room.me) return { kind: 'bound', on };
  if (room.measures.some(({ name, isPrivate }) => isPrivate && name === on))
    return { obstacle: 'This measure is confidential, and an ask on it would show it to others.' };
  if (on.length > LIMITS.demandLength)
    return { obstacle: 'Its formula is too long to ask for. Ask for one of its parts.' };
  const quantity = readQuantity(room.view, on);
  return 'fault' in quantity ? { obstacle: quantity.fault } : { kind: 'demand', on: quantity.on };
}

export function subjectOf(figure: PlanFigure, room: RoomState): Subject | Obstacle {
  if (figure.kind === 'quantity') return subjectOn(figure.on, room);
  const { goal } = figure;
  if (goal.party.confidential)
    return { obstacle: 'This goal is confidential, and a demand on it would show its formula.' };
  return subjectOn(goalAsDemanded(goal, room), room);
}

/** A solver's value this near to zero, which is also shown as zero, is zero. */
const NEARLY_ZERO = 1e-6;

export function valueIn(
  figure: PlanFigure,
  plan: (KnownOutcomes & { point?: Point }) | undefined,
): number | undefined {
  if (!plan) return undefined;
  const value =
    figure.kind === 'goal'
      ? isLeftOut(figure.goal, plan)
        ? undefined
        : outcomeOf(figure.goal, plan).value
      : plan.point && figure.valueAt(plan.point);
  if (value === undefined || Number.isNaN(value)) return undefined;
  return Math.abs(value) < NEARLY_ZERO && figure.text(value) === figure.text(0) ? 0 : value;
}

export function isPrivateAsk({ view }: RoomState, party: string, { kind, on }: Subject): boolean {
  return kind === 'bound' ? view.privateBounds : isPrivateDemand(view, party, on);
}

export function whoSees(subject: Subject, room: RoomState): string {
  if (isPrivateAsk(room, room.me!.id, subject)) return 'Hidden from the other parties.';
  return room.view.privateBounds
    ? 'Everyone will see it, since it reaches beyond your own decisions.'
    : 'Everyone will see it.';
}

/** "Stock at most 900 k€". */
export function askText(ask: Ask, display: DisplayModel, party: string): string {
  if (asksNothing(ask.interval)) return `${quantityOf(ask.on, display).label}: no longer asked`;
  return demandText(demandOf(ask), display, ask.kind === 'demand' ? party : null);
}
