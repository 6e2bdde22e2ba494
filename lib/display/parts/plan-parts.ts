// The parts of a plan, as one viewer may see them. A figure is made when it is first asked for, and then kept.
import { isolated } from '../../common/bidi';
import { ALL_DIGITS, formatChange, printedDifference, yesOrNo } from '../../common/format';
import { expanded } from '../../problem/expanded';
import { membersOf } from '../../problem/sets';
import { limitOf } from '../../problem/totals/limits';
import type { ProblemFile } from '../../problem/types';
import { type Context, contextOf, type Display, type Source } from './context';
import { limitSource, TO_SPARE, unitOfUse } from './limit-parts';
import { ALL, type PartFigure, type PartSet, placeOf, type PlanPart } from './part';
import { measureSource, variableSource } from './quantity-parts';

type Heading = Pick<PlanPart, 'kind' | 'name' | 'label' | 'unit'>;

function partOf({ problem }: Context, heading: Heading, over: string[], source: Source): PlanPart {
  const figures = new Map<string, PartFigure | undefined>();
  function figureAt(ids: string[]): PartFigure | undefined {
    const key = ids.join();
    if (!figures.has(key)) figures.set(key, source.figureAt(placeOf(over, ids)));
    return figures.get(key);
  }
  let sets: PartSet[] | undefined;
  return {
    ...heading,
    key: `${heading.kind} ${heading.name}`,
    label: isolated(heading.label),
    figureAt,
    get sets() {
      return (sets ??= over.map((name) => {
        const members = membersOf(problem, name);
        return { name, members, total: members.length > 1 ? source.totalHeading(name) : undefined };
      }));
    },
  };
}

/** The first of each entry's singles, by the entry's place. */
function firstOfEach<Single extends { entry: number }>(singles: Single[]): Single[] {
  return singles.filter(({ entry }, i) => entry !== singles[i - 1]?.entry);
}

function partsIn(context: Context): PlanPart[] {
  const { problem, display } = context;
  const singles = expanded(problem);
  const variables = firstOfEach(singles.variables).map((first) => {
    const entry = problem.variables[first.entry];
    const { name, label = name, over = [] } = entry;
    const { unit } = display.variable(first.name);
    const source = variableSource(context, entry, unit);
    return partOf(context, { kind: 'variable', name, label, unit }, over, source);
  });
  const inSight = new Set(display.measures.map(({ name }) => name));
  const measures = firstOfEach(singles.measures.filter(({ name }) => inSight.has(name))).map(
    ({ entry: place, at = {} }) => {
      const entry = problem.measures![place];
      const { name, label = name } = entry;
      const unit = entry.unit && isolated(entry.unit);
      const source = measureSource(context, entry, unit);
      return partOf(context, { kind: 'measure', name, label, unit }, Object.keys(at), source);
    },
  );
  const constraints = firstOfEach(singles.constraints).flatMap(({ entry: place, at = {} }) => {
    const entry = problem.constraints[place];
    const limit = limitOf(problem, entry, at);
    if (!limit) return [];
    const { name = '' } = entry;
    const heading = { kind: 'constraint', name, label: name, unit: unitOfUse(limit) } as const;
    return partOf(context, heading, Object.keys(at), limitSource(context, entry, limit));
  });
  return [...variables, ...measures, ...constraints];
}

const known = new WeakMap<Display['variables'], PlanPart[]>();

/** Variables, measures, and then the constraints that are no equations. They are made once for each display model. */
export function partsOf({ problem }: { problem: ProblemFile }, display: Display): PlanPart[] {
  if (!known.has(display.variables))
    known.set(display.variables, partsIn(contextOf(problem, display)));
  return known.get(display.variables)!;
}

/** Every cell of a part, with no total. */
export function cellsOf({ sets, figureAt }: PlanPart): PartFigure[] {
  return sets
    .reduce<string[][]>(
      (all, { members }) => all.flatMap((ids) => members.map(({ id }) => [...ids, id])),
      [[]],
    )
    .flatMap((ids) => figureAt(ids) ?? []);
}

const PICK = /\[([^[\]]*)\](?!.*\[)/;

/** The cell or the total whose algebra this is, so that a demand can be called by its label. */
export function figureOn(parts: PlanPart[], on: string): PartFigure | undefined {
  const choices = PICK.exec(on)?.[1].split(',') ?? [];
  const idIn = ({ name, members }: PartSet): string =>
    members.find(({ id }) => choices.includes(`${name}=${id}`) || choices.includes(id))?.id ?? ALL;
  // A ratio's total and a limit's use don't hold their part's name.
  const mayBe = ({ kind, name }: PlanPart): boolean =>
    on.includes(name) || (kind !== 'variable' && /[-/]/.test(on));
  for (const part of parts.filter(mayBe)) {
    const figure = part.figureAt(part.sets.map(idIn));
    if (figure?.on === on) return figure;
  }
  return undefined;
}

/** Signed. It is the difference of the two figures as they are printed, so that a reader's own sum agrees. */
export function signedChange(figure: PartFigure, from: number, to: number, unit?: string): string {
  const printed = printedDifference(figure.bareText(from), figure.bareText(to));
  // ">99%" is no number, and "3 over" has a word for its sign.
  const isPlain = Boolean(printed) && (figure.unit !== TO_SPARE || Math.min(from, to) >= 0);
  return isPlain ? formatChange(printed, unit, ALL_DIGITS) : formatChange(to - from, unit);
}

/** With no unit but "points" for a percentage. Undefined where the two look the same. */
export function changeText(figure: PartFigure, from: number, to: number): string | undefined {
  if (from === to || figure.text(from) === figure.text(to)) return undefined;
  if (figure.decision?.type === 'binary') return `${yesOrNo(from)} → ${yesOrNo(to)}`;
  return signedChange(figure, from, to, figure.unit?.includes('%') ? 'points' : undefined);
}
