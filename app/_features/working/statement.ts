// The problem, and a round's bounds and demands, as TeX. What is written over sets is shown once, as it was written.
import { own } from '@/lib/common/own-keys';
import { curvedVariables, type Quadratic } from '@/lib/common/quadratic';
import { listAll } from '@/lib/common/wording';
import { demandsOf } from '@/lib/display/demands';
import type { DisplayGoal } from '@/lib/display/display-model';
import type { Demands } from '@/lib/fgp/types';
import { constraintTex, formulaTex, nameTex, numberTex, quadraticTex } from '@/lib/language/latex';
import { expanded } from '@/lib/problem/expanded';
import { scopeOfFile } from '@/lib/problem/quantities';
import type { Bounds, Figure, Problem } from '@/lib/problem/types';
import { forEachGoal, type Formula, namesOf, sub, SUM, yesOrNoTex } from './steps';

/** The formulas count them as 0 and 1. */
const YES_OR_NO = `\\{${yesOrNoTex(0)} = 0,\\ ${yesOrNoTex(1)} = 1\\}`;

/** A ratio, a max, a min or an abs is shown as it was written, and not as the solvers have it. */
function typesetterOf({ file }: Problem): (formula: string) => string {
  const scope = scopeOfFile(file);
  return (formula) => formulaTex(formula, scope, SUM).replaceAll('\\frac', '\\dfrac');
}

function hasHiddenTerms(
  { variables }: Problem,
  { linear, products }: Pick<Quadratic, 'linear' | 'products'>,
): boolean {
  const columns = [...linear.map(({ variable }) => variable), ...curvedVariables(products)];
  return columns.some((column) => column >= variables.length);
}

function noteOver(name: string, sets: string[], where?: string): string {
  const each = sets.length > 0 ? `, for each ${listAll(sets)}` : '';
  return `${name}${each}${where ? `, where ${where} is not 0` : ''}`;
}

/** The first of the single things that each entry stands for, with its place among them. */
function firstOfEach<Single extends { entry: number }>(singles: Single[]): [number, Single][] {
  return [...singles.entries()].filter(([i, { entry }]) => entry !== singles[i - 1]?.entry);
}

export function measureFormulas(problem: Problem): Formula[] {
  const asWritten = typesetterOf(problem);
  return firstOfEach(expanded(problem.file).measures).map(([, { entry, at = {} }]) => {
    const { name, label = 'Measure', formula } = problem.file.measures![entry];
    return {
      note: noteOver(label, Object.keys(at)),
      tex: `${nameTex(name)} = ${asWritten(formula)}`,
    };
  });
}

export function objectiveFormulas(problem: Problem, goals: DisplayGoal[]): Formula[] {
  const asWritten = typesetterOf(problem);
  return forEachGoal(goals, ({ index, sense, formula }, i) => {
    const { polynomial } = problem.goals[index].objective;
    const isPlain = polynomial && !problem.file.sets && !hasHiddenTerms(problem, polynomial);
    const tex = isPlain ? quadraticTex(polynomial, namesOf(problem), SUM) : asWritten(formula);
    return `\\${sense.slice(0, 3)}\\; Z_${sub(i)} = ${tex}`;
  });
}

export function ruleFormulas(problem: Problem): Formula[] {
  const names = namesOf(problem);
  const asWritten = typesetterOf(problem);
  return firstOfEach(expanded(problem.file).constraints).map(([i, { entry, at = {} }]) => {
    const rule = problem.constraints[i];
    const { name = rule.name, rule: written, where } = problem.file.constraints[entry];
    const isPlain =
      !problem.file.sets &&
      !rule.divisor &&
      !hasHiddenTerms(problem, { linear: rule.terms, products: [] });
    return {
      note: noteOver(name, Object.keys(at), where),
      tex: isPlain ? constraintTex(rule, names, SUM) : asWritten(written),
    };
  });
}

export function limitFormulas(problem: Problem): Formula[] {
  const asWritten = typesetterOf(problem);
  const figureTex = (figure: Figure): string =>
    typeof figure === 'number' ? numberTex(figure, 10) : asWritten(figure);
  return firstOfEach(expanded(problem.file).variables).flatMap(([j, { entry }]) => {
    const { type, min, max } = problem.variables[j];
    const {
      name,
      label = 'Limit',
      over = [],
      where,
      min: least = 0,
      max: most = null,
    } = problem.file.variables[entry];
    const isOverSets = over.length > 0;
    const isYesOrNo = type === 'binary' && (isOverSets || min < max);
    const sides = [
      least === null ? [] : figureTex(least),
      nameTex(name),
      most === null ? [] : figureTex(most),
    ].flat();
    const writtenLimits =
      sides.length > 1 && !(isYesOrNo && least === 0 && most === null)
        ? [sides.join(' \\le ')]
        : [];
    const parts = [
      ...(isOverSets
        ? writtenLimits
        : type === 'binary'
          ? choiceTex(name, min, max)
          : intervalTex(name, min, max)),
      ...(type ? [`${nameTex(name)} \\in ${isYesOrNo ? YES_OR_NO : '\\mathbb{Z}'}`] : []),
    ];
    return parts.length > 0
      ? [{ note: noteOver(label, over, where), tex: parts.join(',\\quad ') }]
      : [];
  });
}

export function boundFormulas({ parties, variables }: Problem, bounds: Bounds): Formula[] {
  const owners = new Map(parties.map(({ id, name }) => [id, name]));
  return variables.flatMap(({ name, owner, type }) => {
    const [low, high] = own(bounds, name) ?? [null, null];
    const texs =
      type === 'binary'
        ? choiceTex(name, low ?? 0, high ?? 1)
        : intervalTex(name, low ?? -Infinity, high ?? Infinity);
    return texs.map((tex) => ({ note: owners.get(owner)!, tex }));
  });
}

export function demandFormulas(problem: Problem, demands: Demands = {}): Formula[] {
  const asWritten = typesetterOf(problem);
  return problem.parties.flatMap(({ id, name }) =>
    demandsOf({ demands }, id).map(({ on, min, max }) => {
      const least = min === undefined ? '' : `${numberTex(min, 10)} \\le `;
      const most = max === undefined ? '' : ` \\le ${numberTex(max, 10)}`;
      return { note: `Demand of ${name}`, tex: least + asWritten(on) + most };
    }),
  );
}

/** Nothing, where both answers are still allowed. */
function choiceTex(name: string, lower: number, upper: number): string[] {
  const allowed = [0, 1].filter((value) => lower <= value && value <= upper);
  if (allowed.length === 0) return intervalTex(name, lower, upper);
  return allowed.length === 1 ? [`${nameTex(name)} = ${yesOrNoTex(allowed[0])}`] : [];
}

function intervalTex(name: string, lower: number, upper: number): string[] {
  if (lower === -Infinity && upper === Infinity) return [];
  return [
    constraintTex({ terms: [{ variable: 0, coefficient: 1 }], lower, upper }, [name], {
      digits: 10,
    }),
  ];
}
