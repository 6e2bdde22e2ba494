import { own } from '../common/own-keys';
import { membership } from '../fgp/score';
import type { ByParty } from '../fgp/types';
import type { Study } from './model';

/** Each party's μ for these outcomes, unclipped: below 0 where `memberships` stops at 0. It reads no algebra. */
export function satisfactionsOf(
  { problem, analysis }: Pick<Study, 'problem' | 'analysis'>,
  values: ByParty,
): ByParty {
  const satisfactions = problem.parties.map(({ id, maximize }, i) => {
    const sense = maximize === undefined ? 'minimize' : 'maximize';
    return [id, membership({ sense }, analysis.parties[i], own(values, id)!)];
  });
  return Object.fromEntries(satisfactions);
}
