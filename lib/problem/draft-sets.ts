// Reads the shape of a draft's sets and tables, in the forms in which people write them.
import { LIMITS } from '../common/limits';
import { count, quote } from '../common/wording';

import { type Fault, type Path, tooMany } from './faults';
import { keyword } from '../language/names';
import {
  type Member,
  memberCalled,
  memberIdFor,
  setCalled,
  type WithSets,
  writtenMembers,
} from './sets';
import type { Figure, Members, TableValues } from './types';

/** A cell as it was typed. Null leaves it out. */
type Typed = Figure | null;

/** How the rest of a draft is read. Each gives undefined for what it refuses. */
export interface FieldReader {
  refuse(path: Path, message: string, code?: Fault['code']): undefined;
  /** `key` says what kind of text it is. */
  text(value: unknown, key: string, path: Path): string | undefined;
  limit(value: unknown, path: Path): Typed | undefined;
}

const RANGE = /^(\d{1,9}) ?\.\. ?(\d{1,9})$/;
const ELLIPSIS = /\.\.|…/;
const SET_FORM =
  'A set lists its members, as in [pump, valve], or gives each a label, as in { lil: Lille }.';
const MEMBER_FORM = 'A member is a name, a whole number, or { id: lil, label: Lille }.';
const OUTER_LIST =
  'Only the innermost values can be a list. Give each row under its member, as in { lille: [1, 2] }.';
const TOO_MANY_MEMBERS = `The set is over the limit of ${count(LIMITS.members, 'member')}.`;
export const TOO_MANY_CELLS = `The tables are over the limit of ${count(LIMITS.tableCells, 'cell')} in all.`;

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  isNested(value) && !Array.isArray(value);

/** `{ id, label }`, or `{ lil: Lille }` as an item of a list. */
function idAndLabelOf(item: Record<string, unknown>): [id: unknown, label: unknown] | undefined {
  const entries = Object.entries(item);
  const fields = new Map(entries.map(([key, value]) => [keyword(key), value]));
  if (fields.has('id') && fields.size === (fields.has('label') ? 2 : 1))
    return [fields.get('id'), fields.get('label')];
  return entries.length === 1 ? entries[0] : undefined;
}

/** Of all a draft's sets and tables, which share their limits. */
export class SetReader {
  private membersLeft: number = LIMITS.allMembers;
  private cellsLeft: number = 2 * LIMITS.tableCells;

  constructor(private readonly fields: FieldReader) {}

  members(value: unknown, path: Path): Members {
    const { refuse } = this.fields;
    if (value === null) return [];
    if (typeof value !== 'object' && !RANGE.test(String(value).trim()))
      return refuse(path, SET_FORM) ?? [];
    const items: [step: string | number, item: unknown][] = isRecord(value)
      ? Object.entries(value).map(([id, label]) => [id, { id, label }])
      : [...[value].flat().entries()];
    const members: Member[] = [];
    for (const [step, item] of items) {
      members.push(...this.membersIn(item, [...path, step]));
      if (members.length > LIMITS.members) return refuse(path, TOO_MANY_MEMBERS, 'too-large') ?? [];
    }
    if ((this.membersLeft -= members.length) >= 0) return writtenMembers(members);
    const message = `The sets are over the limit of ${count(LIMITS.allMembers, 'member')} in all.`;
    return refuse(path, message, 'too-large') ?? [];
  }

  /** One, or those of a range such as 1..12. */
  private membersIn(item: unknown, path: Path): Member[] {
    const { refuse, text } = this.fields;
    const [written, label] = isRecord(item) ? (idAndLabelOf(item) ?? [item]) : [item];
    if (isNested(written) || isNested(label)) return refuse(path, MEMBER_FORM) ?? [];
    const typed = text(written ?? null, 'id', path) ?? '';
    const [, from, to] = (label == null && RANGE.exec(typed)) || [];
    if (from === undefined && label == null && ELLIPSIS.test(typed))
      return (
        refuse(path, 'Only whole numbers make a range, as in 1..12. List the other members.') ?? []
      );
    if (from === undefined)
      return [
        { id: typed && memberIdFor(typed), label: text(label ?? null, 'label', path) ?? typed },
      ];
    const length = Math.min(Number(to) - Number(from), LIMITS.members) + 1;
    if (length < 1)
      return refuse(path, `The range runs backwards, from ${from} down to ${to}.`) ?? [];
    return Array.from({ length }, (_, i) => {
      const id = String(Number(from) + i).padStart(from.length, '0');
      return { id, label: id };
    });
  }

  /** A list of sets' names. One may stand alone. */
  over(value: unknown, path: Path): string[] | undefined {
    const { refuse, text } = this.fields;
    if (value === null) return undefined;
    const names = typeof value === 'string' ? value.split(',', LIMITS.over + 1) : value;
    if (!Array.isArray(names) || names.some((name) => isNested(name)))
      return refuse(path, '“over” lists sets, as in [plant, month].');
    if (names.length > LIMITS.over) return refuse(path, tooMany('over'), 'too-large');
    return names.flatMap((name, i) => text(name ?? null, 'name', [...path, i]) ?? []);
  }

  /** Each key that stands for a member becomes that member's id. */
  values(value: unknown, over: string[], draft: WithSets, path: Path): TableValues<Typed> {
    const { refuse, text, limit } = this.fields;
    const sets = over.map((set) => setCalled(draft, set) ?? set);
    const part = (given: unknown, depth: number, at: Path): Typed | TableValues<Typed> => {
      // An alias in YAML can stand for any number of cells. Rows count too, so this only bounds the work.
      if (--this.cellsLeft < 0) return refuse(path, TOO_MANY_CELLS, 'too-large') ?? null;
      if (!isNested(given)) return limit(given ?? null, at) ?? null;
      if (depth === LIMITS.over) return refuse(at, 'This must be a number.') ?? null;
      if (Array.isArray(given)) {
        if (given.some((item) => isNested(item))) return refuse(at, OUTER_LIST) ?? {};
        return given.map((item, i) => part(item, depth + 1, [...at, i]) as Typed);
      }
      const parts = new Map<string, Typed | TableValues<Typed>>();
      for (const [key, inner] of Object.entries(given)) {
        if (this.cellsLeft < 0) break;
        const typed = text(key, 'label', at) ?? '';
        const id = memberCalled(draft, sets[depth] ?? '', typed)?.id ?? typed;
        if (parts.has(id)) refuse([...at, typed], `${quote(id)} is given twice.`);
        else parts.set(id, part(inner, depth + 1, [...at, typed]));
      }
      return Object.fromEntries(parts);
    };
    if (value == null) return {};
    if (isNested(value)) return (part(value, 0, path) as TableValues<Typed>) ?? {};
    const form = '“values” gives a number for each member, as in { pump: 1.5, valve: 0.4 }.';
    return refuse(path, `${form} For one number in every cell, use “default”.`) ?? {};
  }
}
