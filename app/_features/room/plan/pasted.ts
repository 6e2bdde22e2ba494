// What a paste into the plan's grids means: which sheet it is for, and which decisions it gives figures to.
import type { PastedCell, PasteTarget } from '@/app/_shared/grid/paste';
import { ParleyError } from '@/lib/common/errors';
import { fieldText } from '@/lib/common/format';
import { quote } from '@/lib/common/wording';
import { ALL } from '@/lib/display/parts/part';
import type { Request } from '@/lib/formats/data-table/bring-in';
import { cellKey, labelsOf, type MemberSet } from '@/lib/formats/data-table/table';
import { removeGuards } from '@/lib/spreadsheet/formula-guard';
import { PLAN_COLUMN } from './columns';
import { PLAIN, type Sheet } from './sheets';

const CHANGE_ON = ': change on ';

/** The first line of a copy. By it a paste finds its sheet again, and changes are not taken for a plan. */
export function titleOf({ label }: Sheet, changeOn?: string): string {
  return changeOn ? label + CHANGE_ON + changeOn : label;
}

function refuse(message: string): never {
  throw new ParleyError('invalid', message);
}

/** The grid that a paste was made in. */
export interface PastedInto {
  sheet: Sheet;
  target: PasteTarget;
  showsChange?: boolean;
}

interface Paste {
  sheet: Sheet;
  text: string;
  request: Request;
}

/** Beside its totals, which are numbers, a Yes would be taken for a label. */
function withYesAsOne(text: string, sets: MemberSet[]): string {
  if (sets.some(({ members }) => labelsOf(members).some((label) => /^(?:Yes|No)$/.test(label))))
    return text;
  return text.replace(/(?<=^|\t)(?:Yes|No)(?=\t|$)/gm, (word) => (word === 'Yes' ? '1' : '0'));
}

/** Makes it ready for the reader of tables. Throws ParleyError. */
export function pasteOf(text: string, into: PastedInto, sheets: Sheet[]): Paste {
  const [firstLine] = text.split(/\r?\n/, 1);
  const title = removeGuards(
    firstLine
      .trimEnd()
      .replace(/^"(.*)"$/, '$1')
      .replaceAll('""', '"'),
  );
  const titled = [into.sheet, ...sheets].find(({ label }) => label === title);
  const isChange = sheets.some(({ label }) => title.startsWith(label + CHANGE_ON));
  if (isChange) refuse('These are changes, and not a plan’s figures. Copy the plan itself.');
  if (!titled && into.showsChange)
    refuse('This grid shows changes. Show the plan itself, and paste again.');
  const sheet = titled ?? into.sheet;
  if (sheet.kind !== 'variable' && sheet.kind !== PLAIN)
    refuse(`${quote(sheet.label)} follows from the decisions. Paste into a grid of decisions.`);

  const sets = sheet.sets.map(({ name, members }) => ({
    name,
    members: members.filter(({ id }) => id !== ALL),
  }));
  const { held, room } = into.target;
  return {
    sheet,
    // The title's line stays, empty, so that an error counts rows as the spreadsheet does.
    text: withYesAsOne(titled ? text.slice(firstLine.length) : text, sets),
    request: titled
      ? { table: { name: PLAN_COLUMN.label, sets } }
      : { table: { name: sheet.name, sets }, inView: held, room },
  };
}

/** The decisions' figures, as if typed. Totals, measures and the columns beside the plan are passed over. Throws ParleyError. */
export function editsOf(sheet: Sheet, cells: PastedCell[]): [name: string, text: string][] {
  const size = sheet.sets.length;
  const edits = cells
    .filter(([ids]) => !ids.includes(ALL) && (ids[size] ?? PLAN_COLUMN.id) === PLAN_COLUMN.id)
    .flatMap(([ids, value]): [string, string][] => {
      const figure = sheet.figureAt(ids);
      if (!figure && value && sheet.kind === 'variable')
        refuse(
          `There is no decision ${sheet.name}[${cellKey(ids.slice(0, size))}], so it can only be 0.`,
        );
      return figure?.decision ? [[figure.decision.name, fieldText(value ?? null)]] : [];
    });
  return edits.length > 0 ? edits : refuse('None of these cells is a decision.');
}
