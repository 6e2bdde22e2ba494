import { formatList } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import type { Analysis, PartyAnalysis } from '@/lib/fgp/types';
import type { Interval, ProblemFile } from '@/lib/problem/types';

export interface RoomParty extends PartyAnalysis {
  index: number;
  name: string;
  upper: boolean;
  maximises: boolean;
  objective: string;
  unit?: string;
  brief?: string;
}

export interface RoomVariable {
  name: string;
  label: string;
  unit?: string;
  owner: RoomParty;
  /** Its value at its owner's ideal. */
  ideal: number;
  range: [low: number, high: number];
  prefer?: Interval;
}

/** The problem and its analysis, joined up for display. */
export interface Cast {
  parties: RoomParty[];
  variables: RoomVariable[];
  party(id: string): RoomParty;
  variable(name: string): RoomVariable;
}

export function castOf(problem: ProblemFile, analysis: Analysis): Cast {
  const parties = problem.parties.map(({ id, name, level, maximize, minimize, unit, brief }, index): RoomParty => ({
    ...analysis.parties[index],
    index,
    name: name ?? id,
    upper: level === 'upper',
    maximises: maximize !== undefined,
    objective: maximize ?? minimize ?? '',
    unit,
    brief,
  }));
  const party = (id: string): RoomParty => parties.find((candidate) => candidate.id === id)!;

  const variables = problem.variables.map(({ name, label, unit, owner, prefer }): RoomVariable => ({
    name,
    label: label ?? name,
    unit,
    owner: party(owner),
    ideal: own(party(owner).point, name)!,
    range: own(analysis.ranges, name)!,
    prefer,
  }));
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  return { parties, variables, party, variable: (name) => byName.get(name)! };
}

export function namesOf(parties: RoomParty[]): string {
  return formatList(parties.map(({ name }) => name));
}

/** "Plant has" or "North and South have". */
export function subject(parties: RoomParty[], singular: string, plural: string): string {
  return `${namesOf(parties)} ${parties.length === 1 ? singular : plural}`;
}
