// Where each party's walk-away stands. Pure. Naming one changes `Snapshot.named` and nothing else, so that nothing
// which the others are sent can depend on it.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { own } from '../../common/own-keys';
import { count } from '../../common/wording';
import type { ByParty } from '../../fgp/types';
import { refuseBeyondBest } from '../../fgp/proposals/walk-aways';
import type { Named, NamedWalkAway, Snapshot, StoredState, Study } from '../model';
import type { Round } from '../kept';

export const NOTHING_NAMED: Named = { revision: 0, walkAways: [] };

function counterpartIn({ seats }: StoredState, party: string): string | undefined {
  const holder = own(seats, party);
  return holder?.automated && holder.id;
}

/** People share the seat's walk-away with its later holders. An automated counterpart has one of its own. */
function namedAmong(
  walkAways: NamedWalkAway[],
  storedState: StoredState,
  party: string,
): NamedWalkAway | undefined {
  const counterpart = counterpartIn(storedState, party);
  return walkAways.find((each) => each.party === party && each.counterpart === counterpart);
}

/** Undefined if none was named, or an amendment has dropped it since. */
function standingFor({ named, storedState }: Snapshot, party: string): NamedWalkAway | undefined {
  const { carriedOver = [], walkAwaysFrom = {} } = storedState;
  const last = namedAmong([...named.walkAways, ...carriedOver], storedState, party);
  return last && last.version >= (own(walkAwaysFrom, party) ?? 0) ? last : undefined;
}

/** The one that was named for the seat, or else its role's. */
export function walkAwayOf(snapshot: Snapshot, party: string): number | undefined {
  const standing = standingFor(snapshot, party);
  if (standing) return standing.value ?? undefined;
  return snapshot.negotiation.study.problem.parties.find(({ id }) => id === party)?.walkAway;
}

/** With no `parties`, everyone's. */
export function walkAwaysOf(
  snapshot: Snapshot,
  parties = Object.keys(snapshot.storedState.seats),
): ByParty {
  return Object.fromEntries(
    parties.flatMap((party) => {
      const value = walkAwayOf(snapshot, party);
      return value === undefined ? [] : [[party, value]];
    }),
  );
}

/** Whether it was named when walk-aways still shaped Balanced, and hasn't been named again. */
export function isCarriedOver(snapshot: Snapshot, party: string): boolean {
  const standing = standingFor(snapshot, party);
  return snapshot.storedState.carriedOver?.some((each) => each === standing) ?? false;
}

export function requireReachable({ problem, analysis }: Study, party: string, value: number): void {
  const index = problem.parties.findIndex(({ id }) => id === party);
  const { name = party, unit, minimize } = problem.parties[index];
  const sense = minimize === undefined ? 'maximize' : 'minimize';
  refuseBeyondBest({ name, unit, sense }, analysis.parties[index], value);
}

/** What is named once this party has named `value`. */
export function naming(snapshot: Snapshot, party: string, value: number | null): Named {
  const { negotiation, storedState, named } = snapshot;
  if (value !== null) requireReachable(negotiation.study, party, value);
  const last = namedAmong(named.walkAways, storedState, party);
  const times = (last?.times ?? 0) + 1;
  if (times > LIMITS.walkAways)
    throw new ParleyError(
      'too-large',
      `You have reached your limit of ${count(LIMITS.walkAways, 'change')} to your walk-away in this negotiation.`,
    );
  // Those of counterparts that have left are of no more use.
  const others = named.walkAways.filter(
    (each) => each !== last && (each.party !== party || !each.counterpart),
  );
  const counterpart = counterpartIn(storedState, party);
  const version = negotiation.versions.length - 1;
  return {
    revision: named.revision + 1,
    walkAways: [...others, { party, counterpart, value, version, times }],
  };
}

/** A round with no `method` holds the walk-aways itself. The next won't, so the state takes them over. */
export function withCarriedOver(storedState: StoredState, round: Round): StoredState {
  const { walkAways, version = 0 } = round;
  if (!walkAways || storedState.carriedOver) return storedState;
  const carriedOver = Object.entries(walkAways).map(([party, value]) => ({
    party,
    counterpart: counterpartIn(storedState, party),
    value,
    version,
    times: 0,
  }));
  return { ...storedState, carriedOver };
}
