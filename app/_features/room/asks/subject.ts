// Whether an ask on a figure is a bound or a demand, how it reads, and who would see it.
import { LIMITS } from '@/lib/common/limits';
import { own } from '@/lib/common/own-keys';
import { demandText, goalAsDemanded, quantityOf } from '@/lib/display/demands';
import type { DisplayModel, OpenGoal } from '@/lib/display/display-model';
import type { PlanFigure } from '@/lib/display/plan-figures';
import { goalLabel } from '@/lib/display/standing';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import type { Cell } from '@/lib/language/cells';
import { CURVED } from '@/lib/problem/demands';
import { expanded } from '@/lib/problem/expanded';
import { pickedAt } from '@/lib/problem/totals/picks';
import type { Point, ProblemFile } from '@/lib/problem/types';
import type { RoomState } from '../context';
import { isPrivateDemand, readQuantity } from '../demands/read-demands';
import { type Ask, asksNothing, demandOf, type Subject } from './draft';

/** Why nothing can be asked of it. */
export interface Obstacle {
  obstacle: string;
}

/** A cell's name is no formula where two of its sets share members. */
export function formulaFor(name: string, problem: ProblemFile): string {
  if (!name.includes('[')) return name;
  const { at } = cellsIn(problem).get(name) ?? {};
  return at ? pickedAt(problem, name.split('[')[0], at) : name;
}

const cellsKnown = new WeakMap<ProblemFile, Map<string, { at?: Cell }>>();

function cellsIn(problem: ProblemFile): Map<string, { at?: Cell }> {
  if (!cellsKnown.has(problem)) {
    const { variables, measures } = expanded(problem);
    cellsKnown.set(problem, new Map([...variables, ...measures].map((each) => [each.name, each])));
  }
  return cellsKnown.get(problem)!;
}

/** For someone who holds a seat. */
export function subjectOn(on: string, room: RoomState): Subject | Obstacle {
  if (room.variable(on)?.owner === room.me) return { kind: 'bound', on };
  if (on.length > LIMITS.demandLength)
    return { obstacle: 'Its formula is too long to ask for. Ask for one of its parts.' };
  const quantity = readQuantity(room.view, formulaFor(on, room.problem));
  return 'fault' in quantity ? { obstacle: quantity.fault } : { kind: 'demand', on: quantity.on };
}

export function subjectOf(figure: PlanFigure, room: RoomState): Subject | Obstacle {
  const isSecret = figure.kind === 'goal' ? figure.goal.party.confidential : figure.isPrivate;
  if (isSecret)
    return { obstacle: 'This is confidential, and a demand on it would show it to the others.' };
  if (figure.kind === 'quantity') return subjectOn(figure.decision?.name ?? figure.on, room);
  const subject = subjectOn(goalAsDemanded(figure.goal, room.problem), room);
  return 'obstacle' in subject && subject.obstacle === CURVED
    ? { obstacle: 'This goal is curved, and Parley can hold a plan only to a sum or a ratio.' }
    : subject;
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
      ? own(plan.values, figure.goal.id)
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

/** "North: Orders filled". */
export function outcomeLabel(goal: OpenGoal, display: DisplayModel): string {
  return `${goal.party.name}: ${goalLabel(goal, display)}`;
}

/** "Stock at most 900 k€". */
export function askText(ask: Ask, display: DisplayModel, party: string): string {
  if (asksNothing(ask.interval)) return `${quantityOf(ask.on, display).label}: no longer asked`;
  return demandText(demandOf(ask), display, ask.kind === 'demand' ? party : null);
}
