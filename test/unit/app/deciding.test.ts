import { expect, test } from 'vitest';
import { choiceFrom, quorumMeaning, ruleOf } from '@/app/_shared/deciding/rule-choice';
import { agreedShare, answerText, dissentersIn } from '@/lib/display/answers';
import { brokenAsks } from '@/lib/display/broken-asks';
import { displayModelOf } from '@/lib/display/display-model';
import { lateChangesText, quorumProgress } from '@/lib/display/rule-words';
import { PLANT, play } from '../../support/play';

const typed = (share) => ruleOf({ type: 'quorum', share });
const voters = (...votes) =>
  votes.map((each, k) => ({ id: `p${k}`, name: `Party ${k}`, votes: each, isUpper: k === 0 }));

test.each([
  ['60', 0.6],
  [' 66,7 % ', 0.667],
  ['0.5%', 0.005],
  ['100', 1],
  ['3/4', 0.75],
  ['Two-thirds', 2 / 3],
  ['one third', 1 / 3],
])('a share may be typed as %j', (text, share) => {
  expect(typed(text)).toEqual({ rule: { type: 'quorum', share } });
});

test.each([
  ['', /above 0 and up to 100/],
  ['0', /above 0 and up to 100/],
  ['-5', /above 0 and up to 100/],
  ['100.5', /above 0 and up to 100/],
  ['3/2', /above 0 and up to 100/],
  ['most', /above 0 and up to 100/],
  ['0.6', /write 60%/],
])('%j is refused as a share', (text, message) => {
  expect(typed(text).error).toMatch(message);
});

test('an earlier share comes back as it was', () => {
  for (const share of [2 / 3, 5 / 7, 0.33333, 0.12345, 0.001]) {
    const earlier = { rule: { type: 'quorum', share } };
    expect(ruleOf(choiceFrom(earlier), earlier)).toEqual(earlier);
  }
});

test('a quorum is put in terms of these parties', () => {
  expect(quorumMeaning(2 / 3, voters(...Array(49).fill(1)))).toMatch(/any 33 of the 49/);
  expect(quorumMeaning(2 / 3, voters(1, 1, 1))).toMatch(/any 2 of the 3/);
  expect(quorumMeaning(0.67, voters(1, 1, 1))).toMatch(/all 3 parties/);
  expect(quorumMeaning(0.6, voters(1, 5, 2, 1, 1))).toMatch(/2 to 5 of the 5/);
  expect(quorumMeaning(1, voters(1, 1, 0))).toMatch(/2 to 3 of the 3/);
  expect(quorumMeaning(0.5, voters(2, 1, 1))).toMatch(/^Party 0 alone/);
  expect(quorumMeaning(0.5, voters(0, 0))).toMatch(/no quorum can be met/);
});

test('a share that falls short never reads as enough', () => {
  expect(quorumProgress(0.58, 2 / 3)).toBe('58% of the votes, 67% needed');
  expect(quorumProgress(2 / 3, 0.667)).toBe('67% of the votes, 67% needed');
  expect(quorumProgress(2 / 3, 0.67)).toBe('66.7% of the votes, 67.0% needed');
  expect(quorumProgress(0.4999, 0.5)).toBe('49.99% of the votes, 50.00% needed');
});

test('a late change says how long before it came', () => {
  const changes = [
    { change: 'deadline-moved', at: '2026-03-02T11:47:30Z' },
    { change: 'votes', at: '2026-03-02T06:30:00Z' },
  ];
  expect(lateChangesText(changes, '2026-03-02T12:00:00Z')).toBe(
    'The deadline was moved 12 minutes before. The votes were amended 5 hours before.',
  );
});

test('a plan’s broken asks are only those that the reader is shown', async () => {
  for (const privateBounds of [false, true]) {
    const game = await play(PLANT, { privateBounds });
    await game.bid('plant', { x2: [0.25, 1] });
    await game.demand('plant', [
      { on: 'x1', min: 1.75 },
      { on: '2 x2', max: 2.5 },
      { on: 'x1 + x2', max: 4 },
    ]);
    const { view } = game.record('office');
    const display = displayModelOf(view.problem, view.analysis);
    const [{ party, asks }, ...others] = brokenAsks(view, display, { x1: 1.5, x2: 1.5 });
    expect([party.id, others]).toEqual(['plant', []]);
    const expected = [/^Output: 0.25 to 1/, /^Capacity at least 1.75/, /at most 2.5/];
    expect(asks).toEqual(
      (privateBounds ? [expected[1]] : expected).map((text) => expect.stringMatching(text)),
    );
  }
});

test('a party that accepted another plan is a dissenter, and its votes don’t count', async () => {
  const game = await play(PLANT, { rule: { type: 'consult' } });
  await game.act('office', { type: 'propose', point: { x1: 1.5, x2: 1.5 } });
  await game.accept('plant', 'balanced');
  const { id } = game.record().view.round.proposals.at(-1);
  await game.decide('office', id);
  const { view } = game.record('plant');
  const { parties } = displayModelOf(view.problem, view.analysis);
  expect(dissentersIn(view, parties).map((each) => answerText(each, parties))).toEqual([
    'Accepted Balanced instead',
  ]);
  expect(agreedShare(view)).toBe(0.5);
});
