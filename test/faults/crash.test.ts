import { expect, onTestFinished, test } from 'vitest';
import { runs } from '../support/effort';
import { expectEachStoredOnce, goLive, keepBidding, reconnectingSocket } from '../support/live';
import { officeAndUnits } from '../support/many-parties';
import { seatedNegotiation } from '../support/negotiation';
import { startServer } from '../support/server';

const KILLS = runs(3, 20);

/** Five people, so that some of their changes share a round. */
async function busyTable() {
  const server = await startServer();
  const { id, parties } = await seatedNegotiation(server.url, { problem: officeAndUnits(5, 1) });
  const units = parties.slice(1);
  const lives = await Promise.all(units.map((party) => goLive(reconnectingSocket(party), id)));
  onTestFinished(() => {
    for (const live of lives) live.close();
    return server.dispose();
  });
  const bidders = lives.map((live, index) => keepBidding(live, `unit${index}_0`));
  return { server, bidders, check: () => expectEachStoredOnce(parties[0], id, bidders) };
}

test(
  `kill -9 in mid-write, ${KILLS} times, loses no acknowledged command and applies none twice`,
  { timeout: 600_000 },
  async () => {
    const { server, bidders, check } = await busyTable();
    for (let kill = 0; kill < KILLS; kill++) {
      await bidders[kill % 2].more(1 + (kill % 7));
      await server.restart('SIGKILL');
    }
    await check();
  },
);

test('SIGTERM under load ends cleanly, and clients carry on after the restart', async () => {
  const { server, bidders, check } = await busyTable();
  await bidders[0].more(5);
  expect(await server.stop('SIGTERM')).toBe(0);
  expect(server.output).toContain('"msg":"Stopped"');
  expect(server.output).not.toContain('"level":"error"');
  await server.start();
  await bidders[0].more(5);
  await check();
});
