import { expect, test } from 'vitest';
import { makeWay } from '@/lib/common/make-way';

test('the event loop turns between any two steps, however many readers there are', async () => {
  const order = [];
  const read = async (reader) => {
    for (const step of [1, 2]) {
      await makeWay();
      order.push(`${reader}${step}`);
      setImmediate(() => order.push('|'));
    }
  };
  await Promise.all(['a', 'b', 'c'].map(read));
  expect(order.join('')).toBe('a1|b1|c1|a2|b2|c2');
});
