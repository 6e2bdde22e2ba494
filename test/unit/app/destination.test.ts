import { expect, test } from 'vitest';
import { invitationIn, safeDestination } from '@/app/_features/accounts/destination';

test.each(['/n/abc', '/new?example=paper-1', '/invite/a-b_c'])(
  'signing in leads on to %s',
  (next) => {
    expect(safeDestination(next)).toBe(next);
  },
);

test.each([
  'https://example.com',
  '//example.com',
  '/\\example.com',
  '/.//example.com',
  '/\t/example.com',
  'javascript:0',
  '//',
  '',
  undefined,
  ['/a', '/b'],
])('signing in leads home instead of to %j', (next) => expect(safeDestination(next)).toBe('/'));

test('only an invitation’s address holds a token', () => {
  expect(['/invite/a-b?x=1', '/n/a-b'].map(invitationIn)).toEqual(['a-b', undefined]);
});
