// Who may be given a further seat, and what observers may send.
import { expect, test } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { roleOf } from '@/lib/negotiation/model';
import { decide } from '@/lib/negotiation/rules/rules';
import { giveSeat, seat, unseat } from '@/lib/negotiation/rules/seating';
import { ANN, AT, BEN, CAT, LEAD, refusalOf, table } from './table';

const after = (snapshot, { storedState }) => ({ ...snapshot, storedState });
const give = (snapshot, person, place) => after(snapshot, giveSeat(snapshot, person.id, place, AT));
const empty = (snapshot, place) => after(snapshot, unseat(snapshot, place));
const sit = (snapshot, person, place) => after(snapshot, seat(snapshot, person, place, AT));
const vacant = (state, setup) => table({ seats: { office: ANN, plant: null }, ...state }, setup);
const PRIVATE = { privateBounds: true };

const walkAwayOf = (party) => ({ revision: 1, walkAways: [{ party, goal: party, value: 1 }] });
const SECRETS = {
  'private bounds': (party) => table({ bidders: [party] }, PRIVATE),
  'a confidential objective': (party) => table({ secretsEnteredBy: [party] }),
  'a walk-away': (party) => ({ ...table(), named: walkAwayOf(party) }),
};

function briefed(state) {
  const snapshot = vacant(state);
  snapshot.negotiation.study.problem.parties[1].brief = 'The line is about to fail.';
  return snapshot;
}

test('a further seat names the others in its entry, and may join secrets of one’s own', () => {
  expect(giveSeat(vacant({ bidders: ['office'] }, PRIVATE), ANN.id, 'plant', AT)).toMatchObject({
    payload: { type: 'seated', place: 'plant', person: ANN, beside: ['office'] },
    storedState: { seats: { office: ANN, plant: ANN } },
  });
});

test.each(Object.entries(SECRETS))('%s of an earlier holder stands in the way', (_, having) => {
  expect(() => give(empty(having('plant'), 'plant'), ANN, 'plant')).toThrow(
    'ann can’t hold several seats here: an earlier holder’s secrets may be in the seat of Plant.',
  );
  const alone = having('office');
  alone.storedState.seats.plant = null;
  const takenOver = sit(empty(alone, 'office'), CAT, 'office');
  expect(() => give(takenOver, CAT, 'plant')).toThrow('secrets may be in the seat of Office');
});

test('an earlier holder with no walk-away gets the same refusal, which so tells nothing', () => {
  expect(() => give(empty(table(), 'plant'), ANN, 'plant')).toThrow(
    'ann can’t hold several seats here: an earlier holder’s secrets may be in the seat of Plant.',
  );
});

test('a seat that was taken away never goes to the facilitator', () => {
  const led = empty(table({ seats: { office: ANN, plant: BEN } }), 'plant');
  expect(() => give(led, LEAD, 'plant')).toThrow('can’t take over a seat that someone else held');
});

test('where an earlier release didn’t note who left a seat, whoever may have counts', () => {
  const stored = empty(SECRETS['private bounds']('plant'), 'plant');
  delete stored.storedState.earlierHolders;
  expect(() => give(stored, ANN, 'plant')).toThrow('an earlier holder’s secrets');
});

test('written secrets are the facilitator’s to share only if they wrote them', () => {
  expect(refusalOf(() => give(briefed(), ANN, 'plant'))).toBeNull();
  expect(() => give(briefed({ facilitator: LEAD }), ANN, 'plant')).toThrow('earlier facilitator');
  const secondHand = briefed({ knowledge: { people: {}, secondHand: true } });
  expect(() => give(secondHand, ANN, 'plant')).toThrow('came from an earlier negotiation');
});

test('a third side’s secrets are a bar', () => {
  const knowledge = { people: { ann: { sides: ['depot'], partisan: true } } };
  expect(() => give(vacant({ knowledge }), ANN, 'plant')).toThrow('private to depot');
});

test('seats that were held together can be had again, only with leave and only while nobody else has left secrets', () => {
  const both = give(vacant({ observers: [CAT] }, PRIVATE), ANN, 'plant');
  both.storedState.bidders = ['office', 'plant'];
  const gone = sit(empty(empty(both, 'office'), 'plant'), ANN, 'observer');
  expect(refusalOf(() => sit(gone, ANN, 'plant'))).toBe('forbidden');
  expect(refusalOf(() => give(give(gone, ANN, 'plant'), ANN, 'office'))).toBeNull();
  const used = empty(sit(gone, CAT, 'office'), 'office');
  for (const place of ['office', 'plant'])
    expect(() => give(used, ANN, place)).toThrow('secrets may be in the seat of Office');
});

test.each([
  ['a held seat', table(), ANN, 'plant', 'taken'],
  ['a stranger', vacant(), CAT, 'plant', 'invalid'],
  ['an observer’s place', vacant(), ANN, 'observer', 'invalid'],
  ['a seat after the end', vacant({ status: 'closed' }), ANN, 'plant', 'finished'],
  ['a workshop’s seat', vacant({}, { workshop: { id: 'day' } }), ANN, 'plant', 'forbidden'],
])('%s is refused', (_, snapshot, person, place, code) => {
  expect(refusalOf(() => give(snapshot, person, place))).toBe(code);
});

test('an observer who has used up their messages has used up nobody else’s', () => {
  const other = { id: 'other', name: 'other' };
  const observers = { cat: { messages: LIMITS.observerMessages - 1 } };
  const start = table({
    observers: [CAT, other],
    used: { facilitator: {}, parties: {}, observers },
  });
  const write = (snapshot, { id }) =>
    after(snapshot, decide(snapshot, roleOf(snapshot, id), { type: 'message', text: 'Why?' }, AT));
  const spent = write(start, CAT);
  expect(spent.storedState.used).toMatchObject({ facilitator: {}, parties: {} });
  expect([CAT, other, LEAD, ANN].map((who) => refusalOf(() => write(spent, who)))).toEqual([
    'too-large',
    null,
    null,
    null,
  ]);
});
