// Everyone sees the rules, the open goals and the open measures, and may see a suggested demand. One that repeats a
// confidential objective, or uses a private measure, gives it away. Such a problem can be solved, but no negotiation
// starts with it.
import type { ParleyError } from '../common/errors';
import { linearFunction } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import { quote } from '../common/wording';
import { nameKey } from '../language/names';
import { readExpression, type Rule } from '../language/read';
import type { Scope } from '../language/scope';
import { TextError } from '../language/text-error';
import { namesIn } from '../language/tokens';
import { refusal } from './check';
import type { Fault, Path } from './faults';
import { goalsIn } from './goals';
import { hiddenParameters, isHeldBy } from './hidden-parameters';
import type { Inspection } from './inspect';
import { definitionOf, repeats, type Shape, shapeOf, worstSetBy } from './repetition';
import type { MeasureEntry, ProblemFile, Sense, WrittenGoal } from './types';

/** A piece of algebra in a problem. */
interface Formula {
  kind: 'rule' | 'goal' | 'measure' | 'demand';
  path: Path;
  text: string;
  /** Not set where it can't be multiplied out. */
  shape?: Shape;
  /** The confidential party whose secret it is, if it is one. */
  holder?: string;
  rule?: Rule;
  goal?: WrittenGoal;
  measure?: MeasureEntry;
}

const WHO_SEES: Record<Formula['kind'], string> = {
  rule: 'Everyone sees the rules',
  goal: 'Others see an objective that isn’t confidential',
  measure: 'Everyone sees an open measure',
  demand: 'Others may see a demand',
};

const REMEDIES: Record<Formula['kind'], string> = {
  rule: 'Remove the rule, or make the objective open.',
  goal: 'Make this one confidential too, or make both open.',
  measure: 'Make that party this measure’s owner, so that it is private too.',
  demand: 'Remove the demand. For a limit that stays private, give a walk-away.',
};

function formulasIn(
  { objectives, rules }: Inspection,
  file: ProblemFile,
  known: Scope,
  holders: string[],
): Formula[] {
  const shaped = (ratio?: Ratio): Shape | undefined =>
    ratio && shapeOf(ratio, file.variables.length);
  // A copy that numbers each max and min as the goals and rules do, and adds its own to nothing of theirs.
  const scope = {
    ...known,
    extremes: [...known.extremes],
    extremeByKey: new Map(known.extremeByKey),
    reduced: new Map(known.reduced),
  };
  function read(text: string): Shape | undefined {
    try {
      return shaped(readExpression(text, scope));
    } catch (error) {
      if (error instanceof TextError) return undefined;
      throw error;
    }
  }

  return [
    ...goalsIn(file).map((goal, i): Formula => ({
      kind: 'goal',
      path: [...goal.path, goal.sense],
      text: goal.formula,
      shape: shaped(objectives[i]),
      holder: goal.confidential ? goal.party : undefined,
      goal,
    })),
    ...(file.measures ?? []).map((measure, i): Formula => ({
      kind: 'measure',
      path: ['measures', i, 'formula'],
      text: measure.formula,
      shape: read(measure.name),
      holder: isHeldBy(holders, measure) ? measure.owner : undefined,
      measure,
    })),
    ...rules.map((rule, i): Formula => ({
      kind: 'rule',
      path: ['constraints', i, 'rule'],
      text: file.constraints[i].rule,
      shape: shaped(rule && ratioOf(rule)),
      rule,
    })),
    ...file.parties.flatMap(({ demands = [] }, i) =>
      demands.map(({ on }, k): Formula => ({
        kind: 'demand',
        path: ['parties', i, 'demands', k, 'on'],
        text: on,
        shape: read(on),
      })),
    ),
  ];
}

function ratioOf({ terms, lower, upper, divisor }: Rule): Ratio {
  return { numerator: linearFunction(terms, -(Number.isFinite(lower) ? lower : upper)), divisor };
}

/** A copy of the problem that lacks the secret name couldn't even be read. */
function secretNameIn(
  { kind, text, holder }: Formula,
  privateMeasures: Map<string, Formula>,
  privateParameters: Set<string>,
): string | undefined {
  for (const name of namesIn([text])) {
    const owner = privateMeasures.get(name)?.holder;
    if (owner !== undefined && owner !== holder)
      return `${quote(name)} is a private measure, so only its owner’s goals and private measures can use it. Leave it out here, or give it no owner.`;
    if (kind === 'demand' && privateParameters.has(name))
      return `${quote(name)} is a private parameter, since nothing that everyone sees uses it. Write a number in its place.`;
  }
  return undefined;
}

type Finding = Pick<Fault, 'message' | 'asWalkAway'>;

function shownGoal(
  open: Formula,
  { shape, goal }: Formula,
  definition?: Rule,
): Finding | undefined {
  const { name, sense, path } = goal!;
  const finding = (remedy: string): Finding => ({
    message: `${WHO_SEES[open.kind]}, and this one shows the confidential objective of ${quote(name)}. ${remedy}`,
  });
  if (definition && open.rule === definition)
    return finding(
      'Write the formula in the objective itself, and remove this rule and its variable.',
    );

  const worst = open.rule && worstSetBy(open.rule, open.shape!, shape!, sense);
  // A plain sum is any capacity, unless it is there to keep this very goal from getting worse.
  const guardsIt = worst?.isInOwnFigures && shape!.terms.size > 1;
  if (!guardsIt && !repeats(open.shape!, shape!, 'goal')) return undefined;
  if (!worst?.isAll) return finding(REMEDIES[open.kind]);
  return {
    ...finding(`Give that party a walk-away of ${worst.value} in its place, which stays private.`),
    asWalkAway: { goal: path, value: worst.value },
  };
}

function shownMeasure(open: Formula, { shape, measure }: Formula): Finding | undefined {
  if (!repeats(open.shape!, shape!, 'measure')) return undefined;
  return {
    message: `${WHO_SEES[open.kind]}, and this one repeats the private measure ${quote(measure!.name)}. Change it, or give that measure no owner.`,
  };
}

/** A fault for each formula that gives a secret away. */
export function exposuresIn(inspection: Inspection): Fault[] {
  const { file, scope, rules } = inspection;
  const holders = file?.parties.flatMap(({ id, confidential }) => (confidential ? id : [])) ?? [];
  if (!file || !scope || holders.length === 0) return [];
  const formulas = formulasIn(inspection, file, scope, holders);
  const secrets = formulas.filter(({ holder }) => holder !== undefined);
  const privateMeasures = new Map(
    secrets.flatMap((secret) => (secret.measure ? [[nameKey(secret.measure.name), secret]] : [])),
  );
  const privateParameters = new Set(hiddenParameters(file, holders).map(nameKey));
  const comparable = secrets.filter(({ shape }) => shape);
  const definitions = comparable.map(({ goal, shape }) => goal && definitionOf(shape!, rules));

  function findingIn(formula: Formula): Finding | undefined {
    const message = secretNameIn(formula, privateMeasures, privateParameters);
    if (message) return { message };
    if (formula.holder !== undefined || !formula.shape) return undefined;
    for (const [k, secret] of comparable.entries()) {
      const found = secret.goal
        ? shownGoal(formula, secret, definitions[k])
        : shownMeasure(formula, secret);
      if (found) return found;
    }
    return undefined;
  }

  return formulas.flatMap((formula): Fault | [] => {
    const finding = findingIn(formula);
    return finding ? { code: 'invalid', path: formula.path, ...finding } : [];
  });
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
