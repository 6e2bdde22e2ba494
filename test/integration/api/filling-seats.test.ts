// Filling a large table takes more commands than the rate limit allows in a second, so it counts as one.
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { officeAndUnits } from '../../support/many-parties';
import { startTwoNodes } from '../../support/two-nodes';

let nodes;
beforeAll(async () => void (nodes = await startTwoNodes()));
afterAll(() => nodes.stop());

test('automating all of a workshop table’s seats counts as one command, and one by one as many', async () => {
  const { here, account } = nodes;
  const [lead, player] = await Promise.all(
    ['teacher', 'player'].map(async (name) => ({ ...(await account(name)), guestOf: null })),
  );
  const problem = officeAndUnits(2 * LIMITS.commandsPerSecond, 1);
  const { id, code, tables } = await here.workshops.create(
    lead,
    { title: 'Day', problem, tables: 2 },
    {},
  );
  await here.workshopJoining.join(player, { code }, '');
  // Counted, and not timed: on a slow machine, no second would hold too many.
  const spend = vi.spyOn(here.throttle, 'spend');
  const counted = () => spend.mock.calls.filter(([rule]) => rule === 'command').length;

  await here.facilitation.command(lead, id, {
    commandId: 'all',
    type: 'fill-seats',
    style: 'firm',
  });
  const { seats } = await here.negotiations.view(lead, tables[0].negotiationId);
  expect(Object.values(seats).filter((holder) => holder?.automated)).toHaveLength(40);
  expect(counted()).toBe(1);

  for (const seat of ['unit0', 'unit1']) {
    const command = { commandId: seat, type: 'automate', seat, style: 'firm' };
    await here.negotiations.command(lead, tables[1].negotiationId, command);
  }
  expect(counted()).toBe(3);
});
