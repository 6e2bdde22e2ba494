import { expect, test } from 'vitest';
import { seatedNegotiation } from '../../support/negotiation';
import { PUMPS, pumpsWith } from '../../support/pumps';
import { expectRefusal, historyOf, useServer } from '../../support/suite';

const app = useServer();
const withHours = (hours) => pumpsWith(({ parameters }) => (parameters.line_hours = hours));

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
