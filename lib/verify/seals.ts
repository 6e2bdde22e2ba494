// Whose seals stand, and what came of each try at a sealed settlement.
import type { ShownRound } from '../negotiation/types';
import type { RecordFile } from '../records/record-file';
import { ensure } from './findings';
import type { Entry } from './places';

const SEALED_TRIES = 3;

export class Seals {
  readonly standing = new Set<string>();
  private triesLeft = SEALED_TRIES;

  constructor(
    private readonly record: RecordFile,
    private readonly partyCount: number,
  ) {}

  add(entry: Entry<'seal' | 'sealed-agreement'>, party: string, round: ShownRound): void {
    const { version, workshop } = this.record;
    ensure(version > 2 && !workshop?.hideAdvice, 'This negotiation had no sealed settlements.');
    ensure(this.triesLeft > 0, 'Every try at a sealed settlement had been used.');
    ensure(round.status !== 'deadlock', 'It seals in a deadlock.');
    this.standing.add(party);
    const isLast = this.standing.size === this.partyCount;
    if (entry.type === 'sealed-agreement')
      return ensure(isLast, 'It claims a sealed agreement, but not every party’s seal stood.');
    ensure(
      entry.roundNumber === round.number,
      `It seals in round ${entry.roundNumber}, which was not the current one.`,
    );
    ensure(isLast || !entry.failed, 'It claims a try, but not every party’s seal stood.');
    ensure(entry.failed || !isLast, 'It was the last seal, and what came of that is not recorded.');
    if (!isLast) return;
    this.triesLeft--;
    this.standing.clear();
  }
}
