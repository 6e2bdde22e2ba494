// Puts a snapshot together from the database: a few rows, however long the history is.
import { makeWay } from '../../common/make-way';
import type { Queries } from '../../store/database';
import { readSeqs } from '../../store/events';
import { damaged } from '../../store/stored-json';
import { headingOf, type Snapshot, workshopOfTable } from '../model';
import { notFound } from '../rules/guards';
import { stillOnTable } from '../rules/leaving';
import type { AnalysisStore } from './analysis-store';
import { eventIn, findRound, nameOfEvent, readEntries } from './event-queries';
import { readKnowledge } from './knowledge-queries';
import { withCarriedOver } from './upgrade';
import { readNamed } from './walk-away-queries';

export async function readSnapshot(
  db: Queries,
  analysisStore: AnalysisStore,
  id: string,
): Promise<Snapshot> {
  const row = await db.negotiation.findUnique({ where: { id }, include: { workshop: true } });
  const last = await db.event.findFirst({ where: { negotiationId: id }, orderBy: { seq: 'desc' } });
  if (!row || !last) throw notFound();
  const { latest, storedState: state, round: made } = await eventIn(db, last);
  const round = made ?? (await findRound(db, id, state.summary.number));
  const amendments = state.summary.version
    ? await db.amendment.findMany({
        where: { negotiationId: id, seq: { lte: latest.seq } },
        orderBy: { seq: 'asc' },
      })
    : [];
  const versions = [];
  for (const [version, { studyId }] of [row, ...amendments].entries()) {
    if (version > 0) await makeWay();
    versions.push(await analysisStore.load(studyId, `Version ${version} of negotiation ${id}`));
  }
  const study = versions.at(-1)!;
  // Not from the account, whose name may have changed since a record was filed.
  const [started] = await readEntries(db, id, { first: 0, last: 0 });
  if (!started) throw notFound();
  if (!round) throw damaged(nameOfEvent(last), 'standing.summary.number', 'there is no such round');
  const negotiation = {
    id,
    study,
    versions,
    versionSeqs: [0, ...amendments.map(({ seq }) => seq)],
    heading: headingOf(study.problem),
    facilitator: state.facilitator ?? {
      id: started.actor.id,
      name: state.facilitatorName ?? started.actor.name,
    },
    privateBounds: row.privateBounds,
    workshop: row.workshop && workshopOfTable(row.workshop, row.tableNumber ?? 0),
    createdAt: row.createdAt.toISOString(),
  };
  const snapshot = {
    negotiation,
    named: await readNamed(db, id, latest.seq),
    latest,
    storedState: withCarriedOver({ knowledge: { people: {} }, ...state }, round),
    round: stillOnTable(round, state),
  };
  if (!state.knowledge)
    snapshot.storedState.knowledge = await readKnowledge(db, snapshot, row.earlierId);
  // Others have had their turns since the row was read, and one of them may have deleted it.
  const [{ seq }] = await readSeqs(db, [id]);
  if (seq === null) throw notFound();
  return snapshot;
}
