// The server's services in this process, on a real database, so that a test can decide when the solver answers.
// Two sets of them stand for two nodes.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { pino } from 'pino';
import { expect } from 'vitest';
import { insertNegotiations, newNegotiation } from '@/lib/negotiation/create-negotiation';
import { procedureFor } from '@/lib/negotiation/rules/procedure';
import { seat } from '@/lib/negotiation/rules/seating';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { openDatabase } from '@/server/open-database';
import { createServices } from '@/server/services';
import { readSettings } from '@/server/settings';
import { WorkerSolver } from '@/server/workers/solver';
import { newStorage } from './server';
import { eventually } from './suite';

export async function startTwoNodes() {
  const log = pino({ level: 'silent' });
  const solver = new WorkerSolver(log);
  const storage = await newStorage();
  const settings = readSettings({ ...storage, PARLEY_RATE_LIMITS: 'off' });
  const database = await openDatabase(settings, log);
  const startNode = () => createServices({ settings, secret: 's', log, database, solver });
  const [here, there] = [startNode(), startNode()];
  const account = async (name) => ({
    name,
    ...(await here.accounts.create({ email: `${name}@example.com`, name })),
  });
  const lead = await account('lead');

  async function openTable(problem, privateBounds = false) {
    const analysed = await here.analysisStore.analyse(lead.id, problem, {});
    const study = await here.analysisStore.store(lead.id, analysed, 1);
    const negotiation = newNegotiation(study, lead, privateBounds, null);
    await insertNegotiations(
      database.prisma,
      [negotiation],
      analysed,
      procedureFor(analysed.problem, {}),
    );
    const { id } = negotiation;
    return {
      id,
      study,
      sit({ id: personId, name }, place) {
        const actor = { id: personId, name };
        return here.eventLog.append(id, {
          actor,
          decide: (now, at) => seat(now, actor, place, at),
        });
      },
      send: (who, action, node = here) =>
        node.negotiations.command(who, id, { commandId: randomUUID(), ...action }),
      /** The facilitator's export, which must pass the check in full. */
      async record() {
        await eventually(() => expect(study.stackelberg).not.toBeNull());
        const { bytes } = await here.records.export(lead, id, 'json');
        const record = readRecordFile(await buffer(bytes));
        expect(await verifyRecord(record)).toEqual({ ok: true, unchecked: [] });
        return record;
      },
    };
  }

  async function stop() {
    await solver.close();
    await database.close();
    rmSync(storage.PARLEY_DATA, { recursive: true });
  }
  const solveRound = solver.round;
  return { solver, solveRound, database, here, there, lead, startNode, account, openTable, stop };
}
