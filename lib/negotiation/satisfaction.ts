import { own } from '../common/own-keys';
import { membership } from '../fgp/score';
import type { ByParty } from '../fgp/types';
import type { Party } from '../problem/types';
import type { Study } from './model';

/** Each party's μ for these outcomes, unclipped: below 0 where `memberships` stops at 0. It reads no algebra. */
export function satisfactionsOf(
  { problem, analysis }: Pick<Study, 'problem' | 'analysis'>,
  values: ByParty,
): ByParty {
  const satisfactions = problem.parties.map(({ id, maximize }, i) => {
    const party = { sense: maximize === undefined ? 'minimize' : 'maximize' } as Party;
    return [id, membership(party, analysis.parties[i], own(values, id)!)];
  });
  return Object.fromEntries(satisfactions);
}
