// The checks of single fields that several kinds of entry share.
import { didYouMean, list, quote } from '../common/wording';
import { keyword, nameKey } from '../language/names';
import { readLimit, readNumber } from '../language/numbers';
import type { Scope } from '../language/scope';
import { namesIn } from '../language/tokens';
import type { DraftLimit } from './draft';
import type { Path, Report } from './faults';
import { isAlgebra } from './parameters';
import { membersOf, setCalled, type WithSets } from './sets';
import type { Figure, SingleParty } from './types';

const NO_PERCENT_SIGN =
  'Leave out the % sign: for 98%, write 98 or 0.98, whichever your formulas use.';

export function reportRepeats(
  names: (string | undefined)[],
  pathOf: (i: number) => Path,
  noun: string,
  report: Report,
): void {
  const seen = new Set<string>();
  names.forEach((name, i) => {
    if (name === undefined) return;
    if (seen.has(nameKey(name)))
      report(pathOf(i), `Two ${noun} are called ${quote(name)}. Rename one.`);
    seen.add(nameKey(name));
  });
}

/** A plain, finite number, if one is given. */
export function figureOf(
  written: DraftLimit | undefined,
  path: Path,
  report: Report,
): number | undefined {
  if (written == null) return undefined;
  const reading = typeof written === 'string' ? readNumber(written) : { value: written };
  if ('value' in reading && Number.isFinite(reading.value)) return reading.value + 0;
  const hint = String(written).endsWith('%') ? ` ${NO_PERCENT_SIGN}` : '';
  if ('error' in reading) report(path, reading.error + hint, { choices: reading.choices });
  else report(path, 'This must be a finite number.');
  return undefined;
}

/** One end of a range, or null where it has none. `open` is the infinity that means no end on that side. */
export function endOf(
  written: DraftLimit,
  open: number,
  path: Path,
  report: Report,
): number | null {
  const reading = typeof written === 'string' ? readLimit(written) : { value: written };
  if ('error' in reading) report(path, reading.error, { choices: reading.choices });
  else if (reading.value === -open) report(path, 'No number is beyond this infinite limit.');
  else if (reading.value !== open && reading.value !== null) return reading.value + 0;
  return null;
}

/** Adds to a fault in some text, if that may be a slip for a parameter. */
export function withParameterAdvice(
  written: DraftLimit | undefined,
  names: Scope,
  report: Report,
): Report {
  return (path, message, more) => {
    const [name = ''] = namesIn([written]);
    report(path, message + didYouMean(name, names.parameters.keys()), more);
  };
}

/** A number, or algebra that is worked out later. */
export function figureOrAlgebra(
  written: DraftLimit | undefined,
  names: Scope,
  path: Path,
  report: Report,
): Figure | undefined {
  if (typeof written === 'string' && isAlgebra(written, names)) return written;
  return figureOf(written, path, withParameterAdvice(written, names, report));
}

/** As the problem spells it. */
export function setNamed(
  written: string,
  draft: WithSets,
  path: Path,
  report: Report,
): string | undefined {
  const set = setCalled(draft, written);
  const advice = (): string =>
    didYouMean(written, Object.keys(draft.sets ?? {}), 'Add it to “sets”.');
  if (set === undefined) report(path, `${quote(written)} is not a set.${advice()}`);
  return set;
}

/** Checks the fields that name a party. */
export class PartyNames {
  private readonly byKey: Map<string, string>;

  constructor(
    private readonly draft: WithSets,
    private readonly parties: Pick<SingleParty, 'id' | 'name'>[],
    private readonly report: Report,
  ) {
    this.byKey = new Map(parties.flatMap(({ id }) => (id ? [[nameKey(id), id]] : [])));
  }

  /** The id as the party spells it. */
  party(written: string, path: Path, others: string[] = []): string {
    const found = this.byKey.get(nameKey(written));
    if (found !== undefined) return found;
    const ids = [...this.byKey.values()];
    const named = this.parties.find(
      ({ name }) => name !== undefined && keyword(name) === keyword(written),
    )?.id;
    const hint = didYouMean(
      named ?? written,
      [...ids, ...others],
      ids.length > 0 ? `Use ${list(ids.map(quote), 'or')}.` : '',
    );
    this.report(path, `${quote(written)} is not the id of a party.${hint}`);
    return written;
  }

  /** A party, or a set whose members are all parties. */
  owner(written: string, path: Path): string {
    const set = this.byKey.has(nameKey(written)) ? undefined : setCalled(this.draft, written);
    if (set === undefined) return this.party(written, path, Object.keys(this.draft.sets ?? {}));
    const outsider = membersOf(this.draft, set).find(
      ({ id }) => this.byKey.get(nameKey(id)) !== id,
    );
    if (outsider)
      this.report(
        path,
        `${quote(set)} can’t be an owner, since its member ${quote(outsider.id)} is not a party. Add a party with “each: ${set}”, or name one party.`,
      );
    return set;
  }
}
