// Each export of the built package, on the paper's Example 1. The expected figures are worked out by hand: both ideals
// and every efficient plan lie on the edge 3 x1 + 2 x2 = 9.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { readFullAddress } from '@/lib/spreadsheet/areas';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { codeUnder } from '../../support/markdown';
import { example } from '../../support/negotiation';
import { PLANTS } from '../../support/plants';
import { ROOT } from '../../support/server';

// Node resolves the name through the package's `exports`, as it does for a user.
const parley = createRequire(import.meta.url)('parley');

const near = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([key, each]) => [key, expect.closeTo(each, 5)]));
const UPPER_IDEAL = { x1: 30 / 13, x2: 27 / 26 };
const LOWER_IDEAL = { x1: 14 / 9, x2: 13 / 6 };
const BESTS = { uldm: 549 / 52, lldm: 277 / 36 };
/** Along the edge, each party's loss grows with the square of the way from its ideal, so half-way costs a quarter. */
const BALANCED = { x1: (UPPER_IDEAL.x1 + LOWER_IDEAL.x1) / 2 };

const problem = parley.checkProblem(example());
const analysis = await parley.analyse(problem);
const balancedIn = ({ proposals }) => proposals.find(({ id }) => id === 'balanced');
const textOf = (bytes) => new TextDecoder().decode(bytes);

function exampleWith(change) {
  const file = example();
  change(file);
  return parley.checkProblem(file);
}

const USES = {
  checkProblem() {
    const text = readFileSync(path.join(ROOT, 'examples/paper-1.yaml'), 'utf8');
    expect(parley.checkProblem(text).file).toEqual(example());
  },
  async analyse() {
    const steps = [];
    const { parties } = await parley.analyse(problem, { onProgress: (step) => steps.push(step) });
    expect(parties).toMatchObject([
      { id: 'uldm', ...near({ best: BESTS.uldm }), point: near(UPPER_IDEAL), proved: true },
      { id: 'lldm', ...near({ best: BESTS.lldm }), point: near(LOWER_IDEAL), proved: true },
    ]);
    expect(steps).toContainEqual({ message: expect.any(String), fraction: expect.any(Number) });
  },
  async solveRound() {
    expect(balancedIn(await parley.solveRound(problem, analysis, {}))).toMatchObject({
      point: near(BALANCED),
      memberships: near({ uldm: 0.75, lldm: 0.75 }),
    });
    const walkAways = { uldm: 10.5, lldm: 7.6 };
    const round = await parley.solveRound(problem, analysis, {}, { walkAways });
    expect(round.meetsWalkAways).toBe(false);
  },
  async openRounds() {
    const rounds = await parley.openRounds(problem, analysis);
    expect(balancedIn(rounds.solve({ x1: [2, null] })).point).toEqual(near({ x1: 2, x2: 1.5 }));
    expect(rounds.solve({ x1: [4, null] }).status).toBe('deadlock');
    rounds.dispose();
  },
  preferredBounds() {
    expect(parley.preferredBounds(problem)).toEqual({ x1: [1.5, 3], x2: [0.25, 3] });
  },
  async preferredDemands() {
    const asking = exampleWith(({ parties }) => (parties[1].demands = [{ on: 'x2 - x1', min: 0 }]));
    const demands = parley.preferredDemands(asking);
    expect(demands).toEqual({ lldm: [{ on: 'x2 - x1', min: 0 }] });
    const round = await parley.solveRound(asking, analysis, {}, { demands });
    expect(balancedIn(round).point).toEqual(near({ x1: 1.8, x2: 1.8 }));
  },
  async goalAnalyses() {
    const two = exampleWith(({ parties }) => {
      const { maximize, unit, ...lower } = parties[1];
      parties[1] = {
        ...lower,
        goals: [
          { id: 'a', maximize },
          { id: 'b', minimize: 'x1', weight: 0.5 },
        ],
      };
    });
    expect(parley.goalAnalyses(await parley.analyse(two))).toMatchObject([
      { id: 'uldm', weight: 1 },
      { id: 'lldm.a', ...near({ best: BESTS.lldm }) },
      { id: 'lldm.b', best: 0, weight: 0.5 },
    ]);
  },
  expandProblem() {
    const plants = parley.checkProblem(PLANTS);
    expect(parley.expandProblem(plants).variables.pop()).toMatchObject({
      name: 'sales[valve,mar]',
      max: 480,
    });
    expect(parley.expandProblem(plants).variables).toHaveLength(15);
  },
  measuresAt() {
    const watched = exampleWith((file) => (file.measures = [{ name: 'mix', formula: 'x1 / x2' }]));
    expect(parley.measuresAt(watched, { x1: 1, x2: 2 })).toEqual({ mix: 0.5 });
    expect(parley.measuresAt(watched, { x1: 1, x2: 0 })).toEqual({ mix: null });
    expect(() => parley.measuresAt(watched, { x1: 1 })).toThrow(/no number for “x2”/);
  },
  namedWalkAways() {
    const named = exampleWith(({ parties }) => (parties[1].walkAway = 7));
    expect(parley.namedWalkAways(named)).toEqual({ lldm: 7 });
  },
  todaysPlan() {
    const running = exampleWith(({ variables }) => variables.forEach((each) => (each.current = 1)));
    expect(parley.todaysPlan(running)).toMatchObject({ today: true, values: { uldm: 7, lldm: 5 } });
    expect(parley.todaysPlan(problem)).toBeUndefined();
  },
  scorePoint() {
    expect(parley.scorePoint(problem, analysis, UPPER_IDEAL)).toMatchObject({
      values: near({ uldm: BESTS.uldm }),
      memberships: near({ uldm: 1, lldm: 0 }),
    });
  },
  async stackelberg() {
    // The lower level replies with all the x2 that the edge allows, so the upper level can have its ideal.
    const outcome = await parley.stackelberg(problem);
    expect(outcome).toMatchObject({ status: 'found', proved: true, point: near(UPPER_IDEAL) });
  },
  async frontier() {
    const { whole, allowed } = await parley.frontier(problem, analysis, { x1: [2, null] });
    expect(whole.flat().at(0).values.uldm).toBeCloseTo(BESTS.uldm, 5);
    expect(whole.flat().at(-1).values.lldm).toBeCloseTo(BESTS.lldm, 5);
    expect(allowed.flat().at(-1).values).toEqual(near({ uldm: 10.25, lldm: 7.25 }));
  },
  async holdingBack() {
    const { held } = await parley.holdingBack(problem, analysis, { x1: [2.2, null] }, 'uldm');
    expect(held).toMatchObject([{ variable: 'x1', side: 'low', value: 2.2 }]);
    expect(held[0].loosenTo).toBeCloseTo(BALANCED.x1, 1);
  },
  async lpFile() {
    const text = await parley.lpFile(problem, analysis, { x1: [2, null] }, 'model-2');
    expect(text).toMatch(/prefer_low_x1:.* x1 >= 2$/m);
  },
  async importProblem() {
    const model = Buffer.from('Maximize\n obj: 2 x\nSubject To\n cap: x <= 4\nEnd\n');
    expect(await parley.importProblem(model, 'model.lp')).toMatchObject({
      complete: false,
      draft: { variables: [{ name: 'x' }], constraints: [{ name: 'cap', rule: 'x <= 4' }] },
    });
  },
  async exportProblem() {
    expect(JSON.parse(textOf(await parley.exportProblem(problem, 'json')))).toEqual(example());
    expect(textOf(await parley.exportProblem(problem, 'lp'))).toMatch(/3 x1\s+\+ 2 x2\s+<= 9/);
  },
  async fillWorkbook() {
    const bytes = readFileSync(path.join(ROOT, 'docs/pump-plan.xlsx'));
    const { draft } = await parley.importProblem(bytes, 'pump-plan.xlsx');
    const plan = Object.fromEntries(draft.variables.map(({ name }, j) => [name, 100 + j]));
    const filled = new Workbook(openPackage(parley.fillWorkbook(bytes, draft, plan)));
    const valueIn = ({ cell }) => filled.cellAt(readFullAddress(cell).place).value;
    expect(draft.variables.map(valueIn)).toEqual([100, 101, 102, 103, 104]);
  },
  ParleyError() {
    const check = () => exampleWith(({ constraints }) => (constraints[1].rule = 'x1 x2 <= 9'));
    expect(check).toThrow(parley.ParleyError);
    expect(check).toThrow(
      expect.objectContaining({ code: 'invalid', field: 'constraints[1].rule' }),
    );
  },
  isParleyError() {
    expect(parley.isParleyError(new parley.ParleyError('invalid', 'No.'))).toBe(true);
    expect(parley.isParleyError(new Error('No.'))).toBe(false);
  },
};

test('the package exports what the docs list, and each is used here', () => {
  const documented = codeUnder('docs/api.md', 'Export').map(
    (call) => /^(?:await )?(\w+)/.exec(call)[1],
  );
  expect(Object.keys(parley).sort()).toEqual(documented.sort());
  expect(Object.keys(USES).sort()).toEqual(documented);
});

test.each(Object.entries(USES))('%s does what the docs say', (_, use) => use());
