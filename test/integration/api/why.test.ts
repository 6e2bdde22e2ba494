import { expect, test } from 'vitest';
import { seatedNegotiation } from '../../support/negotiation';
import { plantsWith } from '../../support/plants';
import { expectRefusal, useServer } from '../../support/suite';

const app = useServer();

const balancedIn = ({ round }) => round.proposals.find(({ id }) => id === 'balanced');

test('anyone is told what holds a figure, and a party what its ask costs', async () => {
  const { id, upper, lower, addObserver } = await seatedNegotiation(app.url);
  const path = `/api/negotiations/${id}`;
  const before = balancedIn(await upper.view(id));
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.2, 3] } });
  const after = balancedIn(await upper.view(id));

  const observer = await addObserver();
  const ask = (body) => observer.must('POST', `${path}/why`, body);
  expect((await ask({ on: 'x2' })).higher).toMatchObject({
    verdict: 'blocked',
    holds: [
      { kind: 'constraint', names: ['Resource B'], reached: true, distance: 0 },
      { kind: 'bound', names: ['x1'], side: 'low', reached: true, distance: 1 },
    ],
  });
  expect((await ask({ on: 'x2', round: 0 })).higher.verdict).toBe('costly');
  expect(await ask({ goal: 'uldm' })).toMatchObject({ higher: { goals: ['lldm'] } });

  expect(await upper.must('GET', `${path}/ask-cost`)).toEqual({ convex: true });
  expect(await upper.must('GET', `${path}/ask-cost?variable=x1`)).toEqual({
    convex: true,
    now: after.values,
    without: before.values,
    proved: true,
  });
  await lower.do(id, { type: 'set-demands', demands: [{ on: '2 x1', max: 4.5 }] });
  const { without } = await lower.must('GET', `${path}/ask-cost?demand=0`);
  expect(without).toEqual(after.values);

  for (const [query, message] of [
    ['variable=x1', /no bounds on “x1”/],
    ['demand=1', /no demand 1/],
    ['demand=first', /demand/],
    ['variable=x2&demand=0', /not both/],
  ])
    await expectRefusal(lower.get(`${path}/ask-cost?${query}`), 400, 'invalid', message);
  for (const [body, message] of [
    [{}, /Name one figure/],
    [{ on: 'x3' }, /The figure “x3”/],
    [{ goal: 'nobody' }, /no goal “nobody”/],
    [{ on: 'x1', point: { x1: 2.2 } }, /no number for “x2”/],
    [{ on: 'x1', point: { x1: 1, x2: 1 } }, /not possible/],
  ])
    await expectRefusal(lower.post(`${path}/why`, body), 400, 'invalid', message);

  await lower.do(id, { type: 'set-bounds', bounds: { x2: [2.5, 3] } });
  await expectRefusal(lower.post(`${path}/why`, { on: 'x1' }), 400, 'invalid', /deadlock/);
});

test('a question can’t read a confidential goal, or a figure that only a walk-away uses', async () => {
  const maximize = 'sum(7 * make[pump] + 5 * make[valve], month) + make[valve, jan]';
  const problem = plantsWith({ maximize, confidential: true, walkAway: 'least' });
  const least = { over: ['plant'], values: { lille: 400, turin: 300 } };
  problem.parameters = { ...problem.parameters, least };
  const { id, parties } = await seatedNegotiation(app.url, { problem });
  const [office, , lille] = parties;
  const ask = (who, body) => who.post(`/api/negotiations/${id}/why`, body);

  await expectRefusal(ask(office, { goal: 'lille' }), 403, 'forbidden', /confidential/);
  await expectRefusal(ask(office, { on: 'load' }), 400, 'invalid', /for each plant and month/);
  const times = (cell) => ({ on: `${cell} * sum(make)` });
  await expectRefusal(ask(office, times('least[lille]')), 400, 'invalid');
  await expectRefusal(ask(lille, times('least[turin]')), 400, 'invalid');
  expect((await ask(lille, times('least[lille]'))).body.leftOut).toEqual(['turin']);
  expect((await ask(lille, { goal: 'lille' })).body.higher.goals).not.toContain('turin');
});
