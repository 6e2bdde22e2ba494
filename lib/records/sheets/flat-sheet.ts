// The whole record as one table, for CSV. A column for each variable keeps it within a spreadsheet's rows.
import { own } from '../../common/own-keys';
import { labelWithUnit } from '../../common/wording';
import { proposalName } from '../../fgp/proposals/names';
import type { ByGoal, Proposal } from '../../fgp/types';
import type { ProblemVersion, ShownRound } from '../../negotiation/types';
import { makesAgreement } from '../../negotiation/rules/entry-kinds';
import type { Bounds } from '../../problem/types';
import { agreedProposal, outcomeUnit, type RecordPage } from '../record-page';
import { personName } from '../participation';
import { type Cell, type Field, type Sheet, sheetOf } from '../../spreadsheet/sheet';
import {
  analysedGoals,
  type EventFacts,
  factsOf,
  statementOf,
  summaryOf,
  causeOfStatus,
} from './events';
import { isAgreed, isSuggested } from './round-sheets';
import { numericVariables } from '../../problem/parameters';
import { goalsIn } from '../../problem/goals';

interface Line
  extends Omit<EventFacts, 'text'>, Partial<Omit<Proposal, 'id' | 'point' | 'values'>> {
  kind: string;
  version?: number;
  entry?: number;
  at?: string;
  round?: number;
  person?: string;
  automated?: boolean;
  text?: Cell;
  status?: ShownRound['status'];
  recommended?: boolean;
  suggested?: boolean;
  agreed?: boolean;
  point?: Record<string, number | null>;
  values?: ByGoal<number | null>;
}

function* problemLines(record: RecordPage): Iterable<Line> {
  for (const [subject, text] of summaryOf(record)) yield { kind: 'about', subject, text };
  for (const [version, each] of [...(record.earlierVersions ?? []), record].entries())
    for (const line of versionLines(each)) yield { ...line, version };
}

function* versionLines(version: ProblemVersion): Iterable<Line> {
  const { problem, analysis, stackelberg } = version;
  const goals = analysedGoals(version);
  const variables = numericVariables(problem);
  yield* statementOf(problem);
  yield {
    kind: 'min',
    point: Object.fromEntries(variables.map(({ name, min = 0 }) => [name, min])),
  };
  yield {
    kind: 'max',
    point: Object.fromEntries(variables.map(({ name, max = null }) => [name, max])),
  };
  for (const [r, { name, point, proved }] of goals.entries()) {
    const values = Object.fromEntries(goals.map(({ id }, i) => [id, analysis.payoff[r][i]]));
    yield { kind: 'ideal', party: name, point, proved, values };
  }
  if (stackelberg?.status === 'found')
    yield {
      kind: 'no-agreement',
      point: stackelberg.point,
      values: stackelberg.values,
      proved: stackelberg.proved,
    };
}

function* roundLines(
  record: RecordPage,
  round: ShownRound,
  origin: Omit<Line, 'kind'>,
): Iterable<Line> {
  const shared = { ...origin, status: round.status, version: round.version };
  const sides = (kind: string, bounds: Bounds): Line[] =>
    ['low', 'high'].map((side, i) => ({
      ...shared,
      kind: `${kind}-${side}`,
      subject: record.hiddenBounds.length > 0 ? 'Some bounds hidden' : undefined,
      point: Object.fromEntries(
        Object.entries(bounds).map(([name, interval]) => [name, interval[i]]),
      ),
    }));
  if (round.number > 0) yield* sides('bounds', round.bounds);
  if (round.status !== 'ok' || round.meetsWalkAways === false)
    yield {
      ...shared,
      kind: round.status === 'ok' ? 'walk-aways' : round.status,
      text: causeOfStatus(record, round),
    };
  if (round.deadlock) yield* sides('way-out', round.deadlock.suggestedBounds);
  for (const proposal of round.proposals) {
    const marks = {
      recommended: proposal.id === round.recommended,
      suggested: isSuggested({ round, proposal }),
      agreed: isAgreed(record, { round, proposal }),
    };
    yield {
      ...shared,
      ...proposal,
      ...marks,
      kind: 'proposal',
      subject: proposalName(proposal.id, record.problem.parties),
    };
  }
}

function* eventLines(record: RecordPage): Iterable<Line> {
  for (const { entry, roundNumber, round } of record.events) {
    const origin = { entry: entry.seq, at: entry.at, round: roundNumber };
    const actor = { person: personName(entry.actor), automated: Boolean(entry.actor.automated) };
    yield { kind: entry.type, ...origin, ...actor, ...factsOf(record, entry) };
    if (round) yield* roundLines(record, round, origin);
    const agreed = makesAgreement(entry) && agreedProposal(record);
    if (agreed)
      yield {
        ...origin,
        ...agreed,
        kind: 'agreement',
        subject: proposalName(agreed.id, record.problem.parties),
        agreed: true,
      };
  }
}

export function flatProblem(record: RecordPage): Sheet {
  return flatSheet(record, problemLines(record));
}

export function flatEvents(record: RecordPage): Sheet {
  return flatSheet(record, eventLines(record));
}

function flatSheet(record: RecordPage, lines: Iterable<Line>): Sheet {
  const variables = record.units?.variables ?? record.problem.variables;
  const plain = (
    heading: string,
    key: Exclude<keyof Line, 'point' | 'values' | `${string}emberships`>,
  ): Field<Line> => ({
    heading,
    cell: (line) => line[key],
  });
  const perGoal = (
    heading: string,
    key: 'values' | 'memberships' | 'linearMemberships',
  ): Field<Line>[] =>
    goalsIn(record.problem).map((goal) => ({
      heading: labelWithUnit(
        `${heading}: ${goal.name}`,
        key === 'values' ? outcomeUnit(record, goal) : undefined,
      ),
      cell: (line) => own(line[key] ?? {}, goal.id),
    }));
  return sheetOf('Record', lines, [
    plain('Kind', 'kind'),
    plain('Entry', 'entry'),
    plain('Time (UTC)', 'at'),
    plain('Round', 'round'),
    plain('Party', 'party'),
    plain('Person', 'person'),
    plain('Automated', 'automated'),
    plain('Subject', 'subject'),
    plain('Text', 'text'),
    plain('Status', 'status'),
    plain('Recommended', 'recommended'),
    plain('Agreed', 'agreed'),
    plain('Distance (L2)', 'l2'),
    plain('Achievement', 'achievement'),
    plain('Tied', 'tied'),
    plain('Proved', 'proved'),
    ...perGoal('Outcome', 'values'),
    ...perGoal('Satisfaction', 'memberships'),
    ...perGoal('Linear estimate', 'linearMemberships'),
    ...variables.map(({ name, unit }) => ({
      heading: labelWithUnit(`Variable: ${name}`, unit),
      cell: ({ point }: Line) => point && own(point, name),
    })),
    // Last, so that every earlier column keeps its place for programs that count them.
    plain('Suggested', 'suggested'),
    ...(record.version > 1 ? [plain('Version', 'version')] : []),
  ]);
}
