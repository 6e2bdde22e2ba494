import { goalAnalyses } from '../fgp/goal-analyses';
import { openRounds } from '../fgp/round/round';
import type { Analysis, RoundSolver } from '../fgp/types';
import { checkStoredProblem } from '../problem/check';
import { goalsIn } from '../problem/goals';
import type { Problem } from '../problem/types';
import { type RecordFile, versionIn } from '../records/record-file';
import { checkAnalysis } from './analysis';
import { type Space, spaceOf } from './space';
import { ensure, type NoteUnchecked, type Place, type MoveTo, sameSet } from './findings';
import { checkNoAgreement } from './no-agreement';
import type { Unseen } from './rivals';
import { RoundChecker } from './round';
import type { FiledEntry, KnownAnalysis } from '../negotiation/types';
import { expanded } from '../problem/expanded';

/** `checkAnalysis` has seen to it that only a hidden goal's payoffs are null. */
function hidesNothing(analysis: KnownAnalysis): analysis is Analysis {
  return goalAnalyses(analysis).every((goal) => !('hidden' in goal));
}

/** Checks each version's problem and analysis as the history comes to it. */
export class VersionChecker {
  private readonly unseen: Unseen = { bounds: new Set(), demands: new Set(), walkAways: new Set() };
  private readonly problems: Problem[] = [];
  private readonly spaces: Space[] = [];
  private solver?: RoundSolver;

  constructor(
    private readonly record: RecordFile,
    private readonly moveTo: MoveTo,
    private readonly noteUnchecked: NoteUnchecked,
  ) {}

  /** Before anything lists their parties or decisions, which only a valid problem has. */
  checkProblems(): void {
    const { record } = this;
    for (const [version, { problem }] of [...(record.earlierVersions ?? []), record].entries()) {
      this.moveToPart('problem', version);
      this.problems.push(checkStoredProblem(problem));
    }
  }

  async open(version: number): Promise<RoundChecker> {
    const { record, noteUnchecked } = this;
    const { hiddenObjectives = [], exportedBy } = record;
    const stated = versionIn(record, version);
    this.moveToPart('problem', version);
    const problem = this.problems[version] ?? this.problems.at(-1);
    const space = spaceOf(problem);
    this.spaces.push(space);
    const hidden = goalsIn(problem.file).filter(
      ({ party, confidential }) => confidential && party !== exportedBy.seat,
    );
    const lacking = goalAnalyses(stated.analysis).flatMap((goal) =>
      'hidden' in goal ? goal.id : [],
    );
    ensure(
      sameSet(
        hiddenObjectives,
        hidden.map(({ party }) => party),
      ) &&
        sameSet(
          lacking,
          hidden.map(({ id }) => id),
        ),
      'The objectives that it hides are not those hidden from its exporter.',
    );

    // A measure that a set owns is there for any one of its members that may see it.
    const { measures } = expanded(problem.file);
    const seen = new Set(
      measures.flatMap(({ owner = '', entry }) => (hiddenObjectives.includes(owner) ? [] : entry)),
    );
    ensure(
      hidden.every(({ formula, target, worst }) => !formula && (target ?? worst) === undefined) &&
        measures.every(({ entry }) => seen.has(entry)),
      'It shows a confidential formula, target or worst that should be hidden in this copy.',
    );

    this.moveToPart('analysis', version);
    const analysed = await checkAnalysis(space, stated.analysis, noteUnchecked);
    this.close();
    if (hidesNothing(analysed.analysis)) this.solver = await openRounds(problem, analysed.analysis);
    return new RoundChecker(record, analysed, this.solver, this.unseen, stated.analysis.ranges);
  }

  /** From here on, the copy may lack a part of that party's position. */
  noteUnseen(entry: FiledEntry): void {
    const { unseen, record } = this;
    if (entry.type === 'set-bounds' && entry.changes === null) unseen.bounds.add(entry.seat!);
    if (entry.type === 'set-demands' && record.hiddenBounds.includes(entry.seat!))
      unseen.demands.add(entry.seat!);
    if (entry.type === 'set-walk-away' && entry.value === undefined)
      unseen.walkAways.add(entry.seat!);
  }

  async checkNoAgreement(): Promise<void> {
    const { record } = this;
    for (const [version, space] of this.spaces.entries()) {
      this.moveToPart('no-agreement', version);
      await checkNoAgreement(
        space,
        versionIn(record, version).stackelberg,
        record.hiddenObjectives ?? [],
        this.noteUnchecked,
      );
    }
  }

  close(): void {
    this.solver?.dispose();
    this.solver = undefined;
  }

  private moveToPart(part: Place['part'], version: number): void {
    this.moveTo(this.record.earlierVersions?.length ? { part, version } : { part });
  }
}
