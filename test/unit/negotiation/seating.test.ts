import { expect, test } from 'vitest';
import { seat, unseat } from '@/lib/negotiation/rules/seating';
import { ANN, AT, BEN, CAT, LEAD, refusalOf, table } from './table';

const ROBOT = { id: 'automated-1', name: 'Automated counterpart', automated: 'firm' };
const vacant = (state, setup) => table({ seats: { office: ANN, plant: null }, ...state }, setup);
const crowd = Array.from({ length: 50 }, (_, i) => ({ id: `observer-${i}`, name: 'Observer' }));

test('an observer who takes a party’s seat stops observing', () => {
  expect(seat(vacant({ observers: [CAT] }), CAT, 'plant', AT)).toMatchObject({
    payload: { type: 'seated', place: 'plant', person: CAT },
    storedState: { seats: { office: ANN, plant: CAT }, observers: [], activeAt: AT },
  });
});

test.each([
  ['a held seat', table(), CAT, 'plant', 'taken'],
  ['a second seat', vacant(), ANN, 'plant', 'taken'],
  ['a party as an observer', table(), ANN, 'observer', 'taken'],
  ['an observer twice', table({ observers: [CAT] }), CAT, 'observer', 'taken'],
  ['a 51st observer', table({ observers: crowd }), CAT, 'observer', 'too-large'],
  ['an automated observer', table(), ROBOT, 'observer', 'invalid'],
  ['a party that doesn’t exist', table(), CAT, 'constructor', 'invalid'],
  ['a seat after the end', vacant({ status: 'closed' }), CAT, 'plant', 'finished'],
])('%s is refused', (_, snapshot, person, place, code) => {
  expect(refusalOf(() => seat(snapshot, person, place, AT))).toBe(code);
});

test('the facilitator can’t accept in the place of someone they removed', () => {
  const attempt = (person, setup) =>
    refusalOf(() => seat(vacant({ takenAway: ['plant'] }, setup), person, 'plant', AT));
  expect([LEAD, ROBOT, CAT].map((person) => attempt(person))).toEqual([
    'forbidden',
    'forbidden',
    null,
  ]);
  expect(attempt(ROBOT, { workshop: { id: 'workshop' } })).toBeNull();
  expect(refusalOf(() => seat(vacant(), LEAD, 'plant', AT))).toBeNull();
});

test('a seat that is emptied loses its acceptance, and is marked as taken away', () => {
  const { payload, storedState } = unseat(
    table({ acceptances: { office: 'model-1', plant: 'balanced' } }),
    'plant',
  );
  expect(payload).toEqual({ type: 'unseated', place: 'plant', person: BEN });
  expect(storedState).toMatchObject({ seats: { office: ANN, plant: null }, takenAway: ['plant'] });
  expect(storedState.acceptances).toEqual({ office: 'model-1' });
});

test.each([LEAD, ROBOT])('the seat that $name leaves is not taken away', (plant) => {
  expect(unseat(table({ seats: { office: ANN, plant } }), 'plant').storedState.takenAway).toEqual(
    [],
  );
});

test('only the person named is removed', () => {
  expect(
    unseat(table({ observers: [CAT, LEAD] }), 'observer', CAT.id).storedState.observers,
  ).toEqual([LEAD]);
  expect(refusalOf(() => unseat(table(), 'plant', CAT.id))).toBe('stale');
  expect(refusalOf(() => unseat(vacant(), 'plant'))).toBe('stale');
});
