// Brings what any release stored to the one shape that the rest of the code sees. Rows are never rewritten.
// Two gaps need other rows to fill them: event-queries.ts looks up `MissingFigures`, and snapshot-queries.ts works out a
// missing `knowledge` from the history.
import type { ByGoal, ByParty } from '../../fgp/types';
import type { HistoryEntry, ProposalFigures, Round, RoundSummary } from '../kept';
import type { ListedState, NamedWalkAway, StoredState } from '../model';
import { NOTHING_YET } from '../rules/rounds';
import { counterpartIn } from '../rules/walk-aways';
import type { EntryRow, RoundRow, StateRow, SummaryRow, WalkAwayRow } from './schemas';

/** By round, the figures that earlier releases stored in the round alone: of its suggested plan, and of its maker's. */
export type MissingFigures = Map<
  number,
  { suggested: ProposalFigures | null; offered?: ProposalFigures }
>;

/** Before a party could have several goals, its satisfaction was that of the goal that has its id. */
function upgradeFigures<Row extends { memberships: ByGoal; partyMemberships?: ByParty }>(
  row: Row,
): Row & { partyMemberships: ByParty } {
  return { ...row, partyMemberships: row.partyMemberships ?? row.memberships };
}

/** A round is stamped with its method only since there has been a second. */
export function upgradeRound(row: RoundRow): Round {
  const { version = 0, method = 1, demands = {}, priorities = {}, proposals } = row;
  return { ...row, version, method, demands, priorities, proposals: proposals.map(upgradeFigures) };
}

function upgradeSummary(row: SummaryRow, missing: MissingFigures): RoundSummary {
  const suggested = row.suggested ?? missing.get(row.number)?.suggested ?? null;
  return {
    ...row,
    version: row.version ?? 0,
    outcome: row.outcome && upgradeFigures(row.outcome),
    suggested: suggested && upgradeFigures(suggested),
  };
}

export function upgradeEntry(row: EntryRow, missing: MissingFigures): HistoryEntry {
  if (!('round' in row)) return row;
  const round = upgradeSummary(row.round, missing);
  if (row.type !== 'propose') return { ...row, round };
  const offered = row.offered ?? missing.get(round.number)?.offered;
  return { ...row, round, offered: offered && upgradeFigures(offered) };
}

/** One that names no goal is for its party's sole goal, which has the party's id. */
export function upgradeWalkAway(row: WalkAwayRow): NamedWalkAway {
  return { ...row, goal: row.goal ?? row.party };
}

export function upgradeState(row: StateRow, missing: MissingFigures): ListedState {
  const { summary, ended, confiders = [], extended, seals, carriedOver = [], used, ...rest } = row;
  // After an agreement, `outcome` holds the agreed plan's figures.
  const suggested = row.agreement ? summary.outcome : summary.suggested;
  return {
    ...NOTHING_YET,
    ...rest,
    summary: upgradeSummary({ ...summary, suggested }, missing),
    ended: ended && upgradeEntry(ended, missing),
    secretsEnteredBy: confiders,
    needsRecordVersion2: extended,
    ...(seals && { seals: { ...seals, everUsed: true } }),
    carriedOver: carriedOver.map(upgradeWalkAway),
    used: { ...NOTHING_YET.used, ...used },
  };
}

/** A round of method 1 holds the walk-aways itself. The next won't, so the state takes them over. */
export function withCarriedOver(state: StoredState, { walkAways, version }: Round): StoredState {
  if (!walkAways || state.carriedOver.length > 0) return state;
  const carriedOver = Object.entries(walkAways).map(([party, value]) =>
    upgradeWalkAway({ party, counterpart: counterpartIn(state, party), value, version, times: 0 }),
  );
  return { ...state, carriedOver };
}

/** The way back, for the fields that are stored otherwise than they are kept. */
export function stateRow(state: StoredState): StateRow {
  const { secretsEnteredBy: confiders, needsRecordVersion2: extended, ...rest } = state;
  const { everUsed, ...seals } = state.seals;
  return { ...rest, confiders, extended, seals: everUsed ? seals : undefined };
}
