// What `seat` means in each command. Browser-safe, since a page names the seat in what it queues.
import type { Action, PartyAction } from './types';

const FOR_A_SEAT: Record<PartyAction['type'] | 'message', true> = {
  'set-bounds': true,
  'set-demands': true,
  'set-priorities': true,
  'set-walk-away': true,
  propose: true,
  'set-objective': true,
  accept: true,
  object: true,
  decide: true,
  seal: true,
  withdraw: true,
  message: true,
};

/** Someone with several seats must say which of them it is for. */
export const isForASeat = ({ type }: Action): boolean => Object.hasOwn(FOR_A_SEAT, type);

/** Its `seat` is the one that is filled or emptied, and not one of its sender's. */
export const isAboutASeat = ({ type }: Action): boolean =>
  type === 'unseat' || type === 'automate' || type === 'give-seat';
