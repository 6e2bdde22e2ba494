// Checks an exported record. The rules, the summaries, who may see what, feasibility and the method's figures are all
// stated afresh in this folder, so that a fault in the server's is caught here. The import rules allow it to share only:
//   - reading the problem, which gives each goal's value and gradient, and what a demand is on (lib/problem);
//   - the general solvers and their scaling (lib/optimize);
//   - the method's searches, for ideals, rounds, the Stackelberg outcome and best replies. They look for rivals, whose
//     figures are worked out here. Only the variables' ranges, a span and whether a reply is best are taken on trust;
//   - definitions: the types, the method's tolerances, the proposals' names and the two fingerprints.
import { isParleyError } from '../common/errors';
import { AgreementHash } from '../negotiation/storage/agreement-fingerprint';
import { fingerprintOf, type RecordFile } from '../records/record-file';
import { checkAmendment } from './amendment';
import { checkAsks } from './asks';
import { type Batch, checkJoins, checkMakers, isContinued } from './batch';
import { checkBounds, checkSummary } from './bounds';
import {
  ensure,
  Discrepancy,
  type NoteUnchecked,
  type Place,
  type MoveTo,
  sameSet,
} from './findings';
import { checkOwnPlans, checkWalkAways } from './positions';
import { Replay } from './replay';
import { VersionChecker } from './versions';
import { expanded } from '../problem/expanded';

export type { Place };

export interface Verdict {
  ok: boolean;
  /** The first thing that is wrong. */
  failure?: Place & { message: string };
  /** What could be neither confirmed nor refuted, with the rounds that it concerns. */
  unchecked: { what: string; rounds: number[] }[];
}

async function checkHistory(
  record: RecordFile,
  versions: VersionChecker,
  moveTo: MoveTo,
  noteUnchecked: NoteUnchecked,
): Promise<void> {
  const replay = new Replay(record, noteUnchecked);
  let current = 0;
  let waiting: Batch = [];
  let rounds = await versions.open(0);
  for (const [seq, entry] of record.history.entries()) {
    moveTo({ part: 'history', round: current, entry: seq });
    ensure(
      entry.seq === seq,
      `Entry ${entry.seq} stands in its place, so the history is not whole or not in order.`,
    );
    ensure(
      (entry.type === 'started') === (seq === 0),
      'A history has one start, which is its first entry.',
    );
    ensure(
      seq > 0 || entry.at === record.createdAt,
      'It differs from the record on when the negotiation began.',
    );
    if ('round' in entry && seq > 0) moveTo({ part: 'history', round: current + 1, entry: seq });
    // A server's clock can be set back, and several servers' clocks can differ.
    if (entry.at < record.history[seq - 1]?.at)
      noteUnchecked('The times of the entries, which run backwards');
    checkJoins(waiting, entry);
    replay.apply(entry, record.rounds[current]);
    if (entry.type === 'seal' && entry.failed)
      noteUnchecked('That a sealed try had to fail, since no copy shows the walk-aways');
    if (!('round' in entry)) continue;
    const batch = [...waiting, entry];
    waiting = isContinued(entry) ? batch : [];
    if (waiting.length > 0) continue;

    const before = entry.type === 'started' ? undefined : record.rounds[current++];
    const round = record.rounds[current];
    moveTo({ part: 'round', round: current });
    ensure(round?.number === current, 'It is missing, or out of order.');
    checkAmendment(record, entry, round, before);
    checkMakers(batch, round);
    checkBounds(record, batch, round, before?.bounds ?? {});
    checkAsks(record, batch, round, before);
    checkWalkAways(record, entry, round, before);
    checkOwnPlans(record, batch, round, before, [...replay.plansGone]);
    replay.begin(round, entry);
    for (const each of batch) versions.noteUnseen(each);
    if (entry.type === 'amended') rounds = await versions.open(round.version!);
    moveTo({ part: 'round', round: current });
    rounds.check(round, noteUnchecked);
    for (const each of batch) checkSummary(each, round);
  }
  moveTo({ part: 'history', round: current, entry: record.history.length });
  ensure(
    record.history.length > record.seq &&
      record.rounds.length === current + 1 &&
      waiting.length === 0,
    'It is missing.',
  );
  moveTo({ part: 'result', round: current });
  ensure(record.history.length === record.seq + 1, '“seq” is not the number of the last entry.');
  ensure(
    (record.rounds[current].version ?? 0) === (record.earlierVersions?.length ?? 0),
    'It has a version of the problem that no amendment made.',
  );
  replay.checkEnd();
}

function hiddenFromExporter({ problem, privateBounds, exportedBy }: RecordFile): string[] {
  const ids = expanded(problem).parties.map(({ id }) => id);
  const holdsSeat = ids.some((id) => id === exportedBy.seat);
  if (!privateBounds || (exportedBy.facilitator && !holdsSeat && !exportedBy.partisan)) return [];
  return ids.filter((id) => id !== exportedBy.seat);
}

function checkAgreementFingerprint(record: RecordFile): void {
  const { agreement, earlierVersions = [], history, rounds } = record;
  if (agreement?.fingerprint === undefined) return;
  const hash = new AgreementHash({ ...record, versions: [...earlierVersions, record] });
  for (const entry of history) {
    const hasRound = 'round' in entry && !isContinued(entry);
    hash.addEvent(entry, hasRound ? rounds[entry.round.number] : undefined);
    if (['sealed-agreement', 'decide'].includes(entry.type)) break;
    if (entry.type === 'accept' && entry.agreed) break;
  }
  ensure(
    hash.digest(agreement.dissent) === agreement.fingerprint,
    'The agreement’s fingerprint is not that of the problem and the history that led to it.',
  );
}

async function checkRecord(
  record: RecordFile,
  moveTo: MoveTo,
  noteUnchecked: NoteUnchecked,
): Promise<void> {
  const versions = new VersionChecker(record, moveTo, noteUnchecked);
  versions.checkProblems();
  moveTo({ part: 'problem' });
  ensure(
    sameSet(record.hiddenBounds, hiddenFromExporter(record)),
    'The bounds that it hides are not those hidden from its exporter.',
  );
  try {
    await checkHistory(record, versions, moveTo, noteUnchecked);
  } finally {
    versions.close();
  }
  await versions.checkNoAgreement();

  // Last, because any other failure says more.
  moveTo({ part: 'fingerprint' });
  ensure(
    fingerprintOf(record) === record.fingerprint,
    'The file has been changed since it was exported, in a name, a message, a time or a figure that decided nothing.',
  );
  checkAgreementFingerprint(record);
}

/** What is worked out from a problem is remembered by its identity, and the caller may have changed it since. */
function withOwnProblems(record: RecordFile): RecordFile {
  const withCopy = <Version extends { problem: unknown }>(version: Version): Version => ({
    ...version,
    problem: structuredClone(version.problem),
  });
  const { earlierVersions } = record;
  return {
    ...withCopy(record),
    ...(earlierVersions && { earlierVersions: earlierVersions.map(withCopy) }),
  };
}

/** Checks an exported history from start to end, and stops at the first thing that is wrong. */
export async function verifyRecord(record: RecordFile, onPlace?: MoveTo): Promise<Verdict> {
  let place: Place = { part: 'problem' };
  const unchecked = new Map<string, Set<number>>();
  const moveTo: MoveTo = (next) => {
    place = next;
    onPlace?.(next);
  };
  const noteUnchecked: NoteUnchecked = (what) => {
    const rounds = unchecked.get(what) ?? new Set();
    unchecked.set(what, place.round === undefined ? rounds : rounds.add(place.round));
  };

  let failure: Verdict['failure'];
  try {
    await checkRecord(withOwnProblems(record), moveTo, noteUnchecked);
  } catch (error) {
    // The solver's refusals are the record's fault too: the server would have given the same ones.
    if (!(error instanceof Discrepancy) && !isParleyError(error)) throw error;
    failure = { ...place, message: error.message };
  }
  return {
    ok: !failure,
    failure,
    unchecked: [...unchecked].map(([what, rounds]) => ({ what, rounds: [...rounds] })),
  };
}
