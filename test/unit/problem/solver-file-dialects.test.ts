import { describe, expect, test } from 'vitest';
import { importText } from './support';

/** The model on one line: objectives; constraints; then each variable, with what is said of it. */
async function read(text, extension) {
  const { draft } = await importText(text, `plan.${extension}`);
  const objectives = draft.parties.flatMap(({ maximize, minimize }) =>
    maximize ? `max ${maximize}` : minimize ? `min ${minimize}` : [],
  );
  const variables = draft.variables.map(({ name, label, type, min, max }) =>
    [label ?? name, type, min === null ? 'free' : min && `from ${min}`, max && `to ${max}`]
      .filter(Boolean)
      .join(' '),
  );
  return [objectives, draft.constraints.map(({ rule }) => rule), variables]
    .map((part) => part.join(', '))
    .join('; ');
}

describe('LP', () => {
  const lp = (rest, objective = 'x + y') =>
    `Maximize\n obj: ${objective}\nSubject To\n c: x + y <= 9\n${rest}\nEnd\n`;
  const PLAIN = 'max x + y; x + y <= 9; x, y';
  const CAPPED = 'max x + y; x + y <= 9, x <= 2; x, y';

  test.each([
    ['a banner', lp('\\***** caps *****\n d: x <= 2\n\\* more *\\'), CAPPED],
    ['a comment that is never closed', lp(' d: x <= 2 \\* note\n\\ ends *\\'), CAPPED],
    ['a block of comment', lp('\\* not this year:\n d: x <= 2\n*\\'), PLAIN],
    ['lazy constraints', lp('Lazy Constraints 2\n d: x <= 2'), CAPPED],
    ['user cuts', lp('User Cuts\n d: x <= 2'), CAPPED],
    ['a row called like a heading', lp('bounds : x <= 2'), CAPPED],
    ['an infinite side', lp(' d: -inf <= x <= 2'), CAPPED],
    ['prose after the end', `${lp('')}Written by the planning office`, PLAIN],
    [
      'a section twice',
      lp('Bounds\n x <= 4\nBounds\n y <= 5\n x <= 3'),
      'max x + y; x + y <= 9; x to 3, y to 5',
    ],
    [
      'GLPK’s constant',
      lp('', 'x + y\n\\* constant term = -7.5 *\\'),
      'max x + y - 7.5; x + y <= 9; x, y',
    ],
    [
      'Xpress’s integers',
      `\\FICO Xpress v9\n${lp('Bounds\n y <= 4\nIntegers\n x y')}`,
      'max x + y; x + y <= 9; x binary, y integer to 4',
    ],
    ['a tiny coefficient', lp('', 'x + 1e-13 y'), 'max x + 1e-13 y; x + y <= 9; x, y'],
  ])('with %s', async (_, text, expected) => {
    expect(await read(text, 'lp')).toBe(expected);
  });

  const WORDS = 'gen bin int binary general end st bounds free max semi sos inf'.split(' ');
  test.each(WORDS)('a variable may be called %s', async (word) => {
    const expected = `max x + y + ${word}; x + y <= 9, ${word} <= 5; x, y integer, ${word} integer to 4`;
    for (const list of [` ${word}\n y`, ` y\n ${word}`, ` ${word} y`, `${word}\ny`]) {
      const rest = ` ${word} <= 5\nBounds\n ${word} <= 4\nGenerals\n${list}`;
      expect(await read(lp(rest, `x + y +\n${word}`), 'lp'), list).toBe(expected);
    }
  });

  test('HiGHS’s short headings stay headings beside variables of the same name', async () => {
    const text = 'max\n obj: gen + bin\nst\n c: gen + bin <= 9\nbounds\nbin\ngen\n gen\nsemi\nend';
    expect(await read(text, 'lp')).toBe('max gen + bin; gen + bin <= 9; gen integer, bin');
  });

  test.each([
    [lp('', 'x + 4 [ y ^ 2 ] / 2'), /Line 2: Only \+ or - can stand before \[/],
    [lp('', '[ y ^ 2 ] / 2 3 x'), /Line 2: The objective is a sum/],
    [lp('', 'x/2 + y'), /Line 2: “x\/2” would be read as one name/],
    [lp('', 'x² + y'), /Line 2: “x²” would be read as one name/],
    [lp('', '2 (x + y)'), /Line 2: “\(x” would be read as one name/],
    [lp('Generals\n x, y'), /Line 6: “x,” would be read as one name/],
    [lp('Generals\n x Binary y'), /Line 6: .*A heading starts its line/],
    [lp('Generals\n x\nBinarys\n y'), /Line 7: .*Did you mean “Binary”/],
    [lp('general\nx\nbin\ny', 'x + y + bin'), /Line 7: “bin” may be a variable or a heading/],
    [lp('', 'x + 2\nbin'), /Line 4: The constraints must come before “bin”/],
    [lp(' 1 <= x >= 2'), /Line 5: A range needs two signs that point the same way/],
    [lp(' s: S2:: x:1 y:2'), /Line 5: Special ordered sets/],
    [lp('General Constraints\n g: x = ABS ( y )'), /Line 6: Parley has no general constraints/],
    [lp('PWLObj\n x: (0, 0) (1, 2)'), /Line 6: .*piecewise/],
    [lp('\\* cap *\\ d: x <= 2'), /Line 5: .*would be lost/],
    [lp('End\nBounds\n x <= 2'), /Line 6: “Bounds” comes after “End”/],
    [lp('Bounds\n 3 <= x <= 2'), /Variable “x” \(line 6\)/],
  ])('refusal %# names the line and the cause', async (text, message) => {
    await expect(read(text, 'lp')).rejects.toThrow(message);
  });
});

describe('MPS', () => {
  const MPS = `NAME
ROWS
 N  COST
 L  WOOD
COLUMNS
    OAK       COST      2              WOOD      3
    ASH       COST      5              WOOD      1
RHS
    RHS       WOOD      9
ENDATA`;
  const PLAIN = 'min 2 OAK + 5 ASH; 3 OAK + ASH <= 9; OAK, ASH';
  const ending = (section, text = MPS) => text.replace('ENDATA', `${section}\nENDATA`);
  const CONSTANT = ending('    RHS       COST      7');
  const TWO_OBJECTIVES = MPS.replace(' N  COST', ' N  COST\n N  GAIN').replace(
    'RHS',
    '    ASH       GAIN      4\nRHS',
  );

  test.each([
    ['a row that starts with $', MPS.replaceAll('WOOD', '$OOD'), PLAIN],
    ['a row that starts with *', MPS.replaceAll('WOOD', '*OOD'), PLAIN],
    ['a set that starts with *', MPS.replace('    RHS', '    *HS'), PLAIN],
    ['an indented comment', MPS.replace('RHS', '  * 2 kinds of wood\nRHS'), PLAIN],
    ['a lazy constraint', MPS.replace(' L ', 'LAZYCONS\n L '), PLAIN],
    ['another set of limits', ending('    LEAN      WOOD      4'), PLAIN],
    [
      'columns that start with * and $',
      ending('BOUNDS\n UP BND       $SH       4', MPS.replace('OAK', '*AK').replace('ASH', '$SH')),
      'min 2 AK + 5 SH; 3 AK + SH <= 9; *AK, $SH to 4',
    ],
    ['only a negative upper bound', ending('BOUNDS\n UP B ASH -2'), `${PLAIN} free to -2`],
    ['a bound with no set', ending('BOUNDS\n FR ASH 0'), `${PLAIN} free`],
    ['a column that has only a bound', ending('BOUNDS\n UP B SPARE 4'), `${PLAIN}, SPARE to 4`],
    ['a constant', CONSTANT, PLAIN.replace(';', ' - 7;')],
    ['GLPK’s constant', `* Format:     Fixed MPS\n${CONSTANT}`, PLAIN.replace(';', ' + 7;')],
    [
      'lp_solve’s turned signs',
      `*<meta origsense='MAX'>\n${CONSTANT}`,
      PLAIN.replace('min 2 OAK + 5 ASH', 'max -2 OAK - 5 ASH - 7'),
    ],
    [
      'OBJNAME',
      TWO_OBJECTIVES.replace('ROWS', 'OBJNAME\n    GAIN\nROWS'),
      PLAIN.replace('2 OAK + 5 ASH', '4 ASH'),
    ],
    [
      'several objectives',
      TWO_OBJECTIVES.replace('N  COST', '$& 1 1 0 0').replace('N  GAIN', '$& 2 -1 0 0'),
      `max 4 ASH, ${PLAIN}`,
    ],
  ])('with %s', async (_, text, expected) => {
    expect(await read(text, 'mps')).toBe(expected);
  });

  test.each([
    [ending('QMATRIX\n OAK OAK 2\n OAK ASH 1'), /Line 12: QMATRIX lists both halves.*QUADOBJ/],
    [MPS.replace('WOOD      1', '$OOD      1'), /Line 7: “\$OOD” is not in ROWS/],
    [MPS.replace('ASH       COST', '*SH       CSOT'), /Line 7: “CSOT” is not in ROWS/],
    [ending('BOUNDS\n UP B OKA 4'), /Line 11: .*Did you mean “OAK”/],
    [ending('BOUNDS\n UP B1 OAK 4\n UP B2 ASH 4'), /Line 12: “B2” starts a second set of BOUNDS/],
    [ending('RANGES\n R COST 4'), /Line 11: .*no range/],
    [MPS.replace('ROWS', 'OBJNAME WOOD\nROWS'), /Line 2: “WOOD” is not an N row/],
    [`${MPS}\nQUADOBJ\n OAK OAK 2\nENDATA`, /Line 11: “QUADOBJ” comes after ENDATA/],
    [ending('GENCONS'), /Line 10: Parley has no general constraints/],
  ])('refusal %# names the line and the cause', async (text, message) => {
    await expect(read(text, 'mps')).rejects.toThrow(message);
  });
});
