// Whether something that everyone sees repeats a secret formula, however it is written and whatever it is multiplied by.
import type { LinearTerm, Quadratic } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import type { Rule } from '../language/read';
import type { Sense } from './types';

/** Coefficients that differ by no more than this share are the same, as when one was typed rounded. */
const ALIKE = 1e-4;
/** Dividing by a rule's factor leaves noise beyond this many digits. */
const WALK_AWAY_DIGITS = 12;

/** Coefficients by column, or for a product by its two columns. */
type Terms = Map<number | string, number>;

/** A formula, multiplied out. */
export interface Shape {
  terms: Terms;
  constant: number;
  divisor?: Shape;
  /** A sum or difference of decisions, which holds no figure. */
  isPlain: boolean;
}

const isAlike = (a: number, b: number): boolean => Math.abs(a - b) <= ALIKE * Math.abs(b);
const isOne = (figure: number): boolean => isAlike(Math.abs(figure), 1);

/** The first `decisions` columns are decisions, and the rest are max and min. */
export function shapeOf({ numerator, divisor }: Ratio, decisions: number): Shape {
  const { constant, linear, products }: Quadratic = numerator;
  const terms: Terms = new Map(linear.map(({ variable, coefficient }) => [variable, coefficient]));
  for (const { first, second, coefficient } of products)
    terms.set(`${first} ${second}`, coefficient);
  return {
    terms,
    constant,
    divisor: divisor && shapeOf({ numerator: divisor }, decisions),
    isPlain:
      products.length === 0 &&
      linear.every(({ variable, coefficient }) => variable < decisions && isOne(coefficient)),
  };
}

/** What `open` multiplies each of these terms by, if it has them all, and with one factor. */
function factorIn(open: Terms, secret: Terms): number | undefined {
  if (open.size < secret.size) return undefined;
  let first: number | undefined;
  for (const [key, coefficient] of secret) {
    const factor = (open.get(key) ?? 0) / coefficient;
    first ??= factor;
    if (factor === 0 || !isAlike(factor, first)) return undefined;
  }
  return first;
}

const withConstant = ({ terms, constant }: Shape): Terms =>
  constant === 0 ? terms : new Map([...terms, ['constant', constant]]);

/** What is left of a numerator without any multiple of its divisor. So it is the same for N / D, N / D + 3 and N − z D. */
function remainder(numerator: Shape, divisor: Shape): Terms {
  const [above, below] = [numerator, divisor].map(withConstant);
  const [[pivot, size]] = below;
  const multiple = (above.get(pivot) ?? 0) / size;
  const left = new Map(above);
  for (const [key, coefficient] of below) {
    const own = above.get(key) ?? 0;
    if (isAlike(own, multiple * coefficient)) left.delete(key);
    else left.set(key, own - multiple * coefficient);
  }
  return left;
}

const isMultiple = (open: Terms, secret: Terms): boolean =>
  open.size === secret.size && factorIn(open, secret) !== undefined;

function isSameRatio(open: Shape, secret: Shape): boolean {
  const { divisor } = secret;
  if (!divisor || !open.divisor || !isMultiple(open.divisor.terms, divisor.terms)) return false;
  return isMultiple(remainder(open, divisor), remainder(secret, divisor));
}

/**
 * Any multiple of a goal ranks plans as it does, and so gives it away. A measure has no such meaning, and is only shown
 * by its own figures.
 */
export function repeats(open: Shape, secret: Shape, kind: 'goal' | 'measure'): boolean {
  if (secret.divisor) return isSameRatio(open, secret);
  const factor = factorIn(open.terms, secret.terms);
  if (factor === undefined) return false;
  const hasSeveral = secret.terms.size > 1;
  if (open.terms.size > secret.terms.size) return hasSeveral && isOne(factor) && !secret.isPlain;
  // Any limit is a multiple of a single term, and any capacity is a plain sum: those take more to be a repetition.
  return !open.isPlain && (isOne(factor) || (hasSeveral && kind === 'goal'));
}

/** The worst outcome that a rule sets for a goal, if its terms are those of the goal. `isAll` if it does nothing else. */
export function worstSetBy(
  rule: Rule,
  open: Shape,
  goal: Shape,
  sense: Sense,
): { value: number; isAll: boolean; isInOwnFigures: boolean } | undefined {
  const factor = factorIn(open.terms, goal.terms);
  if (factor === undefined || open.terms.size > goal.terms.size) return undefined;
  if (open.divisor || goal.divisor) return undefined;
  const worstIsLower = (sense === 'maximize') === factor > 0;
  const [worst, best] = worstIsLower ? [rule.lower, rule.upper] : [rule.upper, rule.lower];
  if (!Number.isFinite(worst)) return undefined;
  return {
    value: Number((goal.constant + worst / factor).toPrecision(WALK_AWAY_DIGITS)),
    isAll: !Number.isFinite(best),
    isInOwnFigures: isOne(factor),
  };
}

/** The rule that works out an objective which is just one variable, as in `profit = 5 x + 3 y`. */
export function definitionOf(goal: Shape, rules: (Rule | undefined)[]): Rule | undefined {
  if (goal.terms.size !== 1 || goal.divisor) return undefined;
  const isObjective = ({ variable }: LinearTerm): boolean => goal.terms.has(variable);
  const [rule, other] = rules.filter((each) => each?.terms.some(isObjective));
  if (!rule || other || rule.lower !== rule.upper) return undefined;
  const isSolvedForIt = isOne(rule.terms.find(isObjective)!.coefficient);
  const holdsFigures = rule.terms.some(({ coefficient }) => !isOne(coefficient));
  return isSolvedForIt && rule.terms.length > 2 && holdsFigures ? rule : undefined;
}
