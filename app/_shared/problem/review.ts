// What the pages show of an inspection. Terms stay in the worker: copying 200,000 would stall a page.
import { inspectText, type TextInspection } from '@/lib/problem/check';
import type { ProblemDraft } from '@/lib/problem/draft';
import { exposuresIn } from '@/lib/problem/exposure';
import { type Fault, fieldName, type Path } from '@/lib/problem/faults';
import { checkWatchable } from '@/lib/language/measures';
import { type Span, TextError } from '@/lib/language/text-error';
import { inspectProblem } from '@/lib/problem/inspect';
import { formulaTex } from '@/lib/language/latex';
import { goalsIn } from '@/lib/problem/goals';
import { namesScope } from '@/lib/problem/rename';
import type { ProblemFile } from '@/lib/problem/types';
import { expanded } from '@/lib/problem/expanded';
import type { Content } from './content';
import { type Extent, extentsIn } from './extents';

const TEX_OPTIONS = { mostTerms: 24, digits: 10 };
/** Finding a fault's place takes a while, and nobody reads more marks than this. */
const MOST_PLACED = 200;

export interface PlacedFault extends Fault {
  /** Where it is in the whole YAML text, if that is what was checked. */
  place?: Span;
}

/** How many single things a problem stands for. */
export type Size = Record<'parties' | 'decisions' | 'rules', number>;

export interface Review {
  draft: ProblemDraft;
  /** Not set for an input over a limit. With no faults, it is ready to be negotiated. */
  file?: ProblemFile;
  faults: PlacedFault[];
  /** By the field name of each goal, demand, measure and constraint whose algebra could be read. */
  tex: Partial<Record<string, string>>;
  extents: Partial<Record<string, Extent>>;
  /** Set with `file`. */
  size?: Size;
}

export function inspectContent(content: Content): TextInspection {
  if (content.mode === 'yaml') return inspectText(content.text);
  return { ...inspectProblem(content.draft, 'form'), place: () => undefined };
}

/** Each piece of algebra that could be read, with the way to its entry. */
function readableIn({ file, scope, objectives, rules }: TextInspection): [Path, string][] {
  if (!file || !scope) return [];
  const goals = goalsIn(file).map(({ path, formula }): [Path, string] => [path, formula]);
  const constraints = expanded(file).constraints.map(({ rule, entry }): [Path, string] => [
    ['constraints', entry],
    rule,
  ]);
  const measures = (file.measures ?? []).map(({ formula }, i): [Path, string] => [
    ['measures', i],
    formula,
  ]);
  const demands = file.parties.flatMap(({ demands = [] }, i) =>
    demands.map(({ on }, k): [Path, string] => [['parties', i, 'demands', k], on]),
  );
  function isReadable([, formula]: [Path, string]): boolean {
    try {
      checkWatchable(formula, scope!);
      return true;
    } catch (error) {
      if (error instanceof TextError) return false;
      throw error;
    }
  }
  const readable = [
    ...goals.filter((_, i) => objectives[i]),
    ...constraints.filter((_, i) => rules[i]),
    ...[...measures, ...demands].filter(isReadable),
  ];
  // An entry over sets is listed for each of its cells.
  return [...new Map(readable.map((each) => [fieldName(each[0]), each])).values()];
}

function sizeOf(file: ProblemFile): Size {
  const { parties, variables, constraints } = expanded(file);
  return { parties: parties.length, decisions: variables.length, rules: constraints.length };
}

export function reviewOf(inspection: TextInspection): Review {
  const { draft, file, place } = inspection;
  const faults = [...inspection.faults, ...exposuresIn(inspection)];
  const scope = namesScope(draft);
  return {
    draft,
    file,
    faults: faults.map((fault, i) => (i < MOST_PLACED ? { ...fault, place: place(fault) } : fault)),
    extents: extentsIn(inspection),
    size: file && sizeOf(file),
    tex: Object.fromEntries(
      readableIn(inspection).map(([path, text]) => [
        fieldName(path),
        // Within a line, a fraction is set too small to read.
        formulaTex(text, scope, TEX_OPTIONS).replaceAll('\\frac{', '\\dfrac{'),
      ]),
    ),
  };
}
