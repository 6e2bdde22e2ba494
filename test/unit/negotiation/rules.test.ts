import { describe, expect, test } from 'vitest';
import { decide } from '@/lib/negotiation/rules/rules';
import { AT, refusalOf, table } from './table';

const ROLES = {
  party: { seat: 'office', facilitator: false },
  observer: { seat: 'observer', facilitator: false },
  facilitator: { seat: null, facilitator: true },
  both: { seat: 'office', facilitator: true },
};
const PARTIES = ['party', 'both'];
const FACILITATORS = ['facilitator', 'both'];
const bid = (bounds) => ({ type: 'set-bounds', bounds });
const accept = (proposal, round = 0) => ({ type: 'accept', round, proposal });
const act = (action, state, role = 'both') => decide(table(state), ROLES[role], action, AT);

describe.each([
  [bid({ x: [1, 2] }), PARTIES],
  [{ type: 'set-walk-away', value: 3 }, PARTIES],
  [{ type: 'propose', point: { x: 1 } }, PARTIES],
  [accept('balanced'), PARTIES],
  [{ type: 'seal', round: 0 }, PARTIES],
  [{ type: 'withdraw' }, PARTIES],
  [{ type: 'message', text: 'Hello' }, ['party', 'observer', ...FACILITATORS]],
  [{ type: 'unseat', seat: 'plant' }, FACILITATORS],
  [{ type: 'announce', text: 'Hello' }, FACILITATORS],
  [{ type: 'pause' }, FACILITATORS],
  [{ type: 'resume' }, FACILITATORS],
  [{ type: 'set-deadline', deadline: null }, FACILITATORS],
  [{ type: 'close' }, FACILITATORS],
])('$type', (action, allowed) => {
  test(`is for ${allowed.join(', ')}`, () => {
    for (const role of Object.keys(ROLES))
      expect(
        refusalOf(() => act(action, {}, role)),
        role,
      ).toBe(allowed.includes(role) ? null : 'forbidden');
  });

  test('is refused after the end, unless it ends the access of someone who agreed nothing', () => {
    for (const status of ['agreed', 'closed'])
      expect(refusalOf(() => act(action, { status }))).toBe(
        action.type === 'unseat' ? { agreed: 'forbidden', closed: null }[status] : 'finished',
      );
  });

  test('waits during a pause and from the deadline on only if it changes a position or accepts', () => {
    const expected = ['set-bounds', 'set-walk-away', 'propose', 'accept', 'seal'].includes(
      action.type,
    )
      ? 'paused'
      : null;
    expect(refusalOf(() => act(action, { paused: true }))).toBe(expected);
    expect(refusalOf(() => act(action, { deadline: AT }))).toBe(expected);
    expect(refusalOf(() => act(action, { deadline: '2026-03-02T09:00:00.001Z' }))).toBeNull();
  });

  test('leaves the snapshot as it was', () => {
    const snapshot = table({ acceptances: { plant: 'balanced' } });
    const before = structuredClone(snapshot);
    decide(snapshot, ROLES.both, action, AT);
    expect(snapshot).toEqual(before);
  });
});

test('a bid keeps the bounds that it leaves out, and is for one’s own decisions', () => {
  expect(act(bid({ x: [1, 2] }))).toEqual({
    by: 'office',
    cause: 'set-bounds',
    demands: {},
    priorities: {},
    bounds: { x: [1, 2], y: [1, 5] },
  });
  expect(refusalOf(() => act(bid({ y: [1, 2] })))).toBe('forbidden');
  expect(refusalOf(() => act(bid({ z: [1, 2] })))).toBe('invalid');
});

test('an acceptance is of a proposal of the current round', () => {
  expect(refusalOf(() => act(accept('balanced', 1)))).toBe('stale');
  expect(refusalOf(() => act(accept('improved')))).toBe('invalid');
});

test('acceptances of different points make no agreement', () => {
  expect(act(accept('balanced'), { acceptances: { plant: 'model-1' } })).toMatchObject({
    payload: { agreed: false },
    storedState: { status: 'open', acceptances: { office: 'balanced', plant: 'model-1' } },
  });
});

test('acceptances of one point agree under any name, and the summary follows the agreed plan', () => {
  const { storedState } = act(accept('model-2'), { acceptances: { plant: 'model-1' } });
  const figures = { values: { office: 4, plant: 2 } };
  expect(table().storedState.summary.suggested.values).toEqual({ office: 3, plant: 3 });
  expect(storedState).toMatchObject({
    status: 'agreed',
    agreement: { round: 0, proposal: 'model-2', point: { x: 4, y: 2 }, at: AT },
    summary: { outcome: figures, suggested: figures },
  });
});

test('an empty seat keeps the others from agreeing', () => {
  const seats = { ...table().storedState.seats, plant: null };
  expect(act(accept('balanced'), { seats }).payload.agreed).toBe(false);
});

test('withdrawing takes back one’s own acceptance alone', () => {
  const acceptances = { office: 'balanced', plant: 'model-1' };
  expect(act({ type: 'withdraw' }, { acceptances }).storedState.acceptances).toEqual({
    plant: 'model-1',
  });
});

test('a deadline is stored in UTC', () => {
  const { storedState } = act({ type: 'set-deadline', deadline: '2026-03-02T12:00:00+02:00' });
  expect(storedState.deadline).toBe('2026-03-02T10:00:00.000Z');
});
