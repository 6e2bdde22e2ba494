// The whole record as one table, for CSV. A column for each variable keeps it within a spreadsheet's rows.
import { own } from '../../common/own-keys';
import { labelWithUnit } from '../../common/wording';
import { proposalName } from '../../fgp/proposals/names';
import type { ByGoal, Demands, Proposal } from '../../fgp/types';
import type { ProblemVersion, ShownRound } from '../../negotiation/types';
import { makesAgreement } from '../../negotiation/rules/entry-kinds';
import type { Bounds } from '../../problem/types';
import { agreedProposal, type RecordPage } from '../record-page';
import { personName, placeName } from '../participation';
import { SHEET_SIZE } from '../../spreadsheet/areas';
import { type Cell, type Field, type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { demandsIn, prioritiesIn } from './asks';
import { decisionCells } from './decision-cell';
import { type EventFacts, factsOf, summaryOf, causeOfStatus } from './events';
import { columnsOf, type GoalColumn } from './layout';
import { measurerOf } from './measures';
import { analysedGoals, namesOfGoal, statementOf } from './statement';
import { isAgreed, isSuggested } from './round-sheets';
import { expanded } from '../../problem/expanded';

interface Line
  extends Omit<EventFacts, 'text'>, Partial<Omit<Proposal, 'id' | 'point' | 'values'>> {
  kind: string;
  version?: number;
  goal?: string;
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
  measures?: Map<string, Cell>;
}

type Measurer = ReturnType<typeof measurerOf>;

function* problemLines(record: RecordPage): Iterable<Line> {
  for (const [subject, text] of summaryOf(record)) yield { kind: 'about', subject, text };
  for (const [version, each] of [...(record.earlierVersions ?? []), record].entries())
    for (const line of versionLines(each)) yield { ...line, version };
}

function* versionLines(version: ProblemVersion): Iterable<Line> {
  const { problem, analysis, stackelberg } = version;
  const goals = analysedGoals(version);
  const { variables } = expanded(problem);
  const measuresAt = measurerOf(problem);
  yield* statementOf(problem);
  yield {
    kind: 'min',
    point: Object.fromEntries(variables.map(({ name, min = 0 }) => [name, min])),
  };
  yield {
    kind: 'max',
    point: Object.fromEntries(variables.map(({ name, max = null }) => [name, max])),
  };
  for (const [r, goal] of goals.entries()) {
    const { point, proved } = goal.analysed;
    const values = Object.fromEntries(goals.map(({ id }, i) => [id, analysis.payoff[r][i]]));
    // A hidden goal's ideal has no plan.
    const measures = goal.analysed.best === undefined ? undefined : measuresAt(point);
    yield { kind: 'ideal', ...namesOfGoal(problem, goal), point, proved, values, measures };
  }
  if (stackelberg?.status === 'found')
    yield {
      kind: 'no-agreement',
      point: stackelberg.point,
      values: stackelberg.values,
      proved: stackelberg.proved,
      measures: measuresAt(stackelberg.point),
    };
}

function demandLines(record: RecordPage, kind: string, demands?: Demands): Line[] {
  return demandsIn(record, demands).flatMap(({ party, on, min, max }) =>
    Object.entries({ low: min, high: max }).flatMap(([side, text]) =>
      text === undefined
        ? []
        : { kind: `${kind}-${side}`, party: placeName(record, party), subject: on, text },
    ),
  );
}

function* roundLines(
  record: RecordPage,
  round: ShownRound,
  origin: Omit<Line, 'kind'>,
  measuresAt: Measurer,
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
  const demands = (kind: string, all?: Demands): Line[] =>
    demandLines(record, kind, all).map((line) => ({ ...shared, ...line }));
  if (round.number > 0) yield* sides('bounds', round.bounds);
  yield* demands('demand', round.demands);
  for (const { party, goal, priority } of prioritiesIn(record, round))
    yield { ...shared, kind: 'priority', party, goal, text: priority };
  if (round.status !== 'ok' || round.meetsWalkAways === false)
    yield {
      ...shared,
      kind: round.status === 'ok' ? 'walk-aways' : round.status,
      text: causeOfStatus(record, round),
    };
  if (round.deadlock) yield* sides('way-out', round.deadlock.suggestedBounds);
  yield* demands('way-out-demand', round.deadlock?.suggestedDemands);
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
      measures: measuresAt(proposal.point),
      subject: proposalName(proposal.id, expanded(record.problem).parties),
    };
  }
}

function* eventLines(record: RecordPage): Iterable<Line> {
  const measuresAt = measurerOf(record.problem);
  for (const { entry, roundNumber, round } of record.events) {
    const origin = { entry: entry.seq, at: entry.at, round: roundNumber };
    const actor = { person: personName(entry.actor), automated: Boolean(entry.actor.automated) };
    yield { kind: entry.type, ...origin, ...actor, ...factsOf(record, entry) };
    if (round) yield* roundLines(record, round, origin, measuresAt);
    const agreed = makesAgreement(entry) && agreedProposal(record);
    if (!agreed) continue;
    yield {
      ...origin,
      ...agreed,
      kind: 'agreement',
      measures: measuresAt(agreed.point),
      subject: proposalName(agreed.id, expanded(record.problem).parties),
      agreed: true,
    };
    for (const { party, reason } of record.agreement?.dissent ?? [])
      yield { ...origin, kind: 'dissent', party: placeName(record, party), text: reason };
  }
}

export function flatProblem(record: RecordPage): Sheet {
  return flatSheet(record, problemLines(record));
}

export function flatEvents(record: RecordPage): Sheet {
  return flatSheet(record, eventLines(record));
}

function flatSheet(record: RecordPage, lines: Iterable<Line>): Sheet {
  const { goals, variables, measures, yesOrNo } = columnsOf(record);
  const withOutcomes = goals.filter(({ hasOutcome }) => hasOutcome);
  const plain = (
    heading: string,
    key: Exclude<keyof Line, 'point' | 'values' | 'measures' | `${string}emberships`>,
  ): Field<Line> => ({
    heading,
    cell: (line) => line[key],
  });
  const ofGoal = (
    heading: string,
    { id, name, unit }: Omit<GoalColumn, 'hasOutcome'>,
    figuresIn: (line: Line) => Line['values'],
  ): Field<Line> => ({
    heading: labelWithUnit(`${heading}: ${name}`, unit),
    cell: (line) => own(figuresIn(line) ?? {}, id),
  });
  const leading = [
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
  ];
  const figures = [
    ...withOutcomes.map((goal) => ofGoal('Outcome', goal, ({ values }) => values)),
    ...goals.map(({ id, name }) =>
      ofGoal('Satisfaction', { id, name }, ({ memberships = {}, partyMemberships }) =>
        Object.hasOwn(memberships, id) ? memberships : partyMemberships,
      ),
    ),
    ...withOutcomes.map(({ id, name }) =>
      ofGoal('Linear estimate', { id, name }, ({ linearMemberships }) => linearMemberships),
    ),
    ...variables.map(({ name, unit }) => ({
      heading: labelWithUnit(`Variable: ${name}`, unit),
      cell: ({ point }: Line) => point && own(point, name),
    })),
  ];
  // After the figures, so that every earlier column keeps its place for programs that count them.
  const trailing = [
    plain('Suggested', 'suggested'),
    ...(record.version > 1 ? [plain('Version', 'version')] : []),
    ...(record.layout.hasGoals ? [plain('Goal', 'goal')] : []),
  ];
  const measured = measures.map(({ name, unit }) => ({
    heading: labelWithUnit(`Measure: ${name}`, unit),
    cell: (line: Line) => line.measures?.get(name),
  }));
  // Scripts read a decision's own column as a number, so the words have a column of their own.
  const cellsByVersion = [...(record.earlierVersions ?? []), record].map(({ problem }) =>
    decisionCells(problem),
  );
  const inWords = yesOrNo.map(({ name }) => ({
    heading: `Yes or no: ${name}`,
    cell: ({ point, version = 0 }: Line) =>
      (cellsByVersion[version] ?? cellsByVersion.at(-1))(name, point && own(point, name)),
  }));
  const [named, ofPlans] = [
    [...leading, ...trailing],
    [...figures, ...measured, ...inWords],
  ];
  if (!record.layout.isLarge && named.length + ofPlans.length <= SHEET_SIZE.columns)
    return sheetOf('Record', lines, [...leading, ...figures, ...trailing, ...measured, ...inWords]);

  // Filled out with commas, the rows that have no plan would take gigabytes.
  const beyond = ofPlans.splice(SHEET_SIZE.columns - named.length);
  const columns = [...named, ...ofPlans];
  function* rows(): Iterable<Cell[]> {
    for (const line of withFiguresBelow(lines, beyond))
      yield (line.point ? columns : named).map(({ cell }) => cell(line));
  }
  return { name: 'Record', columns, rows: rows() };
}

/** A figure for which a spreadsheet has no column left gets a row, below the one that it belongs to. */
function* withFiguresBelow(lines: Iterable<Line>, fields: Field<Line>[]): Iterable<Line> {
  for (const line of lines) {
    yield line;
    if (!line.point) continue;
    const { entry, at, round, version } = line;
    for (const { heading: subject, cell } of fields) {
      const text = cell(line);
      if (text != null) yield { kind: 'figure', entry, at, round, version, subject, text };
    }
  }
}
