// What a viewer is shown of one entry of the history.
import type {
  BoundChange,
  DecisionRule,
  Dropped,
  Person,
  Shown,
  ShownEntry,
  ShownFigures,
} from '../types';
import { demandFilter, shownDemand } from './demands';
import type { Demand, ProblemFile } from '../../problem/types';
import { show } from './field-rules';
import type { HistoryEntry, ProposalFigures, RoundSummary } from '../kept';
import type { Visibility } from './visibility';
import type { ByParty } from '../../fgp/types';
import { mapValues, pickKeys } from '../../common/own-keys';

/** Also for a `User`, which carries an email address and a sign-in. */
export function shownPerson(person: Person): Person & Shown {
  return show(person, { id: true, name: true, automated: true });
}

export function shownRule(rule: DecisionRule): DecisionRule & Shown {
  return show(rule, { type: true, share: true });
}

/**
 * For an entry that makes a round, `problemIn` gives that round's version of the problem, and `round` what is shown of it in brief.
 * Without `figures`, an offer has none.
 */
export function shownEntry<Summary extends Shown>(
  entry: HistoryEntry,
  visibility: Visibility,
  problemIn: (summary: RoundSummary) => ProblemFile,
  round: (summary: RoundSummary) => Summary,
  figures?: (plan: ProposalFigures, version: number) => ShownFigures,
): ShownEntry<Summary> {
  const { hiddenBounds, hiddenWalkAways } = visibility;
  const head = { seq: true, at: true, actor: shownPerson, seat: true, type: true } as const;
  const change = { ...head, round, reason: true, continued: true } as const;
  switch (entry.type) {
    case 'set-bounds': {
      const changes = (all: BoundChange[]): BoundChange[] | null =>
        hiddenBounds.includes(entry.seat!)
          ? null
          : all.map((change) => show(change, { variable: true, from: true, to: true }));
      return show(entry, { ...change, changes });
    }
    case 'set-demands': {
      const isShown = demandFilter(problemIn(entry.round), visibility);
      const open = (all: Demand[]): Demand[] =>
        all.filter((demand) => isShown(entry.seat!, demand)).map(shownDemand);
      return show(entry, { ...change, added: open, removed: open });
    }
    case 'set-aside': {
      const isShown = demandFilter(problemIn(entry.round), visibility);
      const demand = (dropped: Demand): Demand | null =>
        isShown(entry.party, dropped) ? shownDemand(dropped) : null;
      return show(entry, { ...head, round, reason: true, party: true, demand });
    }
    case 'set-walk-away':
      return show(entry, { ...head, round, value: !hiddenWalkAways.includes(entry.seat!) });
    case 'amended': {
      const dropped = (all: ByParty<Dropped>): ByParty<Dropped> =>
        mapValues(ownIn(all), (lost) =>
          show(lost, {
            bounds: true,
            walkAway: true,
            walkAways: true,
            plan: true,
            demands: (demands) => demands.map(shownDemand),
            priorities: true,
          }),
        );
      const privateChanges = (all: ByParty<string[]>): ByParty<string[]> | undefined =>
        Object.keys(ownIn(all)).length > 0 ? ownIn(all) : undefined;
      return show(entry, {
        ...head,
        round,
        reason: true,
        objectiveOf: true,
        changes: true,
        renamed: true,
        renamedGoals: true,
        dropped,
        privateChanges,
      });
    }
    case 'propose': {
      const offered = (plan: ProposalFigures): ShownFigures | undefined =>
        figures?.(plan, entry.round.version);
      return show(entry, { ...change, takenBack: true, offered });
    }
    case 'handed-over':
      return show(entry, { ...head, person: shownPerson, from: shownPerson });
    default:
      return show(entry, {
        ...head,
        round,
        person: shownPerson,
        place: true,
        beside: true,
        from: true,
        text: true,
        reason: true,
        roundNumber: true,
        proposal: true,
        agreed: true,
        weights: true,
        continued: true,
        tookPlan: true,
        seal: true,
        objection: true,
        rule: shownRule,
        keepAcceptances: true,
        failed: true,
        deadline: true,
      });
  }

  /** What only a party's own seat may see. */
  function ownIn<Secret>(byParty: ByParty<Secret>): ByParty<Secret> {
    return pickKeys(byParty, (party) => !hiddenWalkAways.includes(party));
  }
}
