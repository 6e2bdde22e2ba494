import type { Command } from 'commander';
import { errorBody, isParleyError } from '@/lib/common/errors';
import { proposalName } from '@/lib/fgp/proposals/names';
import { count, list, listAll, plural, quote } from '@/lib/common/wording';
import { KEPT_ACCEPTANCES, ruleText, upperAmong, votersIn } from '@/lib/negotiation/rules/deciding';
import type { RecordFile } from '@/lib/records/record-file';
import { placeName } from '@/lib/records/participation';
import { LARGEST_RECORD, readRecordFile } from '@/lib/verify/read';
import { type Place, type Verdict, verifyRecord } from '@/lib/verify/verify';
import { readBytes } from './read-problem';
import { plainLine, print, printFailure, printJson } from './terminal';
import { expanded } from '../../lib/problem/expanded';

function nameOf({ part, version, round, entry }: Place): string {
  const which = version === undefined ? '' : ` in version ${version}`;
  return {
    problem: `the problem${which}`,
    analysis: `the analysis${which}`,
    'no-agreement': `the no-agreement outcome${which}`,
    round: `round ${round}`,
    history: `round ${round}, history entry ${entry}`,
    result: `the result, after round ${round}`,
    fingerprint: 'the fingerprint',
  }[part];
}

/** "rounds 2 to 5 and 9". */
function roundsText(rounds: number[]): string {
  const starts = rounds.filter((round, i) => rounds[i - 1] !== round - 1);
  const ends = rounds.filter((round, i) => rounds[i + 1] !== round + 1);
  const runs = starts.map((start, i) =>
    start === ends[i] ? `${start}` : `${start} to ${ends[i]}`,
  );
  return `${plural(rounds.length, 'round')} ${list(runs)}`;
}

function resultOf(record: RecordFile): string {
  const { agreement, status, history, problem } = record;
  if (!agreement)
    return `There is no agreement: the negotiation was ${status === 'open' ? 'still open' : 'closed'}.`;
  const when = `in round ${agreement.round}, at ${agreement.at}`;
  if (agreement.proposal === 'sealed')
    return `Every party sealed, and the sealed settlement made the agreement ${when}.`;
  const plan = proposalName(agreement.proposal, expanded(problem).parties);
  const decision = history.find(({ type }) => type === 'decide');
  return decision
    ? `${quote(placeName(record, decision.seat!))} decided for ${plan} ${when}, and the rule was met.`
    : `Every party accepted the point of ${plan} ${when}.`;
}

/** Nothing where every party had to accept in one round, and each had a person of its own. */
function procedureOf(record: RecordFile): string[] {
  const { rule, keepAcceptances, problem } = record;
  const heldSeveral = record.history.flatMap((entry) =>
    entry.type === 'seated' && entry.beside ? [[entry.person.id, entry] as const] : [],
  );
  return [
    ...(rule ? [`Rule: ${ruleText(rule, upperAmong(votersIn(problem)).name)}`] : []),
    ...(keepAcceptances ? [KEPT_ACCEPTANCES] : []),
    ...[...new Map(heldSeveral).values()].map(({ person, place, beside = [] }) => {
      const names = [...beside, place].map((id) => quote(placeName(record, id)));
      return `${quote(person.name)} held the seats of ${listAll(names)}.`;
    }),
  ];
}

function dissentOf(record: RecordFile): string[] {
  return (record.agreement?.dissent ?? []).map(({ party, reason }) => {
    const name = quote(placeName(record, party));
    return `Dissent: ${name} ${reason === undefined ? 'had not accepted it.' : `objected: ${reason}`}`;
  });
}

function describe(record: RecordFile, { failure, unchecked }: Verdict): string[] {
  if (failure) return [`FAILED at ${nameOf(failure)}: ${failure.message}`];
  const { agreement, rounds, history, hiddenBounds, fingerprint } = record;
  const scope = `${count(rounds.length, 'round')} and ${count(history.length, 'event')}`;
  const hidden = list(hiddenBounds.map((id) => quote(placeName(record, id))));
  return [
    unchecked.length > 0 ? `Verified in part: no fault found in ${scope}.` : `Verified: ${scope}.`,
    ...procedureOf(record),
    resultOf(record),
    ...dissentOf(record),
    ...(hidden
      ? [`The bounds of ${hidden} are hidden. A neutral facilitator can export them all.`]
      : []),
    ...(record.hiddenObjectives ?? []).map(
      (id) =>
        `The objective of ${quote(placeName(record, id))} is confidential. Only its holder’s copy has it.`,
    ),
    ...unchecked.map(
      ({ what, rounds }) =>
        `Not checked${rounds.length ? ` in ${roundsText(rounds)}` : ''}: ${what}.`,
    ),
    ...(agreement?.fingerprint
      ? [`Agreement’s fingerprint, the same in every copy: ${agreement.fingerprint}`]
      : []),
    `Fingerprint: ${fingerprint}`,
  ];
}

/** A long history takes minutes, so a terminal shows how far the check has got. */
function showPlace(place?: Place): void {
  if (!process.stderr.isTTY || place?.part === 'history') return;
  process.stderr.write(`\r\x1b[K${place ? `Checking ${nameOf(place)}…` : ''}`);
}

async function verifyFile(file: string, json?: boolean): Promise<boolean> {
  try {
    const record = readRecordFile(await readBytes(file, LARGEST_RECORD));
    const verdict = await verifyRecord(record, showPlace).finally(showPlace);
    const { status, hiddenBounds, fingerprint, agreement } = record;
    const proven = verdict.ok && {
      status,
      rounds: record.rounds.length,
      hiddenBounds,
      fingerprint,
      agreementFingerprint: agreement?.fingerprint,
      rule: record.rule,
      keepAcceptances: record.keepAcceptances,
      dissent: agreement?.dissent?.length ? agreement.dissent : undefined,
    };
    const lines = [`${quote(record.problem.title)} (${file})`, ...describe(record, verdict)];
    if (json) printJson({ file, ...verdict, ...proven });
    else print(lines.map(plainLine).join('\n'));
    return verdict.ok;
  } catch (error) {
    if (json) printJson({ file, ok: false, error: errorBody(error) });
    if (!json || !isParleyError(error)) printFailure(file, error);
    return false;
  }
}

export function addVerifyVerb(program: Command): void {
  program
    .command('verify')
    .description('check a history that was exported as JSON, with no server')
    .argument('<files...>', 'exported histories')
    .option('--json', 'print one line of JSON for each file')
    .action(async (files: string[], { json }: { json?: boolean }) => {
      for (const file of files) if (!(await verifyFile(file, json))) process.exitCode = 1;
    });
}
