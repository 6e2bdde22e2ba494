import { expect, test } from 'vitest';
import { visibilityFor } from '@/lib/negotiation/privacy/visibility';

const problem = {
  parties: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
  variables: [],
  constraints: [],
};
const hidden = (privateBounds, viewer) =>
  visibilityFor({ problem, privateBounds }, viewer).hiddenBounds;

test.each([
  [{ seat: 'b', facilitator: false }, ['a', 'c']],
  [{ seat: 'b', facilitator: true }, ['a', 'c']],
  [{ seat: 'observer', facilitator: false }, ['a', 'b', 'c']],
  [{ seat: 'observer', facilitator: true }, []],
  [{ seat: null, facilitator: true }, []],
])('%j is kept from the private bounds of %j, and from no open ones', (viewer, parties) => {
  expect(hidden(true, viewer)).toEqual(parties);
  expect(hidden(false, viewer)).toEqual([]);
});

test('a debrief’s audience sees nobody’s bounds, even open ones', () => {
  expect(hidden(false, 'audience')).toEqual(['a', 'b', 'c']);
});
