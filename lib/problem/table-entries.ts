// Checks a draft's tables against their sets.
import { LIMITS } from '../common/limits';
import { own } from '../common/own-keys';
import { count, didYouMean, list, quote } from '../common/wording';
import type { DraftLimit, DraftTable, ProblemDraft } from './draft';
import { TOO_MANY_CELLS } from './draft-sets';
import { figureOf } from './entry-fields';
import type { Path, Report } from './faults';
import { setsOver } from './set-entries';
import { cellCount, cellName, hasMember, membersOf } from './sets';
import type { Origin } from './spelling';
import type { Table, TableValues } from './types';

type Part = DraftLimit | TableValues<DraftLimit>;

/** As a copy from a negotiation does: it has a confidential goal with no formula, or one member written out. */
const lacksSecrets = ({ parties }: ProblemDraft): boolean =>
  parties.some((party) => {
    const isBlank = (party.goals ?? [party]).some((goal) => !goal.maximize && !goal.minimize);
    return (party.confidential && isBlank) || (party.each !== undefined && party.id !== undefined);
  });

/** Of all a draft's tables, which share their limit. Each has one fault at most. */
export class TableChecker {
  private cellsLeft: number = LIMITS.tableCells;
  /** Of the table that is being checked. */
  private isSound = true;

  constructor(
    private readonly draft: ProblemDraft,
    private readonly origin: Origin,
    private readonly reportAny: Report,
  ) {}

  /** With just the cells that could be read. */
  table(name: string, written: DraftTable): Table {
    const path = ['parameters', name];
    this.isSound = true;
    const report: Report = (place, message, more) => {
      if (this.isSound || more?.code) this.reportAny(place, message, more);
      this.isSound = false;
    };
    if (written.over.length === 0)
      report([...path, 'over'], 'A table needs “over”: its sets, as in [plant, month].');
    const over = setsOver(written.over, this.draft, [...path, 'over'], report);
    if (!this.isSound || cellCount(this.draft, over) === 0) return { over, values: {} };

    const before = this.cellsLeft;
    const values = this.values(written.values, over, [...path, 'values'], report);
    const fallback = figureOf(written.default, [...path, 'default'], report);
    const lacking = cellCount(this.draft, over) - (before - this.cellsLeft);
    if (this.cellsLeft < 0) report(path, TOO_MANY_CELLS, { code: 'too-large' });
    // A copy of a stored problem lacks the cells that are secret. One of those is a fault only where it is read.
    const mayLack = this.origin === 'stored' || lacksSecrets(this.draft);
    if (lacking > 0 && fallback === undefined && !mayLack)
      this.reportLacking(name, { over, values }, lacking, report);
    return { over, values, ...(fallback !== undefined && { default: fallback }) };
  }

  private values(part: Part, [set, ...inner]: string[], path: Path, report: Report): TableValues {
    const members = membersOf(this.draft, set);
    if (part === null) return {};
    if (typeof part !== 'object') {
      report(path, `This needs a value for each member of ${quote(set)}, and not one number.`);
      return {};
    }
    if (Array.isArray(part) && inner.length > 0) {
      report(
        path,
        `Only the innermost values can be a list. Name each member of ${quote(set)} here, and under it give a value for each member of ${quote(inner[0])}.`,
      );
      return {};
    }
    if (Array.isArray(part) && part.length !== members.length) {
      if (!this.isSound) return {};
      const row = path.length > 3 ? `The list for ${quote(path.slice(3).join(', '))}` : 'The list';
      const hint =
        part.length > members.length ? ' In a list, a comma within a number starts another.' : '';
      const ids = list(members.map(({ id }) => id));
      report(
        path,
        `${row} has ${count(part.length, 'value')}, but ${quote(set)} has ${count(members.length, 'member')}: ${ids}. Give one for each, in that order.${hint}`,
      );
      return {};
    }

    const given = Array.isArray(part)
      ? part.map((value, i) => ({ id: members[i].id, value: value as Part, step: i }))
      : Object.entries(part).map(([id, value]) => ({ id, value, step: id }));
    const read = given.flatMap(({ id, value, step }): [string, number | TableValues][] => {
      const place = [...path, step];
      if (!this.isMember(id, set, inner, place, report)) return [];
      const found =
        inner.length > 0
          ? this.values(value, inner, place, report)
          : this.cell(value, place, report);
      return found === undefined ? [] : [[id, found]];
    });
    const isWholeList = Array.isArray(part) && read.length === members.length;
    return isWholeList ? read.map(([, value]) => value as number) : Object.fromEntries(read);
  }

  private isMember(id: string, set: string, inner: string[], path: Path, report: Report): boolean {
    if (hasMember(this.draft, set, id)) return true;
    // The advice takes a pass over the set, and only a table's first fault is told.
    if (!this.isSound) return false;
    const other = inner.find((name) => hasMember(this.draft, name, id));
    const ids = membersOf(this.draft, set).map((member) => member.id);
    const advice = other
      ? ` It is one of ${quote(other)}: nest the values in the order of “over”.`
      : didYouMean(id, ids, `Use ${list(ids, 'or')}, or add it to the set.`);
    report(path, `${quote(id)} is not a member of ${quote(set)}.${advice}`, { isOfKey: true });
    return false;
  }

  private cell(value: Part, path: Path, report: Report): number | undefined {
    if (typeof value === 'object' && value !== null) {
      report(path, 'This must be one number. If the table has another set, add that to “over”.');
      return undefined;
    }
    const figure = figureOf(value, path, report);
    if (figure !== undefined) this.cellsLeft--;
    return figure;
  }

  private reportLacking(
    name: string,
    { over, values }: Table,
    lacking: number,
    report: Report,
  ): void {
    const ids = this.firstLacking(values, over)!;
    const cell = cellName(name, Object.fromEntries(over.map((set, i) => [set, ids[i]])));
    const others = lacking > 1 ? `, or for ${count(lacking - 1, 'other cell')}` : '';
    report(
      ['parameters', name, 'values', ...ids],
      `There is no value for ${quote(cell)}${others}. Fill ${lacking > 1 ? 'them' : 'it'} in, or give the table a “default”.`,
      // A form is filled in bit by bit. A file with a gap is wrong.
      this.origin === 'form' ? { missing: true } : {},
    );
  }

  private firstLacking(
    part: number | TableValues | undefined,
    [set, ...inner]: string[],
  ): string[] | undefined {
    if (set === undefined) return part === undefined ? [] : undefined;
    if (Array.isArray(part)) return undefined;
    for (const { id } of membersOf(this.draft, set)) {
      const rest = this.firstLacking(typeof part === 'object' ? own(part, id) : undefined, inner);
      if (rest) return [id, ...rest];
    }
    return undefined;
  }
}
