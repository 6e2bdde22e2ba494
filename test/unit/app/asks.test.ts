import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { carried } from '@/app/_features/room/asks/carried';
import { intervalFor, nearestThatFits } from '@/app/_features/room/asks/choice';
import {
  asksIn,
  asSent,
  changesIn,
  editsTo,
  editTo,
  merged,
  NO_ASK,
} from '@/app/_features/room/asks/draft';
import { typedEdit } from '@/app/_features/room/bounds/edits';
import { demandText, goalAsDemanded } from '@/lib/display/demands';
import { displayModelOf, isOpenGoal } from '@/lib/display/display-model';
import { describeInterval, isKept } from '@/lib/display/intervals';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/index';
import { checkProblem } from '@/lib/problem/check';
import { demandReaderOf } from '@/lib/problem/demands';
import { PLANTS } from '../../support/plants';

const HOURS = { on: 'hours', min: 1200 };
const MIX = { on: 'x / y', max: 0.4 };
const plain = (text) => text.replaceAll('\u00a0', ' ');
const toSend = (edits, bounds, demands) =>
  asSent(changesIn(edits, asksIn(bounds, demands)), demands);

describe('unsent asks', () => {
  test('stay through an update, and bring back no demand that was set aside', () => {
    const edits = [editTo({ kind: 'demand', on: 'hours', interval: [1300, null] })];
    const hours = { on: 'hours', min: 1300 };
    expect(toSend(edits, {}, [HOURS, MIX]).demands).toEqual([MIX, hours]);
    expect(toSend(edits, {}, [HOURS]).demands).toEqual([hours]);
    expect(toSend(edits, {}, [MIX]).demands).toEqual([MIX, hours]);
  });

  test('change only the end that was typed', () => {
    const edits = [{ kind: 'bound', on: 'x', ends: [{ limit: 2 }, null] }];
    expect(toSend(edits, { x: [1, 5] }, [HOURS])).toEqual({ bounds: { x: [2, 5] } });
    expect(toSend(edits, { x: [2, 7] }, [HOURS])).toEqual({ bounds: {} });
  });

  test('turn one list of demands into another, also once stored', () => {
    const wanted = {
      bounds: { x: NO_ASK },
      demands: [{ on: 'hours', min: 1.938, max: 1234.56789 }],
    };
    const edits = editsTo(wanted, asksIn({ x: [1, 2] }, [HOURS, MIX]));
    expect(toSend(JSON.parse(JSON.stringify(edits)), { x: [1, 2] }, [HOURS, MIX])).toEqual(wanted);
  });

  test('lie over refused ones, end by end', () => {
    const refused = editsTo({ bounds: { x: [1, 5], y: [0, 1] } }, new Map());
    const newer = [{ kind: 'bound', on: 'x', ends: [null, { limit: 4 }] }];
    expect(toSend(merged(refused, newer), {}, []).bounds).toEqual({ x: [1, 4], y: [0, 1] });
  });

  test('take several demands on one thing as one, and leave them apart until it is changed', () => {
    const demands = [HOURS, { on: 'hours', min: 1000, max: 2000 }];
    expect([...asksIn({}, demands).values()].map(({ interval }) => interval)).toEqual([
      [1200, 2000],
    ]);
    const edits = editsTo({ bounds: {}, demands: [...demands, MIX] }, asksIn({}, demands));
    expect(toSend(edits, {}, demands).demands).toEqual([...demands, MIX]);
  });

  test('follow a new name, but not a new unit or a new owner', () => {
    const file = (variables, sum) =>
      checkProblem({
        title: 'Test',
        parties: [
          { id: 'office', level: 'upper', maximize: sum },
          { id: 'plant', level: 'lower', minimize: sum },
        ],
        variables: variables.map((each, k) => ({ owner: 'office', max: 10 + k, ...each })),
        constraints: [],
      }).file;
    const before = file(
      [{ name: 'x', label: 'Pumps' }, { name: 'y', unit: 't' }, { name: 'z' }],
      'x + 2 y + 3 z',
    );
    const problem = file(
      [
        { name: 'pumps', label: 'Pumps' },
        { name: 'y', unit: 'kg' },
        { name: 'z', owner: 'plant' },
      ],
      'pumps + 2 y + 3 z',
    );
    const tolerance = typedEdit('1', 'tolerances', 0, 5);
    const edits = [
      { kind: 'bound', on: 'x', ends: [tolerance, null] },
      ...editsTo(
        {
          bounds: { y: [1, 2], z: [1, 2] },
          demands: [
            { on: 'x + z', min: 3 },
            { on: 'x + y', min: 3 },
          ],
        },
        asksIn({}, [{ on: '2 x', max: 9 }]),
      ),
    ];
    expect(
      carried(edits, before, { problem, you: { seat: 'office' }, privateBounds: false }),
    ).toEqual([
      { kind: 'bound', on: 'pumps', ends: [{ limit: 4 }, null] },
      editTo({ kind: 'demand', on: 'pumps + z', interval: [3, null] }),
      editTo({ kind: 'demand', on: '2 pumps', interval: NO_ASK }),
    ]);
  });
});

describe('a choice', () => {
  const chosen = (way, text = '', isShare = false) => ({ way, text, isShare });

  test.each([
    [chosen('least', '1,5'), NO_ASK, {}, [1.5, null]],
    [chosen('least', '1,500'), NO_ASK, {}, undefined],
    [chosen('least', '2'), [1, 3], {}, [2, 3]],
    [chosen('least', '4'), [1, 3], {}, [4, null]],
    [chosen('least', ''), [1, 3], {}, [null, 3]],
    [chosen('most', '9'), [3, 3], {}, [null, 9]],
    [chosen('least', '94', true), NO_ASK, { today: 120 }, [112.8, null]],
    [chosen('most', '110%', true), NO_ASK, { today: -50 }, [null, -55]],
    [chosen('least', '105', true), NO_ASK, { today: 30, type: 'integer' }, [32, null]],
    [chosen('most', '2.5'), NO_ASK, { type: 'integer' }, [null, 2]],
    [chosen('keep'), [1, 9], { now: 2.9999999, type: 'integer' }, [3, 3]],
    [chosen('keep'), NO_ASK, { now: 0.1 + 0.2 }, [0.3, 0.3]],
    [chosen('today'), NO_ASK, { now: 1, today: 2 / 3 }, [0.6666666, 0.6666667]],
    [chosen('no'), [1, null], { type: 'binary' }, [null, 0]],
  ])('%j over %j, at %j, asks for %j', (choice, asked, standing, interval) => {
    expect(intervalFor(choice, asked, standing)).toEqual(interval);
  });

  test('to keep a figure holds that figure, at any size, and reads as one', () => {
    const figure = fc.tuple(fc.integer(), fc.integer({ min: -15, max: 5 }));
    const property = fc.property(figure, ([digits, power]) => {
      const now = (digits / 7) * 10 ** power;
      const kept = intervalFor(chosen('keep'), NO_ASK, { now });
      const noise = 2e-11 * Math.abs(now);
      expect(kept[0]).toBeLessThanOrEqual(now + noise);
      expect(kept[1]).toBeGreaterThanOrEqual(now - noise);
      expect(isKept(kept)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect(plain(describeInterval([0.6666666, 0.6666667], 'kt'))).toBe('kept at 0.66667 kt');
  });

  test('that clashes is led to a round figure that fits', async () => {
    const upTo = (most) => async (limit) => limit <= most;
    const nearest = await nearestThatFits(5000, 100, false, upTo(1234.5));
    expect(nearest).toBeLessThanOrEqual(1234.5);
    expect(nearest).toBeGreaterThan(1210);
    expect(await nearestThatFits(40, 3, true, upTo(17.5))).toBe(17);
    expect(await nearestThatFits(-8, 0, true, async (limit) => limit >= -3)).toBe(-3);
  });
});

test('any party’s goal can be demanded by any other, kept as it is, and read in words', async () => {
  const problem = checkProblem(PLANTS);
  const analysis = await analyse(problem);
  const display = displayModelOf(problem.file, analysis);
  const balanced = (round) => round.proposals.find(({ id }) => id === 'balanced');
  const plan = balanced(await solveRound(problem, analysis, {}));

  const demands = display.goals.filter(isOpenGoal).map((goal) => {
    const on = goalAsDemanded(goal, problem.file);
    const [now, ...more] = demandReaderOf(problem.file)
      .inspectQuantity(on, 'lille')
      .valuesAt(plan.point);
    expect([now, ...more]).toEqual([expect.closeTo(plan.values[goal.id], 6)]);
    const [min, max] = intervalFor({ way: 'keep' }, NO_ASK, { now });
    return { on, min, max };
  });
  const round = await solveRound(problem, analysis, {}, { demands: { lille: demands } });
  expect(balanced(round).values.turin).toBeCloseTo(plan.values.turin, 2);

  const inWords = (on) => plain(demandText({ on, min: 5 }, display, 'lille'));
  expect(inWords(demands[0].on)).toBe('Office: Profit at least 5 €');
  expect(inWords(demands.at(-1).on)).toBe('Outcome of Turin at least 5 h');
  expect(inWords('sum(make[turin], product, month)')).toBe(
    'Production, Turin, total at least 5 units',
  );
});
