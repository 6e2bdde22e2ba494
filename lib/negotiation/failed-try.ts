import type { SealedFailure } from '../fgp/proposals/sealed-plan';

/** All that anyone is told when a sealed settlement fails. Browser-safe. */
export function failedTry(failure: SealedFailure): string {
  return failure === 'unmet'
    ? 'No plan within the bounds meets every sealed walk-away.'
    : 'The search couldn’t tell whether any plan meets every sealed walk-away.';
}
