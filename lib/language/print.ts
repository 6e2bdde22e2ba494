import { nameKey } from './names';
import type { Quadratic } from '../common/quadratic';
import type { RuleRow } from './read';

/** How one notation writes the pieces of algebra. Variables are given by index. */
export interface Notation {
  number(value: number): string;
  variable(index: number): string;
  square(index: number): string;
  product(first: number, second: number): string;
  /** What parts a coefficient from its factors. */
  gap(factors: string): string;
  relations: Record<'<=' | '>=', string>;
  /** What stands for the terms left out of a long sum. */
  rest?(omitted: number): string;
}

export function writeQuadratic(
  { constant, linear, products }: Quadratic,
  notation: Notation,
  most = Infinity,
): string {
  const terms: [coefficient: number, factors: string][] = [];
  for (const { variable, coefficient } of linear.slice(0, most))
    terms.push([coefficient, notation.variable(variable)]);
  for (const { first, second, coefficient } of products.slice(0, most - terms.length)) {
    terms.push([
      coefficient,
      first === second ? notation.square(first) : notation.product(first, second),
    ]);
  }
  const omitted = linear.length + products.length - terms.length;
  if (omitted > 0) terms.push([1, notation.rest?.(omitted) ?? '…']);
  if (constant !== 0 || terms.length === 0) terms.push([constant, '']);

  const written = terms.map(([coefficient, factors], i) => {
    const sign = coefficient < 0 ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ';
    const size = notation.number(Math.abs(coefficient));
    return (
      sign +
      (factors === '' ? size : size === '1' ? factors : size + notation.gap(factors) + factors)
    );
  });
  return written.join('');
}

export function writeRule(
  { terms, lower, upper }: RuleRow,
  notation: Notation,
  most = Infinity,
): string {
  const sum = writeQuadratic({ constant: 0, linear: terms, products: [] }, notation, most);
  const { number, relations } = notation;
  if (lower === upper) return `${sum} = ${number(upper)}`;
  if (upper === Infinity) return `${sum} ${relations['>=']} ${number(lower)}`;
  const below = `${sum} ${relations['<=']} ${number(upper)}`;
  return lower === -Infinity ? below : `${number(lower)} ${relations['<=']} ${below}`;
}

export function withoutExponent(value: number): string {
  const [, sign, first, rest = '', exponent] =
    /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec(String(value)) ?? [];
  if (exponent === undefined) return String(value);
  const power = Number(exponent);
  return (
    sign +
    (power < 0 ? `0.${'0'.repeat(-power - 1)}${first}${rest}` : first + rest.padEnd(power, '0'))
  );
}

/** Text that reads back to exactly the same numbers. */
export function plainNotation(names: string[]): Notation {
  return {
    // Beside a variable called e, 1e-7 would be ambiguous.
    number: names.some((name) => nameKey(name) === 'e') ? withoutExponent : String,
    variable: (index) => names[index],
    square: (index) => `${names[index]}^2`,
    product: (first, second) => `${names[first]} * ${names[second]}`,
    gap: () => ' ',
    relations: { '<=': '<=', '>=': '>=' },
  };
}
