// What must be read back from the stored rows. The tests run side by side, so that one restart serves them all.
import { expect, test } from 'vitest';
import { signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { PUMPS, pumpsWith } from '../../support/pumps';
import { severalGoalsWith } from '../../support/several-goals';
import { expectVerified, textOf } from '../../support/shown';
import { ledByAParty, sidesIn, takeSeat } from '../../support/sides';
import {
  eventually,
  expectRefusal,
  noDealIsKnown,
  runSql,
  useOwnServer,
  useSharedRestart,
} from '../../support/suite';

const app = useOwnServer();
const restart = useSharedRestart(app);
const setBounds = (bounds, more) => ({ type: 'set-bounds', bounds, ...more });

test.concurrent(
  'two parties reach the agreement of the paper’s Example 1, and it survives a restart',
  async () => {
    const { id, upper, lower } = await seatedNegotiation(app.url);
    const socket = await lower.join(id);
    expect((await upper.view(id)).round).toMatchObject({ number: 0, by: null, bounds: {} });

    const { seq } = await upper.do(
      id,
      setBounds({ x1: [1.5, 3] }, { reason: 'Contracted volume' }),
    );
    await eventually(() =>
      expect(socket.updates.at(-1)).toMatchObject({
        seq,
        round: { number: 1, by: 'uldm', reason: 'Contracted volume' },
      }),
    );
    expect(
      await socket.emitWithAck('command', {
        negotiationId: id,
        commandId: 'a',
        ...setBounds({ x2: [0.25, 3] }),
      }),
    ).toEqual({ ok: true, seq: seq + 1 });

    const { round } = await upper.view(id);
    expect(round.bounds).toEqual({ x1: [1.5, 3], x2: [0.25, 3] });
    expect(round.proposals[0].l2).toBeCloseTo(0.06, 3);
    // Both models propose the same point here, so accepting either is agreeing.
    await upper.do(id, { type: 'accept', round: 2, proposal: 'model-1' });
    await lower.do(id, { type: 'accept', round: 2, proposal: 'model-2' });
    const agreed = await upper.view(id);
    expect(agreed.status).toBe('agreed');
    expect(agreed.agreement.point.x1).toBeCloseTo(1.938, 3);
    await eventually(() =>
      expect(socket.updates.map((state) => state.seq)).toEqual([seq, seq + 1, seq + 2, seq + 3]),
    );

    const rounds = await upper.must('GET', `/api/negotiations/${id}/rounds`);
    await restart();
    expect(await lower.view(id)).toMatchObject({
      status: 'agreed',
      agreement: agreed.agreement,
      round: agreed.round,
    });
    expect(await lower.must('GET', `/api/negotiations/${id}/rounds`)).toEqual(rounds);
  },
);

test.concurrent('an amendment reaches everyone, and every version outlasts a restart', async () => {
  const { id, facilitator, upper, lower } = await seatedNegotiation(app.url, { problem: PUMPS });
  const socket = await lower.join(id);
  await lower.do(id, { type: 'set-bounds', bounds: { overtime: [0, 20] } });
  await upper.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
  const before = await upper.view(id);
  const amendment = {
    type: 'amend',
    problem: {
      ...pumpsWith(({ parameters }) => (parameters.line_hours = 150)),
      title: 'Fewer pumps',
    },
    reason: 'A press broke.',
    commandId: 'once',
  };
  const [first, repeat] = await Promise.all([
    facilitator.do(id, amendment),
    facilitator.do(id, amendment),
  ]);
  expect(repeat).toEqual(first);
  await eventually(() => expect(socket.updates.at(-1).round.version).toBe(1));

  await restart();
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

test.concurrent(
  'a hand-over moves every right of the facilitator, and survives a restart',
  async () => {
    const { id, facilitator, upper, addObserver } = await seatedNegotiation(app.url, {
      privateBounds: true,
    });
    const deputy = await addObserver();
    await upper.do(id, { type: 'set-bounds', bounds: { x1: [1, 2] } });
    await expectRefusal(
      facilitator.command(id, { type: 'hand-over', personId: 'a-stranger' }),
      400,
      'invalid',
    );
    await facilitator.do(id, { type: 'hand-over', personId: (await deputy.view(id)).you.id });
    await restart();

    await expectRefusal(facilitator.command(id, { type: 'pause' }), 403, 'forbidden');
    await expectRefusal(facilitator.request('DELETE', `/api/negotiations/${id}`), 403, 'forbidden');
    const [former, present] = [await facilitator.view(id), await deputy.view(id)];
    expect([former.you.seat, former.round.bounds]).toEqual(['observer', {}]);
    expect([present.you.facilitator, present.round.bounds]).toEqual([true, { x1: [1, 2] }]);
    await deputy.do(id, { type: 'unseat', seat: 'observer', personId: former.you.id });
    expect((await facilitator.must('GET', '/api/negotiations')).negotiations).toEqual([]);
    await expectVerified(deputy, id);
  },
);

test.concurrent(
  'what people could have seen is worked out from the history where a release didn’t store it',
  async () => {
    const { id, facilitator, upper, lower } = await ledByAParty(app.url);
    const { problem } = await upper.view(id);
    const copy = await upper.must('POST', '/api/negotiations', {
      problem: JSON.parse(JSON.stringify(problem).replaceAll('"uldm"', '"head"')),
      after: id,
    });
    for (const seat of ['uldm', 'lldm']) await upper.do(id, { type: 'unseat', seat });
    await runSql(
      app.server,
      `UPDATE "Event" SET standing = (standing::jsonb - 'knowledge')::text
     WHERE "negotiationId" IN ('${id}', '${copy.id}')`,
    );
    await restart();

    for (const each of [id, copy.id]) expect(sidesIn(await upper.view(each))).toEqual([]);
    for (const person of [lower, facilitator])
      await expectRefusal(takeSeat(upper, person, id, 'uldm'), 403, 'forbidden');
    await expectRefusal(takeSeat(upper, facilitator, copy.id, 'head'), 403, 'forbidden');
    expect((await takeSeat(upper, lower, id, 'lldm')).status).toBe(200);
  },
);

test.concurrent(
  'a new negotiation does not inherit the no-agreement outcome that a release found',
  async () => {
    const client = await signUp(app.url, 'Facilitator');
    const problem = { ...example(), title: 'Solved by a release' };
    async function outcomeOfNewNegotiation() {
      const { id } = await client.must('POST', '/api/negotiations', { problem });
      await noDealIsKnown(client, id);
      return (await client.view(id)).stackelberg;
    }
    const right = await outcomeOfNewNegotiation();

    // The releases named a study by its problem and its analysis alone.
    await runSql(
      app.server,
      `INSERT INTO "Study" (id, problem, analysis, stackelberg)
     SELECT encode(sha256(convert_to(problem || analysis, 'UTF8')), 'hex'), problem, analysis,
            '{"status":"unavailable","reason":"Found by a release."}'
     FROM "Study" WHERE problem LIKE '%${problem.title}%'
     ON CONFLICT (id) DO UPDATE SET stackelberg = excluded.stackelberg`,
    );
    await restart();
    expect(await outcomeOfNewNegotiation()).toEqual(right);
  },
);

test.concurrent('demands, priorities and walk-aways follow an amendment’s new names', async () => {
  const problem = severalGoalsWith({}, { confidential: true });
  problem.parties[1].goals = problem.parties[1].goals.with(1, {
    id: 'load',
    minimize: 'hours - x',
  });
  const { id, facilitator, upper, lower } = await seatedNegotiation(app.url, {
    problem,
    privateBounds: true,
  });
  const demands = [
    { on: 'hours', max: 9 },
    { on: 'x / (y + 1)', max: 4 },
  ];
  await lower.do(id, { type: 'set-demands', demands });
  await lower.do(id, { type: 'set-priorities', weights: { 'plant.load': 5 } });
  await lower.do(id, { type: 'set-walk-away', goal: 'plant.load', value: 11 });
  const amend = async (change) => {
    const text = JSON.stringify((await facilitator.view(id)).problem);
    await facilitator.do(id, { type: 'amend', problem: change(text) });
  };
  await amend((text) => text.replace('"load"', '"work"').replace('"hours"', '"worked"'));
  await restart();

  expect(await lower.view(id)).toMatchObject({
    round: { demands: { plant: [{ on: 'worked', max: 9 }, demands[1]] } },
    latest: { renamedGoals: { 'plant.load': 'plant.work' } },
  });
  // Its own ratio has the same divisor, and would have the next amendment refused.
  await lower.do(id, { type: 'set-objective', goal: 'plant.cost', minimize: 'wages + 2 x' });
  await amend((text) => text.replace('"name":"y"', '"name":"y","min":-2'));
  const { round, walkAways, latest } = await lower.view(id);
  expect([round.priorities, walkAways]).toEqual([{ 'plant.work': 5 }, { 'plant.work': 11 }]);
  expect(latest.dropped.plant.demands).toEqual([demands[1]]);
  for (const member of [upper, lower]) await expectVerified(member, id);
});
