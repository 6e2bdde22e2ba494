// Refuses a function of a decision that is no polynomial, and says how to write it as one.
import { quote } from '../../../common/wording';
import { Inexpressible } from './inexpressible';
import { type Scalar, varies } from './values';

const WITH_YES_OR_NO = 'Use a yes-or-no decision for the choice, and multiply by it.';
const EXTRA_DECISION = 'Use a further decision cell, with rules that keep it';

const ADVICE: [RegExp, string][] = [
  [/^(?:IF|IFS|AND|OR|NOT|CHOOSE|SWITCH|SIGN|a comparison)$/, WITH_YES_OR_NO],
  [/^(?:SUMIFS?|COUNTIFS?|AVERAGEIFS?)$/, 'Use SUMPRODUCT with yes-or-no decisions instead.'],
  [
    /^(?:INDEX|MATCH|[VHX]?LOOKUP|OFFSET)$/,
    'Give each choice a yes-or-no decision, and use SUMPRODUCT.',
  ],
  [/^MAX$/, `${EXTRA_DECISION} at least each of the amounts.`],
  [/^MIN$/, `${EXTRA_DECISION} at most each of the amounts.`],
  [/^ABS$/, `${EXTRA_DECISION} at least the amount and at least its negative.`],
  [
    /^(?:MOD|INT|TRUNC|ROUND\w*|CEILING|FLOOR)$/,
    'Use a whole-number decision for the rounded amount.',
  ],
  [/^(?:SQRT|STDEV.*)$/, 'Use the square itself, such as a variance for a standard deviation.'],
];

export function ofADecision(name: string): Inexpressible {
  const advice =
    ADVICE.find(([names]) => names.test(name))?.[1] ?? 'Write it with sums, products and squares.';
  const what = /^[A-Z\d._]+$/.test(name) || name === 'a comparison' ? name : quote(name);
  return new Inexpressible(
    `uses ${what} on something that depends on a decision, which Parley can’t express. ${advice}`,
  );
}

/** The value, which the function `name` needs to be the same in every plan. */
export function fixed<T extends Scalar>(value: T, name: string): Exclude<T, Map<number, unknown>> {
  if (varies(value)) throw ofADecision(name);
  return value as Exclude<T, Map<number, unknown>>;
}
