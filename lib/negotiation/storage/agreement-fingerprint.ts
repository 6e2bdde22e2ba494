// The fingerprint of what everyone may see, up to the agreement. The server works it out from what it stores, and
// `parley verify` from any member's copy, so it takes only fields that every copy has alike. Filed agreements rest
// on these lists: add to them only fields that no earlier record has. docs/records.md describes them.
import { createHash } from 'node:crypto';
import { canonical } from '../../common/canonical-json';
import { listed } from '../../common/listed-fields';
import { mapValues, pickKeys } from '../../common/own-keys';
import { goalAnalyses } from '../../fgp/goal-analyses';
import type { Demands } from '../../fgp/types';
import { isOnOwnDecisions } from '../../problem/demand-reach';
import { expanded } from '../../problem/expanded';
import { fullIdOf, goalsIn } from '../../problem/goals';
import { writtenOut } from '../../problem/members-written-out';
import { membersOf } from '../../problem/sets';
import type { Queries } from '../../store/database';
import { pagesOf } from '../../store/events';
import { withoutSecrets } from '../privacy/problem';
import { readEntriesWithRounds } from './event-queries';
import type { Negotiation, StoredEvent, StoredState } from '../model';
import type { AnyEntry, Dissent, KnownAnalysis } from '../types';
import type { GoalFields, ProblemFile } from '../../problem/types';
import type { Round } from '../kept';

const person = listed(['id', 'name', 'automated']);
const HASHED = {
  party: listed([
    'id',
    'each',
    'name',
    'level',
    'reportsTo',
    'unit',
    'confidential',
    'weight',
    'votes',
  ]),
  goal: listed(['id', 'name', 'unit', 'weight']),
  openObjective: listed(['maximize', 'minimize', 'best', 'worst', 'target']),
  measures: listed(['name', 'formula', 'label', 'unit', 'owner']),
  demands: listed(['on', 'min', 'max']),
  variables: listed([
    ...['name', 'over', 'owner', 'where', 'label', 'unit', 'type'],
    ...['min', 'max', 'current'],
  ]),
  constraints: listed(['name', 'rule', 'where', 'owner']),
  entry: listed(
    [
      ...['seq', 'at', 'seat', 'type', 'text', 'reason', 'place', 'roundNumber', 'proposal'],
      ...['agreed', 'takenBack', 'failed', 'deadline', 'objectiveOf'],
      ...['party', 'weights', 'renamedGoals'],
      ...['keepAcceptances', 'objection', 'beside', 'continued'],
    ],
    { actor: person, person, from: person, rule: listed(['type', 'share']) },
  ),
  round: listed(['number', 'by', 'makers', 'at', 'status', 'recommended']),
  dissent: listed(['party', 'reason']),
};

interface Version {
  problem: ProblemFile;
  analysis: KnownAnalysis;
}

/** As it is kept, or as any copy has it. */
type AnyRound = Pick<
  Round,
  'number' | 'by' | 'at' | 'status' | 'recommended' | 'bounds' | 'proposals'
> &
  Partial<Pick<Round, 'version' | 'demands' | 'priorities'>>;

/** Rounds from before there were demands and priorities are hashed without them. */
const unlessEmpty = <Fields extends object>(fields: Fields): Fields | undefined =>
  Object.keys(fields).length > 0 ? fields : undefined;

const partyIdsIn = (problem: ProblemFile): string[] =>
  expanded(problem).parties.map(({ id }) => id);

interface Setup {
  negotiationId: string;
  privateBounds: boolean;
  /** Every version of the problem, oldest first. */
  versions: Version[];
}

export class AgreementHash {
  private readonly hash = createHash('sha256');
  private readonly privateBounds: boolean;
  /** For each version: the problem as everyone may see it, and the ids of its confidential goals. */
  private readonly versions: { problem: ProblemFile; confidential: Set<string> }[];

  constructor({ negotiationId, privateBounds, versions }: Setup) {
    this.privateBounds = privateBounds;
    this.versions = versions.map(({ problem }) => ({
      problem: withoutSecrets(problem, privateBounds ? partyIdsIn(problem) : []),
      confidential: new Set(
        goalsIn(problem).flatMap(({ id, confidential }) => (confidential ? id : [])),
      ),
    }));
    this.addLine({ negotiationId, privateBounds });
    versions.forEach(({ analysis }, k) =>
      this.addVersion({ problem: this.versions[k].problem, analysis }),
    );
  }

  /** Each entry in order, up to the one that made the agreement, with the round that it made. */
  addEvent(entry: AnyEntry, round: AnyRound | undefined): void {
    this.addLine({
      ...HASHED.entry(entry),
      ...(entry.type === 'amended' && { changes: entry.changes, renamed: entry.renamed }),
    });
    if (!round) return;
    const { problem, confidential } = this.versions[round.version ?? 0];
    this.addLine({
      ...HASHED.round(round),
      ...(!this.privateBounds && { bounds: round.bounds }),
      demands: unlessEmpty(this.publicPartOf(round.demands ?? {}, problem)),
      priorities: unlessEmpty(round.priorities ?? {}),
      proposals: round.proposals.map(({ id, point, values }) => ({
        id,
        point,
        values: pickKeys(values, (goal) => !confidential.has(goal)),
      })),
    });
  }

  /** An agreement that everyone accepted has no line for dissent. */
  digest(dissent: Dissent[] = []): string {
    if (dissent.length > 0) this.addLine({ dissent: HASHED.dissent(dissent) });
    return this.hash.digest('hex');
  }

  private publicPartOf(demands: Demands, problem: ProblemFile): Demands {
    const open = mapValues(demands, (theirs, party) =>
      HASHED.demands(
        theirs.filter(({ on }) => !this.privateBounds || !isOnOwnDecisions(problem, party, on)),
      ),
    );
    return pickKeys(open, (party) => open[party].length > 0);
  }

  /** `problem` has no secrets. */
  private addVersion({ problem, analysis }: Version): void {
    const { title, description, sets, parameters = {}, variables, measures, constraints } = problem;
    const analyses = new Map(goalAnalyses(analysis).map((goal) => [goal.id, goal]));
    // The target is the one that the problem states, since only newer analyses have one.
    const objectiveOf = (fields: GoalFields, id: string): object =>
      HASHED.openObjective({ ...fields, ...analyses.get(id), target: fields.target });
    this.addLine({
      title,
      description,
      // As lists, since the order of the members counts, and that of an object's keys doesn't.
      sets: sets && mapValues(sets, (_, set) => membersOf(problem, set)),
      parameters,
      // One by one, since a member's own copy has that member written out.
      parties: partyIdsIn(problem).map((id) => {
        const party = writtenOut(problem, id);
        return {
          ...HASHED.party(party),
          ...(!party.confidential && objectiveOf(party, id)),
          goals: party.goals?.map((goal) => ({
            ...HASHED.goal(goal),
            ...(!party.confidential && objectiveOf(goal, fullIdOf(id, goal.id))),
          })),
        };
      }),
      measures: HASHED.measures(measures),
      variables: HASHED.variables(variables),
      constraints: HASHED.constraints(constraints),
    });
  }

  private addLine(item: object): void {
    this.hash.update(`${canonical(item)}\n`);
  }
}

/** Small, since the main thread hashes each page between other people's commands. */
const HASHED_PAGES = { bytes: 250_000, withRounds: true };

/** The state after `event`, which is about to be stored and makes the agreement, with its fingerprint. */
export async function withFingerprint(
  db: Queries,
  { id, privateBounds, versions }: Negotiation,
  { latest, round, storedState }: StoredEvent,
): Promise<StoredState> {
  const hash = new AgreementHash({ negotiationId: id, privateBounds, versions });
  for await (const page of pagesOf(db, id, { first: 0, last: latest.seq - 1 }, HASHED_PAGES)) {
    for (const each of await readEntriesWithRounds(db, id, page))
      hash.addEvent(each.entry, each.round);
  }
  hash.addEvent(latest, round);
  const agreement = storedState.agreement!;
  return {
    ...storedState,
    agreement: { ...agreement, fingerprint: hash.digest(agreement.dissent) },
  };
}
