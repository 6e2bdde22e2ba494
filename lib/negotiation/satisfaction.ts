import { own } from '../common/own-keys';
import { membership } from '../fgp/score';
import type { ByParty, Outcomes } from '../fgp/types';
import type { Study } from './model';

/** Each party's μ for these outcomes, unclipped: below 0 where `memberships` stops at 0. It reads no algebra. */
export function satisfactionsOf(
  { problem, analysis }: Pick<Study, 'problem' | 'analysis'>,
  { values, satisfactions = {} }: Outcomes,
): ByParty {
  const each = problem.parties.map(({ id, minimize }, i) => {
    const sense = minimize === undefined ? 'maximize' : 'minimize';
    return [
      id,
      own(satisfactions, id) ?? membership({ sense }, analysis.parties[i], own(values, id)!),
    ];
  });
  return Object.fromEntries(each);
}
