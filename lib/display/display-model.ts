import { isolated } from '../common/bidi';
import { listAll } from '../common/wording';
import { own } from '../common/own-keys';
import type { Analysis, GoalAnalysis } from '../fgp/types';
import type { Interval, ProblemFile, WholeType } from '../problem/types';
import { wholeTypeOf } from '../problem/whole-numbers';
import { STAND_IN } from './stand-ins';

export interface DisplayParty extends GoalAnalysis {
  index: number;
  name: string;
  upper: boolean;
  maximises: boolean;
  objective: string;
  unit?: string;
  brief?: string;
  confidential?: boolean;
  /** The one that came with its role. */
  walkAway?: number;
}

export interface DisplayVariable {
  name: string;
  label: string;
  unit?: string;
  type?: WholeType;
  owner: DisplayParty;
  /** Its value at its owner's ideal. */
  ideal: number;
  range: [low: number, high: number];
  prefer?: Interval;
}

/** The problem and its analysis, joined up for display. Parties' names, labels, units and briefs are ready to stand in a sentence. */
export interface DisplayModel {
  parties: DisplayParty[];
  variables: DisplayVariable[];
  party(id: string): DisplayParty;
  variable(name: string): DisplayVariable;
}

export function displayPartiesOf(problem: ProblemFile, analysis: Analysis): DisplayParty[] {
  return problem.parties.map(
    ({ id, name, level, maximize, minimize, unit, brief, confidential, walkAway }, index) => ({
      ...analysis.parties[index],
      index,
      name: isolated(name ?? id),
      upper: level === 'upper',
      maximises: minimize === undefined,
      objective: maximize ?? minimize ?? '',
      unit: unit && isolated(unit),
      brief: brief && isolated(brief),
      confidential,
      walkAway,
      ...(analysis.parties[index].hidden && { ...STAND_IN, noConflict: false }),
    }),
  );
}

export function displayModelOf(problem: ProblemFile, analysis: Analysis): DisplayModel {
  const parties = displayPartiesOf(problem, analysis);
  const party = (id: string): DisplayParty => parties.find((candidate) => candidate.id === id)!;

  const variables = problem.variables.map(
    ({ name, label, unit, type, owner, prefer }): DisplayVariable => ({
      name,
      label: isolated(label ?? name),
      unit: type === 'binary' ? undefined : unit && isolated(unit),
      type: wholeTypeOf({ type }),
      owner: party(owner),
      ideal: own(party(owner).point, name)!,
      range: own(analysis.ranges, name)!,
      prefer,
    }),
  );
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  return { parties, variables, party, variable: (name) => byName.get(name)! };
}

/** Whether it has a label besides its name. */
export function isLabelled({ name, label }: Pick<DisplayVariable, 'name' | 'label'>): boolean {
  return label !== isolated(name);
}

export function namesOf(parties: DisplayParty[]): string {
  return listAll(parties.map(({ name }) => name));
}

/** "Plant has" or "North and South have". */
export function subject(parties: DisplayParty[], singular: string, plural: string): string {
  return `${namesOf(parties)} ${parties.length === 1 ? singular : plural}`;
}
