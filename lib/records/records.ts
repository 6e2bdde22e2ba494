// Exports and reports. The history is read a page at a time and written in worker threads, so neither
// memory nor anyone else's wait grows with its length.
import { setTimeout } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Throttle } from '../auth/throttle';
import { KeyedQueue } from '../common/keyed-queue';
import { makeWay } from '../common/make-way';
import type { Advice } from '../negotiation/advice';
import { notFound } from '../negotiation/rules/guards';
import type { EventLog } from '../negotiation/storage/event-log';
import { PAGE_BYTES, readEntriesOfTypes } from '../negotiation/storage/event-queries';
import type { Asker, Role, Snapshot, Study } from '../negotiation/model';
import { type People, peopleBehind } from '../negotiation/solver';
import type { View } from '../negotiation/types';
import { plansFor, viewFor } from '../negotiation/privacy/view';
import { visibilityOf } from '../negotiation/privacy/visibility';
import type { Queries } from '../store/database';
import { pagesOf } from '../store/events';
import {
  exportRecord,
  fingerprintFrom,
  type RecordFormat,
  type RecordSource,
  type StoredPage,
} from './export';
import type { PageRequest, SentOutline, WrittenPage } from './parts';
import { type Outline, outlineOf, SEATING_TYPES } from './record-page';
import { headOf } from './record-file';
import { AS_OBSERVER, readReportHistory, seesSecrets } from './report';
import { hasCharts } from './report-charts';
import type { ReportData, ReportOptions } from './report-types';
import { planWithoutBounds } from './without-bounds';

export interface PageTask extends PageRequest {
  /** A `SentOutline` as JSON, which is far quicker to hand to a thread again and again. */
  outline: string;
}

interface PageWriter {
  request(
    task: 'writeRecordPage',
    input: PageTask,
    options: { study: Study; people: People },
  ): Promise<WrittenPage>;
}

/** One member's copy at one moment. */
interface Copy {
  snapshot: Snapshot & { role: Role };
  view: View;
  outline: Outline;
  source: RecordSource;
}

/** A report is worth having without its frontier or fingerprint, which are kept for the next try. */
const REPORT_WAIT_MS = 10_000;

export class Records {
  private readonly fingerprints = new LRUCache<string, Promise<string>>({ max: 1000 });
  /** By person: however many exports and reports they ask for, the database reads for one at a time. */
  private readonly turns = new KeyedQueue();

  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly advice: Advice,
    private readonly writer: PageWriter,
    private readonly throttle: Throttle,
  ) {}

  async export(
    viewer: Asker,
    id: unknown,
    format: RecordFormat,
  ): Promise<{ title: string; bytes: AsyncIterable<Uint8Array> }> {
    const copy = await this.open(viewer, id);
    return {
      title: copy.view.problem.title,
      bytes: exportRecord(copy.source, format, await this.fingerprintOf(copy)),
    };
  }

  /** A report is printed and passed on, so unless it is asked for as private, it has what an observer may see. */
  async report(viewer: Asker, id: unknown, options: ReportOptions): Promise<ReportData> {
    const own = await this.open(viewer, id);
    const readerHasSecrets = seesSecrets(own.snapshot);
    const isPrivate = options.isPrivate && readerHasSecrets;
    const snapshot = isPrivate ? own.snapshot : { ...own.snapshot, role: AS_OBSERVER };
    const view = isPrivate ? own.view : viewFor(snapshot, AS_OBSERVER, viewer, []);
    const { round, latest, ended } = view;
    const { study, workshop } = snapshot.negotiation;
    const people = peopleBehind(snapshot.negotiation, viewer);
    const inTime = <T>(work: Promise<T>): Promise<T | undefined> =>
      Promise.race([work, setTimeout(REPORT_WAIT_MS, undefined, { ref: false })]).catch(
        () => undefined,
      );
    const hasFrontier =
      hasCharts(study.problem, options.full) &&
      !workshop?.hideAdvice &&
      visibilityOf(view).hiddenObjectives.length === 0;
    const [fingerprint = '', withoutBounds, frontier] = await Promise.all([
      isPrivate || !readerHasSecrets ? inTime(this.fingerprintOf(own)) : undefined,
      inTime(
        planWithoutBounds(this.db, snapshot, () =>
          this.advice.roundWithoutBounds(study, viewer, people),
        ),
      ),
      hasFrontier ? inTime(this.advice.frontierOf(study, round, viewer, people)) : undefined,
    ]);
    // Last, so that reports which waited for the same thing are also written out one at a time.
    const history = await this.inTurn(viewer, () =>
      readReportHistory(this.db, snapshot, options.full),
    );
    // The caller writes it out at once, as JSON or as a page.
    await makeWay();
    return {
      ...headOf(snapshot, view),
      ...history,
      exportedBy: own.outline.head.exportedBy,
      isPrivate,
      readerHasSecrets,
      fingerprint,
      round,
      latest,
      ended,
      seatings: own.outline.seatings,
      withoutBounds: withoutBounds && withoutBounds.outcomes,
      planWithoutBounds: withoutBounds?.point,
      frontier:
        frontier &&
        plansFor(snapshot.negotiation, snapshot.role, snapshot.round.version).frontier(frontier),
    };
  }

  /** The embedded database answers without ever letting a socket in, so each turn first makes way. */
  private inTurn<T>(viewer: Asker, read: () => Promise<T>): Promise<T> {
    return this.turns.run(viewer.id, () => makeWay().then(read));
  }

  private async open(viewer: Asker, id: unknown): Promise<Copy> {
    const snapshot = await this.eventLog.readAs(viewer.id, id, viewer.actingAs);
    await this.throttle.spend('heavyWork', viewer.id);
    const { negotiation, latest, role } = snapshot;
    const seatings = await this.inTurn(viewer, () =>
      readEntriesOfTypes(this.db, negotiation.id, SEATING_TYPES, {
        first: 0,
        last: latest.seq,
      }),
    );
    await makeWay();
    const view = viewFor(snapshot, role, viewer, []);
    const outline = outlineOf(snapshot, view, seatings);
    const { problem, analysis, ...head } = outline.head;
    let sent: string | undefined;
    // The pages of the history are many, and need no other version than their own.
    const sentWithRows = JSON.stringify({
      ...outline,
      head: { ...head, earlierVersions: undefined },
    } satisfies SentOutline);
    const people = peopleBehind(negotiation, viewer);
    const source: RecordSource = {
      layout: outline.layout,
      pages: (withRounds) => this.pages(viewer, snapshot, withRounds),
      write: async (request) => {
        const { version } = request;
        // With every earlier version in it, the whole outline can be far larger than a page.
        if (version === undefined) await makeWay();
        const outlineText =
          version === undefined
            ? (sent ??= JSON.stringify({ ...outline, head } satisfies SentOutline))
            : sentWithRows;
        const study = version === undefined ? negotiation.study : negotiation.versions[version];
        return this.writer.request(
          'writeRecordPage',
          { ...request, outline: outlineText },
          { study, people },
        );
      },
    };
    return { snapshot, view, outline, source };
  }

  private async *pages(
    viewer: Asker,
    { negotiation, latest }: Snapshot,
    withRounds: boolean,
  ): AsyncGenerator<StoredPage> {
    const { id: negotiationId, versionSeqs } = negotiation;
    const limits = { bytes: PAGE_BYTES, withRounds };
    for (const [version, start] of versionSeqs.entries()) {
      const span = { first: start, last: (versionSeqs[version + 1] ?? latest.seq + 1) - 1 };
      for await (const { first, last } of pagesOf(this.db, negotiationId, span, limits)) {
        const rows = await this.inTurn(viewer, () =>
          this.db.event.findMany({
            where: { negotiationId, seq: { gte: first, lte: last } },
            orderBy: { seq: 'asc' },
            select: { negotiationId: true, seq: true, entry: true, round: withRounds },
          }),
        );
        // It has been deleted meanwhile.
        if (rows.length <= last - first) throw notFound();
        yield { rows, version };
      }
    }
  }

  /** It takes a pass over the whole history, which is made once for everyone who sees the same. */
  private fingerprintOf({ snapshot, view, source }: Copy): Promise<string> {
    const key = JSON.stringify([
      view.negotiationId,
      view.seq,
      visibilityOf(view),
      snapshot.negotiation.versions.map(({ stackelberg }) => stackelberg?.status),
    ]);
    const known = this.fingerprints.get(key);
    if (known) return known;
    const fingerprint = fingerprintFrom(source);
    this.fingerprints.set(key, fingerprint);
    fingerprint.catch(() => this.fingerprints.delete(key));
    return fingerprint;
  }
}
