// Random formulas over sets, each with a way to write it out at a cell in plain variables and numbers.
import katex from 'katex';
import { expect, test } from 'vitest';
import { expandedScope } from '@/lib/language/decisions';
import { differencesOf } from '@/lib/language/difference';
import { setsLeftIn } from '@/lib/language/formulas';
import { formulaTex } from '@/lib/language/latex';
import { figuresOf, formulaAt } from '@/lib/language/measures';
import { readRule } from '@/lib/language/read';
import { Reads } from '@/lib/language/reads';
import { renamed } from '@/lib/language/rename';
import { afresh, scopeOf } from '@/lib/language/scope';
import { cellsOver } from '@/lib/language/sets';
import { TextError } from '@/lib/language/text-error';
import { tokensOf } from '@/lib/language/words';
import { runs } from '../../support/effort';
import { list, seeded } from '../../support/seeded';
import { countingPlan, valueOf } from './support';

/** `a` and `b` have the same members, one of which is also a variable's name. */
const SETS = { a: ['p', 'z'], b: ['z', 'p'], c: ['1', '2027', 'q-1'] };
const OVER = { u: ['a', 'c'], v: ['b', 'a'], z: [], s: ['c', 'b'], t: ['a'], open: ['a', 'b'] };

const union = (...parts) => [...new Set(parts.flatMap(({ sets }) => sets))];
const combinations = (sets) =>
  sets.reduce(
    (cells, set) => cells.flatMap((cell) => SETS[set].map((id) => ({ ...cell, [set]: id }))),
    [{}],
  );

function randomProblem(random) {
  const nested = ([set, ...rest], low) =>
    set ? Object.fromEntries(SETS[set].map((id) => [id, nested(rest, low)])) : random.whole(low, 3);
  const table = (name, low) => ({ over: OVER[name], values: nested(OVER[name], low) });
  return {
    sets: SETS,
    parameters: { s: table('s', -1), t: table('t', 1), open: table('open', 0) },
    variables: ['u', 'v', 'z'].map((name) => ({
      name,
      over: OVER[name],
      current: 2,
      where: name === 'v' ? 'open' : undefined,
    })),
    measures: [],
  };
}

/** Linear formulas, as `{ text, sets, out(cell, isToday) }`. Some parts become measures of `problem`. */
function formulaMaker(random, problem) {
  const { names } = expandedScope(problem);
  const table = (name) => ({
    text: name,
    sets: OVER[name],
    out: (cell) =>
      `(${OVER[name].reduce((all, set) => all[cell[set]], problem.parameters[name].values)})`,
  });
  const variable = (name) => ({
    text: name,
    sets: OVER[name],
    out(cell, isToday) {
      const column = names.indexOf(
        name === 'z' ? name : `${name}[${OVER[name].map((set) => cell[set])}]`,
      );
      return column < 0 ? '0' : isToday ? '2' : `x${column}`;
    },
  });
  const joined = (write, ...parts) => ({
    text: write(...parts.map(({ text }) => text)),
    sets: union(...parts),
    out: (...at) => write(...parts.map(({ out }) => out(...at))),
  });
  const over = (of, sets, text) => ({
    text,
    sets: of.sets.filter((set) => !sets.includes(set)),
    out: (cell, isToday) =>
      `(${combinations(sets)
        .map((each) => of.out({ ...cell, ...each }, isToday))
        .join(' + ')})`,
  });
  const moved = (of, set, choice, memberAt, added = []) => ({
    text: `${of.text}[${choice}]`,
    sets: union({ sets: of.sets.filter((each) => each !== set) }, { sets: added }),
    out: (cell, isToday) => of.out({ ...cell, [set]: memberAt(cell) }, isToday),
  });

  return function make(depth) {
    if (depth === 0)
      return random.chance(0.8) ? variable(random.pick(['u', 'v', 'z'])) : table('s');
    const of = make(depth - 1);
    const other = () => make(random.whole(0, depth - 1));
    const set = random.pick(of.sets);
    const ways = [
      () => joined((a, b) => `(${a} - ${b})`, of, other()),
      () => joined((a, b) => `(${a} * ${b})`, table('s'), of),
      () => joined((a, b) => `(${a} / ${b})`, of, table('t')),
      () => joined((a, b) => `max(${a}, ${b})`, of, other()),
      () => joined((a) => `abs(${a})`, of),
      () => over(of, of.sets, `sum(${of.text})`),
      () => ({ ...of, text: `today(${of.text})`, out: (cell) => of.out(cell, true) }),
      () => {
        const name = `m${problem.measures.length}`;
        problem.measures.unshift({ name, formula: of.text });
        return { ...of, text: name };
      },
    ];
    const waysWithSet = [
      () => over(of, [set], `sum(${of.text}, ${set})`),
      () => {
        const id = random.pick(SETS[set]);
        const isClear = set === 'c' || !of.sets.includes(set === 'a' ? 'b' : 'a');
        return moved(of, set, isClear ? id : `${set}=${id}`, () => id);
      },
      () => {
        const to = set === 'c' ? set : random.pick(['a', 'b']);
        return moved(of, set, `${set}=${to}`, (cell) => cell[to], [to]);
      },
      () => {
        const start = other();
        const before = (cell) => SETS[set][SETS[set].indexOf(cell[set]) - 1];
        return {
          text: `previous(${of.text}, ${set}, ${start.text})`,
          sets: union(of, start),
          out: (cell, isToday) =>
            before(cell)
              ? of.out({ ...cell, [set]: before(cell) }, isToday)
              : start.out(cell, isToday),
        };
      },
    ];
    return random.pick(set && random.chance(0.5) ? waysWithSet : ways)();
  };
}

function randomCase(seed) {
  const random = seeded(seed);
  const problem = randomProblem(random);
  const formula = formulaMaker(random, problem)(4);
  return { random, problem, formula, scope: expandedScope(problem) };
}

/** With only the tables' cells that are listed. */
function copyWith(problem, cells) {
  const kept = (name, values, path) =>
    typeof values === 'number'
      ? cells.get(name)?.has(path.join())
        ? values
        : null
      : Object.fromEntries(
          Object.entries(values).map(([id, inner]) => [id, kept(name, inner, [...path, id])]),
        );
  const [s, t] = ['s', 't'].map((name) => ({
    over: OVER[name],
    values: kept(name, problem.parameters[name].values, []),
  }));
  return expandedScope({ ...problem, parameters: { ...problem.parameters, s, t } });
}

test('a formula over sets is the same as when it is written out, and needs only the cells that it is said to read', () => {
  for (let seed = 0; seed < Number(process.env.FORMULA_SEEDS ?? runs(100, 300)); seed++) {
    const { random, problem, formula, scope } = randomCase(seed);
    const { text, sets, out } = formula;
    expect(setsLeftIn(text, 'expression', scope), text).toEqual(sets);
    const plain = scopeOf(scope.names.map((_, i) => `x${i}`));
    const figures = figuresOf(countingPlan(scope));
    for (const at of list(2, () => random.pick(combinations(sets)))) {
      const value = valueOf(out(at), plain);
      expect(valueOf(text, scope, at), text).toBeCloseTo(value, 8);
      expect(formulaAt(text, scope, figures, at), text).toBeCloseTo(value, 8);
      const { parameters } = new Reads(scope).add(text, 'expression', at);
      expect(valueOf(text, copyWith(problem, parameters), at), text).toBeCloseTo(value, 8);
    }
  }
});

test('renaming a variable, a set and members never changes what a formula means', () => {
  const ids = new Map([['z', '2027']]);
  const change = {
    newNames: new Map([['z', 'sum']]),
    newSets: new Map([['c', 'year']]),
    newMembers: new Map([
      ['a', ids],
      ['b', ids],
    ]),
  };
  for (let seed = 0; seed < Number(process.env.FORMULA_SEEDS ?? runs(60, 200)); seed++) {
    const { problem, formula, scope: before } = randomCase(seed);
    const now = (data) =>
      JSON.parse(
        JSON.stringify(data)
          .replace('"name":"z"', '"name":"sum"')
          .replaceAll('"z"', '"2027"')
          .replaceAll('"c"', '"year"'),
      );
    const write = (text) =>
      renamed(text, { ...change, before, after: expandedScope(now(problem)) });
    const measures = problem.measures.map(({ name, formula }) => ({
      name,
      formula: write(formula),
    }));
    const after = expandedScope({ ...now(problem), measures });
    const at = combinations(formula.sets).at(-1);
    expect(valueOf(write(formula.text), after, now(at)), formula.text).toBe(
      valueOf(formula.text, before, at),
    );
  }
});

test('a formula with slips in it is read, or refused at a place in its text', () => {
  const SLIPS = [
    ...'sum( previous( today( max( ( ) [ ] [ ] , ; = a c z p 2027 ,1 - / /0 ^ ² 1e308 m0 u <= €'.split(
      ' ',
    ),
    ' ',
    '',
  ];
  let read = 0;
  const seeds = Number(process.env.FORMULA_SEEDS ?? runs(300, 1000));
  for (let seed = 0; seed < seeds; seed++) {
    const { random, formula, scope } = randomCase(seed);
    const whole = `${formula.text} <= 1e9`;
    let text = whole;
    for (let slips = random.whole(1, 3); slips > 0; slips--) {
      const at = random.whole(0, text.length);
      text = text.slice(0, at) + random.pick(SLIPS) + text.slice(at + random.whole(0, 2));
    }
    const letters = [...tokensOf(text, scope)].map((token) => token.text).join('');
    expect(letters, text).toBe(text.replaceAll(' ', ''));
    renamed(text, {
      newNames: new Map([['u', 'w']]),
      newMembers: new Map([['c', new Map([['1', 'p']])]]),
      before: scope,
      after: scope,
    });
    try {
      const fresh = afresh(scope);
      for (const at of cellsOver(setsLeftIn(text, 'rule', scope), scope)) readRule(text, fresh, at);
    } catch (error) {
      if (!(error instanceof TextError)) throw new Error(text, { cause: error });
      expect(error.message, text).not.toMatch(/undefined|NaN/);
      expect(error.span?.[1] ?? 0, text).toBeLessThanOrEqual(text.length);
      continue;
    }
    read++;
    katex.renderToString(formulaTex(text, scope));
    differencesOf({ text: whole, scope }, { text, scope });
    new Reads(scope).add(text, 'rule');
  }
  expect(read).toBeGreaterThan(seeds / 100);
});

test.each([
  [`${'sum('.repeat(101)}u${')'.repeat(101)}`, /100 deep/],
  [`u${'[a=b][b=a]'.repeat(5000)}`, /Picks in a row/],
  [`${'('.repeat(99)}u${')[a=a][c=c]'.repeat(99)}[p, 1]`, undefined],
  [`${'today(previous('.repeat(49)}u${', c, u))'.repeat(49)}[p, 1]`, undefined],
  [`sum(${list(5000, () => 'u[p]').join(' + ')})`, undefined],
])('a deep or long formula ends (%#)', (text, message) => {
  const { scope } = randomCase(0);
  expect([...tokensOf(text, scope)].at(-1).end).toBe(text.length);
  if (message) expect(() => valueOf(text, scope)).toThrow(message);
  else expect(valueOf(text, scope)).toBeGreaterThan(0);
});
