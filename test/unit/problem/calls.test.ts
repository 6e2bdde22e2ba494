import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { differencesOf } from '@/lib/language/difference';
import { formulaTex, quadraticTex } from '@/lib/language/latex';
import { meaningOfFormula } from '@/lib/language/meaning';
import { scopeOf } from '@/lib/language/scope';
import { checkProblem } from '@/lib/problem/check';
import { settled } from '@/lib/problem/hidden-columns';
import { inspectProblem } from '@/lib/problem/inspect';
import { measuresAt, scopeOfFile } from '@/lib/problem/quantities';
import { withNames } from '@/lib/problem/rename';
import { list, seeded } from '@/test/support/seeded';
import { problemFile, refusalOf } from './support';

const PLAN = [2, 7, 3];
const valueIn = (problem) =>
  problem.goals[0].objective.valueAt(settled(problem, PLAN.slice(0, problem.variables.length)));
const valueOf = (objective, rest = {}) =>
  valueIn(checkProblem(problemFile({ objective, ...rest })));
const scope = scopeOf(['x', 'y']);

describe('where x is 2 and y is 7', () => {
  test.each([
    ['max(0, y - 5) + min(x, y, 1) + abs(x - y)', 8],
    ['MAX(x, y) - Abs[-x]', 5],
    ['-2max(x, y)^2', -98],
    ['x max(0, 3 - abs(x - min(y, 4)))', 2],
    ['max(x, y) / (x + 5)', 1],
    ['max(1, 2) x + abs(-3)', 7],
    ['max(x - 5,0)', 0],
    ['min(y,3)', 3],
    ['max(0,y)', 7],
    ['max(0,5 - x)', 3],
    ['max(0; x - 1,5)', 0.5],
    ['abs(x - 2,5)', 0.5],
    ['min((1,5) x, y)', 3],
    ['0,5 max(x - 5,1)', 0.5],
  ])('%s is %d', (formula, value) => {
    expect(valueOf(formula)).toBe(value);
  });

  test.each([
    ['max(x)', /needs two arguments or more/],
    ['abs(x, y)', /takes one argument/],
    ['max(x, )', /missing before/],
    ['max(x, y; 1)', /commas or with semicolons, not both/],
    ['max(x, y', /never closed/],
    ['max(x y, 1)', /Keep what is within max\(…\) linear/],
    ['min(x / y, 1)', /Keep what is within min\(…\) linear/],
    ['x y abs(x)', /cubic/],
    ['|x - y|', /write abs\(…\)/],
    ['(x, y)', /can’t be used here/],
    ['max(1,5, x)', /“1,5” is ambiguous here.*write “1, 5”/],
    ['max(0, x - 1,500)', /“1,500” is ambiguous here/],
    ['max(x - 1,500)', /“1,500” is ambiguous here/],
    ['max(x - 1,05)', /“1,05” is ambiguous here/],
  ])('%s is refused', (objective, message) => {
    expect(refusalOf(problemFile({ objective })).message).toMatch(message);
  });
});

describe('a file’s habit with commas', () => {
  test('is not set by a comma between arguments', () => {
    expect(valueOf('max(x - 5,0) + 1.500')).toBe(1.5);
    expect(refusalOf(problemFile({ objective: 'max(x - 5,1) + 1,500' })).message).toMatch(/1,500/);
  });

  test('applies between semicolons, and never settles a comma that may separate', () => {
    expect(valueOf('max(x; 1,500)', { rules: ['x <= 1,000,000'] })).toBe(1500);
    expect(valueOf('min(x; 1,500)', { rules: ['x <= 0,25'] })).toBe(1.5);
    const doubtful = problemFile({ objective: 'max(x, 1,5)', rules: ['x <= 0,25'] });
    expect(refusalOf(doubtful).message).toMatch(/ambiguous here/);
  });
});

describe('a name such as max', () => {
  test.each([
    [['x', 'max'], 'max (x + 1) + 2 max', 35],
    [['x', 'abs'], 'abs(x - 5)', -21],
    [['a', 'b', 's'], 'abs', undefined],
    [['x', 'max'], 'max(x, max)', 7],
    [['x', 'abs'], 'ABS(x - abs)', 5],
  ])('among %j is still a variable in %s', (names, formula, value) => {
    if (value === undefined)
      expect(refusalOf(problemFile({ names, objective: formula })).message).toMatch(/cubic/);
    else expect(valueOf(formula, { names })).toBe(value);
  });

  test('is still a parameter', () => {
    expect(valueOf('min(x + 1)', { parameters: { min: 4 } })).toBe(12);
  });

  test.each([
    ['abs(x - y) + max(y,1)', 'y', 'abs', 'ABS(x - abs) + max(abs,1)'],
    ['max(x - 5,0)', 'x', 'max', 'MAX(max - 5;0)'],
  ])('can be given in %s', (objective, from, to, expected) => {
    const { parties } = withNames(problemFile({ objective }), new Map([[from, to]]));
    expect(parties[0].maximize).toBe(expected);
  });

  test('can be taken away without renaming the function', () => {
    const file = problemFile({ names: ['x', 'max'], objective: 'max(x, max) + max(x)' });
    expect(withNames(file, new Map([['max', 'top']])).parties[0].maximize).toBe(
      'max(x, top) + top(x)',
    );
  });
});

describe('LaTeX', () => {
  test.each([
    ['max(x - 5,0)', String.raw`\max\left(x - 5,\, 0\right)`],
    ['2 abs(x - y) <= 3', String.raw`2 \left|x - y\right| \le 3`],
    ['min(x; 1,5) / (y + 1)', String.raw`\frac{\min\left(x,\, 1.5\right)}{y + 1}`],
  ])('of %s', (formula, tex) => {
    expect(formulaTex(formula, scope)).toBe(tex);
  });

  test('of a tangent has the calls in place of their columns', () => {
    const { goals, extremes } = checkProblem(problemFile({ objective: '3 max(0, abs(x) - y)' }));
    expect(quadraticTex(goals[0].objective.polynomial, ['x', 'y'], { extremes })).toBe(
      String.raw`3\,\max\left(0,\, -y + \left|x\right|\right)`,
    );
  });
});

describe('two versions of a formula', () => {
  const meaning = (text) => meaningOfFormula(text, 'expression', scope);
  test.each([
    ['max(0, x - 5)', 'MAX(-5 + x; 0)', true],
    ['abs(x - y)', 'max(y - x, x - y)', true],
    ['max(x, 1) + min(y, 2)', 'min(y, 2) + max(x, 1)', true],
    ['max(x, 1) - max(y, 1)', 'max(y, 1) - max(x, 1)', false],
    ['max(0, x - 5)', 'min(0, x - 5)', false],
    ['max(0, x - 5)', 'max(0, x - 6)', false],
  ])('%s and %s mean the same: %s', (from, to, isSame) => {
    expect(meaning(from) === meaning(to)).toBe(isSame);
  });

  const long = list(40, (i) => `${i + 2} x`).join(' + ');
  test.each([
    ['x + 3 max(0, y - 5)', 'x + 3 max(0, y - 6)', ['3 max(0, y - 5)', '3 max(0, y - 6)']],
    [`max(0, ${long} - 600)`, `max(0, ${long} - 640)`, ['600', '640']],
    [`max(0, ${long})`, `min(0, ${long})`, ['max(…, …)', 'min(…, …)']],
    [`max(${long} - 5,0)`, `max(${long} - 6,0)`, ['5', '6']],
  ])('are told apart by the term that changed (%#)', (from, to, difference) => {
    expect(differencesOf({ text: from, scope }, { text: to, scope })).toEqual([difference]);
  });
});

describe('formulas with slips in them', () => {
  const SLIPS = [
    ...'max( min( abs( max ( ) ] , ; ,5 ,000 . 0 1e308 x m - * / ^ ² <= = |'.split(' '),
    ' ',
    '',
  ];
  function randomText(random, depth) {
    if (depth === 0 || random.chance(0.2)) return random.pick(['x', 'y', 'm', '0', '3', '1.5']);
    const [a, b] = list(2, () => randomText(random, depth - 1));
    const between = random.pick([', ', ',', '; ']);
    return random.pick([
      `${a} + ${b}`,
      `${a} - 2 ${b}`,
      `(${a})(${b})`,
      `${a} / (${b})`,
      `abs(${a})`,
      `max(${a}${between}${b})`,
      `min(${a}${between}${b})`,
    ]);
  }

  test('are refused at a place in the text, or mean the same to every reader', () => {
    let read = 0;
    for (let seed = 0; seed < Number(process.env.FORMULA_SEEDS ?? 500); seed++) {
      const random = seeded(seed);
      let text = randomText(random, 3);
      for (let slips = random.whole(0, 2); slips > 0; slips--) {
        const at = random.whole(0, text.length);
        text = text.slice(0, at) + random.pick(SLIPS) + text.slice(at + random.whole(0, 1));
      }
      const measures = [
        { name: 'm', formula: 'max(0, y - x)' },
        { name: 'watched', formula: text },
      ];
      inspectProblem(problemFile({ measures, rules: [`${text} <= 1`] }));
      const { problem, faults } = inspectProblem(problemFile({ objective: text, measures }));
      for (const { span = [0, 0] } of faults)
        expect(span[1], text).toBeLessThanOrEqual(text.length);
      if (!problem) continue;

      read++;
      const { file } = problem;
      const value = valueIn(problem);
      const { watched } = measuresAt(problem, { x: 2, y: 7 });
      if (watched !== null && Math.abs(value) < 1e6) expect(value, text).toBeCloseTo(watched, 6);
      expect(valueIn(checkProblem(file)), text).toBe(value);
      const newNames = new Map(Object.entries({ x: 'abs', y: 'max' }));
      expect(valueIn(checkProblem(withNames(file, newNames))), text).toBe(value);
      katex.renderToString(formulaTex(file.parties[0].maximize, scopeOfFile(file)));
    }
    expect(read).toBeGreaterThan(100);
  });

  test.each([
    [`${'abs('.repeat(101)}x${')'.repeat(101)}`, /limit of 100 deep/],
    [`max(${list(20_001, (i) => `x + ${i} y`).join(', ')})`, /limit of 20,000 arguments/],
  ])('are refused past a limit (%#)', (objective, message) => {
    expect(refusalOf(problemFile({ objective })).message).toMatch(message);
  });
});
