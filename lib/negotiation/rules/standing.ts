// With `keepAcceptances`, an acceptance stands while each new round has its plan. Pure.
// It goes by the plans alone. If it lapsed when its plan broke the party's new bounds, that would tell of private ones.
import { own } from '../../common/own-keys';
import type { ByParty, Proposal, ProposalId } from '../../fgp/types';
import type { Point } from '../../problem/types';
import type { Round } from '../kept';
import type { Snapshot, Study } from '../model';
import { partyMembershipsOf } from '../satisfaction';
import type { Standing } from '../types';

/** Of each decision's range. */
const SAME_PLAN = 1e-6;
/** Of a decision's size. One that the constraints fix has no range, and may still differ in its last digits. */
const LAST_DIGITS = 1e-12;

/** The largest difference in any decision, in units of what still counts as the same plan. */
function gapBetween(a: Point, b: Point, { analysis }: Study): number {
  let gap = 0;
  for (const [name, [low, high]] of Object.entries(analysis.ranges)) {
    const [x, y] = [own(a, name)!, own(b, name)!];
    if (x === y) continue;
    const allowed = Math.max(SAME_PLAN * (high - low), LAST_DIGITS * Math.abs(x));
    gap = Math.max(gap, Math.abs(x - y) / allowed);
    if (gap > 1) break;
  }
  return gap;
}

/** Those of the `earlier` plans that it is the same as, the nearest first. */
function earlierForms({ point }: Proposal, earlier: Proposal[], study: Study): Proposal[] {
  return earlier
    .map((plan) => ({ plan, gap: gapBetween(plan.point, point, study) }))
    .filter(({ gap }) => gap <= 1)
    .sort((a, b) => a.gap - b.gap)
    .map(({ plan }) => plan);
}

export interface Carried {
  round: Round;
  acceptances: ByParty<ProposalId>;
  standing?: Standing;
}

/**
 * The new round, with each accepted plan at the very point that was accepted, and the acceptances that stand in it.
 * A proposal takes one accepted plan's point at most, so two plans never become one, and no round makes an agreement.
 */
export function carriedInto(
  round: Round,
  { negotiation: { study }, storedState, round: previous }: Snapshot,
): Carried {
  const { acceptances, standing } = storedState;
  const acceptedIds = Object.values(acceptances);
  const forms = round.proposals.map((each) => earlierForms(each, previous.proposals, study));
  const kept = forms.map((plans) => plans.find(({ id }) => acceptedIds.includes(id)));
  const proposals = round.proposals.map((proposal, i): Proposal => {
    if (!kept[i]) return proposal;
    const { point, values, memberships, linearMemberships, l2 } = kept[i];
    const partyMemberships = partyMembershipsOf(study, kept[i], round.priorities);
    return { ...proposal, point, values, memberships, linearMemberships, l2, partyMemberships };
  });

  const successors = new Map(
    previous.proposals.map(({ id, point }) => {
      const same = proposals.filter(
        (each, i) => kept[i] && gapBetween(point, each.point, study) === 0,
      );
      return [id, (same.find((each) => each.id === id) ?? same.at(0))?.id];
    }),
  );
  const stand = Object.entries(acceptances).flatMap(([party, id]) => {
    const successor = successors.get(id);
    return successor ? [[party, successor] as const] : [];
  });
  if (stand.length === 0) return { round, acceptances: {} };

  const since = (rounds: Record<string, number> = {}, key: string): number =>
    own(rounds, key) ?? previous.number;
  const tabled = proposals.flatMap(({ id }, i) =>
    forms[i].length > 0
      ? [[id, Math.min(...forms[i].map((plan) => since(standing?.tabledIn, plan.id)))] as const]
      : [],
  );
  return {
    round: { ...round, proposals },
    acceptances: Object.fromEntries(stand),
    standing: {
      acceptedIn: Object.fromEntries(
        stand.map(([party]) => [party, since(standing?.acceptedIn, party)]),
      ),
      tabledIn: Object.fromEntries(tabled),
    },
  };
}
