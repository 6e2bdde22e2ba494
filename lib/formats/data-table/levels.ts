// Sheets whose first column holds the members of more than one set. Each set is given a strip of its own.
import { ParleyError } from '../../common/errors';
import { list, quote } from '../../common/wording';
import type { Frame, Side } from './frame';
import type { MemberFinder } from './members';
import { type Context, textsOf, titlesNaming } from './placing';

/** A pivot table's compact form has several sets in one column, each indented under the one before. */
function fromCompactForm(side: Side, context: Context): Side | undefined {
  const [strip, ...others] = side.strips;
  if (!strip || others.length > 0) return undefined;
  const texts = textsOf(strip, context);
  const setOf = (text: string): MemberFinder | undefined =>
    context.finders.find((finder) => finder.has(text));
  const known = texts.filter(setOf);
  if (context.finders.some((finder) => known.every((text) => finder.has(text)))) return undefined;
  if (setOf(texts[0]) === setOf(texts[1])) return undefined;

  const levels = [...new Set(known.map(setOf))];
  const stranger = strip.labels.find(
    (label) => label && texts.includes(label.text) && !setOf(label.text),
  );
  if (stranger)
    throw new ParleyError(
      'invalid',
      `${stranger.place()}: ${quote(stranger.text)} could be a new member of ${list(
        levels.map((level) => level!.set.name),
        'or',
      )}, since ${strip.name} holds both. Give each set a column. In a pivot table, choose Show in Tabular Form.`,
    );
  const strips = levels.map((level) => ({
    name: strip.name,
    labels: strip.labels.map((label) =>
      label && (setOf(label.text) ?? levels[0]) === level ? label : undefined,
    ),
  }));
  return { ...side, strips };
}

/** Blocks, one under another, each with a member for its title. The first title stands above the headings. */
function fromBlocks(frame: Frame, context: Context): Side | undefined {
  const [side] = frame.sides;
  const [strip, ...others] = side.strips;
  for (const finder of strip ? context.finders : []) {
    const titles = strip.labels.map((label) => {
      const text = label?.text.replace(/^[^:]*: */, '');
      return label && finder.has(text!) ? { ...label, text: text! } : undefined;
    });
    const first = titlesNaming(finder, frame, context).at(-1);
    if (
      !first ||
      !titles.some(Boolean) ||
      titles.some((title, k) => title && side.lines[k].isFilled)
    )
      continue;
    const outer = { name: 'the titles of the blocks', labels: titles.with(0, titles[0] ?? first) };
    const inner = {
      ...strip,
      labels: strip.labels.map((label, k) => (titles[k] ? undefined : label)),
    };
    return { ...side, strips: [outer, inner, ...others] };
  }
  return undefined;
}

export function withLevelsApart(frame: Frame, context: Context): Frame {
  const [rows, columns] = frame.sides;
  return {
    ...frame,
    sides: [fromBlocks(frame, context) ?? fromCompactForm(rows, context) ?? rows, columns],
  };
}
