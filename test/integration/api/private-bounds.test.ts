import { expect, test } from 'vitest';
import { example, seatedNegotiation } from '../../support/negotiation';
import { signUp } from '../../support/client';
import { everythingShownTo, textOf } from '../../support/shown';
import { eventually, useServer } from '../../support/suite';

const app = useServer();

// The lower party's figures. None is ever a proposal's coordinate, so any sight of one is a leak.
const PREFERRED = 2.871234;
const SLACK = [0.123457, 2.765432];
const CLASHING = [2.654321, 2.987654];
/** Pages print four significant digits or more, and files print them all. */
const PRECISIONS = [4, 5, 6, 7];

/** Any of the figures, rounded to any precision, as a number of its own: not within a longer one, or a time. */
function printed(figures, flags) {
  const texts = figures.flatMap((figure) =>
    PRECISIONS.map((digits) => Number(figure.toPrecision(digits))),
  );
  const any = (values) => values.join('|').replaceAll('.', '\\.');
  return new RegExp(`${any(figures)}|(?<![\\d.])(?:${any(texts)})(?!\\d)`, flags);
}

const SECRETS = printed([PREFERRED, ...SLACK, ...CLASHING]);

function problem() {
  const file = example();
  file.variables[1].prefer = [0, PREFERRED];
  return file;
}

const leaks = (shown) => Object.keys(shown).filter((path) => SECRETS.test(shown[path]));

test('private bounds reach only their owner and a facilitator with no seat, even in a deadlock', async () => {
  const { id, upper, lower, facilitator, addObserver } = await seatedNegotiation(app.url, {
    problem: problem(),
    privateBounds: true,
  });
  const observer = await addObserver();
  const sockets = await Promise.all(
    [upper, observer, lower, facilitator].map((client) => client.join(id)),
  );
  await lower.do(id, { type: 'set-bounds', bounds: { x2: SLACK } });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: CLASHING } });
  const { seq } = await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.5, 3] } });
  await eventually(() =>
    expect(sockets.map(({ updates }) => updates.at(-1)?.seq)).toEqual([seq, seq, seq, seq]),
  );

  // Round 2's proposals sit on the clashing bound, which is the hint that the room admits to.
  const withoutHints = (text) => text.replace(printed([CLASHING[0]], 'g'), '');
  const deadlocked = sockets.map(({ updates }) =>
    SECRETS.test(
      JSON.stringify([updates[0], updates[2]]) + withoutHints(JSON.stringify(updates[1])),
    ),
  );
  expect(deadlocked).toEqual([false, false, true, true]);
  expect(sockets[0].updates[2].round).toMatchObject({
    status: 'deadlock',
    bounds: { x1: [2.5, 3] },
    deadlockParties: { clashing: ['uldm', 'lldm'] },
  });

  for (const client of [upper, observer]) {
    const shown = await everythingShownTo(client, id);
    expect(
      leaks(
        Object.fromEntries(
          Object.entries(shown).map(([path, text]) => [
            path,
            /rounds$|export|report/.test(path) ? withoutHints(text) : text,
          ]),
        ),
      ),
    ).toEqual([]);
  }
  // The search can fail: it finds the figures wherever they may be, also where they are rounded.
  for (const client of [lower, facilitator]) {
    const shown = await everythingShownTo(client, id);
    expect(leaks(shown).length).toBeGreaterThan(7);
    for (const figure of [...SLACK, CLASHING[1]]) {
      for (const path of Object.keys(shown).filter((path) => /export|report|history/.test(path))) {
        const isSafeToPassOn = path.endsWith('/report');
        expect(printed([figure]).test(shown[path]), `${figure} in ${path}`).toBe(!isSafeToPassOn);
      }
    }
  }
});

test('a facilitator who holds a seat sees only that seat’s bounds', async () => {
  const facilitator = await signUp(app.url);
  const { id, lower } = await seatedNegotiation(app.url, {
    problem: problem(),
    privateBounds: true,
    facilitator,
    parties: [facilitator],
  });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: SLACK } });
  expect(leaks(await everythingShownTo(facilitator, id))).toEqual([]);
});

test('previews and advice don’t depend on another party’s private bounds or demands', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url, { privateBounds: true });
  const socket = await upper.join(id);
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.2, 3] } });
  async function probe() {
    const { round, baseline } = await socket.emitWithAck('preview', {
      negotiationId: id,
      bounds: { x1: [2.5, 3] },
    });
    const advice = await Promise.all(
      [
        'frontier',
        'frontier?first=lldm&second=uldm&level=7',
        'holding-back',
        'ask-cost?variable=x1',
        'lp/model-1',
      ].map((path) => textOf(upper, `/api/negotiations/${id}/${path}`)),
    );
    const question = { on: 'x2', point: { x1: 2.2, x2: 1.2 } };
    advice.push(await upper.must('POST', `/api/negotiations/${id}/why`, question));
    expect(baseline.bounds).toEqual({ x1: [2.2, 3] });
    return [round.status, round.proposals, round.bounds, round.demands, baseline.proposals, advice];
  }
  const before = await probe();
  await lower.do(id, { type: 'set-bounds', bounds: { x2: CLASHING } });
  await lower.do(id, { type: 'set-demands', demands: [{ on: '2 x2', min: 5.5 }] });
  expect(await probe()).toEqual(before);

  const demands = [{ on: 'x2 + 0 x1', min: 1 }];
  await lower.do(id, { type: 'set-demands', demands });
  const [, proposals, , seen] = await probe();
  expect([proposals, seen]).toEqual([[], { lldm: demands }]);
});
