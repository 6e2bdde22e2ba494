// Taking back what a page has queued.
import { expect, onTestFinished, test } from 'vitest';
import { goLive, reconnectingSocket } from '../../support/live';
import { seatedNegotiation } from '../../support/negotiation';
import { eventually, historyOf, useServer } from '../../support/suite';

const app = useServer();

async function liveRoom() {
  const { id, upper } = await seatedNegotiation(app.url);
  const socket = reconnectingSocket(upper);
  const store = { load: () => null, save: (outbox) => (store.saved = outbox) };
  const live = await goLive(socket, id, { store });
  onTestFinished(() => live.close());
  const types = async () => (await historyOf(upper, id)).map(({ type }) => type);
  return { socket, live, store, types };
}

test('a dropped command is never sent, and those behind it are', async () => {
  const { socket, live, store, types } = await liveRoom();
  socket.disconnect();
  const proposed = live.send({ type: 'propose', point: { x1: 2, x2: 1 } });
  const bid = live.send({ type: 'set-bounds', bounds: { x1: [2, 3] } });
  live.drop(live.liveState.outbox[0].commandId);

  expect(await proposed).toMatchObject({ ok: false, error: { message: 'It was never sent.' } });
  expect(store.saved).toMatchObject([{ type: 'set-bounds' }]);
  socket.connect();
  expect(await bid).toMatchObject({ ok: true });
  expect(await types()).toContain('set-bounds');
  expect(await types()).not.toContain('propose');
});

test('dropping a command that has left promises only that it won’t be sent again', async () => {
  const { live, types } = await liveRoom();
  const sent = live.send({ type: 'message', text: 'Hello' });
  live.drop(live.liveState.outbox[0].commandId);

  expect((await sent).error.message).toContain('may have arrived');
  await eventually(async () => expect(await types()).toContain('message'));
  expect(live.liveState).toMatchObject({ outbox: [], retrying: false });
});
