import { expect, test } from 'vitest';
import { startedAt, withPage, withUpdate } from '@/app/_features/room/history/held-entries';

const PAGE = 5;
const downFrom = (seq) => Array.from({ length: seq + 1 }, (_, i) => ({ seq: seq - i }));

function fetched(held) {
  if (held.wanted === undefined) return held;
  const entries = downFrom(held.wanted - 1).slice(0, PAGE);
  return fetched(withPage(held, held.wanted, { entries, next: entries.at(-1).seq || null }));
}

const updated = (held, ...seqs) => seqs.reduce((now, seq) => withUpdate(now, seq, [{ seq }]), held);

test('missed updates are fetched, and the older entries stay', () => {
  const first = fetched(startedAt(20, [{ seq: 20 }]));
  const held = fetched(updated(fetched({ ...first, wanted: first.next }), 21, 24, 40, 41));
  expect(held).toMatchObject({ entries: downFrom(41).slice(0, 31), next: 11 });
});

test('a batch leaves no gap, unless an update was missed', () => {
  const first = fetched(startedAt(3, [{ seq: 3 }]));
  const batch = (seq) => withUpdate(first, seq, downFrom(seq).slice(0, 3), 3);
  expect(batch(6)).toEqual({ seq: 6, entries: downFrom(6), next: null, wholeUpTo: 6 });
  expect(fetched(batch(7)).entries).toEqual(downFrom(7));
});

test('a gap before the first page has come leaves no hole', () => {
  const held = fetched(updated(startedAt(20, [{ seq: 20 }]), 30));
  expect(held).toMatchObject({ entries: downFrom(30).slice(0, PAGE), next: 26 });
});

test('a very long gap starts the list again', () => {
  const held = fetched(updated(fetched(startedAt(3, [{ seq: 3 }])), 1000));
  expect(held).toMatchObject({ entries: downFrom(1000).slice(0, PAGE), next: 996 });
});
