// What a viewer is shown of a problem and its analysis.
import type { GoalAnalysis } from '../../fgp/types';
import { nameKey } from '../../language/names';
import type {
  Demand,
  MeasureEntry,
  PartyEntry,
  ProblemFile,
  VariableEntry,
} from '../../problem/types';
import type { Study } from '../model';
import { type Visibility, visibilityFor } from './visibility';
import type { ShownAnalysis, ShownGoalAnalysis, ShownProblem } from '../types';
import { show } from './field-rules';
import { goalsIn } from '../../problem/goals';
import { expanded } from '../../problem/expanded';
import { shownParameters } from '../../problem/hidden-parameters';
import { partiesByEntry, writtenOut } from '../../problem/members-written-out';
import { namesUsedBy } from '../../problem/parameter-use';
import { roughly } from './plans';
import { membership } from '../../fgp/score';
import { goalAnalyses, underParties } from '../../fgp/goal-analyses';
import { isForWholeSet } from '../../problem/party-places';

type Analysed = Pick<Study, 'problem' | 'analysis'>;

/** An empty list would tell that something was taken out of it. */
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined =>
  items.length > 0 ? items : undefined;

/**
 * An entry for a whole set keeps a secret only if the viewer may see that of every member. A member who may see more is
 * written out after the rest, so that no goal or figure of its own is read for any other.
 */
function shownParties(
  problem: ProblemFile,
  { hiddenBounds, hiddenBriefs, hiddenWalkAways, hiddenObjectives }: Visibility,
  isReadable: (demand: Demand) => boolean,
): PartyEntry[] {
  const shownSuggestions = (demands: Demand[]): Demand[] | undefined =>
    unlessEmpty(
      demands.filter(isReadable).map((demand) => show(demand, { on: true, min: true, max: true })),
    );
  function shownParty(party: PartyEntry, ids: string[]): PartyEntry {
    const seesAll = (hidden: string[]): boolean =>
      ids.length > 0 ? !ids.some((id) => hidden.includes(id)) : hidden.length === 0;
    const isOpen = !party.confidential || seesAll(hiddenObjectives);
    const goalRules = {
      id: true,
      name: true,
      unit: true,
      weight: true,
      maximize: isOpen,
      minimize: isOpen,
      target: isOpen,
      worst: isOpen,
      walkAway: seesAll(hiddenWalkAways),
    } as const;
    return show(party, {
      ...goalRules,
      each: true,
      level: true,
      votes: true,
      reportsTo: true,
      confidential: true,
      goals: (goals) => goals.map((goal) => show(goal, goalRules)),
      // They pre-fill their party's form, like `prefer`.
      demands: seesAll(hiddenBounds) && shownSuggestions,
      brief: seesAll(hiddenBriefs) || ids.some((id) => !hiddenBriefs.includes(id)),
    });
  }

  const byEntry = partiesByEntry(problem);
  const entries = problem.parties.map((party, i) => shownParty(party, byEntry[i]));
  const members = problem.parties.flatMap((party, i) => {
    if (!isForWholeSet(party)) return [];
    const forAll = JSON.stringify({ ...entries[i], brief: undefined });
    return byEntry[i]
      .filter((id) => JSON.stringify({ ...shownParty(party, [id]), brief: undefined }) !== forAll)
      .map((id) => shownParty(writtenOut(problem, id), [id]));
  });
  return [...entries, ...members];
}

/** The places of the entries of which the viewer may see a part, by who owns each part. */
const entriesInSight = (
  singles: { entry: number; owner?: string }[],
  hidden: string[],
): Set<number> =>
  new Set(
    singles.flatMap(({ entry, owner }) =>
      owner !== undefined && hidden.includes(owner) ? [] : entry,
    ),
  );

export function shownProblem(problem: ProblemFile, visibility: Visibility): ShownProblem {
  const { hiddenBounds, hiddenWalkAways, hiddenObjectives } = visibility;
  const parameters = shownParameters(problem, {
    objectives: hiddenObjectives,
    walkAways: hiddenWalkAways,
    suggestions: hiddenBounds,
  });
  const openMeasures = entriesInSight(expanded(problem).measures, hiddenObjectives);
  const secretNames = new Set(
    [
      ...Object.keys(problem.parameters ?? {}).filter(
        (name) => !Object.hasOwn(parameters ?? {}, name),
      ),
      ...(problem.measures ?? []).flatMap(({ name }, i) => (openMeasures.has(i) ? [] : name)),
    ].map(nameKey),
  );
  const isReadable = ({ on }: Demand): boolean =>
    secretNames.size === 0 ||
    ![...namesUsedBy(problem, [on])].some((name) => secretNames.has(name));
  const shownMeasures = (measures: MeasureEntry[]): MeasureEntry[] | undefined =>
    unlessEmpty(
      measures
        .filter((_, i) => openMeasures.has(i))
        .map((each) =>
          show(each, { name: true, formula: true, label: true, unit: true, owner: true }),
        ),
    );
  const hasPreferences = problem.variables.some(({ prefer }) => prefer);
  const ownVariables = entriesInSight(
    hasPreferences ? expanded(problem).variables : [],
    hiddenBounds,
  );
  const shownVariable = (variable: VariableEntry, i: number): VariableEntry =>
    show(variable, {
      name: true,
      over: true,
      owner: true,
      where: true,
      label: true,
      unit: true,
      type: true,
      min: true,
      max: true,
      current: true,
      cell: true,
      // It pre-fills the owner's bounds, so it is as private as they are.
      prefer: hiddenBounds.length === 0 || ownVariables.has(i),
    });
  return show(problem, {
    title: true,
    description: true,
    sets: (sets) => sets,
    parameters: () => parameters,
    parties: () => shownParties(problem, visibility, isReadable),
    variables: (variables) => variables.map(shownVariable),
    measures: shownMeasures,
    constraints: (all) =>
      all.map((each) => show(each, { name: true, rule: true, where: true, owner: true })),
  });
}

/** For working with, where those parties' objectives must play no part. It keeps every other secret. */
export function withoutObjectives(problem: ProblemFile, hiddenObjectives: string[]): ProblemFile {
  const others = { hiddenBounds: [], hiddenBriefs: [], hiddenWalkAways: [] };
  return shownProblem(problem, { ...others, hiddenObjectives });
}

const publicParts = new WeakMap<ProblemFile, Map<string, ProblemFile>>();

/**
 * With no confidential objective and no walk-away, and without what is suggested to the parties in `hiddenBounds`. A
 * demand is read against it. Its figures are the same from the copy of anyone who sees the other suggestions.
 */
export function withoutSecrets(problem: ProblemFile, hiddenBounds: string[] = []): ProblemFile {
  const known = publicParts.get(problem) ?? new Map<string, ProblemFile>();
  publicParts.set(problem, known);
  const key = JSON.stringify(hiddenBounds);
  if (!known.has(key)) {
    const unseen = visibilityFor({ problem, privateBounds: true }, 'audience');
    known.set(key, shownProblem(problem, { ...unseen, hiddenBounds }));
  }
  return known.get(key)!;
}

export function shownAnalysis(
  { problem, analysis }: Analysed,
  { hiddenObjectives }: Visibility,
): ShownAnalysis {
  const goals = goalsIn(problem);
  const isHidden = goals.map(({ party }) => hiddenObjectives.includes(party));

  function shownGoal(analysed: GoalAnalysis, i: number): ShownGoalAnalysis {
    if (!isHidden[i])
      return show(analysed, {
        id: true,
        best: true,
        worst: true,
        target: true,
        weight: true,
        point: true,
        proved: true,
        gap: true,
        outOfTime: true,
        noConflict: true,
        span: true,
        slopes: true,
      });
    const { id, proved, noConflict } = analysed;
    const hidden = {
      entered: goals[i].formula !== '',
      satisfactionAtIdeals: analysis.payoff.map((row) =>
        roughly(membership(goals[i], analysed, row[i])),
      ),
    };
    return { id, proved, noConflict, point: {}, slopes: {}, hidden };
  }
  return show(analysis, {
    parties: () => underParties(problem, goalAnalyses(analysis).map(shownGoal)),
    payoff: (rows) => rows.map((row) => row.map((value, i) => (isHidden[i] ? null : value))),
    distanceBasis: true,
    ranges: true,
  });
}
