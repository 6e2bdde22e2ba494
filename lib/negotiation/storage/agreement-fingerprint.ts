// The fingerprint of what everyone may see, up to the agreement. The server works it out from what it stores, and
// `parley verify` from any member's copy, so it takes only fields that every copy has alike. Filed agreements rest
// on these lists: add to them only fields that no earlier record has. docs/records.md describes them.
import { createHash } from 'node:crypto';
import { canonical } from '../../common/canonical-json';
import { listed } from '../../common/listed-fields';
import { pickKeys } from '../../common/own-keys';
import { goalsIn } from '../../problem/goals';
import type { Queries } from '../../store/database';
import { pagesOf } from '../../store/events';
import { hiddenParameters } from '../../problem/hidden-parameters';
import { readEvents } from './event-queries';
import type { Negotiation, StoredEvent, StoredState } from '../model';
import type { AnyEntry, KnownAnalysis } from '../types';
import type { ProblemFile } from '../../problem/types';
import type { Round } from '../kept';

const person = listed(['id', 'name', 'automated']);
const HASHED = {
  party: listed(['id', 'name', 'level', 'unit', 'confidential']),
  openObjective: listed(['maximize', 'minimize', 'best', 'worst']),
  variables: listed(['name', 'owner', 'label', 'unit', 'type', 'min', 'max', 'current']),
  constraints: listed(['name', 'rule', 'owner']),
  entry: listed(
    [
      ...['seq', 'at', 'seat', 'type', 'text', 'reason', 'place', 'roundNumber', 'proposal'],
      ...['agreed', 'takenBack', 'failed', 'deadline', 'objectiveOf'],
    ],
    { actor: person, person, from: person },
  ),
  round: listed(['number', 'by', 'at', 'status', 'recommended']),
};

interface Version {
  problem: ProblemFile;
  analysis: KnownAnalysis;
}

interface Setup {
  negotiationId: string;
  privateBounds: boolean;
  /** Every version of the problem, oldest first. */
  versions: Version[];
}

export class AgreementHash {
  private readonly hash = createHash('sha256');
  private readonly privateBounds: boolean;
  /** The ids of goals. */
  private readonly confidential: string[];

  constructor({ negotiationId, privateBounds, versions }: Setup) {
    this.privateBounds = privateBounds;
    this.confidential = goalsIn(versions[0].problem).flatMap(({ id, confidential }) =>
      confidential ? id : [],
    );
    this.addLine({ negotiationId, privateBounds });
    for (const version of versions) this.addVersion(version);
  }

  /** Each entry in order, up to the one that made the agreement, with the round that it made. */
  addEvent(
    entry: AnyEntry,
    round: Omit<Round, 'version' | 'method' | 'demands' | 'priorities'> | undefined,
  ): void {
    this.addLine({
      ...HASHED.entry(entry),
      ...(entry.type === 'amended' && { changes: entry.changes, renamed: entry.renamed }),
    });
    if (!round) return;
    this.addLine({
      ...HASHED.round(round),
      ...(!this.privateBounds && { bounds: round.bounds }),
      proposals: round.proposals.map(({ id, point, values }) => ({
        id,
        point,
        values: pickKeys(values, (goal) => !this.confidential.includes(goal)),
      })),
    });
  }

  digest(): string {
    return this.hash.digest('hex');
  }

  private addVersion({ problem, analysis }: Version): void {
    const { title, description, parameters = {}, parties, variables, constraints } = problem;
    const hidden = new Set(hiddenParameters(problem, this.confidential));
    this.addLine({
      title,
      description,
      parameters: pickKeys(parameters, (name) => !hidden.has(name)),
      parties: parties.map((party, i) => ({
        ...HASHED.party(party),
        ...(!party.confidential && HASHED.openObjective({ ...party, ...analysis.parties[i] })),
      })),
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
    for (const event of await readEvents(db, id, page)) hash.addEvent(event.latest, event.round);
  }
  hash.addEvent(latest, round);
  return { ...storedState, agreement: { ...storedState.agreement!, fingerprint: hash.digest() } };
}
