// A workshop whose table has more seats than a person may send commands in a second.
import { expect, test } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { secretUnits } from '../../support/secret-plants';
import { textOf } from '../../support/shown';
import { eventually, historyOf, useServer } from '../../support/suite';
import { workshopAt } from '../../support/workshop';

const app = useServer();
const UNITS = LIMITS.commandsPerSecond + 2;

test('a table of many members is seated, filled, sealed and debriefed', async () => {
  const workshop = await workshopAt(app.url, 1, { problem: secretUnits(UNITS) });
  const [id] = workshop.tableIds;
  const [centre, member] = [await workshop.arrive(), await workshop.arrive()];
  expect([centre.seat, member.seat]).toEqual(['centre', 'unit_1']);
  expect((await member.view(id)).problem.parameters.worth.values).toEqual({ unit_1: 1000 });
  expect((await workshop.send({ type: 'fill-seats', style: 'flexible' })).status).toBe(200);
  const [{ seats }] = (await workshop.board()).tables;
  expect(seats.filter(({ holder }) => holder.automated)).toHaveLength(UNITS - 1);

  await centre.do(id, { type: 'set-walk-away', value: 8 * UNITS });
  for (const party of [centre, member]) await party.do(id, { type: 'seal', round: 0 });
  await eventually(async () => expect((await centre.view(id)).status).toBe('agreed'));
  const history = await historyOf(centre, id);
  expect(history.filter(({ type }) => type === 'seal')).toHaveLength(UNITS);

  const path = `/api/workshops/${workshop.id}/debrief`;
  const { problem, tables } = await workshop.facilitator.must('GET', path);
  expect(problem.parameters).toBeUndefined();
  expect(Object.keys(tables[0].agreement.values)).toEqual(['centre']);
  expect(await textOf(workshop.facilitator, `${path}?format=xlsx`)).toContain(
    `grant[unit_${UNITS}]`,
  );
});
