// The grids that a plan is shown as: one for each part that has sets, and one plain grid for all the rest.
import type { Placing, Placings } from '@/app/_shared/grid/pivot';
import { withoutBidiControls } from '@/lib/common/bidi';
import { labelWithUnit } from '@/lib/common/wording';
import type { DisplayVariable } from '@/lib/display/display-model';
import { ALL, type PartFigure, type PartSet, type PlanPart } from '@/lib/display/parts/part';
import type { MemberSet } from '@/lib/formats/data-table/table';
import { looseKey } from '@/lib/problem/sets';

export const PLAIN = 'plain';

export interface Sheet {
  key: string;
  /** With its unit. */
  label: string;
  kind: PlanPart['kind'] | typeof PLAIN;
  /** What a column of its figures may be headed, in a paste. */
  name: string;
  /** A set that has a total ends with it, as the member `ALL`. */
  sets: MemberSet[];
  /** Both take an id for each set, in order, and ignore any that follow. */
  partAt(ids: string[]): PlanPart;
  figureAt(ids: string[]): PartFigure | undefined;
}

const labelOf = ({ label, unit }: Pick<PlanPart, 'label' | 'unit'>): string =>
  withoutBidiControls(labelWithUnit(label, unit));

/** Beside a member that is called Total, a total needs another heading, for people and for a paste. */
function withTotals(sets: PartSet[]): MemberSet[] {
  const isTaken = sets.some(({ members }) =>
    members.some(({ id, label }) => [id, label].map(looseKey).includes('total')),
  );
  return sets.map(({ name, members, total }) => ({
    name,
    members: total ? [...members, { id: ALL, label: isTaken ? 'Grand total' : total }] : members,
  }));
}

function sheetOf(part: PlanPart): Sheet {
  const { key, kind, name, sets } = part;
  return {
    key,
    kind,
    name,
    label: labelOf(part),
    sets: withTotals(sets),
    partAt: () => part,
    figureAt: (ids) => part.figureAt(ids.slice(0, sets.length)),
  };
}

function plainSheet(parts: PlanPart[], isAlone: boolean): Sheet {
  // A constraint's name may be anything, even a decision's.
  const byId = new Map(
    parts.map((part, k) => [part.kind === 'constraint' ? `#${k}` : part.name, part]),
  );
  const members = [...byId].map(([id, part]) => ({
    id,
    label: labelWithUnit(part.label, part.kind === 'constraint' ? undefined : part.unit),
  }));
  return {
    key: PLAIN,
    kind: PLAIN,
    name: 'Plan',
    label: isAlone ? 'The plan' : 'Single figures',
    sets: [{ name: 'Figure', members }],
    partAt: ([id]) => byId.get(id)!,
    figureAt: ([id]) => byId.get(id)?.figureAt([]),
  };
}

const known = new WeakMap<PlanPart[], Sheet[]>();

export function sheetsOf(parts: PlanPart[]): Sheet[] {
  if (!known.has(parts)) {
    const sheets = parts.filter(({ sets }) => sets.length > 0).map(sheetOf);
    const singles = parts.filter(({ sets }) => sets.length === 0);
    if (singles.length > 0) sheets.push(plainSheet(singles, sheets.length === 0));
    known.set(parts, sheets);
  }
  return known.get(parts)!;
}

/** The one that has a party's first decision, or else the plan's first. */
export function firstSheet(sheets: Sheet[], variables: DisplayVariable[], party?: string): Sheet {
  const decision = variables.find(({ owner }) => owner.id === party) ?? variables[0];
  const [name] = decision.name.split('[');
  return sheets.find((sheet) => sheet.kind === 'variable' && sheet.name === name) ?? sheets.at(-1)!;
}

const has = ({ members }: MemberSet, member?: string): boolean =>
  members.some(({ id }) => id === member);

/** Two sets fit a grid. Of more, a party's own is held at that party, and the first of any others at their totals. */
export function firstPlacings({ sets }: Sheet, party?: string): Placings {
  const own = sets.length > 2 ? sets.find((set) => has(set, party)) : undefined;
  const others = sets.filter((set) => set !== own);
  const held = others.slice(0, -2).filter((set) => has(set, ALL));
  return new Map<string, Placing>([
    ...(own ? [[own.name, { member: party! }] as const] : []),
    ...held.map(({ name }) => [name, { member: ALL }] as const),
  ]);
}

/** The first cell of a party's own member. */
export function firstCell({ kind, sets }: Sheet, party?: string): string[] {
  return sets.map((set) => (kind !== PLAIN && has(set, party) ? party! : set.members[0].id));
}

/** Such as "rows: product", "columns: month" and "plant: Lille". */
export function arrangementText({ sets }: Sheet, placings: Placing[]): string[] {
  const along = (way: Placing): string[] => {
    const names = sets.filter((_, k) => placings[k] === way).map(({ name }) => name);
    return names.length > 0 ? [`${way}: ${names.join(', ')}`] : [];
  };
  const held = sets.flatMap(({ name, members }, k) => {
    const placing = placings[k];
    if (typeof placing !== 'object') return [];
    const { id, label } = members.find((member) => member.id === placing.member)!;
    return `${name}: ${id === ALL ? 'all' : label}`;
  });
  return sets.length > 1 ? [...along('rows'), ...along('columns'), ...held] : [];
}
