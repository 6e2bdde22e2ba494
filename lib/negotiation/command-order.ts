// Which commands wait while a round is being solved. Browser-safe, since a page keeps a queue of its own.
import type { Action } from './types';

/** Those that wait for a round side by side are solved together, as the next. */
export const SHARES_ROUND: Action['type'][] = [
  'set-bounds',
  'set-demands',
  'set-priorities',
  'propose',
];

/**
 * `rounds`: behind everyone's rounds. An acceptance is among these, or it could agree to a plan that its other party has
 * just asked to change. `sender`: behind what the same person sent earlier. `nothing`: not even that.
 */
export const WAITS_FOR: Record<Action['type'], 'rounds' | 'sender' | 'nothing'> = {
  'set-bounds': 'rounds',
  'set-demands': 'rounds',
  'set-priorities': 'rounds',
  'set-aside': 'rounds',
  'set-walk-away': 'rounds',
  propose: 'rounds',
  'set-objective': 'rounds',
  amend: 'rounds',
  accept: 'rounds',
  object: 'rounds',
  decide: 'rounds',
  seal: 'rounds',
  withdraw: 'sender',
  unseat: 'sender',
  automate: 'sender',
  'give-seat': 'sender',
  'hand-over': 'sender',
  pause: 'sender',
  resume: 'sender',
  'set-deadline': 'sender',
  close: 'sender',
  message: 'nothing',
  announce: 'nothing',
};
