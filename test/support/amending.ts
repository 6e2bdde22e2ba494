// Amends a game as the editor does, from the sender's own copy.
import { previewAmendment } from '@/lib/negotiation/amendment/preview';
import { visibilityOf } from '@/lib/negotiation/privacy/visibility';
import { inspectProblem } from '@/lib/problem/inspect';
import { FACILITATOR } from './play';

/** `change` is given a copy and its parties. It edits that, or gives another problem. */
export function changed(problem, change) {
  const copy = structuredClone(problem);
  return change(copy, ...copy.parties) ?? copy;
}

export const viewOf = (game, who) => game.record(who).view;

export const amend = (game, change, who = FACILITATOR) =>
  game.act(who, { type: 'amend', problem: changed(viewOf(game, who).problem, change) });

export function previewOf(game, change, who) {
  const view = viewOf(game, who);
  const { problem, privateBounds, you, round } = view;
  const seen = { ...round, problem, privateBounds, seat: you.seat, visibility: visibilityOf(view) };
  return previewAmendment(seen, inspectProblem(changed(problem, change), 'data', true).file);
}
