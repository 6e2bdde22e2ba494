import { readdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { statedRule } from '@/lib/negotiation/automated/policy';
import { example, problemOf } from '../advice/problems';
import { FACILITATOR, playReasonably, PracticeTable, studyOf } from './practice-table';

const STYLES = ['firm', 'flexible'];
const bounds = (changes = {}) => ({ type: 'set-bounds', bounds: changes });
const kinds = (entries) => entries.map(({ type }) => type);
const needs = ({ reason, text = reason }) => Number(/(\d+)%/.exec(text)[1]);

test.each(readdirSync('examples').map((file) => file.replace('.yaml', '')))(
  'on %s a reasonable person agrees within ten moves, in any seat and against either style',
  async (id) => {
    const study = await studyOf(example(id));
    const { parties } = study.problem;
    for (const style of STYLES) {
      for (const mine of parties) {
        const holders = parties.map((party) => (party === mine ? 'person' : style));
        const table = new PracticeTable(study, holders);
        playReasonably(table, mine.id, 10);
        expect(table.storedState.status, `${mine.id} against ${style}`).toBe('agreed');
        for (const party of parties) {
          const belowEvenShare =
            table.evenDeal.memberships[party.id] -
            table.storedState.summary.outcome.memberships[party.id];
          expect(belowEvenShare).toBeLessThanOrEqual(
            style === 'firm' && party !== mine ? 0.06 : 0.16,
          );
        }
      }
    }
  },
);

describe('on the paper’s first example, where Balanced gives each side 75%', () => {
  let study;
  beforeAll(async () => void (study = await studyOf(example('paper-1'))));

  test.each([
    ['firm', [90, 87, 84, 81, 78, 75, 72, 70]],
    ['flexible', [85, 80, 75, 70, 65, 60]],
  ])('a %s counterpart concedes as its rule states, and never takes ground back', (style, asks) => {
    const table = new PracticeTable(study, ['person', style]);
    for (let move = 0; move < 10; move++) table.send('uldm', bounds());
    const sent = table.timeline
      .filter(({ type, seat }) => type === 'set-bounds' && seat === 'lldm')
      .reverse();
    expect(sent.map(needs)).toEqual(asks);
    const lows = sent.map(({ changes }) => changes[0].to[0]);
    expect(lows.slice(0, -1)).toEqual(lows.slice(0, -1).toSorted((a, b) => b - a));
    expect(table.round.bounds.x2).toEqual([null, null]);
    expect(statedRule(style)).toMatch(
      new RegExp(
        `${asks[0] - 75} points more.*${asks[0] - asks[1]} points less.*${75 - asks.at(-1)} points below`,
      ),
    );
  });

  test('once worn down, a flexible one takes a deal that a firm one refuses', () => {
    const [firm, flexible] = STYLES.map((style) => {
      const table = new PracticeTable(study, ['person', style]);
      for (let move = 0; move < 8; move++) table.send('uldm', bounds({ x1: [2, 3] }));
      return { replies: table.accept('uldm', 'balanced'), table };
    });
    expect(flexible.table.storedState.status).toBe('agreed');
    expect(firm.replies).toMatchObject([
      { text: expect.stringMatching(/I need 70% satisfaction, and that proposal gives me 6\d%/) },
    ]);
  });

  test('someone who only ever accepts Balanced also gets there', () => {
    const table = new PracticeTable(study, ['firm', 'person']);
    for (let move = 0; move < 6 && table.storedState.status === 'open'; move++)
      table.accept('lldm', 'balanced');
    expect(table.storedState.status).toBe('agreed');
  });

  test('a proposal that gives it too little is refused however often it is accepted', () => {
    const table = new PracticeTable(study, ['person', 'firm']);
    table.send('uldm', bounds({ x1: [0, 0] }));
    expect(table.send('uldm', { type: 'message', text: 'Please?' })).toEqual([]);
    const said = Array.from({ length: 5 }, () => needs(table.accept('uldm', 'balanced')[0]));
    expect(said).toEqual([84, 81, 78, 75, 72]);
    for (let move = 0; move < 3; move++) table.accept('uldm', 'balanced');
    expect(table.send('uldm', { type: 'withdraw' })).toEqual([]);
    expect(needs(table.accept('uldm', 'balanced')[0])).toBe(70);
    expect(table.storedState.status).toBe('open');
  });

  test.each([false, true])(
    'it takes its part of the way out of a deadlock (private bounds: %s)',
    (privateBounds) => {
      const table = new PracticeTable(study, ['firm', 'person'], privateBounds);
      const replies = table.send('lldm', bounds({ x2: [4, 5] }));
      expect(replies[0]).toMatchObject({
        type: 'set-bounds',
        reason: expect.stringMatching(/clash/),
      });
      expect(table.round.deadlockParties?.widening ?? []).not.toContain('uldm');
    },
  );

  test('it waits for a full table and through a pause, and replaces the bounds that it inherits', () => {
    expect(kinds(new PracticeTable(study, [null, 'firm']).timeline)).toEqual(['seated', 'started']);

    const table = new PracticeTable(study, ['person', 'person']);
    table.send('lldm', bounds({ x2: [0, 0.1] }));
    table.send(FACILITATOR, { type: 'pause' });
    table.send(FACILITATOR, { type: 'unseat', seat: 'lldm' });
    expect(table.send(FACILITATOR, { type: 'automate', seat: 'lldm', style: 'firm' })).toEqual([]);
    expect(needs(table.send(FACILITATOR, { type: 'resume' })[0])).toBe(90);
    expect(table.round.bounds.x2).toEqual([expect.any(Number), null]);
  });

  test('with no person to bargain with, counterparts settle on Balanced', () => {
    expect(new PracticeTable(study, STYLES).storedState.agreement).toMatchObject({
      round: 0,
      proposal: 'balanced',
    });
  });
});

test('one counterpart among three people concedes once for each turn of the table', async () => {
  const table = new PracticeTable(await studyOf(example('water-authority')), [
    'firm',
    'person',
    'person',
    'person',
  ]);
  const opening = needs(table.timeline.findLast(({ type }) => type === 'set-bounds'));
  const replies = ['city', 'valley', 'coast'].flatMap((party) => table.send(party, bounds()));
  expect(replies.filter(({ type }) => type === 'set-bounds').map(needs)).toEqual([opening - 3]);
});

test('a counterpart with no variables, and awkward names, still agrees', async () => {
  const problem = problemOf(
    Object.fromEntries([
      ['constructor', 'min (toString - 1)^2'],
      ['__proto__', 'min (toString - 3)^2'],
    ]),
    { toString: ['constructor', 0, 4] },
  );
  const study = await studyOf(problem);
  for (const holders of [
    ['person', 'firm'],
    ['firm', 'person'],
  ]) {
    const table = new PracticeTable(study, holders);
    playReasonably(table, problem.parties[holders.indexOf('person')].id, 10);
    expect(table.storedState.status).toBe('agreed');
  }
});
