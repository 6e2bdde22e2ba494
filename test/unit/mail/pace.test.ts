import { expect, test } from 'vitest';
import { nextTry } from '@/lib/mail/courier';

const WEEK = 7 * 24 * 3_600_000;

function pausesInAWeek(failure) {
  const pauses = [];
  let mail = { attempts: 0, handovers: 0 };
  for (let waited = 0; waited < WEEK; waited += pauses.at(-1)) {
    mail = nextTry(mail, failure);
    pauses.push(mail.dueAt.getTime() - Date.now());
  }
  return pauses;
}

test('a server that takes a letter and never answers is given it ten times or so in the week', () => {
  expect(pausesInAWeek({ outcome: 'deferred', handedOver: true })).toHaveLength(11);
});

test('a letter that it has not been given is tried at least every five minutes', () => {
  expect(Math.max(...pausesInAWeek({ outcome: 'deferred' }))).toBeLessThanOrEqual(300_000);
});
