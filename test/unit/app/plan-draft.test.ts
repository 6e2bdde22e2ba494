import { expect, it } from 'vitest';
import {
  asNumberText,
  carriedOver,
  draftFrom,
  isUntouched,
  pointOf,
  reverted,
  withEdits,
  withPaste,
} from '@/app/_features/room/own-plan/draft';

const START = draftFrom({ x: 172.81447801107123, y: 2, z: 0 });

it('keeps every digit that I leave alone, leaves out what I empty, and names what can’t be read', () => {
  const draft = withEdits(START, [
    ['y', ''],
    ['z', 'many'],
  ]);
  expect(pointOf(draft)).toEqual({ point: { x: 172.81447801107123, z: 0 }, unread: ['z'] });
  expect(isUntouched(draft)).toBe(false);
  expect(isUntouched(reverted(reverted(draft, 'y'), 'z'))).toBe(true);
});

it('takes from a paste only what is new, though a spreadsheet has cut the digits short', () => {
  const { draft, news } = withPaste(START, [
    ['x', '172.814478'],
    ['y', '-3'],
    ['z', '0'],
  ]);
  expect([draft.typed, news]).toEqual([[['y', '-3']], 'That changed 1 decision.']);
  expect(withPaste(draft, [['y', '-3']]).draft).toBe(draft);
});

it('reads Yes and No for a yes-or-no decision alone', () => {
  expect(['Yes', ' no', '1', ''].map((text) => asNumberText({ type: 'binary' }, text))).toEqual([
    '1',
    '0',
    '1',
    '',
  ]);
  expect(asNumberText({}, 'yes')).toBe('yes');
});

it('follows names through an amendment, but never into another unit', () => {
  const mine = withEdits(START, [
    ['x', '1'],
    ['y', '2'],
    ['z', '3'],
  ]);
  const { draft, lost } = carriedOver(mine, { x: 't', y: 't', z: '' }, { x: 't', y: 'kg', w: '' });
  expect([pointOf(draft).point, lost]).toEqual([{ x: 1 }, 2]);
});
