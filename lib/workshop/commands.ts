// A facilitator's command to a whole workshop is many writes, so it is applied once like this: its plan
// is stored, carried out in steps that can be repeated, and then marked as done. One that a failure
// left undone is finished before any other starts.
import { z } from 'zod';
import type { Throttle } from '../auth/throttle';
import { hashToken } from '../auth/tokens';
import { isParleyError, isRefusal } from '../common/errors';
import { parseInput } from '../common/input';
import { parseAction, parseCommandId, styleSchema } from '../negotiation/commands';
import type { EventLog } from '../negotiation/storage/event-log';
import type { Negotiations } from '../negotiation/service';
import type { Action, Person } from '../negotiation/types';
import type { Database } from '../store/database';
import type { Workshop } from '../store/generated/client';
import { parseStored } from '../store/stored-json';
import { addTables, planTables, tablesPlanSchema } from './add-tables';
import { carryOutMove, movePlanSchema, planMove } from './move';
import {
  freeSeats,
  hasSomeoneWaiting,
  readTables,
  requireRunning,
  type WorkshopTable,
} from './tables';

export const placeSchema = z.object({ table: z.int(), seat: z.string() });
const commandSchema = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['pause', 'resume', 'close', 'set-deadline', 'announce']) }),
  z.object({ type: z.literal('fill-seats'), style: styleSchema }),
  z.object({
    type: z.literal('add-tables'),
    count: z.int('Give a whole number of tables.').min(1, 'Add at least one table.'),
  }),
  placeSchema.extend({
    type: z.literal('move'),
    personId: z.string(),
    seat: z.string().optional(),
  }),
]);

const planSchema = z.object({
  move: movePlanSchema.nullish(),
  add: tablesPlanSchema.optional(),
  /** Ordinary commands, so that each goes into its table's history, and is checked as it is sent. */
  sends: z
    .array(
      z.object({
        negotiationIds: z.array(z.string()),
        action: z.object({ type: z.string() }),
        commandId: z.string(),
      }),
    )
    .optional(),
  settings: z
    .object({ paused: z.boolean(), closed: z.boolean(), deadline: z.string().nullable() })
    .partial()
    .optional(),
});
type Plan = z.infer<typeof planSchema>;

function settingsAfter(action: Action): Plan['settings'] {
  if (action.type === 'set-deadline')
    return { deadline: action.deadline && new Date(action.deadline).toISOString() };
  if (action.type === 'close') return { closed: true };
  return action.type === 'announce' ? undefined : { paused: action.type === 'pause' };
}

export class WorkshopCommands {
  constructor(
    private readonly database: Database,
    private readonly eventLog: EventLog,
    private readonly negotiations: Negotiations,
    private readonly throttle: Throttle,
    private readonly onSeated: (personId: string, negotiationId: string) => void,
  ) {}

  /** The caller sees to it that one runs at a time for each workshop. */
  async apply(facilitator: Person, workshopId: string, input: unknown): Promise<void> {
    const { prisma } = this.database;
    const key = { workshopId, commandId: hashToken(parseCommandId(input)) };
    const find = (): Promise<{ plan: string | null } | null> =>
      prisma.workshopCommand.findUnique({ where: { workshopId_commandId: key } });
    await this.finishEarlier(facilitator, workshopId);
    if (await find()) return;

    const workshop = await prisma.workshop.findUniqueOrThrow({ where: { id: workshopId } });
    requireRunning(workshop);
    const plan = await this.planFor(
      input,
      key.commandId,
      workshop,
      await readTables(prisma, workshopId),
    );
    await prisma.workshopCommand.createMany({
      data: { ...key, plan: JSON.stringify(plan) },
      skipDuplicates: true,
    });
    // Another node may have stored its plan for the same command first.
    const stored = await find();
    if (stored?.plan) await this.carryOut(facilitator, key, stored.plan);
  }

  async finishEarlier(facilitator: Person, workshopId: string): Promise<void> {
    const unfinished = await this.database.prisma.workshopCommand.findMany({
      where: { workshopId, plan: { not: null } },
    });
    for (const { plan, ...key } of unfinished) {
      await this.carryOut(facilitator, key, plan!).catch((error) => {
        if (!isRefusal(error)) throw error;
      });
    }
  }

  private async planFor(
    input: unknown,
    commandId: string,
    workshop: Workshop,
    tables: WorkshopTable[],
  ): Promise<Plan> {
    const command = parseInput(commandSchema, input);
    if (command.type === 'move') return { move: await planMove(this.eventLog, tables, command) };
    if (command.type === 'add-tables') {
      const add = planTables(tables, command.count);
      await this.throttle.spend('newTable', workshop.facilitatorId, command.count);
      const { paused, deadline } = workshop;
      // They join the workshop as it stands.
      const actions: Action[] = [
        ...(paused ? [{ type: 'pause' } as const] : []),
        ...(deadline ? [{ type: 'set-deadline', deadline: deadline.toISOString() } as const] : []),
      ];
      const negotiationIds = add.tables.map(({ id }) => id);
      return {
        add,
        sends: actions.map((action) => ({
          negotiationIds,
          action,
          commandId: hashToken(commandId + action.type),
        })),
      };
    }
    if (command.type === 'fill-seats') {
      const waiting = tables.filter(hasSomeoneWaiting);
      const sends = tables[0].heading.parties.map(({ id: seat }) => ({
        negotiationIds: waiting
          .filter((table) => freeSeats(table).includes(seat))
          .map(({ negotiationId }) => negotiationId),
        action: { type: 'automate', seat, style: command.style } as const,
        commandId: hashToken(commandId + seat),
      }));
      return { sends };
    }
    const action = parseAction(input);
    const reached = tables.filter(
      (table) =>
        table.storedState.status === 'open' ||
        (action.type === 'announce' && hasSomeoneWaiting(table)),
    );
    const negotiationIds = reached.map(({ negotiationId }) => negotiationId);
    return { sends: [{ negotiationIds, action, commandId }], settings: settingsAfter(action) };
  }

  private async carryOut(
    facilitator: Person,
    key: { workshopId: string; commandId: string },
    stored: string,
  ): Promise<void> {
    const { prisma } = this.database;
    let plan: Plan;
    try {
      plan = parseStored(planSchema, stored, `A command of workshop ${key.workshopId}`, 'plan');
      if (plan.add) await addTables(this.database, this.eventLog, plan.add);
      if (plan.move) await carryOutMove(this.eventLog, facilitator, plan.move, this.onSeated);
      // Filling a large table takes more commands than a person may send in a second.
      const reached = new Set<string>();
      for (const { negotiationIds, action, commandId } of plan.sends ?? []) {
        for (const id of negotiationIds) {
          await this.send(facilitator, id, { ...action, commandId }, !reached.has(id));
          reached.add(id);
        }
      }
    } catch (error) {
      // As with any command that is refused, repeating it is judged afresh.
      if (isRefusal(error)) await prisma.workshopCommand.deleteMany({ where: key });
      throw error;
    }
    await prisma.$transaction(async (db) => {
      const { count } = await db.workshopCommand.updateMany({
        where: { ...key, plan: { not: null } },
        data: { plan: null },
      });
      if (count > 0 && plan.settings)
        await db.workshop.updateMany({ where: { id: key.workshopId }, data: plan.settings });
    });
  }

  /** A table that has just agreed or is damaged, or a seat just taken, is no reason to leave out the other tables. */
  private async send(
    facilitator: Person,
    negotiationId: string,
    command: object,
    isCounted: boolean,
  ): Promise<void> {
    try {
      await this.negotiations.command(facilitator, negotiationId, command, isCounted);
    } catch (error) {
      if (!isParleyError(error) || !['finished', 'taken', 'damaged'].includes(error.code))
        throw error;
    }
  }
}
