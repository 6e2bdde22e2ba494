import { expect, test } from 'vitest';
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { eventually, expectRefusal, runSql, useOwnServer } from '../support/suite';

const app = useOwnServer();

test('a write that fails, at once or at its commit, is reported, is not broadcast, and leaves no bounds in the log', async () => {
  for (const statement of [
    `ALTER TABLE "Event" ADD CHECK (entry NOT LIKE '%1.234567%')`,
    `CREATE FUNCTION refuse() RETURNS trigger AS $$ BEGIN RAISE EXCEPTION 'disk full at %', NEW.entry; END $$ LANGUAGE plpgsql`,
    `CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON "Event" INITIALLY DEFERRED FOR EACH ROW
       WHEN (NEW.entry LIKE '%Unlucky%' OR NEW.entry LIKE '%1.765432%') EXECUTE FUNCTION refuse()`,
  ])
    await runSql(app.server, statement);
  const { id, upper, lower, tokenFor } = await seatedNegotiation(app.url, { privateBounds: true });
  const socket = await lower.join(id);
  const before = await upper.view(id);
  const unlucky = await signUp(app.url, 'Unlucky');

  for (const low of [1.234567, 1.765432]) {
    await expectRefusal(
      upper.command(id, { commandId: 'retried', type: 'set-bounds', bounds: { x1: [low, 3] } }),
      500,
      'internal',
    );
  }
  await expectRefusal(unlucky.post(`/api/invitations/${tokenFor('observer')}`), 500, 'internal');
  await expectRefusal(unlucky.post('/api/negotiations', { problem: example() }), 500, 'internal');
  expect(await upper.view(id)).toMatchObject({ seq: before.seq, observers: [] });

  const { seq } = await upper.do(id, {
    commandId: 'retried',
    type: 'set-bounds',
    bounds: { x1: [1, 3] },
  });
  await eventually(() =>
    expect(socket.updates.map((state) => state.seq)).toEqual([before.seq + 1]),
  );
  expect(seq).toBe(before.seq + 1);
  expect(
    (await (await signUp(app.url)).post(`/api/invitations/${tokenFor('observer')}`)).status,
  ).toBe(200);
  expect(app.server.output.match(/"level":"error"/g)).toHaveLength(4);
  expect(app.server.output).not.toMatch(/1\.234567|1\.765432/);
});
