import type { ProblemDraft } from './draft';
import { count, list, quote } from '../common/wording';

/** Completes "It still needs …". */
export function whatIsMissing({ parties, variables }: ProblemDraft): string {
  const ownerless = variables.filter(({ owner }) => !owner);
  const aimless = parties.filter(
    ({ maximize, minimize, confidential }) => !maximize && !minimize && !confidential,
  );
  const owners =
    ownerless.length === 1
      ? `an owner for ${quote(ownerless[0].name ?? '')}`
      : `owners for ${count(ownerless.length, 'variable')}`;
  const objectives = `an objective for ${list(aimless.map(({ id = '', name = id }) => quote(name)))}`;
  return list([
    ...(ownerless.length > 0 ? [owners] : []),
    ...(aimless.length > 0 ? [objectives] : []),
  ]);
}
