// The states that tell a room's members of one event. What several may see alike is filtered once, and shared.
import { keptIn } from '../../common/memo';
import type { HistoryEntry } from '../kept';
import type { Role, Snapshot } from '../model';
import type { EntryInBatch, ShownSummary, State } from '../types';
import { shownEntry } from './entries';
import { plansFor, stateFor, visibilityIn } from './view';
import type { Visibility } from './visibility';

export function updatesOf(event: Snapshot): (role: Role) => State {
  const negotiation = { ...event.negotiation, planFilters: new Map() };
  const snapshot = { ...event, negotiation };
  const everyone = negotiation.heading.parties.map(({ id }) => id);
  const batches = new Map<string, EntryInBatch[]>();

  function batchFor(role: Role, entries: HistoryEntry[], summary: ShownSummary): EntryInBatch[] {
    const { hiddenBounds, hiddenObjectives } = visibilityIn(negotiation, role);
    // Whatever isn't in the key is hidden, so no viewer can be given what was filtered for another.
    const visibility: Visibility = {
      hiddenBounds,
      hiddenObjectives,
      hiddenBriefs: everyone,
      hiddenWalkAways: everyone,
    };
    const plans = plansFor(negotiation, role, event.round.version);
    const inBatch = (entry: HistoryEntry): EntryInBatch[] => {
      const shown = shownEntry(
        entry,
        visibility,
        () => negotiation.study.problem,
        () => summary,
        (plan) => plans.figures(plan),
      );
      if (!('round' in shown)) return [];
      const { round, ...rest } = shown;
      return [rest];
    };
    const key = JSON.stringify([hiddenBounds, hiddenObjectives]);
    return keptIn(batches, key, () => entries.flatMap(inBatch));
  }

  return (role) => {
    const state = stateFor(snapshot, role);
    if (!event.together || !('round' in state.latest)) return state;
    return { ...state, together: batchFor(role, event.together, state.latest.round) };
  };
}
