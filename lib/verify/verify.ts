// Checks an exported record. It stays independent of the server on purpose: the rules, the summaries and who may see
// what are stated afresh in this folder, and not imported from lib/negotiation, so that a fault there is caught here.
import { isParleyError } from '../common/errors';
import { openRounds } from '../fgp/round';
import { checkProblem } from '../problem/check';
import { fingerprintOf, type RecordFile } from '../records/record-file';
import { checkAnalysis } from './analysis';
import { checkBounds, checkSummary } from './bounds';
import { spaceOf } from './feasible';
import { demand, Discrepancy, type Doubt, sameSet } from './findings';
import { checkNoAgreement } from './no-agreement';
import { Replay } from './replay';
import { RoundChecker } from './round';

export interface Place {
  part: 'problem' | 'analysis' | 'no-agreement' | 'round' | 'history' | 'result' | 'fingerprint';
  round?: number;
  /** The `seq` that the entry should have. */
  entry?: number;
}

export interface Verdict {
  ok: boolean;
  /** The first thing that is wrong. */
  failure?: Place & { message: string };
  /** What could be neither confirmed nor refuted, with the rounds that it concerns. */
  unchecked: { what: string; rounds: number[] }[];
}

/** Moves the check on, so that a failure can say where it is. */
type Reach = (place: Place) => void;

function checkHistory(record: RecordFile, rounds: RoundChecker, reach: Reach, doubt: Doubt): void {
  const replay = new Replay(record);
  let current = 0;
  for (const [seq, entry] of record.history.entries()) {
    reach({ part: 'history', round: current, entry: seq });
    demand(
      entry.seq === seq,
      `Entry ${entry.seq} stands in its place, so the history is not whole or not in order.`,
    );
    demand(
      (entry.type === 'started') === (seq === 0),
      'A history has one start, which is its first entry.',
    );
    demand(
      seq > 0 || entry.at === record.createdAt,
      'It differs from the record on when the negotiation began.',
    );
    if (entry.type === 'set-bounds') reach({ part: 'history', round: current + 1, entry: seq });
    // A server's clock can be set back, and several servers' clocks can differ.
    if (entry.at < record.history[seq - 1]?.at)
      doubt('The times of the entries, which run backwards');
    replay.apply(entry, record.rounds[current]);
    if (entry.type !== 'started' && entry.type !== 'set-bounds') continue;

    const before = entry.type === 'started' ? {} : record.rounds[current++].bounds;
    const round = record.rounds[current];
    reach({ part: 'round', round: current });
    demand(round?.number === current, 'It is missing, or out of order.');
    checkBounds(record, entry, round, before);
    rounds.check(round, doubt);
    checkSummary(entry, round);
  }
  reach({ part: 'history', round: current, entry: record.history.length });
  demand(
    record.history.length > record.seq && record.rounds.length === current + 1,
    'It is missing.',
  );
  reach({ part: 'result', round: current });
  demand(record.history.length === record.seq + 1, '“seq” is not the number of the last entry.');
  replay.checkEnd();
}

function hiddenFromExporter({ problem, privateBounds, exportedBy }: RecordFile): string[] {
  const ids = problem.parties.map(({ id }) => id);
  const holdsSeat = ids.some((id) => id === exportedBy.seat);
  if (!privateBounds || (exportedBy.facilitator && !holdsSeat)) return [];
  return ids.filter((id) => id !== exportedBy.seat);
}

async function checkRecord(record: RecordFile, reach: Reach, doubt: Doubt): Promise<void> {
  const problem = checkProblem(record.problem);
  const space = spaceOf(problem);
  const hidden = hiddenFromExporter(record);
  demand(
    sameSet(record.hiddenBounds, hidden),
    'The bounds that it hides are not those hidden from its exporter.',
  );

  reach({ part: 'analysis' });
  const analysis = await checkAnalysis(space, record.analysis, doubt);
  const solver = await openRounds(problem, analysis);
  try {
    checkHistory(record, new RoundChecker(record, { ...space, analysis }, solver), reach, doubt);
  } finally {
    solver.dispose();
  }

  reach({ part: 'no-agreement' });
  await checkNoAgreement(space, record.stackelberg, doubt);

  // Last, because any other failure says more.
  reach({ part: 'fingerprint' });
  demand(
    fingerprintOf(record) === record.fingerprint,
    'The file has been changed since it was exported, in a name, a message, a time or a figure that decided nothing.',
  );
}

/** Checks an exported history from start to end, and stops at the first thing that is wrong. */
export async function verifyRecord(record: RecordFile, onPlace?: Reach): Promise<Verdict> {
  let place: Place = { part: 'problem' };
  const doubts = new Map<string, Set<number>>();
  const reach: Reach = (next) => {
    place = next;
    onPlace?.(next);
  };
  const doubt: Doubt = (what) => {
    const rounds = doubts.get(what) ?? new Set();
    doubts.set(what, place.round === undefined ? rounds : rounds.add(place.round));
  };

  let failure: Verdict['failure'];
  try {
    await checkRecord(record, reach, doubt);
  } catch (error) {
    // The solver's refusals are the record's fault too: the server would have given the same ones.
    if (!(error instanceof Discrepancy) && !isParleyError(error)) throw error;
    failure = { ...place, message: error.message };
  }
  return {
    ok: !failure,
    failure,
    unchecked: [...doubts].map(([what, rounds]) => ({ what, rounds: [...rounds] })),
  };
}
