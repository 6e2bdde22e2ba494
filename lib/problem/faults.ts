import { ParleyError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { wholeNumber } from '../common/wording';
import type { Choices } from '../language/numbers';
import { type Span, TextError } from '../language/text-error';
import type { Declaration } from './whole-numbers';

/** The way to a field, such as `['constraints', 2, 'rule']`. */
export type Path = (string | number)[];

/** One thing wrong with a problem. The message gives the cause; `path` and `span` give the place. */
export interface Fault {
  code: 'invalid' | 'too-large';
  message: string;
  path: Path;
  /** Within the field's own text. */
  span?: Span;
  /** An owner, an objective or an answer is still to be given: the problem is unfinished rather than wrong. */
  missing?: true;
  /** It is the key at the end of `path` that is wrong, and not its value. */
  isOfKey?: true;
  /** A name in the algebra that no variable has. */
  unknownName?: string;
  /** What an ambiguous number may mean. */
  choices?: Choices;
  /** A constraint that really says what type some variables have. */
  declaration?: Declaration;
  /** A rule that shows a confidential objective, as the walk-away that could take its place. `goal` is the way to its entry. */
  asWalkAway?: { goal: Path; value: number };
}

export type Report = (
  path: Path,
  message: string,
  more?: Partial<Pick<Fault, 'code' | 'missing' | 'choices' | 'isOfKey'>>,
) => void;

/** An entry over sets could have the same fault in every cell. */
export function reporterTo(faults: Fault[], often?: 'once a field'): Report {
  const told = new Set<string>();
  return (path, message, more) => {
    if (often && told.size === told.add(fieldName(path)).size) return;
    faults.push({ code: 'invalid', message, path, ...more });
  };
}

export function faultOf(error: unknown, path: Path): Fault {
  if (!(error instanceof TextError)) throw error;
  const { code, message, span, more } = error;
  return { code, message, path, span, ...more };
}

export function fieldName(path: Path): string {
  return path
    .map((step, i) => (typeof step === 'number' ? `[${step}]` : i === 0 ? step : `.${step}`))
    .join('');
}

export const SEMI_CONTINUOUS =
  'Parley has no semi-continuous variables. Use a yes-or-no variable that switches the limits: 10 on <= x <= 50 on, as two constraints.';

export type Section = 'parties' | 'variables' | 'measures' | 'constraints';
/** A section, or a list within a party. */
export type List = Section | 'goals' | 'demands';

export function tooMany(section: List | 'parameters' | 'sets' | 'over'): string {
  if (section === 'over') return `This is over the limit of ${LIMITS.over} sets.`;
  const holder = section === 'demands' ? 'party' : 'problem';
  return `The ${holder} is over the limit of ${wholeNumber(LIMITS[section])} ${section}.`;
}

export function refuseOverLimit(section: Section, amount: number): void {
  if (amount > LIMITS[section]) throw new ParleyError('too-large', tooMany(section), section);
}
