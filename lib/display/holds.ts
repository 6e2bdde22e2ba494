// One thing that holds a figure, as a clause: a constraint, a decision's limit, or somebody's bound or demand.
import { algebraInOrder, isolated } from '../common/bidi';
import { list } from '../common/wording';
import type { DemandHold, Hold, NamedHold } from '../fgp/advice/why/types';
import type { Side } from '../fgp/types';
import { expanded } from '../problem/expanded';
import type { Bounds, ProblemFile, SingleVariable } from '../problem/types';
import { quantityOf } from './demands';
import type { DisplayModel, DisplayVariable } from './display-model';
import { decisionText } from './figures';
import { describeBounds, intervalIn } from './intervals';

type Cell = DemandHold['cells'][number];

const MOST_MEMBERS_NAMED = 3;
/** A constraint that has no name is known by what it says, if that is no longer than this. */
const LONGEST_RULE = 40;

/** Who is asking, and about what. */
export interface HoldSetting {
  problem: ProblemFile;
  display: DisplayModel;
  bounds: Bounds;
  me: string | null;
  /** The decision that goes without saying. */
  about?: string;
}

export function holdText(hold: Hold, setting: HoldSetting): string {
  if (hold.kind === 'demand') return demandText(hold, setting);
  if (hold.kind === 'constraint') return constraintText(hold, setting);
  return hold.kind === 'limit' ? limitText(hold, setting) : boundText(hold, setting);
}

/** "Lille: Jan, Feb and 5 more", or where the cells differ in several sets, "Lille, Jan, and 29 more". */
function cellsText(cells: Cell[], { cellLabel }: DisplayModel): string {
  const [first] = cells;
  const sets = Object.keys(first);
  const varying = sets.filter((set) => cells.some((cell) => cell[set] !== first[set]));
  if (varying.length === 0) return cellLabel(first);
  if (varying.length > 1) return `${cellLabel(first)}, and ${cells.length - 1} more`;
  const [set] = varying;
  const { [set]: _member, ...shared } = first;
  const members = cells.map((cell) => cellLabel({ [set]: cell[set] }));
  const named = list(members, 'and', MOST_MEMBERS_NAMED);
  return sets.length > 1 ? `${cellLabel(shared)}: ${named}` : named;
}

function withCells(label: string, places: { at?: Cell }[], display: DisplayModel): string {
  const cells = places.flatMap(({ at }) => (at ? [at] : []));
  return cells.length > 0 ? `${label} (${cellsText(cells, display)})` : label;
}

function singlesNamed<Single extends { name?: string }>(all: Single[], names: string[]): Single[] {
  const byName = new Map(all.map((single) => [single.name, single]));
  return names.map((name) => byName.get(name)!);
}

function constraintLabel({ name = '', rule }: ProblemFile['constraints'][number]): string {
  if (!/^Constraint [\d.]+$/.test(name)) return `“${isolated(name)}”`;
  return rule.length > LONGEST_RULE ? name.toLowerCase() : `“${algebraInOrder(rule)}”`;
}

function constraintText({ names, side, reached }: NamedHold, setting: HoldSetting): string {
  const { problem, display } = setting;
  const singles = singlesNamed(expanded(problem).constraints, names);
  const subject = withCells(
    constraintLabel(problem.constraints[singles[0].entry]),
    singles,
    display,
  );
  if (!side) return `${subject} must hold exactly`;
  return `${subject} ${reached ? 'is at its limit' : 'leaves too little room'}`;
}

const isAbout = (names: string[], { about }: HoldSetting): boolean =>
  names.length === 1 && names[0] === about;

function decisionsText(singles: SingleVariable[], { problem, display }: HoldSetting): string {
  const { name, label = name } = problem.variables[singles[0].entry];
  return withCells(isolated(label), singles, display);
}

function limitText({ names, side }: NamedHold, setting: HoldSetting): string {
  const singles = singlesNamed(expanded(setting.problem).variables, names);
  const decision = setting.display.variable(names[0]);
  const subject = decisionsText(singles, setting);
  if (decision.type === 'binary') return `${subject} is only yes or no`;
  const limits = new Set(singles.map(({ min, max }) => (side === 'low' ? (min ?? 0) : max!)));
  const figure = limits.size === 1 ? decisionText(decision, [...limits][0]) : 'its limit';
  if (isAbout(names, setting))
    return `its ${side === 'low' ? 'lower' : 'upper'} limit is ${figure}`;
  return `${subject} can’t go ${side === 'low' ? 'below' : 'above'} ${figure}`;
}

const asker = (party: string, { me, display }: HoldSetting): string =>
  party === me ? 'you' : display.party(party).name;

/** "Output to be at least 3 t", or with no subject, "at least 3 t". */
function wishText(
  subject: string | null,
  quantity: Pick<DisplayVariable, 'type' | 'unit'>,
  side: Side,
  value: number,
): string {
  const yesOrNo = side === 'low' ? 'Yes' : 'No';
  const range = describeBounds(quantity, side === 'low' ? [value, null] : [null, value]);
  const wish = quantity.type === 'binary' ? yesOrNo : range;
  return subject === null ? wish : `${subject} to be ${wish}`;
}

function boundText({ names, side }: NamedHold, setting: HoldSetting): string {
  const decision = setting.display.variable(names[0]);
  const who = asker(decision.owner.id, setting);
  const subject = decisionsText(singlesNamed(expanded(setting.problem).variables, names), setting);
  const ends = new Set(
    names.map((name) => intervalIn(setting.bounds, name)[side === 'low' ? 0 : 1]),
  );
  if (ends.size > 1) return `${who} set a ${side === 'low' ? 'minimum' : 'maximum'} for ${subject}`;
  const named = isAbout(names, setting) ? null : subject;
  return `${who} asked for ${wishText(named, decision, side!, [...ends][0]!)}`;
}

function demandText({ party, on, cells, side, value }: DemandHold, setting: HoldSetting): string {
  const quantity = quantityOf(on, setting.display);
  const places = cells.map((at) => ({ at }));
  const subject = isAbout([on], setting)
    ? null
    : withCells(quantity.label, places, setting.display);
  return `${asker(party, setting)} asked for ${wishText(subject, quantity, side, value)}`;
}
