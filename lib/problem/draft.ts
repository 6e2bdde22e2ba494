import { FILE_TOO_LARGE, LIMITS, megabytes } from '../common/limits';
import { type Fault, type Path, type List, tooMany } from './faults';
import { keyword, LONGEST_NAME, NAME_TOO_LONG } from '../language/names';
import { count, didYouMean, list, quote } from '../common/wording';
import { readType } from './whole-numbers';

/** A limit that isn't read yet: text waits until the problem's way of writing numbers is known. */
export type DraftLimit = number | string | null;

/** The figures that belong to a goal, and so stand on a party that has just one. */
export const GOAL_FIGURES = ['weight', 'target', 'worst', 'walkAway'] as const;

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
  level?: string;
  goals?: DraftGoal[];
  demands?: DraftDemand[];
  brief?: string;
  confidential?: boolean;
}
export type DraftMeasure = Partial<Record<(typeof KEYS.measures)[number], string>>;
export type DraftConstraint = Partial<Record<(typeof KEYS.constraints)[number], string>>;
export type DraftVariable = Partial<
  Record<'name' | 'owner' | 'label' | 'unit' | 'type' | 'cell', string>
> & {
  min?: DraftLimit;
  max?: DraftLimit;
  prefer?: [DraftLimit, DraftLimit];
  current?: DraftLimit;
};

/** The shape of a problem file, whether or not its content is finished or right. */
export interface ProblemDraft {
  title?: string;
  description?: string;
  parameters?: Record<string, DraftLimit>;
  parties: DraftParty[];
  variables: DraftVariable[];
  measures?: DraftMeasure[];
  constraints: DraftConstraint[];
}

const KEYS = {
  problem: [
    'title',
    'description',
    'parameters',
    'parties',
    'variables',
    'measures',
    'constraints',
  ],
  parties: [
    'id',
    'name',
    'level',
    'weight',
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
  variables: ['name', 'owner', 'label', 'unit', 'type', 'min', 'max', 'prefer', 'current', 'cell'],
  constraints: ['name', 'rule', 'owner'],
} as const;

const LONGEST: Record<string, number> = { description: 20_000, brief: 20_000, id: 100 };
export const LONGEST_OTHER = 500;
const ALGEBRA = ['maximize', 'minimize', 'rule', 'formula', 'on', 'min', 'max'];
const FIGURES: readonly string[] = [...GOAL_FIGURES, 'current'];
const FORMULA_TOO_LONG = `This formula is over the limit of ${megabytes(LIMITS.fileBytes)}, which is that of the whole problem.`;
const MOST_FAULTS = 100;

/** An emoji is one character, though JavaScript counts two. */
const isLonger = (text: string, most: number): boolean =>
  text.length > most && (text.length > 2 * most || [...text].length > most);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isList = (key: string): key is List => key in KEYS;

const usualKey = (written: string): string =>
  keyword(written).replace(/^walk[ _-]?away$/, 'walkAway');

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
    return typeof value === 'string'
      ? text(value, path[0] === 'variables' ? String(path[2]) : 'limit', path)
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

  function parameters(value: unknown, path: Path): unknown {
    if (value === null) return undefined;
    if (!isRecord(value))
      return refuse(path, '“parameters” gives names to numbers, as in { wage: 45 }.');
    const given = Object.entries(value);
    if (given.length > LIMITS.parameters) return refuse(path, tooMany('parameters'), 'too-large');
    const read = given.map(([written, figure]) => {
      const name = algebraName(written, path) ?? '';
      return [name, limit(figure, [...path, name]) ?? null];
    });
    return read.length > 0 ? Object.fromEntries(read) : undefined;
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
    if (key === 'parameters') return parameters(value, path);
    if (key === 'confidential') return flag(value, path);
    if (FIGURES.includes(key)) return limit(value, path) ?? undefined;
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

  const {
    parties = [],
    variables = [],
    measures,
    constraints = [],
    ...heading
  }: Partial<ProblemDraft> = fields(input, 'problem', []);
  return {
    draft: { ...heading, parties, variables, ...(measures && { measures }), constraints },
    faults,
  };
}
