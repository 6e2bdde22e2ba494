// Everyone sees the rules, the open goals and the open measures, and may see a suggested demand. One that repeats a
// confidential objective, or uses a private measure, at any of its cells, gives it away. Such a problem can be solved, but no negotiation
// starts with it.
import type { ParleyError } from '../common/errors';
import { linearFunction } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import { quote } from '../common/wording';
import type { Cell } from '../language/cells';
import { setsLeftIn } from '../language/formulas';
import { readExpression, type Rule } from '../language/read';
import { afresh, type Scope } from '../language/scope';
import { cellsOver } from '../language/sets';
import { TextError, unlessUnreadable } from '../language/text-error';
import { refusal } from './check';
import { expanded } from './expanded';
import { type Fault, fieldName } from './faults';
import { goalsIn } from './goals';
import { isHeldBy } from './hidden-parameters';
import type { Inspection } from './inspect';
import { definitionOf, repeats, type Shape, shapeOf, worstSetBy } from './repetition';
import {
  type Placed,
  privateFigureCheck,
  privateMeasureCheck,
  siblingsCellsIn,
} from './secret-uses';
import type { MeasureEntry, ProblemFile, Sense, WrittenGoal } from './types';

interface Formula extends Placed {
  part: 'rule' | 'goal' | 'measure' | 'demand';
  /** Not set where it can't be multiplied out. */
  shape?: Shape;
  rule?: Rule;
  goal?: WrittenGoal;
  measure?: MeasureEntry;
}

const WHO_SEES: Record<Formula['part'], string> = {
  rule: 'Everyone sees the rules',
  goal: 'Others see an objective that isn’t confidential',
  measure: 'Everyone sees an open measure',
  demand: 'Others may see a demand',
};

const REMEDIES: Record<Formula['part'], string> = {
  rule: 'Remove the rule, or make the objective open.',
  goal: 'Make this one confidential too, or make both open.',
  measure: 'Make that party this measure’s owner, so that it is private too.',
  demand: 'Remove the demand. For a limit that stays private, give a walk-away.',
};

/** Each once for every cell. */
function formulasIn(
  { objectives, rules }: Inspection,
  file: ProblemFile,
  known: Scope,
  holders: string[],
): Formula[] {
  const { variables, measures, constraints } = expanded(file);
  const shaped = (ratio?: Ratio): Shape | undefined => ratio && shapeOf(ratio, variables.length);
  // A copy that numbers each max and min as the goals and rules do, and adds its own to nothing of theirs.
  const scope = {
    ...afresh(known),
    termsLeft: Infinity,
    argumentsLeft: known.argumentsLeft,
    extremes: [...known.extremes],
    extremeByKey: new Map(known.extremeByKey),
    reduced: new Map(known.reduced),
  };
  function read(text: string, at?: Cell): Shape | undefined {
    return unlessUnreadable(() => shaped(readExpression(text, scope, at)));
  }

  return [
    ...goalsIn(file).map((goal, i): Formula => ({
      part: 'goal',
      kind: 'expression',
      path: [...goal.path, goal.sense],
      text: goal.formula,
      at: goal.at,
      shape: shaped(objectives[i]),
      holder: goal.confidential ? goal.party : undefined,
      goal,
    })),
    ...measures.map((measure): Formula => ({
      part: 'measure',
      kind: 'expression',
      path: ['measures', measure.entry, 'formula'],
      text: measure.formula,
      at: measure.at,
      shape: read(file.measures![measure.entry].name, measure.at),
      holder: isHeldBy(holders, measure) ? measure.owner : undefined,
      measure,
    })),
    ...rules.map((rule, i): Formula => ({
      part: 'rule',
      kind: 'rule',
      path: ['constraints', constraints[i].entry, 'rule'],
      text: constraints[i].rule,
      at: constraints[i].at,
      shape: shaped(rule && ratioOf(rule)),
      rule,
    })),
    ...suggestionsIn(file).flatMap((demand) =>
      cellsOf(demand, scope).map((at) => ({ ...demand, at, shape: read(demand.text, at) })),
    ),
  ];
}

/** Each once for every party that it is suggested to. */
function suggestionsIn(file: ProblemFile): Formula[] {
  return expanded(file).parties.flatMap(({ demands = [], entry, at }) =>
    demands.map(({ on }, k): Formula => ({
      part: 'demand',
      kind: 'expression',
      path: ['parties', entry, 'demands', k, 'on'],
      text: on,
      at,
    })),
  );
}

function cellsOf({ text, at }: Formula, scope: Scope): (Cell | undefined)[] {
  try {
    return cellsOver(setsLeftIn(text, 'expression', scope), scope, at);
  } catch (error) {
    if (error instanceof TextError) return [at];
    throw error;
  }
}

function ratioOf({ terms, lower, upper, divisor }: Rule): Ratio {
  return { numerator: linearFunction(terms, -(Number.isFinite(lower) ? lower : upper)), divisor };
}

type Finding = Pick<Fault, 'message' | 'asWalkAway'>;

function shownGoal(
  open: Formula,
  { shape, goal }: Formula,
  definition?: Rule,
): Finding | undefined {
  const { name, sense, path } = goal!;
  const finding = (remedy: string): Finding => ({
    message: `${WHO_SEES[open.part]}, and this one shows the confidential objective of ${quote(name)}. ${remedy}`,
  });
  if (definition && open.rule === definition)
    return finding(
      'Write the formula in the objective itself, and remove this rule and its variable.',
    );

  const worst = open.rule && worstSetBy(open.rule, open.shape!, shape!, sense);
  // A plain sum is any capacity, unless it is there to keep this very goal from getting worse.
  const guardsIt = worst?.isInOwnFigures && shape!.terms.size > 1;
  if (!guardsIt && !repeats(open.shape!, shape!, 'goal')) return undefined;
  if (!worst?.isAll) return finding(REMEDIES[open.part]);
  // One number would stand for every member, and the rule's other cells would go with this one.
  if (goal!.at || open.at)
    return finding('Give that party a walk-away in its place, which stays private.');
  return {
    ...finding(`Give that party a walk-away of ${worst.value} in its place, which stays private.`),
    asWalkAway: { goal: path, value: worst.value },
  };
}

function shownMeasure(open: Formula, { shape, measure }: Formula): Finding | undefined {
  if (!repeats(open.shape!, shape!, 'measure')) return undefined;
  return {
    message: `${WHO_SEES[open.part]}, and this one repeats the private measure ${quote(measure!.name)}. Change it, or give that measure no owner.`,
  };
}

/** Gives the secrets that a formula might repeat, in their order. It has to hold each one's first term, above or below the line. */
function suspectsAmong(secrets: Formula[]): (open: Shape) => Formula[] {
  const byFirstTerm = new Map<number | string, number[]>();
  secrets.forEach(({ shape }, k) => {
    const [first] = (shape!.divisor ?? shape!).terms.keys();
    if (!byFirstTerm.get(first)?.push(k)) byFirstTerm.set(first, [k]);
  });
  return ({ terms, divisor }) => {
    const keys = [...terms.keys(), ...(divisor?.terms.keys() ?? [])];
    const places = new Set(keys.flatMap((key) => byFirstTerm.get(key) ?? []));
    return [...places].sort((a, b) => a - b).map((k) => secrets[k]);
  };
}

/** A rule that several of the goals' variables stand in alike, such as a budget for all members, works out none of them. */
function definitionsOf(secrets: Formula[], rules: Inspection['rules']): Map<Formula, Rule> {
  const found = secrets.flatMap((secret) => {
    const rule = secret.goal && definitionOf(secret.shape!, rules);
    return rule ? { secret, rule, variable: [...secret.shape!.terms.keys()][0] } : [];
  });
  const sole = found.filter(
    ({ rule, variable }) =>
      !found.some((other) => other.rule === rule && other.variable !== variable),
  );
  return new Map(sole.map(({ secret, rule }) => [secret, rule]));
}

/** A fault for each formula that gives a secret away, at the first of its cells that does. */
export function exposuresIn(inspection: Inspection): Fault[] {
  const { file, scope, rules } = inspection;
  if (!file || !scope) return [];
  const holders = expanded(file).parties.flatMap(({ id, confidential }) =>
    confidential ? id : [],
  );
  const formulas =
    holders.length > 0 ? formulasIn(inspection, file, scope, holders) : suggestionsIn(file);
  const comparable = formulas.filter(({ holder, shape }) => holder !== undefined && shape);
  const definitions = definitionsOf(comparable, rules);
  const suspectsOf = suspectsAmong(comparable);
  const usesPrivateMeasure = privateMeasureCheck(file, holders);
  const usesPrivateFigure = privateFigureCheck(file, holders);

  function findingIn(formula: Formula): Finding | undefined {
    const message =
      usesPrivateMeasure(formula) ??
      (formula.part === 'demand' ? usesPrivateFigure(formula) : undefined);
    if (message) return { message };
    if (formula.holder !== undefined || !formula.shape) return undefined;
    for (const secret of suspectsOf(formula.shape)) {
      const found = secret.goal
        ? shownGoal(formula, secret, definitions.get(secret))
        : shownMeasure(formula, secret);
      if (found) return found;
    }
    return undefined;
  }

  const faults = new Map<string, Fault>();
  for (const formula of formulas) {
    const { path } = formula;
    const finding = !faults.has(fieldName(path)) && findingIn(formula);
    if (finding) faults.set(fieldName(path), { code: 'invalid', path, ...finding });
  }
  for (const finding of siblingsCellsIn(file))
    if (!faults.has(fieldName(finding.path)))
      faults.set(fieldName(finding.path), { code: 'invalid', ...finding });
  return [...faults.values()];
}

/** The refusal of the first such formula. */
export function exposureIn(inspection: Inspection): ParleyError | undefined {
  const [fault] = exposuresIn(inspection);
  return fault && refusal(fault, inspection.draft);
}

/** Of two worst outcomes, the one that asks for more. */
export function stricter(sense: Sense, walkAway: number, other: number | undefined): number {
  return (sense === 'maximize' ? Math.max : Math.min)(walkAway, other ?? walkAway);
}
