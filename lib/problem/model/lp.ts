import { refuseOverLimit } from '../faults';
import { Cursor } from './lp-cursor';
import { lpSections } from './lp-tokens';
import { Tally, UNSUPPORTED, type Screened } from './screened';
import type { WholeType } from '../types';
import { severalObjectives } from './lp-objectives';
import { quote } from '../../common/wording';

const written = (sum: Map<string, number>): string =>
  [...sum]
    .map(([factors, value]) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${factors}`)
    .join('\n ');

function objective(cursor: Cursor): string {
  const linear = new Map<string, number>();
  const products = new Map<string, number>();
  const LINEAR = /s{0,2}(?:n?v(?![*^])|n(?![v*^]))/y;
  cursor.take(/v:/y);
  cursor.sum(LINEAR, linear);
  for (
    let open;
    (open = cursor.take(/s?\[/y));
    cursor.sum(/s{1,2}(?:n?v(?![*^])|n(?![v*^]))/y, linear)
  ) {
    cursor.sum(/s{0,2}n?v(?:\*v|\^n)/y, products, open[0] === '-' ? -1 : 1);
    if (cursor.take(/\]\/n/y)?.[2] !== '2')
      cursor.refuse('Squares and products of two variables go within [ … ] / 2.');
  }
  if (!cursor.done)
    cursor.refuse(
      'The objective is a sum of terms, with squares and products within [ … ] / 2, followed by “Subject To”.',
    );
  return `${written(linear)}\n ${products.size > 0 ? `+ [ ${written(products)} ] / 2` : ''}`;
}

/** Each side of a range becomes a row of its own, as HiGHS reads no ranges in this format. */
function constraints(cursor: Cursor, rows: (string | undefined)[]): string[] {
  const lines: string[] = [];
  while (!cursor.done) {
    const name = cursor.take(/[vn]:/y)?.[0];
    const before = cursor.take(/s?nr/y);
    const sum = cursor.sum(/s{0,2}n?v(?![*^:])/y);
    if (cursor.take(/s?\[|s?n?v[*^]/y)) cursor.refuse(UNSUPPORTED.curved);
    const relation = cursor.take(/r/y);
    const limit = relation && cursor.limit();
    if (limit && cursor.sees(/sr/y)) cursor.refuse(UNSUPPORTED.indicator);
    if (relation ? !limit : !before)
      cursor.refuse(
        'A constraint is a sum of terms with variables, then <=, >= or =, then a number.',
      );

    const sides = relation ? [`${relation[0]} ${limit}`] : [];
    if (before)
      sides.unshift(
        `${before.pop()!.replace(/[<>]/, (mark) => (mark === '<' ? '>' : '<'))} ${before.join('')}`,
      );
    for (const side of sides) lines.push(` r${rows.push(name) - 1}: ${written(sum)} ${side}`);
    refuseOverLimit('constraints', rows.length);
    if (!cursor.done && !cursor.startsLine && !cursor.sees(/[vn]:/y))
      cursor.refuse('Only a number can follow <=, >= or =.');
  }
  return lines;
}

function bounds(cursor: Cursor): string[] {
  const lines: string[] = [];
  while (!cursor.done) {
    const refuse = (): never =>
      cursor.refuse('A bound is written as in “0 <= x <= 5”, “x >= 1” or “x free”.');
    const low = cursor.limit();
    const before = low && (cursor.take(/r/y) ?? refuse())[0];
    const name = cursor.column((cursor.take(/v/y) ?? refuse())[0]);
    const after = cursor.take(/r/y)?.[0];
    if (before) lines.push(` ${low} ${before} ${name}`);
    if (after) lines.push(` ${name} ${after} ${cursor.limit() ?? refuse()}`);
    if (!before && !after)
      lines.push(/^free$/i.test(cursor.take(/v/y)?.[0] ?? '') ? ` ${name} free` : refuse());
  }
  return lines;
}

/** The names under “General” or “Binary”. */
function declare(cursor: Cursor, tally: Tally, type: WholeType): void {
  while (!cursor.done) {
    const [name] = cursor.take(/v/y) ?? cursor.refuse('This section only lists variables’ names.');
    const column = tally.column(name);
    if (tally.types.get(column) !== 'binary') tally.types.set(column, type);
  }
}

export function screenLp(text: string): Screened {
  const tally = new Tally();
  const rows: (string | undefined)[] = [];
  let objectives: Screened['objectives'];
  const lines = lpSections(text).flatMap((tokens) => {
    const cursor = new Cursor(tokens, tally);
    if (tokens.section === 'end') return 'end\n';
    if (tokens.section === 'integer' || tokens.section === 'binary') {
      declare(cursor, tally, tokens.section);
      return [];
    }
    if (tokens.section === 'bounds') return ['bounds', ...bounds(cursor)];
    if (tokens.section === 'constraints') return ['st', ...constraints(cursor, rows)];
    if (tokens.several)
      objectives = severalObjectives(cursor, tokens.section === 'max' ? 'maximize' : 'minimize');
    return [tokens.section, ` objective: ${objective(cursor)}`];
  });
  return {
    format: 'lp',
    text: lines.join('\n'),
    columns: [...tally.columns.keys()],
    types: tally.types,
    rows,
    objectives,
    notes: objectives?.length
      ? [
          `Each objective is a party, and ${quote(objectives[0].name)}, with the highest priority, is the upper level. Weights and tolerances were left out.`,
        ]
      : [],
  };
}
