import { expect, test } from 'vitest';
import { seatedNegotiation } from '../../support/negotiation';
import { PUMPS, pumpsWith } from '../../support/pumps';
import { expectVerified, textOf } from '../../support/shown';
import { eventually, expectRefusal, historyOf, useServer } from '../../support/suite';

const app = useServer();
const withHours = (hours) => pumpsWith(({ parameters }) => (parameters.line_hours = hours));

test('an amendment reaches everyone, and every version outlasts a restart', async () => {
  const { id, facilitator, upper, lower } = await seatedNegotiation(app.url, { problem: PUMPS });
  const socket = await lower.join(id);
  await lower.do(id, { type: 'set-bounds', bounds: { overtime: [0, 20] } });
  await upper.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
  const before = await upper.view(id);
  const amendment = {
    type: 'amend',
    problem: { ...withHours(150), title: 'Fewer pumps' },
    reason: 'A press broke.',
    commandId: 'once',
  };
  const [first, repeat] = await Promise.all([
    facilitator.do(id, amendment),
    facilitator.do(id, amendment),
  ]);
  expect(repeat).toEqual(first);
  await eventually(() => expect(socket.updates.at(-1).round.version).toBe(1));

  await app.server.restart();
  const view = await upper.view(id);
  expect(view).toMatchObject({
    round: { number: 2, version: 1, bounds: { overtime: [0, 20] } },
    problem: { parameters: { line_hours: 150 } },
  });
  expect(view.acceptances).toEqual({});
  expect(view.latest.changes).toEqual(['Line hours: 170 → 150', 'Title: Pumps → Fewer pumps']);
  const get = (path) => upper.must('GET', `/api/negotiations/${id}${path}`);
  expect(await get('/rounds/1')).toEqual(before.round);
  expect(await get('/versions/0')).toMatchObject({
    problem: before.problem,
    analysis: before.analysis,
  });
  await expectRefusal(
    upper.get(`/api/negotiations/${id}/versions/2`),
    404,
    'not-found',
    /latest is 1/,
  );
  expect((await upper.must('GET', '/api/negotiations')).negotiations[0].title).toBe('Fewer pumps');

  await expectVerified(upper, id);
  for (const path of [
    `/api/negotiations/${id}/export?format=csv`,
    `/api/negotiations/${id}/export?format=xlsx`,
    `/n/${id}/report`,
  ])
    expect(await textOf(upper, path), path).toContain('Line hours: 170 → 150');
});

test('what was sent against an earlier version is refused', async () => {
  const { id, facilitator, upper } = await seatedNegotiation(app.url, { problem: PUMPS });
  await facilitator.do(id, { type: 'amend', problem: withHours(150), version: 0 });
  for (const action of [
    { type: 'accept', round: 0, proposal: 'balanced' },
    { type: 'set-bounds', bounds: { pumps: [500, 600] }, version: 0 },
    { type: 'set-walk-away', value: 40000, version: 0 },
    { type: 'propose', point: { pumps: 400 }, version: 0 },
  ])
    await expectRefusal(upper.command(id, action), 409, 'stale');
  await expectRefusal(
    facilitator.command(id, { type: 'amend', problem: withHours(160), version: 0 }),
    409,
    'stale',
  );
  await upper.do(id, { type: 'message', text: 'Words still apply.', version: 0 });
});

test('an amendment that can’t be analysed changes nothing', async () => {
  const { id, facilitator } = await seatedNegotiation(app.url, { problem: PUMPS });
  const before = await historyOf(facilitator, id);
  await expectRefusal(
    facilitator.command(id, { type: 'amend', problem: withHours(-500) }),
    400,
    'invalid',
    /Line/,
  );
  await expectRefusal(
    facilitator.command(id, { type: 'amend', problem: 'title: [' }),
    400,
    'invalid',
  );
  expect(await historyOf(facilitator, id)).toEqual(before);
  expect((await facilitator.view(id)).problem.parameters).toEqual(PUMPS.parameters);
});
