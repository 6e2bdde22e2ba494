// Inputs past each limit, as [what, the limit that its refusal names, file name, content].
import { workbook } from '../../support/workbooks';
import { problemFile } from './support';

const MEGABYTE = 1024 ** 2;
const names = (count) => Array.from({ length: count }, (_, i) => `x${i}`);
const json = (parts) => JSON.stringify(problemFile(parts));
const sum = (count) => `(${names(count).join('+')})`;
const algebra = (count, objective) => () => json({ names: names(count), objective });

const SPACES = workbook({ Plan: ' '.repeat(51 * MEGABYTE) });

function zipBomb(lie) {
  const zip = Buffer.from(SPACES);
  const size = Buffer.alloc(4);
  size.writeUInt32LE(51 * MEGABYTE);
  for (let at = zip.indexOf(size); lie && at >= 0; at = zip.indexOf(size))
    zip.writeUInt32LE(100, at);
  return zip;
}

const farFlung = `<worksheet>${names(3000)
  .map((_, i) => `<c r="AMJ${i + 1}"><v>1</v></c>`)
  .join('')}</worksheet>`;

export const OVERSIZED = [
  ['a large file', /5 MB/, 'a.yaml', () => ' '.repeat(5 * MEGABYTE + 1)],
  ['parties', /64 parties/, 'a.json', () => json({ parties: Array(65).fill({}) })],
  ['variables', /10,000 variables/, 'a.json', () => json({ names: names(10_001) })],
  [
    'constraints',
    /10,000 constraints/,
    'a.json',
    () => json({ rules: Array(10_001).fill('x <= 1') }),
  ],
  ['a square', /200,000 terms/, 'a.json', algebra(2000, `${sum(2000)}^2`)],
  ['a product', /200,000 terms/, 'a.json', algebra(700, sum(700) + sum(700))],
  [
    'squares that cancel',
    /200,000 terms/,
    'a.json',
    algebra(300, `${sum(300)}^2 - ${sum(300)}^2 + `.repeat(500) + '1'),
  ],
  [
    'repeated scaling',
    /200,000 terms/,
    'a.json',
    algebra(300, `${sum(300)}^2${' * 1'.repeat(100_000)}`),
  ],
  [
    'terms across constraints',
    /200,000 terms/,
    'a.json',
    () => json({ names: names(500), rules: Array(401).fill(`${sum(500)} <= 1`) }),
  ],
  ['brackets', /100 deep/, 'a.json', algebra(1, `${'('.repeat(MEGABYTE)}x0`)],
  ['nested brackets in YAML', /100 deep/, 'a.yaml', () => '['.repeat(4 * MEGABYTE)],
  ['nested lists in YAML', /100 deep/, 'a.yaml', () => '- '.repeat(2 * MEGABYTE)],
  [
    'nested keys in YAML',
    /100 deep/,
    'a.yaml',
    () =>
      names(2500)
        .map((name, i) => `${' '.repeat(i)}${name}:`)
        .join('\n'),
  ],
  [
    'a long list in YAML',
    /10,000 variables/,
    'a.yaml',
    () => `variables: [${'1,'.repeat(2 * MEGABYTE)}]`,
  ],
  [
    'aliases of a long text',
    /5 MB/,
    'a.yaml',
    () => `constraints: [&a ${'x+'.repeat(MEGABYTE)}${', *a'.repeat(1999)}]`,
  ],
  ['a zip bomb', /50 MB unzipped/, 'a.xlsx', () => zipBomb(false)],
  ['a zip bomb that lies about its size', /50 MB unzipped/, 'a.xlsx', () => zipBomb(true)],

  [
    'far-flung cells on many sheets',
    /16,000,000 cells/,
    'a.xlsx',
    () => workbook(Object.fromEntries(names(6).map((name) => [name, farFlung]))),
  ],
  ['CSV columns', /10,000 variables/, 'a.csv', () => '1,'.repeat(2 * MEGABYTE)],
  ['CSV rows', /10,000 constraints/, 'a.csv', () => `,x\n${'a,1,<=,1\n'.repeat(400_000)}`],
  [
    'CSV terms',
    /200,000 terms/,
    'a.csv',
    () => `,${names(1000)}\n${`a,${'2,'.repeat(1000)}<=,1\n`.repeat(2000)}`,
  ],
  ['LP variables', /10,000 variables/, 'a.lp', () => `min\n${names(300_000).join('+')}\nend`],
  [
    'MPS rows',
    /10,000 constraints/,
    'a.mps',
    () =>
      `ROWS\n${names(300_000)
        .map((name) => ` L ${name}\n`)
        .join('')}ENDATA`,
  ],
];
