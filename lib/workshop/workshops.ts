import { z } from 'zod';
import { newId } from '../auth/tokens';
import { requireAccount, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { line, parseInput } from '../common/input';
import { quote } from '../common/wording';
import { mapValues, own } from '../common/own-keys';
import type { ByParty } from '../fgp/types';
import type { ShownSummary } from '../negotiation/types';
import {
  newNegotiationSchema,
  insertNegotiations,
  newNegotiation,
} from '../negotiation/create-negotiation';
import { answerOf } from '../negotiation/rules/answers';
import { timeIsUp } from '../negotiation/rules/deadline';
import { procedureFor, procedureIn } from '../negotiation/rules/procedure';
import { hasWrittenSecrets } from '../negotiation/privacy/knowledge';
import type { Presence } from '../negotiation/presence';
import { type Study, workshopOfTable } from '../negotiation/model';
import { partySatisfactionsOf } from '../negotiation/satisfaction';
import type { Watch } from '../negotiation/solver';
import type { AnalysisStore } from '../negotiation/storage/analysis-store';
import { goalsIn } from '../problem/goals';
import type { Database } from '../store/database';
import { newCode, WORKSHOP_CODE_LENGTH } from './codes';
import { joinAddress, type Listening } from './join-address';
import { slotsAt } from './next-game';
import { tablesFor } from './table-count';
import { readTables, requireRoomFor, type WorkshopTable, workshopOf } from './tables';
import type { Board, BoardTable, WorkshopListing } from './types';
import { summaryFor } from '../negotiation/privacy/view';
import { titleIn } from '../negotiation/storage/list-queries';
import { shownPerson } from '../negotiation/privacy/entries';
import { expanded } from '../problem/expanded';

const IDLE_MS = 2 * 60_000;

const workshopSchema = newNegotiationSchema.extend({
  title: line('a title', 200),
  tables: z.int('Give a whole number of tables.').min(1, 'Have at least one table.'),
  hideAdvice: z.boolean().nullish(),
  showWalkAways: z.boolean().nullish(),
});

function stateOf({
  status,
  summary,
  seats,
  activeAt,
  paused,
  deadline,
}: WorkshopTable['storedState']): BoardTable['state'] {
  if (status !== 'open') return status;
  if (!Object.values(seats).some(Boolean)) return 'empty';
  if (summary.status === 'deadlock') return 'deadlocked';
  if (Object.values(seats).includes(null)) return 'waiting';
  const stopped = paused || timeIsUp(deadline, Date.now());
  return !stopped && Date.now() - Date.parse(activeAt) > IDLE_MS ? 'idle' : 'negotiating';
}

/** Where clipping left it whole, the plan's own figure stands, so that a rounded one is the same as in the room. */
function satisfactionsIn(study: Study, { suggested, priorities }: ShownSummary): ByParty | null {
  if (!suggested) return null;
  return mapValues(partySatisfactionsOf(study, suggested, priorities), (unclipped, party) => {
    const clipped = suggested.partyMemberships[party];
    return clipped > 0 && clipped < 1 ? clipped : unclipped;
  });
}

/** Sets workshops up, and shows them to their facilitator. */
export class Workshops {
  constructor(
    private readonly database: Database,
    private readonly analysisStore: AnalysisStore,
    private readonly presence: Presence,
  ) {}

  async create(
    user: User,
    input: unknown,
    watch: Watch,
  ): Promise<{ id: string; code: string; tables: { negotiationId: string }[] }> {
    requireAccount(user);
    const { title, problem, after, ...asked } = parseInput(workshopSchema, input);
    requireRoomFor(asked.tables, 'tables');
    const { prisma } = this.database;
    const earlier = after == null ? null : await workshopOf(prisma, user, after);
    const before = earlier ? await readTables(prisma, earlier.id) : [];
    const privateBounds = asked.privateBounds ?? before[0]?.privateBounds ?? false;
    const options = {
      hideAdvice: asked.hideAdvice ?? earlier?.hideAdvice ?? false,
      showWalkAways: asked.showWalkAways ?? earlier?.showWalkAways ?? false,
    };
    const analysed = await this.analysisStore.analyse(user.id, problem, watch);
    const blank = goalsIn(analysed.problem).find(({ formula }) => !formula);
    if (blank)
      throw new ParleyError(
        'invalid',
        `Give ${quote(blank.name)} an objective. A workshop’s tables share one problem, so it can’t be entered in the room.`,
        'problem',
      );
    const procedure = procedureFor(analysed.problem, asked, before[0]?.storedState);
    const taken = before.map((table) => slotsAt(table).map(Boolean));
    const tables = Math.max(
      asked.tables,
      tablesFor(taken, expanded(analysed.problem).parties.length),
    );
    requireRoomFor(tables, 'problem');
    const study = await this.analysisStore.store(user.id, analysed, tables);
    const id = newId();
    const negotiations = Array.from({ length: tables }, (_, index) =>
      newNegotiation(
        study,
        user,
        privateBounds,
        workshopOfTable({ id, title, ...options }, index + 1),
      ),
    );
    const inserted = prisma.$transaction(async (db) => {
      let code: string;
      do code = newCode(WORKSHOP_CODE_LENGTH);
      while (
        (
          await db.workshop.createMany({
            data: { id, title, code, facilitatorId: user.id, ...options },
            skipDuplicates: true,
          })
        ).count === 0
      );
      await insertNegotiations(db, negotiations, analysed, procedure, {
        earlierId: before[0]?.negotiationId,
      });
      return { id, code, tables: negotiations.map((table) => ({ negotiationId: table.id })) };
    });
    return this.analysisStore.takeUp(study, inserted);
  }

  async archive(user: User, workshopId: unknown, input: unknown): Promise<void> {
    const { id } = await workshopOf(this.database.prisma, user, workshopId);
    const data = parseInput(
      z.object({ archived: z.boolean('“archived” is true or false.') }),
      input,
    );
    await this.database.prisma.workshop.updateMany({ where: { id }, data });
  }

  async list(user: User, archived = false): Promise<WorkshopListing[]> {
    requireAccount(user);
    const rows = await this.database.prisma.workshop.findMany({
      where: { facilitatorId: user.id, archived },
      orderBy: { createdAt: 'desc' },
      include: {
        _count: { select: { tables: true } },
        tables: { where: { tableNumber: 1 }, select: { id: true, heading: true } },
      },
    });
    // One with no table was deleted while it was being read.
    const standing = rows.filter(({ tables }) => tables.length > 0);
    return standing.map(({ id, title, code, closed, createdAt, tables, _count }) => ({
      id,
      title,
      code,
      closed,
      problemTitle: titleIn(tables[0]),
      tables: _count.tables,
      createdAt: createdAt.toISOString(),
    }));
  }

  async requireFacilitator(user: User, id: unknown): Promise<string> {
    return (await workshopOf(this.database.prisma, user, id)).id;
  }

  async board(user: User, workshopId: unknown, listening: Listening): Promise<Board> {
    const { id, title, code, paused, deadline, closed, hideAdvice, showWalkAways } =
      await workshopOf(this.database.prisma, user, workshopId);
    const tables = await readTables(this.database.prisma, id);
    const [{ studyId, heading, privateBounds, storedState }] = tables;
    const study = await this.analysisStore.load(studyId, `The problem of workshop ${id}`);
    return {
      id,
      title,
      code,
      join: joinAddress(listening, code),
      problemTitle: heading.title,
      parties: expanded(study.problem).parties.map(({ id, name = id, confidential }) => ({
        id,
        name,
        ...(confidential && { confidential }),
      })),
      privateBounds,
      ...procedureIn(storedState),
      rolesHaveSecrets:
        privateBounds ||
        heading.parties.some((party) => hasWrittenSecrets(study.problem, false, party.id)),
      hideAdvice,
      showWalkAways,
      paused,
      deadline: deadline?.toISOString() ?? null,
      closed,
      tables: tables.map((table) => this.boardTable(table, study)),
      serverTime: new Date().toISOString(),
    };
  }

  private boardTable(
    { number, negotiationId, heading, privateBounds, storedState, reserved }: WorkshopTable,
    study: Study,
  ): BoardTable {
    const round = summaryFor({ study, privateBounds }, 'audience', storedState.summary);
    const online = this.presence.online(negotiationId);
    const seats = heading.parties.map(({ id: party }) => {
      const holder = own(storedState.seats, party) ?? null;
      const present = holder !== null && (Boolean(holder.automated) || online.includes(holder.id));
      return {
        party,
        holder: holder && shownPerson(holder),
        online: present,
        ...answerOf(storedState, party),
        reserved: reserved.includes(party),
      };
    });
    return {
      number,
      negotiationId,
      state: stateOf(storedState),
      paused: storedState.paused && storedState.status === 'open',
      seats,
      round,
      satisfaction: satisfactionsIn(study, round),
      activeAt: storedState.activeAt,
    };
  }
}
