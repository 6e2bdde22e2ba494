// History entries and rounds in words, for the workbook and the CSV file.
import { unmetWalkAways } from '../../fgp/caveats';
import { suggestedIn } from '../../fgp/proposals/suggested';
import { proposalName } from '../../fgp/proposals/names';
import { failedTry } from '../../negotiation/failed-try';
import type { FiledEntry, ProblemVersion, ShownRound } from '../../negotiation/types';
import type { ProblemFile, WrittenGoal } from '../../problem/types';
import type { RecordPage } from '../record-page';
import { personName, placeName, privacyNote } from '../participation';
import type { Cell } from '../../spreadsheet/sheet';
import type { GoalAnalysis } from '../../fgp/types';
import { goalAnalyses } from '../../fgp/goal-analyses';
import { goalsIn } from '../../problem/goals';

export interface EventFacts {
  /** The party it concerns. */
  party?: string;
  /** The person seated or removed, or the proposal accepted. */
  subject?: string;
  text?: string;
}

export function factsOf(record: RecordPage, entry: FiledEntry): EventFacts {
  const party =
    entry.seat === null || entry.seat === 'observer' ? undefined : placeName(record, entry.seat);
  switch (entry.type) {
    case 'seated':
    case 'unseated':
      return { party: placeName(record, entry.place), subject: personName(entry.person) };
    case 'accept':
      return { party, subject: proposalName(entry.proposal, record.problem.parties) };
    case 'set-bounds':
      return { party, subject: entry.changes ? undefined : 'Bounds hidden', text: entry.reason };
    case 'set-walk-away':
      return {
        party,
        subject: entry.value === undefined ? 'Hidden' : String(entry.value ?? 'None'),
      };
    case 'propose':
      return { party, subject: entry.takenBack ? 'Taken back' : undefined, text: entry.reason };
    case 'amended':
      return {
        party: entry.objectiveOf && party,
        subject: entry.objectiveOf
          ? 'Its confidential objective'
          : `Version ${entry.round.version}`,
        text: [...(entry.reason ? [entry.reason] : []), ...entry.changes].join('\n') || undefined,
      };
    case 'handed-over':
      return { subject: personName(entry.person) };
    case 'seal':
      return { party, text: entry.failed && failedTry(entry.failed) };
    case 'sealed-agreement':
      return { party, subject: proposalName('sealed', record.problem.parties) };
    case 'name-changed':
      return { subject: `Formerly ${entry.from}` };
    case 'withdraw':
      return { party, subject: entry.seal && 'Its seal' };
    case 'message':
      return { party, text: entry.text };
    case 'announcement':
      return { text: entry.text };
    case 'deadline':
      return { subject: entry.deadline ?? 'None' };
    case 'closed':
      return { text: entry.reason };
    default:
      return {};
  }
}

/** What a deadlock or a round beyond tolerance is down to. */
export function causeOfStatus(
  record: RecordPage,
  { deadlock, deadlockParties, pastLimit, meetsWalkAways, proposals, recommended }: ShownRound,
): string | undefined {
  const names = (ids: string[]): string => ids.map((id) => placeName(record, id)).join(', ');
  if (!deadlock) {
    const notes = [
      pastLimit && `Past their limit: ${names(pastLimit)}.`,
      meetsWalkAways === false &&
        unmetWalkAways(suggestedIn({ proposals, recommended })?.proved ?? false),
    ];
    return notes.filter(Boolean).join(' ') || undefined;
  }
  const side = ({ variable, side, value }: (typeof deadlock.bounds)[number]): string =>
    `${variable} ${side === 'low' ? '>=' : '<='} ${value}`;
  const hidden = deadlockParties?.clashing.filter((id) => record.hiddenBounds.includes(id)) ?? [];
  const clash = [
    ...deadlock.constraints,
    ...deadlock.limits.map((limit) => `limit ${side(limit)}`),
    ...deadlock.bounds.map((bound) => `bound ${side(bound)}`),
    ...(hidden.length > 0 ? [`hidden bounds of ${names(hidden)}`] : []),
  ];
  return `These clash: ${clash.join(', ')}`;
}

const RESULTS = { agreed: 'Agreed', open: 'No agreement yet', closed: 'Closed without agreement' };

export function summaryOf(record: RecordPage): [item: string, value: Cell][] {
  const { problem, agreement, workshop, stackelberg } = record;
  const suggested = agreement ? undefined : record.plan;
  const facts: [string, Cell][] = [
    ['Title', problem.title],
    ['Description', problem.description],
    ['Result', RESULTS[record.status]],
    ['Agreed proposal', agreement && proposalName(agreement.proposal, record.problem.parties)],
    ['Agreed in round', agreement?.round],
    ['Agreed at (UTC)', agreement && new Date(agreement.at)],
    ['Agreement’s fingerprint', agreement?.fingerprint],
    ['Last round', record.lastRound],
    ['Amendments', record.earlierVersions?.length || null],
    ['Suggested plan', suggested && proposalName(suggested.id, record.problem.parties)],
    ['Bounds', privacyNote(record)],
    [
      'No-agreement outcome',
      stackelberg?.status === 'found'
        ? stackelberg.today && 'Today’s plan'
        : (stackelberg?.reason ?? 'Not available'),
    ],
    ['Facilitator', record.facilitator.name],
    ['Workshop', workshop && `${workshop.title}, table ${workshop.table}`],
    ['Started at (UTC)', new Date(record.createdAt)],
    ['Exported at (UTC)', new Date(record.exportedAt)],
    ['Exported by', record.exportedBy.name],
    ['Negotiation', record.negotiationId],
    ['Fingerprint', record.fingerprint],
  ];
  return facts.filter(([, value]) => value != null);
}

export function aimOf({ sense, formula }: WrittenGoal): string {
  if (!formula) return 'confidential';
  return sense === 'minimize' ? 'minimise' : 'maximise';
}

/** Each goal with its analysis. A hidden one has no best or worst. */
export function analysedGoals({
  problem,
  analysis,
}: ProblemVersion): (WrittenGoal &
  Pick<GoalAnalysis, 'point' | 'proved'> & { best?: number; worst?: number })[] {
  const analyses = goalAnalyses(analysis);
  return goalsIn(problem).map((goal, i) => ({ ...analyses[i], ...goal }));
}

export interface ProblemFact extends Omit<EventFacts, 'text'> {
  kind: string;
  text?: Cell;
}

/** A problem's statement, a line for each part. */
export function statementOf({
  parameters = {},
  parties,
  variables,
  constraints,
}: ProblemFile): ProblemFact[] {
  const nameOf = (id?: string): string | undefined =>
    parties.find((party) => party.id === id)?.name ?? id;
  return [
    ...Object.entries(parameters).map(([subject, text]) => ({ kind: 'parameter', subject, text })),
    ...goalsIn({ parties }).map((goal) => ({
      kind: 'objective',
      party: nameOf(goal.party),
      subject: `${parties.find(({ id }) => id === goal.party)!.level} level, ${aimOf(goal)}`,
      text: goal.formula || undefined,
    })),
    ...variables.map(({ name, owner, label }) => ({
      kind: 'variable',
      party: nameOf(owner),
      subject: name,
      text: label,
    })),
    ...variables.flatMap(({ name, type }) =>
      type ? { kind: 'type', subject: name, text: type } : [],
    ),
    ...constraints.map(({ name, owner, rule }) => ({
      kind: 'constraint',
      party: nameOf(owner),
      subject: name,
      text: rule,
    })),
  ];
}

/** The statement, with the limits and the scale of each goal's satisfaction. */
export function problemFacts(version: ProblemVersion): ProblemFact[] {
  const { problem } = version;
  return [
    ...statementOf(problem),
    ...problem.variables.flatMap(({ name, min = 0, max }) => [
      { kind: 'min', subject: name, text: min },
      { kind: 'max', subject: name, text: max },
    ]),
    ...analysedGoals(version).flatMap(({ name, best, worst }) => [
      { kind: 'best', party: name, text: best },
      { kind: 'worst', party: name, text: worst },
    ]),
  ];
}
