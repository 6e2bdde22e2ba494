import { FILE_TOO_LARGE, LIMITS, megabytes } from '../common/limits';
import { type Fault, type Path, type List, tooMany } from './faults';
import { keyword, LONGEST_NAME, NAME_TOO_LONG } from '../language/names';
import { count, didYouMean, list, quote } from '../common/wording';
import { isRecord, SetReader } from './draft-sets';
import { memberCalled, setCalled, type WithSets } from './sets';
import type { Members, Table } from './types';
import { readType } from './whole-numbers';

/** A limit that isn't read yet: text waits until the problem's way of writing numbers is known. */
export type DraftLimit = number | string | null;

/** A cell that is null is left out. */
export type DraftTable = Table<DraftLimit>;

/** The figures that belong to a goal, and so stand on a party that has just one. */
export const GOAL_FIGURES = ['weight', 'target', 'worst', 'walkAway'] as const;

export const PARTY_FIGURES = [...GOAL_FIGURES, 'votes'] as const;

export type DraftGoal = Partial<
  Record<'id' | 'name' | 'maximize' | 'minimize' | 'unit', string> &
    Record<(typeof GOAL_FIGURES)[number], DraftLimit>
>;
export interface DraftDemand {
  on?: string;
  min?: DraftLimit;
  max?: DraftLimit;
}
export interface DraftParty extends DraftGoal {
  each?: string;
  level?: string;
  reportsTo?: string | Record<string, string>;
  votes?: DraftLimit;
  goals?: DraftGoal[];
  demands?: DraftDemand[];
  brief?: string;
  confidential?: boolean;
}
export type DraftMeasure = Partial<Record<(typeof KEYS.measures)[number], string>>;
export type DraftConstraint = Partial<Record<(typeof KEYS.constraints)[number], string>>;
export type DraftVariable = Partial<
  Record<'name' | 'owner' | 'label' | 'unit' | 'type' | 'cell' | 'where', string>
> & {
  over?: string[];
  min?: DraftLimit;
  max?: DraftLimit;
  prefer?: [DraftLimit, DraftLimit];
  current?: DraftLimit;
};

/** The shape of a problem file, whether or not its content is finished or right. */
export interface ProblemDraft {
  title?: string;
  description?: string;
  sets?: Record<string, Members>;
  parameters?: Record<string, DraftLimit | DraftTable>;
  parties: DraftParty[];
  variables: DraftVariable[];
  measures?: DraftMeasure[];
  constraints: DraftConstraint[];
}

const KEYS = {
  problem: [
    'title',
    'description',
    'sets',
    'parameters',
    'parties',
    'variables',
    'measures',
    'constraints',
  ],
  parties: [
    'each',
    'id',
    'name',
    'level',
    'reportsTo',
    'weight',
    'votes',
    'maximize',
    'minimize',
    'unit',
    'target',
    'worst',
    'goals',
    'demands',
    'brief',
    'walkAway',
    'confidential',
  ],
  goals: ['id', 'name', 'maximize', 'minimize', 'unit', ...GOAL_FIGURES],
  demands: ['on', 'min', 'max'],
  measures: ['name', 'formula', 'label', 'unit', 'owner'],
  variables: [
    'name',
    'over',
    'owner',
    'where',
    'label',
    'unit',
    'type',
    'min',
    'max',
    'prefer',
    'current',
    'cell',
  ],
  constraints: ['name', 'rule', 'where', 'owner'],
  table: ['over', 'values', 'default'],
} as const;

const LONGEST: Record<string, number> = { description: 20_000, brief: 20_000, id: 100 };
export const LONGEST_OTHER = 500;
const ALGEBRA = ['maximize', 'minimize', 'rule', 'formula', 'on', 'where', 'min', 'max', 'algebra'];
const FIGURES: readonly string[] = [...PARTY_FIGURES, 'current'];
const FORMULA_TOO_LONG = `This formula is over the limit of ${megabytes(LIMITS.fileBytes)}, which is that of the whole problem.`;
const MOST_FAULTS = 100;

/** An emoji is one character, though JavaScript counts two. */
const isLonger = (text: string, most: number): boolean =>
  text.length > most && (text.length > 2 * most || [...text].length > most);

const isList = (key: string): key is List => key in KEYS;

const usualKey = (written: string): string =>
  keyword(written)
    .replace(/^walk[ _-]?away$/, 'walkAway')
    .replace(/^reports[ _-]?to$/, 'reportsTo');

const NAMED_FORMS = {
  sets: '“sets” gives names to lists of members, as in { plant: [lille, turin] }.',
  parameters: '“parameters” gives names to numbers, as in { wage: 45 }.',
};
const TABLE_FORM =
  'This must be a number, a formula, or a table that names its sets, as in { over: [product], values: { pump: 1.5, valve: 0.4 } }.';
const DEMAND_FORM =
  'A demand gives its quantity and its limits apart, as in { on: x + y, min: 10 }.';

/** `integer: true` and `domain: binary` are other ways to give a `type`. A null value gives none. */
function withUsualKey(key: string, value: unknown): [key: string, value: unknown] {
  if (key === 'kind' || key === 'domain') return ['type', value];
  if (!/^(?:int|integer|binary|discrete)$/.test(key) || value instanceof Object)
    return [key, value];
  if (/^(?:false|no|0|null)$/.test(keyword(String(value)))) return ['type', null];
  return ['type', /^(?:true|yes|1)$/.test(keyword(String(value))) ? readType(key) : value];
}

/** Gives keys their usual spelling and checks the kind of each value. What doesn't fit is left out, as a fault. */
export function readDraft(input: unknown): { draft: ProblemDraft; faults: Fault[] } {
  const faults: Fault[] = [];
  let characters = 0;
  function refuse(path: Path, message: string, code: Fault['code'] = 'invalid'): undefined {
    if (faults.length < MOST_FAULTS) faults.push({ code, message, path });
  }

  function text(value: unknown, key: string, path: Path): string | undefined {
    if (value === null) return undefined;
    if (typeof value === 'object')
      return refuse(path, `${quote(key)} must be text. In YAML, put it in quotes.`);
    const written = String(value);
    if (ALGEBRA.includes(key) && written.length > LIMITS.fileBytes)
      return refuse(path, FORMULA_TOO_LONG, 'too-large');
    if ((characters += written.length) > LIMITS.fileBytes)
      return refuse([], FILE_TOO_LARGE, 'too-large');
    const longest = ALGEBRA.includes(key) ? Infinity : (LONGEST[key] ?? LONGEST_OTHER);
    if (isLonger(written, longest)) {
      const hint = /\p{Extended_Pictographic}/u.test(written)
        ? ' Some emoji count as several.'
        : '';
      return refuse(path, `This is over the limit of ${count(longest, 'character')}.${hint}`);
    }
    if (/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(written))
      return refuse(path, 'This holds a control character.');
    return written.trim().replace(/\r\n?/g, '\n') || undefined;
  }

  /** Of a variable, a measure or a parameter. */
  function algebraName(value: unknown, path: Path): string | undefined {
    return typeof value === 'string' && isLonger(value.trim(), LONGEST_NAME)
      ? refuse(path, NAME_TOO_LONG)
      : text(value, 'name', path);
  }

  function limit(value: unknown, path: Path): DraftLimit | undefined {
    if (value === null || (typeof value === 'number' && !Number.isNaN(value))) return value;
    const isPlain = ['prefer', 'demands', 'values', 'default'].includes(String(path[2]));
    return typeof value === 'string'
      ? text(value, isPlain ? 'limit' : 'algebra', path)
      : refuse(path, 'This must be a number, or null.');
  }

  function interval(value: unknown, path: Path): unknown {
    if (value === null) return undefined;
    if (Array.isArray(value) && value.length === 2)
      return value.map((end, i) => limit(end, [...path, i]) ?? null);
    const hint =
      Array.isArray(value) && value.length > 2 ? ' A comma within a number is ambiguous here.' : '';
    return refuse(
      path,
      `“prefer” takes two numbers, as in [1.5, 3], with null for no limit.${hint}`,
    );
  }

  function flag(value: unknown, path: Path): true | undefined {
    const word = value instanceof Object ? '' : keyword(String(value));
    if (/^(?:true|yes|1)$/.test(word)) return true;
    return /^(?:false|no|0|null)$/.test(word)
      ? undefined
      : refuse(path, 'This must be true or false.');
  }

  const setReader = new SetReader({ refuse, text, limit });
  /** They are read first, since the keys of tables are matched with their members. */
  const known: WithSets = {};

  function byName<Read>(
    value: unknown,
    section: keyof typeof NAMED_FORMS,
    read: (given: unknown, path: Path) => Read,
  ): Record<string, Read> | undefined {
    if (value == null) return undefined;
    if (!isRecord(value)) return refuse([section], NAMED_FORMS[section]);
    const given = Object.entries(value);
    if (given.length > LIMITS[section]) return refuse([section], tooMany(section), 'too-large');
    const named = given.map(([written, each]) => {
      const name = algebraName(written, [section]) ?? '';
      return [name, read(each, [section, name])];
    });
    return named.length > 0 ? Object.fromEntries(named) : undefined;
  }

  function parameter(value: unknown, path: Path): DraftLimit | DraftTable {
    if (Array.isArray(value)) return refuse(path, TABLE_FORM) ?? null;
    if (!isRecord(value)) return limit(value, path) ?? null;
    const keys: readonly string[] = KEYS.table;
    if (!Object.keys(value).some((key) => keys.includes(usualKey(key))))
      return refuse(path, TABLE_FORM) ?? null;
    const { over = [], values, ...rest }: Partial<DraftTable> = fields(value, 'table', path);
    return { over, values: setReader.values(values, over, known, [...path, 'values']), ...rest };
  }

  /** One party's id, or one for each member. */
  function superiors(value: unknown, path: Path): unknown {
    if (!isRecord(value)) return text(value, 'id', path);
    const given = Object.entries(value);
    if (given.length > LIMITS.parties) return refuse(path, tooMany('parties'), 'too-large');
    return Object.fromEntries(
      given.map(([member, id]) => [
        text(member, 'label', path) ?? '',
        text(id ?? null, 'id', [...path, member]) ?? '',
      ]),
    );
  }

  /** Each key of `reportsTo` that stands for a member becomes that member's id. */
  function withMemberIds(party: DraftParty, i: number): DraftParty {
    const { each = '', reportsTo } = party;
    if (typeof reportsTo !== 'object') return party;
    const byId = new Map<string, string>();
    for (const [key, superior] of Object.entries(reportsTo)) {
      const id = memberCalled(known, setCalled(known, each) ?? each, key)?.id ?? key;
      if (byId.has(id)) refuse(['parties', i, 'reportsTo', key], `${quote(id)} is given twice.`);
      else byId.set(id, superior);
    }
    return { ...party, reportsTo: Object.fromEntries(byId) };
  }

  function entries(value: unknown, key: List, path: Path): unknown {
    if (value === null) return undefined;
    if (!Array.isArray(value))
      return refuse(path, `${quote(key)} must be a list. In YAML, start each entry with “- ”.`);
    if (value.length > LIMITS[key]) return refuse(path, tooMany(key), 'too-large');
    if (value.length === 0 && (key === 'measures' || key === 'demands')) return undefined;
    const expand = (entry: unknown): unknown =>
      key === 'constraints' && typeof entry === 'string' ? { rule: entry } : entry;
    return value.map((entry, i) => fields(expand(entry), key, [...path, i]));
  }

  function field(value: unknown, key: string, path: Path): unknown {
    if (isList(key)) return entries(value, key, path);
    if (key === 'name' && (path[0] === 'variables' || path[0] === 'measures'))
      return algebraName(value, path);
    if (key === 'prefer') return interval(value, path);
    if (key === 'sets') return known.sets;
    if (key === 'parameters') return byName(value, key, parameter);
    if (key === 'over') return setReader.over(value, path);
    if (key === 'values') return value;
    if (key === 'reportsTo') return superiors(value, path);
    if (key === 'confidential') return flag(value, path);
    if (FIGURES.includes(key) || key === 'default') return limit(value, path) ?? undefined;
    return key === 'min' || key === 'max' ? limit(value, path) : text(value, key, path);
  }

  function fields(value: unknown, kind: keyof typeof KEYS, path: Path): object {
    const keys: readonly string[] = KEYS[kind];
    if (!isRecord(value)) {
      const needs = `${kind === 'problem' ? 'A problem' : 'Each entry'} needs keys and values: ${list([...keys])}.`;
      refuse(path, kind === 'demands' ? DEMAND_FORM : needs);
      return {};
    }
    const found = new Map<string, unknown>();
    for (const [written, given] of Object.entries(value)) {
      if (given === undefined || faults.length >= MOST_FAULTS) continue;
      // Programs that follow YAML 1.1 read the key `on` as true, and write it back that way.
      const usual = kind === 'demands' && written === 'true' ? 'on' : usualKey(written);
      const [key, entry] = kind === 'variables' ? withUsualKey(usual, given) : [usual, given];
      const place = [...path, written.slice(0, LONGEST_OTHER)];
      const saysNothing =
        key === 'type' &&
        (entry === null || (typeof entry === 'string' && readType(entry) === 'continuous'));
      if (kind === 'variables' && saysNothing) continue;
      if (found.has(key)) refuse(place, `${quote(key)} is given twice.`);
      else if (keys.includes(key)) found.set(key, field(entry, key, [...path, key]));
      else
        refuse(
          place,
          `${quote(written)} is not a known key.${didYouMean(key, keys, `Use ${list([...keys], 'or', Infinity)}.`)}`,
        );
    }
    // An objective that is still to be entered keeps its direction.
    if (found.has('minimize') && !found.has('maximize'))
      found.set('minimize', found.get('minimize') ?? '');
    return Object.fromEntries(
      keys.filter((key) => found.get(key) !== undefined).map((key) => [key, found.get(key)]),
    );
  }

  const written = Object.entries(isRecord(input) ? input : {});
  const [, sets] = written.find(([key]) => usualKey(key) === 'sets') ?? [];
  known.sets = byName(sets, 'sets', (members, path) => setReader.members(members, path));
  const {
    parties = [],
    variables = [],
    measures,
    constraints = [],
    ...heading
  }: Partial<ProblemDraft> = fields(input, 'problem', []);
  return {
    draft: {
      ...heading,
      parties: parties.map(withMemberIds),
      variables,
      ...(measures && { measures }),
      constraints,
    },
    faults,
  };
}
