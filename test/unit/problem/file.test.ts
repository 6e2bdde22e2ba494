import { describe, expect, test } from 'vitest';
import { checkProblem, inspectText } from '@/lib/problem/check';
import { readDraft } from '@/lib/problem/draft';
import { writeYaml } from '@/lib/problem/write-yaml';
import { parseYaml, yamlData } from '@/lib/problem/yaml';
import { exampleText, problemFile, refusalOf } from './support';

const PAPER = exampleText('paper-1');
const UPPER = { id: 'a', level: 'upper', maximize: 'x' };
const LOWER = { id: 'b', level: 'lower', maximize: 'x' };
const withVariable = (fields) => problemFile({ variables: [{ name: 'x', owner: 'a', ...fields }] });

describe('the problem file', () => {
  test('gives defaults, and the same problem from YAML, JSON and its own `file`', () => {
    const problem = checkProblem(PAPER);
    expect(problem.variables[0]).toEqual({
      name: 'x1',
      owner: 'uldm',
      min: 0,
      max: Infinity,
      prefer: [1.5, 3],
    });
    expect(checkProblem(JSON.stringify(problem.file, null, '\t'))).toEqual(problem);
    expect(checkProblem(problem.file)).toEqual(problem);
  });

  test('takes keywords in any case and spelling, limits as text, and bare rules', () => {
    const { file } = checkProblem({
      TITLE: 2030,
      Parties: [
        { ID: 'a', Level: 'UPPER', Maximise: 'x' },
        { id: 'b', level: 'Lower', MINIMISE: 0 },
      ],
      Variables: [{ Name: 'x', Owner: 'a', Min: '-inf', Max: '2,5', type: 'continuous' }],
      Constraints: ['x <= 2', { name: 'Constraint 1', rule: 'x >= 1' }],
    });
    expect(file).toEqual({
      title: '2030',
      parties: [UPPER, { id: 'b', level: 'lower', minimize: '0' }],
      variables: [{ name: 'x', owner: 'a', min: null, max: 2.5 }],
      constraints: [
        { name: 'Constraint 1.2', rule: 'x <= 2' },
        { name: 'Constraint 1', rule: 'x >= 1' },
      ],
    });
  });

  test.each([
    [problemFile({ constrains: [] }), 'constrains', /Did you mean “constraints”/],
    [problemFile({ parties: [UPPER] }), 'parties', /lower level/],
    [
      problemFile({ parties: [UPPER, { ...LOWER, level: 'upper' }] }),
      'parties[1].level',
      /Only one/,
    ],
    [
      problemFile({ parties: [UPPER, { ...LOWER, level: 'lowre' }] }),
      'parties[1].level',
      /Did you mean “lower”/,
    ],
    [problemFile({ parties: [UPPER, { ...LOWER, id: 'a' }] }), 'parties[1].id', /Two parties/],
    [
      problemFile({ parties: [UPPER, { ...LOWER, id: 'observer' }] }),
      'parties[1].id',
      /observers’ seat/,
    ],
    [
      problemFile({ parties: [UPPER, { ...LOWER, minimize: 'x' }] }),
      'parties[1].minimize',
      /not both/,
    ],
    [
      problemFile({ parties: [UPPER, { ...LOWER, maximise: 'y' }] }),
      'parties[1].maximise',
      /twice/,
    ],
    [problemFile({ names: ['x1', 'x₁'] }), 'variables[1].name', /Two variables/],
    [problemFile({ names: ['x', 'plant output'] }), 'variables[1].name', /Try “plant_output”/],
    [problemFile({ variables: { x: {} } }), 'variables', /must be a list/],
    [problemFile({ title: 'a\0b' }), 'title', /control character/],
    [withVariable({ owner: 'A' }), 'variables[0].owner', /Did you mean “a”/],
    [withVariable({ owner: 'constructor' }), 'variables[0].owner', /not the id of a party/],
    [withVariable({ type: 'integer', min: 0.2, max: 0.8 }), 'variables[0].max', /no whole number/],
    [withVariable({ type: 'Binery' }), 'variables[0].type', /Did you mean “binary”/],
    [withVariable({ type: 'semi-continuous' }), 'variables[0].type', /no semi-continuous/],
    [withVariable({ max: -1 }), 'variables[0].min', /max is negative.*Give it a min/],
    [withVariable({ min: 'inf' }), 'variables[0].min', /infinite/],
    [withVariable({ max: '1,500' }), 'variables[0].max', /ambiguous/],
    [withVariable({ prefer: [3, 1] }), 'variables[0].prefer[1]', /backwards/],
    [
      withVariable(JSON.parse('{ "__proto__": { "min": 5 } }')),
      'variables[0].__proto__',
      /not a known key/,
    ],
    [[], undefined, /needs keys and values/],
  ])('refusal %# names its field and its cause', (input, field, message) => {
    expect(refusalOf(input)).toMatchObject({
      code: 'invalid',
      field,
      message: expect.stringMatching(message),
    });
  });
});

describe('YAML', () => {
  test('a fault in algebra has its line and column', () => {
    expect(refusalOf(PAPER.replace('3 x1 + 2 x2 <=', '3 x1 + 2 x3 <=')).message).toMatch(
      /^Constraint “Resource B” \(line 13, column 40\): “x3” is not a variable/,
    );
  });

  test('every fault is found, not just the first', () => {
    const text = PAPER.replace('6 x1', '6 z').replace('prefer: [0.25', 'prefre: [0.25');
    const { faults, place } = inspectText(text);
    expect(faults.map((fault) => text.slice(...place(fault)))).toEqual(['prefre', 'z']);
  });

  test('words and numbers mean what they look like', () => {
    const text = PAPER.replaceAll('x1', 'no')
      .replaceAll('x2', 'null')
      .replaceAll('lldm', '007')
      .replace('[1.5, 3]', '[010, .inf]');
    expect(checkProblem(text).file.variables).toEqual([
      { name: 'no', owner: 'uldm', prefer: [10, null] },
      { name: 'null', owner: '007', prefer: [0.25, 3] },
    ]);
  });

  test.each([
    ['rule: x1 + x2 <= 5', 'rule: 1,5 x1 <= 3', /Line 12.*comma before “5 x1 <= 3”/],
    ['rule: x1 + x2 <= 5', 'rule: x1 <= 1,500', /comma before “500” is ambiguous/],
    ['prefer: [1.5, 3]', 'prefer: [1,5, 3]', /comma within a number/],
    ['prefer: [1.5, 3]', 'max: 1, max: 2', /“max” is given twice/],
    ['prefer: [1.5, 3]', 'max: *limit', /refers to nothing/],
    ['prefer: [1.5, 3]', 'max: !!js/function f', /not valid YAML/],
    ['prefer: [1.5, 3] }', 'prefer: [1.5, 3', /^Line \d+, column \d+: This is not valid YAML/],
    ['constraints:', '---\nconstraints:', /several documents/],
    ['  - { name: x2', '\t- { name: x2', /not tabs/],
  ])('%s as %s is refused', (from, to, message) =>
    expect(refusalOf(PAPER.replace(from, to)).message).toMatch(message),
  );

  test('text copied from a document reads as typed', () => {
    expect(checkProblem(`\`\`\`yaml\n${PAPER.replaceAll(' ', '\u00a0')}\`\`\``)).toEqual(
      checkProblem(PAPER),
    );
  });

  test('anchors and merges work', () => {
    const text = PAPER.replace('- { name: x1,', '- &first { max: 7, name: x1,').replace(
      '{ name: x2,',
      '{ <<: *first, name: x2,',
    );
    expect(checkProblem(text).variables[1]).toMatchObject({ name: 'x2', owner: 'lldm', max: 7 });
  });

  test('comments stay with their entries when the problem is written again', () => {
    const earlier = `# Top\n${PAPER}# End\n`
      .replace('  - { name: Resource C', '  # About C\n  - { name: Resource C')
      .replace('[1.5, 3] }', '[1.5, 3] } # Agreed');
    const { draft } = readDraft(yamlData(parseYaml(earlier)));
    draft.constraints.shift();
    draft.variables[0].name = 'renamed';
    const text = writeYaml(draft, earlier);
    expect(text).toMatch(
      /^# Top\n[^]*name: renamed.* # Agreed\n[^]*# About C\n.*Resource C[^]*# End\n$/,
    );
    expect(readDraft(yamlData(parseYaml(text))).draft).toEqual(draft);
  });
});
