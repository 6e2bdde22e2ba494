// What 1.500 or 1,500 means can depend on the other numbers of a file. That is settled here, once, and each
// number is rewritten so that it has one meaning wherever it stands. Nothing after this step knows a convention.
import { unmistakable } from '../common/format';
import { withoutExponent } from '../language/print';
import {
  type DraftGoal,
  type DraftLimit,
  type DraftMeasure,
  type DraftParty,
  type DraftTable,
  type DraftVariable,
  GOAL_FIGURES,
  type ProblemDraft,
} from './draft';
import { isPrivateMeasure, withChanged, withEach, withGoalsChanged } from './draft-parts';
import type { Span } from '../language/text-error';
import { MAY_CALL } from '../language/calls';
import {
  ASK,
  type Choices,
  type Convention,
  PLAIN,
  readNumber,
  typedConvention,
} from '../language/numbers';
import { type Scope, usesParameters } from '../language/scope';
import { doubtfulNumbersIn, separated } from '../language/separators';
import { namesScope } from './rename';
import { numbersIn, type Token, withTokensRewritten } from '../language/tokens';
import { tokensOf } from '../language/words';
import { mapValues } from '../common/own-keys';
import { isAlgebra } from './parameters';
import { isTable, withValuesChanged } from './tables';

/** Where a draft comes from, which decides how its numbers are read. */
export type Origin =
  /** Plain data or JSON. Its text follows its own habit, and has decimal points if it shows none. */
  | 'data'
  /** As data, but a bare 1.234 may have been meant as thousands too. */
  | 'yaml'
  /** Typed field by field, so no number may depend on another. */
  | 'form'
  /** Accepted before, and so asked nothing more. */
  | 'stored';

const NEEDS_RESPELLING = /[,'’\u00a0\u2009\u202f٫٠-٩۰-۹０-９]|(?<!\d)[1-9]\d{0,2}\.\d{3}(?!\d)/;

export interface Question {
  error: string;
  choices: Choices;
  /** The formula with one of the choices in place of the number. */
  answered(choice: string): string;
}

/** With a scope, members such as those of `x[1,200]` are no numbers. */
const numbersOf = (text: string, scope?: Scope): Token[] =>
  scope ? [...tokensOf(text, scope)].filter(({ kind }) => kind === 'number') : numbersIn(text);

/** About the first ambiguous number in a formula that is being typed. */
export function firstQuestionIn(text: string, scope?: Scope): Question | undefined {
  for (const { text: written, start, end } of numbersOf(text, scope)) {
    const reading = readNumber(written, ASK);
    if ('value' in reading || !reading.choices) continue;
    return {
      error: reading.error,
      choices: reading.choices,
      answered: (choice) => text.slice(0, start) + choice + text.slice(end),
    };
  }
  return undefined;
}

/** A number that stays ambiguous gets a question mark, so that no later edit can settle it unseen. */
function respelledNumber(written: string, convention: Convention): string {
  if (!NEEDS_RESPELLING.test(written)) return written;
  const reading = readNumber(written, convention);
  if ('error' in reading) return reading.choices ? written.trim().replace(/\??$/, '?') : written;
  const [, mantissa, exponent] = /^(.+)(e.+)$/i.exec(written) ?? [];
  if (!exponent) return unmistakable(withoutExponent(reading.value));
  // The exponent stays as typed, since e1 may be a variable, which the algebra asks about.
  const digits = readNumber(`${mantissa}e0`);
  return 'value' in digits ? withoutExponent(digits.value) + exponent : written;
}

/** A doubtful number is one whose commas may separate arguments, which the algebra asks about. */
function withNumbersRewritten(
  typed: string,
  scope: Scope,
  rewrite: (number: string, isDoubtful: boolean) => string,
): string {
  const text = separated(typed, scope);
  const doubtful = new Set(doubtfulNumbersIn(text, scope).map(({ start }) => start));
  return withTokensRewritten(
    text,
    ({ kind, start, text: written }) =>
      kind === 'number' ? rewrite(written, doubtful.has(start)) : written,
    tokensOf(text, scope),
  );
}

function respelledFormula(text: string, convention: Convention, scope: Scope): string {
  if (!NEEDS_RESPELLING.test(text)) return text;
  return withNumbersRewritten(text, scope, (number, isDoubtful) =>
    isDoubtful ? number : respelledNumber(number, convention),
  );
}

/** A comma that separates arguments or members, or may, is no sign of a habit. */
export function withoutSeparators(text: string, scope: Scope): string {
  const open =
    scope.sets.size > 0 && text.includes('[')
      ? withTokensRewritten(
          text,
          ({ kind, text: word }) => (kind === 'member' ? ` ${word.replace(/\./g, '_')} ` : word),
          tokensOf(text, scope),
        )
      : text;
  if (!MAY_CALL.test(open)) return open;
  return withNumbersRewritten(open, scope, (number, isDoubtful) => (isDoubtful ? '' : number));
}

/** For a formula that comes in by itself, and so follows its own habit. */
export function respelledAlone(text: string, scope: Scope): string {
  return respelledFormula(text, typedConvention([withoutSeparators(text, scope)]), scope);
}

function respelledFigure(text: string, convention: Convention): DraftLimit {
  const reading = readNumber(text, convention);
  if ('value' in reading) return reading.value;
  return text.replace(/[^/]+/g, (part) => respelledNumber(part, convention));
}

function textsOfParty(party: DraftParty): (DraftLimit | undefined)[] {
  const { confidential, goals = [], demands = [] } = party;
  return [
    ...[party, ...goals].flatMap((goal) => [
      ...(confidential ? [] : [goal.maximize, goal.minimize]),
      ...GOAL_FIGURES.map((key) => goal[key]),
    ]),
    party.votes,
    ...demands.flatMap(({ on, min, max }) => [on, min, max]),
  ];
}

function textsOfTable(table: DraftTable): string[] {
  const texts: string[] = [];
  withValuesChanged(table, (value) => typeof value === 'string' && texts.push(value));
  return texts;
}

/** Confidential objectives and private measures have no say, so that the rest reads the same in a copy without them. */
function textsWithASay(draft: ProblemDraft, scope = namesScope(draft)): string[] {
  const { parameters = {}, parties, variables, measures = [], constraints } = draft;
  return [
    ...Object.values(parameters).flatMap((value) => (isTable(value) ? textsOfTable(value) : value)),
    ...parties.flatMap(textsOfParty),
    ...measures.map((measure) => (isPrivateMeasure(measure, draft) ? undefined : measure.formula)),
    ...variables.flatMap(({ min, max, prefer = [], current, where }) => [
      min,
      max,
      ...prefer,
      current,
      where,
    ]),
    ...constraints.flatMap(({ rule, where }) => [rule, where]),
  ].flatMap((text) => (typeof text === 'string' ? withoutSeparators(text, scope) : []));
}

/** Whether the draft writes a million as 1.000.000, and is read accordingly. */
export function groupsWithPoints(draft: ProblemDraft): boolean {
  return typedConvention(textsWithASay(draft))['.'] === 'grouping';
}

/** Whether an edit to one of its numbers could change what another means. */
export function hasHabit(draft: ProblemDraft): boolean {
  return typedConvention(textsWithASay(draft)) !== PLAIN;
}

/** The draft with each of its numbers in a spelling that has one meaning. */
export function respelled<Draft extends ProblemDraft>(draft: Draft, origin: Origin): Draft {
  const scope = namesScope(draft);
  const texts = textsWithASay(draft, scope);
  const conventionIn = (some: string[], own = ''): Convention =>
    origin === 'form' ? ASK : typedConvention([...some, withoutSeparators(own, scope)]);
  const convention = conventionIn(texts);
  // Two kinds of number keep their decimal point whatever the habit. Beside 1.000.000, that may not be what was meant.
  const isInDoubt = origin !== 'stored' && convention['.'] === 'grouping';

  function figure(value: DraftLimit): DraftLimit {
    if (typeof value === 'string') return respelledFigure(value, convention);
    return origin === 'yaml' && isInDoubt && value !== null
      ? respelledFigure(String(value), ASK)
      : value;
  }

  function limit(value: DraftLimit): DraftLimit {
    if (typeof value !== 'string' || !isAlgebra(value, scope, 'limit')) return figure(value);
    if (!usesParameters(value, scope)) return formula(value);
    const own = conventionIn([], value);
    return respelledFormula(value, isInDoubt && own['.'] === 'decimal' ? ASK : own, scope);
  }

  function formula(text: string, isSecret = false): string {
    return respelledFormula(text, isSecret ? conventionIn(texts, text) : convention, scope);
  }

  function figureOrAlgebra(value: DraftLimit): DraftLimit {
    return typeof value === 'string' && isAlgebra(value, scope) ? formula(value) : figure(value);
  }

  function party(entry: DraftParty): DraftParty {
    const objective = (text: string): string => formula(text, entry.confidential);
    const goal = (each: DraftGoal): DraftGoal =>
      withChanged(
        withChanged(each, ['maximize', 'minimize'], objective),
        GOAL_FIGURES,
        figureOrAlgebra,
      );
    const changed = withChanged(withGoalsChanged(entry, goal), ['votes'], figureOrAlgebra);
    return withEach(changed, 'demands', (demand) =>
      withChanged(withChanged(demand, ['on'], formula), ['min', 'max'], figure),
    );
  }

  function measure(entry: DraftMeasure): DraftMeasure {
    return withChanged(entry, ['formula'], (text) => formula(text, isPrivateMeasure(entry, draft)));
  }

  function variable(entry: DraftVariable): DraftVariable {
    const limited = withChanged(
      withChanged(entry, ['min', 'max'], limit),
      ['current'],
      figureOrAlgebra,
    );
    return withChanged(
      withChanged(limited, ['where'], formula),
      ['prefer'],
      ([low, high]): [DraftLimit, DraftLimit] => [figure(low), figure(high)],
    );
  }

  return {
    ...draft,
    ...(draft.parameters && {
      parameters: mapValues(draft.parameters, (value) =>
        isTable(value) ? withValuesChanged(value, figure) : figureOrAlgebra(value),
      ),
    }),
    parties: draft.parties.map(party),
    variables: draft.variables.map(variable),
    ...(draft.measures && { measures: draft.measures.map(measure) }),
    constraints: draft.constraints.map((entry) => withChanged(entry, ['rule', 'where'], formula)),
  };
}

/** Where a stretch of a respelled formula is in the text that was typed. Only their numbers differ. */
export function spanAsTyped(typed: string, respelledText: string, span: Span, scope?: Scope): Span {
  if (typed === respelledText) return span;
  const [before, after] = [typed, respelledText].map((text) => numbersOf(text, scope));
  const [start, end] = span.map((offset) => {
    const passed = after.findLastIndex((number) => number.end <= offset);
    return passed < 0 ? offset : offset - after[passed].end + before[passed].end;
  });
  return [start, end];
}
