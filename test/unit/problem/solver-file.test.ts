import { describe, expect, test } from 'vitest';
import { importText } from './support';

const rules = ({ constraints }) => constraints.map(({ name, rule }) => `${name}: ${rule}`);

const LP = `\\ A comment
Maximise
 profit: 3 inflow + 2 ship[1,2] + inflow + 5 - [ 4 inflow ^ 2 - 2 inflow * ship[1,2] ] / 2
Subject To
 cap: inflow + ship[1,2]
   + inflow < 4
 -1 <= inflow - z <= 2
Bounds
 -inf <= z <= 7
 inflow free
 ship[1,2] = 3
Generals
End`;

// As in some published sets, every name is a number, that of the right-hand side included.
const MPS = `NAME  Numbers
OBJSENSE MAXIMIZE
ROWS
 N 9
 L 1
 G 2
 E 3
 N 4
COLUMNS
 1 9 1.5D+01 1 1
 2 2 1 3 1
 1 3 2 4 8
RHS
 1 1 10 2 1
 1 3 6 9 -7
RANGES
 1 1 4 3 -2
BOUNDS
 MI 1 1
 UP 1 2 5
QUADOBJ
 1 1 -4
 1 2 3
ENDATA`;

describe('LP', () => {
  test('gives the constraints and one objective', async () => {
    const { draft, complete } = await importText(LP, 'plan.lp');
    expect(complete).toBe(false);
    expect(draft.parties).toEqual([
      {
        id: 'upper',
        name: 'Upper level',
        level: 'upper',
        maximize: '4 inflow + 2 ship_1_2 - 2 inflow^2 + inflow * ship_1_2 + 5',
      },
      { id: 'lower', name: 'Lower level', level: 'lower' },
    ]);
    expect(rules(draft)).toEqual([
      'cap: 2 inflow + ship_1_2 <= 4',
      'Constraint 2: -1 <= inflow - z <= 2',
    ]);
    expect(draft.variables).toEqual([
      { name: 'inflow', owner: '', min: null },
      { name: 'ship_1_2', owner: '', label: 'ship[1,2]', min: 3, max: 3 },
      { name: 'z', owner: '', min: null, max: 7 },
    ]);
  });

  test('is known by its content', async () => {
    expect((await importText(LP, 'Pasted')).draft.variables).toHaveLength(3);
  });

  test.each([
    ['3 inflow', '3,5 inflow', /Line 3: “3,5” is not a number/],
    ['3 inflow +', '3 inflow', /Line 3: The objective is a sum/],
    ['] / 2', ']', /within \[ … \] \/ 2/],
    ['^ 2', '^ 3', /cubic/],
    ['+ inflow <', '+ [ z * z ] <', /Line 6: .*curved \(quadratic\) constraint/],
    ['+ inflow <', '+ 2 <', /Line 6: A constraint is a sum/],
    ['< 4', '< 4 z', /Only a number can follow/],
    ['+ inflow <', '+ 1e-400 z <', /Line 6: .*too small/],
    ['+ inflow <', '+ 1e30 z <', /Line 6: .*infinity/],
    ['z <= 7', 'z <= 1e30\n z <= -inf', /Line 10: .*infinite/],
    ['Generals', 'Generals\n z <= 3', /Line 13: .*only lists/],
    ['+ inflow < 4', '= 1 -> z <= 4', /indicator/],
    ['Generals', 'Semi-continuous\n z', /semi-continuous/],
    ['Generals', 'SOS\n s: S1:: z:1', /Special ordered sets/],
    ['End', '', /cut short/],
    ['Maximise', 'max: 3x;', /CPLEX’s LP format/],
  ])('with %s as %s is refused', async (from, to, message) => {
    await expect(importText(LP.replace(from, to), 'plan.lp')).rejects.toThrow(message);
  });
});

describe('MPS', () => {
  test('keeps the sense, the constant, ranges and numeric names', async () => {
    const { draft, notes } = await importText(MPS, 'plan.mps');
    expect(draft.title).toBe('Numbers');
    expect(draft.parties[0].maximize).toBe('15 x1 - 2 x1^2 + 3 x1 * x2 + 7');
    expect(rules(draft)).toEqual(['1: 6 <= x1 <= 10', '2: x2 >= 1', '3: 4 <= 2 x1 + x2 <= 6']);
    expect(draft.variables).toEqual([
      { name: 'x1', owner: '', label: '1', min: null },
      { name: 'x2', owner: '', label: '2', max: 5 },
    ]);
    expect(notes.join()).toMatch(/several N rows.*“1” is now “x1”/);
  });

  test('QMATRIX gives both halves of what QUADOBJ gives once', async () => {
    const { draft } = await importText(MPS.replace('QUADOBJ', 'QMATRIX\n 2 1 3'), 'plan.qps');
    expect(draft.parties[0].maximize).toBe('15 x1 - 2 x1^2 + 3 x1 * x2 + 7');
  });

  test('fixed columns may hold names with spaces', async () => {
    const lines = [
      'NAME',
      'ROWS',
      ' N  COST',
      ' L  LINE 1',
      'COLUMNS',
      '    OAK A     COST               2.0   LINE 1             3.0',
    ];
    const { draft } = await importText(
      [...lines, 'RHS', '              LINE 1             9.0', 'ENDATA'].join('\n'),
      'old.mps',
    );
    expect(rules(draft)).toEqual(['LINE 1: 3 OAK_A <= 9']);
  });

  test.each([
    ['1.5D+01', '1,5', /Line 10: “1,5” is not a number/],
    [' 2 2 1 3 1', ' 2 7 1', /Line 11: “7” is not in ROWS/],
    [' 2 2 1 3 1', ' 2 2 1 2 1', /given before/],
    [' 1 2 3\n', ' 1 8 3\n', /“8” is not in COLUMNS/],
    [' UP 1 2 5', ' SC 1 2 5', /semi-continuous/],
    ['COLUMNS', "COLUMNS\n M 'MARKER' 'SOSORG'", /Special ordered sets/],
    ['QUADOBJ', 'QCMATRIX 1', /curved/],
    ['QUADOBJ', 'QSECTION 1', /curved/],
    ['QUADOBJ', 'QUADOBJ\n 2 1 3', /given before/],
    ['QUADOBJ', 'SOS', /Special ordered sets/],
    ['RANGES', 'RANGE', /Did you mean “RANGES”/],
    ['ENDATA', '', /cut short/],
  ])('with %s as %s is refused', async (from, to, message) => {
    await expect(importText(MPS.replace(from, to), 'plan.mps')).rejects.toThrow(message);
  });
});

describe('as other tools write them', () => {
  const FIXED = [
    'NAME',
    'ROWS',
    ' N  COST',
    ' L  WOOD      $ cubic metres',
    ' L  HOURS',
    'COLUMNS',
    '    OAK       COST               2.0   $ a comment',
    '              WOOD               3.0   HOURS              1.0',
    'RHS',
    '    LIMITS    WOOD               9.0',
    '              HOURS              4.0',
    'ENDATA',
  ].join('\n');

  test('fixed MPS may have $ comments, and blank names that continue the line above', async () => {
    const { draft } = await importText(FIXED, 'old.mps');
    expect(draft.parties[0].minimize).toBe('2 OAK');
    expect(rules(draft)).toEqual(['WOOD: 3 OAK <= 9', 'HOURS: OAK <= 4']);
  });

  test('PuLP gives the sense in a comment', async () => {
    const { draft } = await importText(`*SENSE:Maximize\n${FIXED}`, 'pulp.mps');
    expect(draft.parties[0].maximize).toBe('2 OAK');
  });

  test('the objectives of a Gurobi file become parties, by priority', async () => {
    const text = `Maximize multi-objectives
      wear: Priority=1 Weight=-1 AbsTol=0 RelTol=0
        x + 4 y
      profit: Priority=2 Weight=1 AbsTol=0 RelTol=0
        3 x + 2 y
      Subject To
       cap: x + y <= 4
      End`;
    expect((await importText(text, 'plan.lp')).draft.parties).toMatchObject([
      { name: 'profit', level: 'upper', maximize: '3 x + 2 y' },
      { name: 'wear', level: 'lower', minimize: 'x + 4 y' },
    ]);
  });
});
