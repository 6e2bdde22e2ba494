import { expect, it } from 'vitest';
import { demandThatShows } from '@/app/_features/room/bounds/bounds-that-show';
import { demandText } from '@/lib/display/demands';
import { displayModelOf } from '@/lib/display/display-model';
import { changeIn, satisfactionText } from '@/lib/display/figures';
import { measuresOf, measureText } from '@/lib/display/measures';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { checkProblem } from '@/lib/problem/check';

const HOURS = { on: 'hours', min: 1200 };
const MIX = { on: 'x / y', max: 0.4 };

it('flags just the end of a demand that a plan stops at', () => {
  const round = (x) => ({ proposals: [{ id: 'balanced', point: { x } }] });
  const shown = (demand, sent) => demandThatShows(demand, sent, ({ x }) => [2 * x], round(4), {});
  expect(shown({ on: '2 x', min: 9, max: 20 })).toEqual({ on: '2 x', min: 9 });
  expect(shown({ on: '2 x', min: 7 })).toBeUndefined();
  expect(shown({ on: '2 x', min: 8, max: 20 }, { on: '2 x', min: 8 })).toBeUndefined();
});

it('words goals, measures and demands', async () => {
  const problem = checkProblem({
    title: 'Test',
    parties: [
      {
        id: 'office',
        name: 'Head office',
        level: 'upper',
        goals: [
          { id: 'margin', name: 'Margin', maximize: 'x', weight: 2, target: 8, worst: 0 },
          { id: 'service', maximize: 'y', worst: 0, unit: '%' },
        ],
      },
      { id: 'plant', level: 'lower', minimize: 'hours' },
    ],
    variables: [
      { name: 'x', owner: 'office', max: 10 },
      { name: 'y', owner: 'plant', max: 10 },
    ],
    measures: [
      { name: 'hours', formula: '100 x + 50 y', label: 'Hours worked', unit: 'h' },
      { name: 'mix', formula: 'x / y' },
    ],
    constraints: [],
  });
  const display = displayModelOf(problem.file, await analyse(problem));
  const [office] = display.parties;
  const plain = (text) => text.replaceAll('\u00a0', ' ');
  expect(display.goals.map(({ name }) => name)).toEqual([
    'Head office: Margin',
    'Head office: service',
    'plant',
  ]);

  const plan = { values: { 'office.margin': 9, 'office.service': 4, plant: 1100 } };
  expect(satisfactionText(office.goals[0], plan)).toBe('past target');
  const better = { values: { ...plan.values, 'office.service': 6 } };
  expect(plain(changeIn(office.goals[1], plan, better).size)).toBe('2 points');
  expect(partySatisfactionText(office, plan)).toBe('70%');
  expect(partySatisfactionText(office, plan, { 'office.service': 5 })).toBe('40%');

  // A round's own figure stops at 0%, so what lies below follows from that round's priorities.
  const poor = {
    values: { ...plan.values, 'office.service': -2 },
    partyMemberships: { office: 0 },
  };
  expect(partySatisfactionText(office, poor, { 'office.service': 5 })).toBe('below 0%');

  const texts = (point) =>
    measuresOf({ problem: problem.file }, display).map((measure) =>
      plain(measureText(measure, point)),
    );
  expect(texts({ x: 9, y: 4 })).toEqual(['1 100 h', '2.25']);
  expect(texts({ x: 1e-13, y: 0 })).toEqual(['0 h', '–']);

  expect(plain(demandText(HOURS, display))).toBe('Hours worked at least 1 200 h');
  expect(demandText({ ...MIX, min: 0.1 }, display)).toBe('x / y from 0.1 to 0.4');
});
