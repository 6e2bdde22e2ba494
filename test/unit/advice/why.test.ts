import { describe, expect, it } from 'vitest';
import { costPhrases, effectsOf } from '@/lib/display/ask-costs';
import { displayModelOf } from '@/lib/display/display-model';
import { decisionFigure, goalFigure } from '@/lib/display/plan-figures';
import { reachedAsks } from '@/lib/display/reached-asks';
import { explain } from '@/lib/display/why';
import { why } from '@/lib/fgp/advice/why/why';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { checkProblem } from '@/lib/problem/check';
import { quantityOf, scopeOfFile } from '@/lib/problem/quantities';
import { PLANTS } from '../../support/plants';
import { example, problemOf } from './problems';

const asRead = (text) => text.replace(/[\u2066-\u2069]/g, '').replace(/\s/g, ' ');

async function roundOf(problem, positions = { bounds: {} }) {
  const { file } = problem;
  const analysis = await analyse(problem);
  const plan = suggestedIn(await solveRound(problem, analysis, positions.bounds, positions));
  const display = displayModelOf(file, analysis);
  const plain = scaledProblemOf(problem, analysis);
  const answerFor = (on, point = plan.point) =>
    why(plain, positions, point, on.goal ? on : quantityOf(on, scopeOfFile(file)));
  function figureFor(on) {
    if (on.goal) return goalFigure(display.goals.find(({ id }) => id === on.goal));
    const decision = display.variable(on);
    return decision ? decisionFigure(decision) : { kind: 'quantity', text: String };
  }
  function explained(on, { me = null, hidden = {} } = {}) {
    const setting = { problem: file, display, bounds: positions.bounds, me, hidden };
    return explain(answerFor(on), figureFor(on), setting);
  }
  const said = (...asked) => explained(...asked).map(({ sentence }) => asRead(sentence));
  return { file, plan, display, answerFor, explained, said };
}

/** Ideals at (4, 2) and (2, 4), so Balanced is (3, 3). Nobody cares about `spare`. */
const sharing = (unit = 1) =>
  problemOf(
    { Office: `max x / ${unit}`, Plant: 'max y' },
    { x: ['Office', 0, 4 * unit], y: ['Plant', 0, 4], spare: ['Plant', 0, 10] },
    [`x / ${unit} + y <= 6`],
  );

describe('why a figure is as it is', () => {
  it('names who would pay in the paper’s Example 1', async () => {
    const problem = example('paper-1');
    const { said } = await roundOf(problem, { bounds: preferredBounds(problem) });
    expect(said('x1', { me: 'uldm' })).toEqual([
      'It could be higher, but only at the expense of Lower level, given that “Resource B” is at its limit.',
      'It could be lower, but only at the expense of your own goal.',
    ]);
    expect(said({ goal: 'lldm' })).toEqual([
      'It could be better, but only at the expense of Upper level, given that “Resource B” is at its limit.',
    ]);
  });

  it('names an ask that acts through a constraint, and no limit that only touches', async () => {
    const { said } = await roundOf(sharing(), { bounds: { y: [3.5, null], spare: [5, 5] } });
    expect(said('x')[0]).toBe(
      'It can’t be higher: “x / 1 + y <= 6” is at its limit, and Plant asked for y to be at least 3.5.',
    );
    expect(said('y', { me: 'Plant' })[0]).toBe('It can’t be lower: you asked for at least 3.5.');
  });

  it('names both of two things that would each stop it', async () => {
    const demands = { Plant: [{ on: '2 x', max: 5 }] };
    const { answerFor } = await roundOf(sharing(), { bounds: { x: [null, 2.5] }, demands });
    expect(
      answerFor('x')
        .higher.holds.map(({ kind }) => kind)
        .sort(),
    ).toEqual(['bound', 'demand']);
  });

  it.each([1e-6, 1e6])('gives the same reasons in units of %d', async (unit) => {
    const { answerFor } = await roundOf(sharing(unit));
    expect(answerFor('x')).toMatchObject({
      higher: { verdict: 'costly', goals: ['Plant'], holds: [{ names: ['Constraint 1'] }] },
      lower: { verdict: 'costly', goals: ['Office'], holds: [] },
    });
  });

  it('says when nothing holds it, but not where something private may', async () => {
    const { said } = await roundOf(sharing(), { bounds: { spare: [2, 8] } });
    const { said: free } = await roundOf(sharing(), {
      bounds: {},
      demands: { Plant: [{ on: 'spare', max: 0 }] },
    });
    expect(free('spare')).toEqual([
      'It can’t be higher: Plant asked for at most 0.',
      'It can’t be lower: its lower limit is 0.',
    ]);
    expect(said('spare').join()).toMatch(/with no goal losing/);
    expect(said('spare', { hidden: { goals: true } }).join()).toMatch(/something private may/);
    expect(said('spare', { hidden: { goals: true } }).join()).not.toMatch(/no goal losing/);
    expect(said('x', { hidden: { asks: true } })[0]).toMatch(/^If it can be higher, it is only at/);
  });

  it('groups the cells of a constraint, and of a demand', async () => {
    const demands = {
      lille: [{ on: 'load', min: 600 }],
      turin: [{ on: 'load', min: 300, max: 300 }],
    };
    const { said } = await roundOf(checkProblem(PLANTS), {
      bounds: {},
      demands,
    });
    expect(said('sum(load)')[0]).toBe(
      'It can’t be higher: Turin asked for Hours worked (jan, feb and mar) to be at most 300 h, and “Capacity” (Lille: jan, feb and mar) is at its limit.',
    );
  });

  it('leaves an equation that only carries the effect to the details', async () => {
    const problem = problemOf(
      { a: 'max made', b: 'min spent' },
      { made: ['a'], hours: ['b', 0, 10], spent: ['b'] },
      ['hours = 2 made', 'spent >= made'],
    );
    const { explained } = await roundOf(problem, { bounds: { made: [5, null] } });
    const [{ sentence, details }] = explained('made');
    expect(sentence).toBe('It can’t be higher: hours can’t go above 10.');
    expect(details.map(asRead)).toContain('“hours = 2 made” must hold exactly');
  });

  it('sees a limit behind a max that no goal has', async () => {
    const { answerFor } = await roundOf(sharing(), { bounds: { x: [4, null] } });
    expect(answerFor('max(0, x - 3)').higher).toMatchObject({
      verdict: 'blocked',
      holds: [{ kind: 'limit', names: ['x'], side: 'high' }],
    });
    expect(answerFor('max(0, y - 3)').lower).toMatchObject({ verdict: 'blocked', holds: [] });
  });

  it('takes a step of one in whole numbers, and turns a yes into a no', async () => {
    const problem = checkProblem({
      title: 'Vans',
      parties: [
        { id: 'a', level: 'upper', maximize: 'vans + lease' },
        { id: 'b', level: 'lower', minimize: 'lease' },
      ],
      variables: [
        { name: 'vans', owner: 'a', type: 'integer' },
        { name: 'lease', owner: 'b', type: 'binary' },
      ],
      constraints: [{ name: 'Budget', rule: '3 vans <= 11' }],
    });
    const { said } = await roundOf(problem, { bounds: { lease: [1, null] } });
    expect(said('vans')[0]).toBe('It can’t be higher: “Budget” leaves too little room.');
    expect(said('lease')).toEqual(['It can’t be No: b asked for Yes.']);
  });

  it('claims no more than a search proved', async () => {
    const { file, display, answerFor } = await roundOf(sharing());
    const { value, higher } = answerFor('x');
    const unsettled = { verdict: 'possible', step: 1, holds: [], goals: [] };
    const answer = { value, higher: { ...unsettled, withSameWholes: higher }, lower: unsettled };
    const setting = { problem: file, display, bounds: {}, me: null, hidden: {} };
    const [up, down] = explain(answer, decisionFigure(display.variable('x')), setting);
    expect(up.sentence).toMatch(/^With the whole-number decisions as they are, it could be higher/);
    expect(down.sentence).toMatch(/couldn’t tell whether anyone would lose/);
  });

  it('has no reason for a figure with no value, and refuses a plan that is impossible', async () => {
    const { said, answerFor } = await roundOf(sharing(), { bounds: { spare: [0, 0] } });
    expect(said('x / spare')).toEqual(['It has no value in this plan, since it divides by 0.']);
    expect(() => answerFor('x', { x: 4, y: 4, spare: 0 })).toThrow(/not possible/);
  });
});

describe('what an ask costs', () => {
  it('tells which of a party’s asks the plan is up against', async () => {
    const positions = {
      bounds: { x: [null, 2.5], y: [1, 3.9], spare: [0, 10] },
      demands: {
        Plant: [
          { on: 'x + y', min: 2 },
          { on: 'spare', max: 0 },
        ],
      },
    };
    const { file, display, plan } = await roundOf(sharing(), positions);
    const reached = (party) => reachedAsks(file, display, positions, party, plan.point);
    expect(reached('Office')).toEqual([{ variable: 'x' }]);
    expect(reached('Plant')).toEqual([{ demand: 1 }]);
  });

  it('gives my effect first, and then the other party’s', async () => {
    const [without, now] = [
      await roundOf(sharing()),
      await roundOf(sharing(), { bounds: { x: [3.5, null] } }),
    ];
    const effects = effectsOf(now.display, without.plan, now.plan);
    expect(costPhrases(effects, 'Office', false)).toEqual([
      'gains me 25 points',
      'costs Plant 25 points',
    ]);
    expect(costPhrases(effects, 'Plant', true)).toEqual([
      'may cost me 25 points',
      'may gain Office 25 points',
    ]);
    expect(costPhrases([], 'Plant', false)).toEqual(['costs nothing']);
  });
});
