// Which of a side's rows or columns give figures, and the labels that each stands under.
import { ParleyError } from '../../common/errors';
import { list, quote } from '../../common/wording';
import type { Side, Strip } from './frame';
import { isCalled, type Label, type MemberFinder } from './members';
import type { Context } from './placing';

export interface Line {
  /** Among its side's lines. */
  index: number;
  /** One for each strip that holds a set. */
  labels: Label[];
}

export interface SetStrip {
  strip: Strip;
  finder: MemberFinder;
}

const MOST_CHOICES = 50;

export const sentence = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A side with no set has one line of figures for this table, perhaps among those of other tables. */
function soleLine({ kind, lines, strips }: Side, { tableName, dialogue }: Context): Line {
  const filled = lines.flatMap(({ name, isFilled }, index) => {
    const texts = strips.flatMap(({ labels }) => labels[index]?.text ?? []);
    return isFilled ? { index, name, texts } : [];
  });
  const named = filled.filter(({ texts }) => texts.some((text) => isCalled(text, tableName)));
  // Figures under no heading may be the halves of numbers with decimal commas.
  const isPlain = named.length === 1 && filled.every(({ texts }) => texts.length > 0);
  const { index, name } =
    filled.length === 1
      ? filled[0]
      : isPlain
        ? named[0]
        : dialogue.ask(
            `figures by ${kind}`,
            `More than one ${kind} has figures. Which holds ${quote(tableName)}?`,
            filled
              .slice(0, MOST_CHOICES)
              .map((line) => [
                sentence(line.name) +
                  (line.texts.length > 0
                    ? `: ${quote(line.texts.at(-1)!)}`
                    : ', which has no heading'),
                line,
              ]),
          );
  if (filled.length > 1) dialogue.notes.add(`Only the figures in ${name} were read.`);
  return { index, labels: [] };
}

/** A pivot table writes a label once for all the lines under it. Where labels are repeated, a gap is a mistake. */
function leavesRepeatsOut(
  { strip: { labels, hasMerges } }: SetStrip,
  level: number,
  all: SetStrip[],
): boolean {
  const startsGroup = (index: number): boolean =>
    all.slice(0, level).some(({ strip }) => strip.labels[index]);
  return (
    hasMerges ||
    !labels.some((label, k) => label && label.text === labels[k - 1]?.text && !startsGroup(k))
  );
}

/** `addsUp` says whether a line's figures are the sums of all the lines before it. */
export function linesOf(
  side: Side,
  sets: SetStrip[],
  addsUp: (index: number) => boolean,
  context: Context,
): Line[] {
  if (sets.length === 0) return [soleLine(side, context)];
  const { isTotal, dialogue, finders } = context;
  const labelsAt = (index: number): (Label | undefined)[] =>
    sets.map(({ strip }) => strip.labels[index]);
  const mayCarry = sets.map(leavesRepeatsOut);
  const lines: Line[] = [];
  const totals: string[] = [];
  const empty: string[] = [];
  let carried: (Label | undefined)[] = [];

  for (const [index, { name, isFilled }] of side.lines.entries()) {
    const own = labelsAt(index);
    const first = own.findIndex(Boolean);
    const labelled = first < 0 ? side.strips.map(({ labels }) => labels[index]) : own;
    const saysTotal = labelled.some(
      (label) => label && isTotal(label.text) && !finders.some((finder) => finder.has(label.text)),
    );
    if (saysTotal || (first < 0 && isFilled && addsUp(index))) {
      totals.push(name);
      continue;
    }
    const labels = own.map((label, level) =>
      level < first && mayCarry[level] ? carried[level] : label,
    );
    if (first >= 0) carried = labels;
    const gap = labels.indexOf(undefined);
    const headsGroup = gap > 0 && labelsAt(index + 1).findIndex(Boolean) === gap;
    if (headsGroup) {
      if (isFilled) totals.push(name);
    } else if (gap >= 0 && isFilled) {
      throw new ParleyError(
        'invalid',
        `${sentence(name)} has figures, but no ${sets[gap].finder.set.name} in ${sets[gap].strip.name}. Fill it in, or delete the ${side.kind}.`,
      );
    } else if (
      gap < 0 &&
      (isFilled || labels.every((label, level) => sets[level].finder.has(label!.text)))
    ) {
      lines.push({ index, labels: labels as Label[] });
    } else if (first >= 0) empty.push(name);
  }
  if (totals.length > 0) dialogue.notes.add(`Totals were left out: ${list(totals)}.`);
  if (empty.length > 0) dialogue.notes.add(`Text with no figures was left out: ${list(empty)}.`);
  return lines;
}
