// What a viewer is shown of a problem and its analysis.
import { pickKeys } from '../../common/own-keys';
import type { GoalAnalysis } from '../../fgp/types';
import { nameKey } from '../../language/names';
import { namesIn } from '../../language/tokens';
import type {
  Demand,
  MeasureEntry,
  PartyEntry,
  ProblemFile,
  VariableEntry,
} from '../../problem/types';
import type { Study } from '../model';
import type { Visibility } from './visibility';
import type { ShownAnalysis, ShownGoalAnalysis, ShownProblem } from '../types';
import { show } from './field-rules';
import { goalsIn } from '../../problem/goals';
import { hiddenParameters, isHeldBy } from '../../problem/hidden-parameters';
import { roughly } from './plans';
import { membership } from '../../fgp/score';
import { goalAnalyses, underParties } from '../../fgp/goal-analyses';

type Analysed = Pick<Study, 'problem' | 'analysis'>;

/** An empty list would tell that something was taken out of it. */
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined =>
  items.length > 0 ? items : undefined;

export function shownProblem(problem: ProblemFile, visibility: Visibility): ShownProblem {
  const { hiddenBounds, hiddenBriefs, hiddenWalkAways, hiddenObjectives } = visibility;
  const privateMeasures =
    problem.measures?.filter((each) => isHeldBy(hiddenObjectives, each)) ?? [];
  const secretNames = new Set(
    [
      ...hiddenParameters(problem, hiddenObjectives),
      ...privateMeasures.map(({ name }) => name),
    ].map(nameKey),
  );
  const isOpenName = (name: string): boolean => !secretNames.has(nameKey(name));
  const shownParameters = (parameters: Record<string, number>): typeof parameters | undefined => {
    if (hiddenObjectives.length === 0) return parameters;
    const open = pickKeys(parameters, isOpenName);
    return Object.keys(open).length > 0 ? open : undefined;
  };
  const shownMeasures = (measures: MeasureEntry[]): MeasureEntry[] | undefined =>
    unlessEmpty(
      measures
        .filter(({ name }) => isOpenName(name))
        .map((each) =>
          show(each, { name: true, formula: true, label: true, unit: true, owner: true }),
        ),
    );
  const shownSuggestions = (demands: Demand[]): Demand[] | undefined =>
    unlessEmpty(
      demands
        .filter(({ on }) => [...namesIn([on])].every(isOpenName))
        .map((demand) => show(demand, { on: true, min: true, max: true })),
    );
  const shownParty = (party: PartyEntry): PartyEntry => {
    const isOpen = !hiddenObjectives.includes(party.id);
    const goalRules = {
      id: true,
      name: true,
      unit: true,
      weight: true,
      maximize: isOpen,
      minimize: isOpen,
      target: isOpen,
      worst: isOpen,
      walkAway: !hiddenWalkAways.includes(party.id),
    } as const;
    return show(party, {
      ...goalRules,
      level: true,
      confidential: true,
      goals: (goals) => goals.map((goal) => show(goal, goalRules)),
      // They pre-fill their party's form, like `prefer`.
      demands: hiddenBounds.includes(party.id) ? false : shownSuggestions,
      brief: !hiddenBriefs.includes(party.id),
    });
  };
  const shownVariable = (variable: VariableEntry): VariableEntry =>
    show(variable, {
      name: true,
      owner: true,
      label: true,
      unit: true,
      type: true,
      min: true,
      max: true,
      current: true,
      cell: true,
      // It pre-fills the owner's bounds, so it is as private as they are.
      prefer: !hiddenBounds.includes(variable.owner),
    });
  return show(problem, {
    title: true,
    description: true,
    parameters: shownParameters,
    parties: (parties) => parties.map(shownParty),
    variables: (variables) => variables.map(shownVariable),
    measures: shownMeasures,
    constraints: (all) => all.map((each) => show(each, { name: true, rule: true, owner: true })),
  });
}

/** For working with, where those parties' objectives must play no part. */
export function withoutObjectives(problem: ProblemFile, hiddenObjectives: string[]): ProblemFile {
  const others = { hiddenBounds: [], hiddenBriefs: [], hiddenWalkAways: [] };
  return shownProblem(problem, { ...others, hiddenObjectives });
}

const publicParts = new WeakMap<ProblemFile, ProblemFile>();

/** What a demand is read against. It is the same from every member's copy. */
export function withoutSecrets(problem: ProblemFile): ProblemFile {
  const holders = problem.parties.flatMap(({ id, confidential }) => (confidential ? id : []));
  if (holders.length === 0) return problem;
  if (!publicParts.has(problem)) publicParts.set(problem, withoutObjectives(problem, holders));
  return publicParts.get(problem)!;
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
