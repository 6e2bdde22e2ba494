import { expect, it } from 'vitest';
import {
  firstGoal,
  greatestRival,
  stopsAlong,
  tradeFrom,
  tradeText,
} from '@/app/_features/room/trade-offs/trade';
import { displayModelOf } from '@/lib/display/display-model';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { problemOf } from '../advice/problems';

const MARGIN = {
  id: 'm',
  name: 'Margin',
  kind: 'open',
  sense: 'maximize',
  best: 100,
  worst: 0,
  unit: 'k€',
};
const CO2 = {
  id: 'c',
  name: 'CO2',
  kind: 'open',
  sense: 'minimize',
  best: 0,
  worst: 70,
  unit: 't',
};
const at = (m, c) => ({ values: { m, c } });
const BENT = [[at(100, 70), at(50, 20), at(0, 0)]];
const said = (plan, pair, curve, proved = true) =>
  tradeText(pair, tradeFrom(plan, pair, curve), proved).replaceAll('\u00a0', ' ');

it('gives the rate on each side of a bend, whichever way a goal points', () => {
  expect(said(at(50, 20), [MARGIN, CO2], BENT)).toBe(
    'A gain of 10 k€ for Margin costs CO2 about 10 t.',
  );
  expect(said(at(50, 20), [CO2, MARGIN], BENT)).toBe(
    'A gain of 5 t for CO2 costs Margin about 13 k€.',
  );
});

it('says what is free short of the curve, and claims an end only where it is proved', () => {
  expect(said(at(30, 20), [MARGIN, CO2], BENT)).toBe(
    'Margin could gain about 20 k€ at no cost to CO2.',
  );
  expect(said(at(100, 70), [MARGIN, CO2], BENT)).toBe('Margin can do no better.');
  expect(said(at(100, 70), [MARGIN, CO2], BENT, false)).toBe(
    'No better plan was found for Margin.',
  );
});

it('gives no rate, and no stop, between separate points', () => {
  const apart = BENT[0].map((point) => [point]);
  expect(said(at(50, 20), [MARGIN, CO2], apart)).toBe(
    'The next plan found for Margin gains it 50 k€, and costs CO2 50 t.',
  );
  expect(stopsAlong([MARGIN, CO2], apart)).toEqual(BENT[0].toReversed());
  expect(stopsAlong([MARGIN, CO2], BENT)[10]).toEqual(at(25, 10));
});

it('starts with my goal and the one that it conflicts with', async () => {
  const problem = problemOf(
    { a: 'max x', b: 'max y', c: 'min y' },
    { x: ['a', 0, 1], y: ['b', 0, 1] },
  );
  const { goals } = displayModelOf(problem.file, await analyse(problem));
  expect(greatestRival(firstGoal(goals, 'c'), goals).id).toBe('b');
  expect(firstGoal(goals, null).id).toBe('a');
});
