import { quote } from '../../common/wording';
import { refuseLine } from '../solver-file/solver-file';

interface Entry {
  section: string;
  /** Empty where the entry stays in the set above. */
  set: string;
  /** The row or the column that it limits. */
  subject: string;
  line: number;
}

interface LimitSet {
  name: string;
  line: number;
  subjects: Set<string>;
}

/** RHS, RANGES and BOUNDS may each hold alternative sets of limits, of which the first counts. */
export class LimitSets {
  private readonly bySection = new Map<string, Map<string, LimitSet>>();
  private readonly lastNames = new Map<string, string>();

  constructor(private readonly notes: Set<string>) {}

  counts({ section, set, subject, line }: Entry): boolean {
    const name = set || (this.lastNames.get(section) ?? '');
    this.lastNames.set(section, name);
    const sets = this.bySection.get(section) ?? new Map<string, LimitSet>();
    this.bySection.set(section, sets);
    if (!sets.has(name)) sets.set(name, { name, line, subjects: new Set() });
    sets.get(name)!.subjects.add(subject);
    return sets.keys().next().value === name;
  }

  /** A set that shares nothing with the first is no alternative to it. Some solvers add it, and others drop it. */
  finish(): void {
    for (const [section, sets] of this.bySection) {
      const [first, ...others] = sets.values();
      for (const { name, line, subjects } of others) {
        if (![...subjects].some((subject) => first.subjects.has(subject)))
          refuseLine(
            line,
            `${quote(name)} starts a second set of ${section}, and only one can count. Give its entries the first set’s name, or delete them.`,
          );
        this.notes.add(`${section} holds several sets. Only the first was read.`);
      }
    }
  }
}
