// The browser's own connection logic, run in Node.
import { expect } from 'vitest';
import { LiveNegotiation } from '@/app/_shared/client/live-negotiation';
import { openSocket } from './client';
import { eventually, historyOf } from './suite';

export function reconnectingSocket(client, url = client.url) {
  const extraHeaders = { cookie: client.cookie };
  return openSocket(url, {
    reconnectionDelay: 20,
    reconnectionDelayMax: 100,
    extraHeaders,
  });
}

export async function goLive(socket, id, options) {
  const live = new LiveNegotiation(socket, id, { retryMs: 50, ...options });
  await eventually(() => expect(live.liveState.connected).toBe(true));
  return live;
}

export function stateOf({ seq, status, round, acceptances, agreement, walkAways, sealed }) {
  return { seq, status, round, acceptances, agreement, walkAways, sealed };
}

/** Sends numbered changes without pause until stopped. `receipts` maps each one's reason to its acknowledgement. */
export function keepBidding(live, variable) {
  const receipts = new Map();
  let bidding = true;
  const done = (async () => {
    for (let n = 0; bidding; n++) {
      const reason = `${variable} change ${n}`;
      receipts.set(
        reason,
        await live.send({ type: 'set-bounds', bounds: { [variable]: [(n % 10) / 10, 3] }, reason }),
      );
    }
  })();
  return {
    receipts,
    /** Waits for this many more to be acknowledged. */
    more(count) {
      const wanted = receipts.size + count;
      return eventually(() => expect(receipts.size).toBeGreaterThanOrEqual(wanted));
    },
    stop() {
      bidding = false;
      return done;
    },
  };
}

/** Every acknowledged change is in the history once, at the seq it was promised, and the history has no gap. */
export async function expectEachStoredOnce(client, id, bidders) {
  await Promise.all(bidders.map((bidder) => bidder.stop()));
  const history = await historyOf(client, id);
  expect(history.map(({ seq }) => seq)).toEqual([...history.keys()]);
  const rounds = history.filter(({ type }) => type === 'set-bounds');
  const ended = rounds.filter(({ continued }) => !continued);
  expect(rounds.map(({ round }) => round.number)).toEqual(
    rounds.map((entry) => 1 + ended.filter(({ seq }) => seq < entry.seq).length),
  );
  expect(rounds.at(-1)).toBe(ended.at(-1));
  const promised = bidders.flatMap(({ receipts }) =>
    [...receipts].map(([reason, { seq }]) => [seq, reason]),
  );
  expect(rounds.map(({ seq, reason }) => [seq, reason])).toEqual(
    promised.sort(([a], [b]) => a - b),
  );
}
