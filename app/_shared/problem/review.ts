// What the pages show of an inspection. Terms stay in the worker: copying 200,000 would stall a page.
import { inspectText, type TextInspection } from '@/lib/problem/check';
import type { ProblemDraft } from '@/lib/problem/draft';
import { exposingRules } from '@/lib/problem/exposure';
import type { Fault } from '@/lib/problem/faults';
import type { Span } from '@/lib/language/text-error';
import { inspectProblem } from '@/lib/problem/inspect';
import { formulaTex } from '@/lib/language/latex';
import { goalsIn } from '@/lib/problem/goals';
import { namesScope } from '@/lib/problem/rename';
import type { ProblemFile } from '@/lib/problem/types';
import type { Content } from './content';

const TEX_OPTIONS = { mostTerms: 24, digits: 10 };
/** Finding a fault's place takes a while, and nobody reads more marks than this. */
const MOST_PLACED = 200;

export interface PlacedFault extends Fault {
  /** Where it is in the whole YAML text, if that is what was checked. */
  place?: Span;
}

export interface Review {
  draft: ProblemDraft;
  /** Not set for an input over a limit. With no faults, it is ready to be negotiated. */
  file?: ProblemFile;
  faults: PlacedFault[];
  /** By party and by constraint; undefined where the algebra is missing or wrong. */
  objectiveTex: (string | undefined)[];
  ruleTex: (string | undefined)[];
}

export function inspectContent(content: Content): TextInspection {
  if (content.mode === 'yaml') return inspectText(content.text);
  return { ...inspectProblem(content.draft, 'form'), place: () => undefined };
}

export function reviewOf(inspection: TextInspection): Review {
  const { draft, file, objectives, rules, place } = inspection;
  const faults = [...inspection.faults, ...exposingRules(inspection)];
  const scope = namesScope(draft);
  const texOf = (text: string): string => formulaTex(text, scope, TEX_OPTIONS);
  const goals = file ? goalsIn(file) : [];
  return {
    draft,
    file,
    faults: faults.map((fault, i) => (i < MOST_PLACED ? { ...fault, place: place(fault) } : fault)),
    objectiveTex: objectives.map((sum, i) => sum && texOf(goals[i].formula)),
    ruleTex: rules.map((rule, i) => rule && texOf(file!.constraints[i].rule)),
  };
}
