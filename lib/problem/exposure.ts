// Everyone sees the rules, so one that repeats a confidential objective gives it away. Such a problem can be
// solved, but no negotiation starts with it.
import type { ParleyError } from '../common/errors';
import { quote } from '../common/wording';
import type { Rule } from '../language/read';
import { refusal } from './check';
import type { Fault } from './faults';
import { goalsIn } from './goals';
import type { Inspection } from './inspect';
import type { LinearTerm, Quadratic } from '../common/quadratic';
import type { Sense } from './types';

/** Coefficients that differ by no more than this share are the same, as when one was typed rounded. */
const ALIKE = 1e-4;
/** Dividing by a rule's factor leaves noise beyond this many digits. */
const WALK_AWAY_DIGITS = 12;

const isAlike = (a: number, b: number): boolean => Math.abs(a - b) <= ALIKE * Math.abs(b);
const isOne = (figure: number): boolean => isAlike(Math.abs(figure), 1);

/** A sum or difference of decisions holds no figure. */
const isPlain = (terms: LinearTerm[]): boolean =>
  terms.every(({ coefficient }) => isOne(coefficient));

/** What the rule multiplies each of these terms by, if it has them all, and with one factor. */
function factorIn(rule: Rule, terms: LinearTerm[]): number | undefined {
  if (terms.length === 0 || rule.terms.length < terms.length) return undefined;
  const inRule = new Map(rule.terms.map(({ variable, coefficient }) => [variable, coefficient]));
  const factors = terms.map(
    ({ variable, coefficient }) => (inRule.get(variable) ?? 0) / coefficient,
  );
  const [first] = factors;
  return first !== 0 && factors.every((factor) => isAlike(factor, first)) ? first : undefined;
}

/** Null if the rule doesn't show the objective. It has a `walkAway` if all that it does is to set a worst outcome. */
function repetition(rule: Rule, objective: Quadratic, sense: Sense): { walkAway?: number } | null {
  const { constant, linear } = objective;
  const factor = factorIn(rule, linear);
  if (factor === undefined) return null;
  if (rule.terms.length > linear.length)
    return linear.length > 1 && isOne(factor) && !isPlain(linear) ? {} : null;

  const worstIsLower = (sense === 'maximize') === factor > 0;
  const [worst, best] = worstIsLower ? [rule.lower, rule.upper] : [rule.upper, rule.lower];
  const setsWorst = Number.isFinite(worst);
  // Any limit is a multiple of a single term, and any capacity is a plain sum: those take more to be a repetition.
  const shows = isPlain(rule.terms)
    ? linear.length > 1 && isOne(factor) && setsWorst
    : linear.length > 1 || isOne(factor);
  if (!shows) return null;
  if (!setsWorst || Number.isFinite(best)) return {};
  return { walkAway: Number((constant + worst / factor).toPrecision(WALK_AWAY_DIGITS)) };
}

/** The rule that works out an objective which is just one variable, as in `profit = 5 x + 3 y`. */
function definitionOf({ linear }: Quadratic, rules: Inspection['rules']): Rule | undefined {
  if (linear.length !== 1) return undefined;
  const isObjective = ({ variable }: LinearTerm): boolean => variable === linear[0].variable;
  const [rule, other] = rules.filter((each) => each?.terms.some(isObjective));
  if (!rule || other || rule.lower !== rule.upper) return undefined;
  const isSolvedForIt = isOne(rule.terms.find(isObjective)!.coefficient);
  return isSolvedForIt && rule.terms.length > 2 && !isPlain(rule.terms) ? rule : undefined;
}

/** A fault for each rule that gives a confidential objective away. */
export function exposingRules({ file, objectives, rules }: Inspection): Fault[] {
  return goalsIn(file ?? { parties: [] }).flatMap(({ name, confidential, sense, path }, goal) => {
    const objective = objectives[goal]?.divisor ? undefined : objectives[goal]?.numerator;
    // Rules are linear, so none can repeat a curved objective.
    if (!confidential || !objective || objective.products.length > 0) return [];
    const definition = definitionOf(objective, rules);
    return rules.flatMap((rule, index): Fault | [] => {
      if (!rule) return [];
      const found = rule === definition ? {} : repetition(rule, objective, sense);
      if (!found) return [];
      const remedy =
        found.walkAway !== undefined
          ? `Give that party a walk-away of ${found.walkAway} in its place, which stays private.`
          : rule === definition
            ? 'Write the formula in the objective itself, and remove this rule and its variable.'
            : 'Remove the rule, or make the objective open.';
      return {
        code: 'invalid',
        message: `Everyone sees the rules, and this one shows the confidential objective of ${quote(name)}. ${remedy}`,
        path: ['constraints', index, 'rule'],
        ...(found.walkAway !== undefined && { asWalkAway: { goal: path, value: found.walkAway } }),
      };
    });
  });
}

/** The refusal of the first such rule. */
export function exposureIn(inspection: Inspection): ParleyError | undefined {
  const [fault] = exposingRules(inspection);
  return fault && refusal(fault, inspection.draft);
}

/** Of two worst outcomes, the one that asks for more. */
export function stricter(sense: Sense, walkAway: number, other: number | undefined): number {
  return (sense === 'maximize' ? Math.max : Math.min)(walkAway, other ?? walkAway);
}
