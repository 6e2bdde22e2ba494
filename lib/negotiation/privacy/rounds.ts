// What a viewer is shown of one round, and of its deadlock.
import type { Study } from '../model';
import { coarseClash, coarseDemands } from './coarse-demands';
import { coarseWayOut } from './coarse-way-out';
import type { Shown, ShownRound } from '../types';
import type { Visibility } from './visibility';
import type { Round } from '../kept';
import type { Deadlock, Demands, Proposal } from '../../fgp/types';
import { mapValues, pickKeys } from '../../common/own-keys';
import { demandFilter, shownDemand, shownDemands, shownDemandSide } from './demands';
import { show } from './field-rules';
import { goalsIn } from '../../problem/goals';
import { goalAnalyses } from '../../fgp/goal-analyses';

export type FilteredStudy = Pick<Study, 'problem' | 'analysis' | 'owners'>;

export function shownRound<Plan extends Shown>(
  study: FilteredStudy,
  visibility: Visibility,
  round: Round,
  shownProposal: (proposal: Proposal) => Plan,
): ShownRound<Plan> {
  const { hiddenBounds, hiddenWalkAways } = visibility;
  const isShown = (variable: string): boolean => {
    const owner = study.owners.get(variable);
    return owner !== undefined && !hiddenBounds.includes(owner);
  };
  const bounds = hiddenBounds.length > 0 ? pickKeys(round.bounds, isShown) : round.bounds;
  const demands = shownDemands(round.demands, demandFilter(study.problem, visibility));
  // A round of an earlier method must be exported as it was filed.
  const hasAsks = round.method >= 3;
  const shown = show(round, {
    number: true,
    version: true,
    by: true,
    makers: true,
    at: true,
    reason: true,
    status: true,
    recommended: true,
    pastLimit: true,
    meetsToday: true,
    meetsWalkAways: true,
    method: (method) => (method === 1 ? undefined : method),
    bounds: () => bounds,
    demands: () => (hasAsks ? demands : undefined),
    priorities: hasAsks,
    walkAways: false,
    proposals: (proposals) => proposals.map(shownProposal),
    deadlock: (deadlock) =>
      shownDeadlock(
        hiddenBounds.length > 0
          ? ownPartOf(deadlock, study, visibility, { ...round, bounds, demands }, isShown)
          : deadlock,
        demands,
      ),
    deadlockParties: (parties) => show(parties, { clashing: true, widening: true }),
  });
  if (round.method !== 1) return shown;
  const open = goalsIn(study.problem).flatMap(({ id, party }) =>
    hiddenWalkAways.includes(party) ? [] : id,
  );
  return { ...shown, walkAways: pickKeys(round.walkAways ?? {}, (id) => open.includes(id)) };
}

/** `inSight` are the round's demands that the viewer may see. With none, it looks as if nobody had any. */
function shownDeadlock(deadlock: Deadlock, inSight: Demands): Deadlock & Shown {
  const hasDemands = Object.keys(inSight).length > 0;
  const shownSides = (sides: Deadlock['bounds']): Deadlock['bounds'] =>
    sides.map((each) => show(each, { variable: true, side: true, value: true }));
  return show(deadlock, {
    constraints: true,
    limits: shownSides,
    bounds: shownSides,
    suggestedBounds: true,
    demands: (sides) => (hasDemands ? sides.map(shownDemandSide) : undefined),
    suggestedDemands: (suggested) =>
      hasDemands ? mapValues(suggested, (theirs) => theirs.map(shownDemand)) : undefined,
    point: true,
  });
}

/** `bounds` are those on the variables that `isShown`, and `demands` those that the viewer may see. */
function ownPartOf(
  deadlock: Deadlock,
  { problem, analysis }: FilteredStudy,
  visibility: Visibility,
  { bounds, demands, deadlockParties }: Round,
  isShown: (variable: string) => boolean,
): Deadlock {
  const { hiddenBounds, hiddenObjectives } = visibility;
  const isInSight = demandFilter(problem, visibility);
  // The grid is fitted to the ideals, so it must not use a hidden one.
  const goals = goalsIn(problem);
  const ideals = goalAnalyses(analysis)
    .filter((_, i) => !hiddenObjectives.includes(goals[i].party))
    .map(({ point }) => point);
  const known = { problem, ranges: analysis.ranges, ideals };
  // Even a public demand is widened to just where something private begins.
  const ownDemands = pickKeys(deadlock.suggestedDemands ?? {}, (id) => !hiddenBounds.includes(id));
  const clashing = deadlock.demands?.filter((side) => isInSight(side.party, side));
  const mayHidePart = deadlockParties?.clashing.some((id) => hiddenBounds.includes(id));
  const exact = {
    suggestedBounds: pickKeys(deadlock.suggestedBounds, isShown),
    point: pickKeys(deadlock.point, isShown),
  };
  return {
    constraints: deadlock.constraints,
    limits: deadlock.limits,
    bounds: deadlock.bounds.filter(({ variable }) => isShown(variable)),
    demands: clashing && mayHidePart ? coarseClash(problem, demands, clashing) : clashing,
    suggestedDemands: mapValues(ownDemands, (widened, party) =>
      coarseDemands(known, party, demands[party], widened, deadlock.point),
    ),
    ...coarseWayOut(known, bounds, exact),
  };
}
