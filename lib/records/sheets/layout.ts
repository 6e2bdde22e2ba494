// Which sheets and columns an export has. They are the same on every page, whichever version of the problem it is of.
import { sum } from '../../common/arithmetic';
import { isOverSets } from '../../problem/cross-table';
import { expanded } from '../../problem/expanded';
import { goalsIn, goalsOf } from '../../problem/goals';
import { hasStructure } from '../../problem/structure';
import { isTable } from '../../problem/tables';
import type { ProblemFile, SingleMeasure, SingleParty } from '../../problem/types';
import type { RecordHead } from '../record-file';
import { groupBy } from '../../common/group-by';

/** A column for a decision or a measure. */
interface Column {
  name: string;
  unit?: string;
}

/** A column for a goal, or for a party with goals, which has a satisfaction but no outcome. */
export interface GoalColumn extends Column {
  id: string;
  hasOutcome: boolean;
}

interface Columns {
  goals: GoalColumn[];
  variables: Column[];
  measures: Column[];
  /** The decisions that are yes or no in some version. */
  yesOrNo: Column[];
}

interface Copy {
  problem: ProblemFile;
  hiddenObjectives?: string[];
}

export interface Layout {
  /** Whether a party has `goals`, in any version. */
  hasGoals: boolean;
  /** Whether this copy shows a measure, in any version. */
  hasMeasures: boolean;
  /** Whether any party has sent demands, which every member is told. */
  hasDemands: boolean;
  /** Whether there is a rule other than unanimity, or an objection that stands. */
  hasAnswers: boolean;
  /** Whether the last version has sets, formulas for figures or a tree. */
  hasStructure: boolean;
  /** Whether it has a table, or an agreed variable over sets. */
  hasGrids: boolean;
  /** Whether stating some version in the CSV, with every row as wide as a plan, would take too many cells. */
  isLarge: boolean;
  /** In an amended negotiation, those of every version. */
  columns?: Columns;
}

/** A measure that a set owns is in a member's copy as it was written, but the other members' cells stay theirs. */
export function shownMeasures({ problem, hiddenObjectives = [] }: Copy): SingleMeasure[] {
  return expanded(problem).measures.filter(({ owner = '' }) => !hiddenObjectives.includes(owner));
}

const MOST_CSV_CELLS = 20_000_000;

const figuresIn = (part: unknown): number =>
  typeof part === 'object' && part !== null ? sum(Object.values(part).map(figuresIn)) : 1;

function isLarge(problem: ProblemFile): boolean {
  const { variables, measures } = expanded(problem);
  const rows = variables.length + problem.constraints.length + figuresIn(problem.parameters);
  const columns = variables.length + measures.length + 3 * goalsIn(problem).length;
  return rows * columns > MOST_CSV_CELLS;
}

export function layoutOf(head: RecordHead, hasDemands: boolean): Layout {
  const { problem } = head;
  const problems = [...(head.earlierVersions ?? []), head].map((version) => version.problem);
  return {
    hasGoals: problems.some(({ parties }) => parties.some(({ goals }) => goals)),
    hasMeasures: problems.some(({ measures }) => measures?.length),
    hasDemands,
    hasAnswers: head.rule !== undefined || head.objections !== undefined,
    isLarge: problems.some(isLarge),
    hasStructure: hasStructure(problem),
    hasGrids:
      Object.values(problem.parameters ?? {}).some(isTable) ||
      (head.agreement !== null && expanded(problem).variables.some(isOverSets)),
    ...(problems.length > 1 && { columns: columnsFor(problems, head.hiddenObjectives) }),
  };
}

/** A goal goes by its name in the page's own version, where it has one. */
export function columnsOf({
  layout,
  problem,
  hiddenObjectives,
}: Copy & { layout: Layout }): Columns {
  const own = columnsFor([problem], hiddenObjectives);
  if (!layout.columns) return own;
  const goals = layout.columns.goals.map((column) => ({
    ...column,
    name: (own.goals.find(({ id }) => id === column.id) ?? column).name,
  }));
  if (!layout.hasGoals) return { ...layout.columns, goals };
  // A goal whose id was amended has a column for each id, and headings must differ.
  const isShared = ({ id, name }: GoalColumn): boolean =>
    goals.some((other) => other.name === name && other.id !== id);
  return {
    ...layout.columns,
    goals: goals.map((goal) =>
      isShared(goal) ? { ...goal, name: `${goal.name} [${goal.id}]` } : goal,
    ),
  };
}

function columnsFor(problems: ProblemFile[], hiddenObjectives?: string[]): Columns {
  const byName = (columns: Column[]): Column[] =>
    grouped(columns, ({ name }) => name).map((same) => ({
      name: same[0].name,
      unit: unitOf(same),
    }));
  const parties = problems.flatMap((problem) => expanded(problem).parties);
  const goals = grouped(parties, ({ id }) => id)
    .flat()
    .flatMap(goalColumnsOf);
  const variables = problems.flatMap((problem) => expanded(problem).variables);
  return {
    goals: grouped(goals, ({ id }) => id).map((same) => ({
      ...same.at(-1)!,
      unit: unitOf(same),
      hasOutcome: same.some(({ hasOutcome }) => hasOutcome),
    })),
    variables: byName(variables),
    yesOrNo: byName(variables.filter(({ type }) => type === 'binary')),
    measures: byName(problems.flatMap((problem) => shownMeasures({ problem, hiddenObjectives }))),
  };
}

function goalColumnsOf(party: SingleParty): GoalColumn[] {
  const goals = goalsOf([party]).map(({ id, name, unit }) => ({
    id,
    name,
    unit,
    hasOutcome: true,
  }));
  const { id, name = id } = party;
  return party.goals ? [{ id, name, hasOutcome: false }, ...goals] : goals;
}

function grouped<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  return [...groupBy(items, keyOf).values()];
}

/** A column holds the figures of every version, so its heading names every unit that they are in. */
function unitOf(versions: Column[]): string | undefined {
  const units = [...new Set(versions.flatMap(({ unit }) => unit || []))];
  return units.length > 1 ? `${units.join(' or ')}, by version` : units[0];
}
