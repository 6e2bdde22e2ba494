// The checks of single fields that several kinds of entry share.
import { didYouMean, list, quote } from '../common/wording';
import { keyword, nameKey } from '../language/names';
import { readLimit, readNumber } from '../language/numbers';
import type { DraftLimit, ProblemDraft } from './draft';
import type { Path, Report } from './faults';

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

/** The id as the party spells it. */
export function ownerId(
  owner: string,
  { parties }: ProblemDraft,
  path: Path,
  report: Report,
): string {
  const ids = parties.flatMap(({ id }) => id ?? []);
  const found = ids.find((id) => nameKey(id) === nameKey(owner));
  if (found !== undefined) return found;
  const named = parties.find(
    ({ name }) => name !== undefined && keyword(name) === keyword(owner),
  )?.id;
  const hint = didYouMean(
    named ?? owner,
    ids,
    ids.length > 0 ? `Use ${list(ids.map(quote), 'or')}.` : '',
  );
  report(path, `${quote(owner)} is not the id of a party.${hint}`);
  return owner;
}
