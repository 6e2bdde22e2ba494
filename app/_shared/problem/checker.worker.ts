// Reads, checks and converts problems off the page's thread, where a large one would stall typing.
import { expose } from 'comlink';
import { previewAmendment } from '@/lib/negotiation/amendment/preview';
import { checkProblem, inspectText, positionIn, refusal } from '@/lib/problem/check';
import { withMeaningStated } from '@/lib/problem/stored';
import type { ProblemFile } from '@/lib/problem/types';
import type { Content } from './content';
import { contentOf, formOf, savedOf, yamlOf } from './convert';
import { inspectContent, type Review, reviewOf } from './review';

export interface Opened {
  content: Content;
  review: Review;
  /** A fault that can be mended in the editor. */
  complaint?: string;
}

const review = (content: Content): Review => reviewOf(inspectContent(content));

function open(problem: unknown): Opened {
  const content = contentOf(problem);
  return { content, review: review(content) };
}

/** A YAML or JSON file, whose comments and faults should reach the editor. */
function openText(text: string): Opened {
  const inspection = inspectText(text);
  const fault = inspection.faults.find(({ missing }) => !missing);
  const refused =
    fault && refusal(fault, inspection.draft, positionIn(text, inspection.place(fault)));
  if (refused?.code === 'too-large') throw refused;
  // JSON has no comments to keep, and is easier to edit as YAML.
  const content = contentOf(!refused && text.trimStart().startsWith('{') ? inspection.draft : text);
  return { content, review: reviewOf(inspection), complaint: refused?.message };
}

const checker = {
  review,
  open,
  /** A negotiation's problem, which is asked nothing that it wasn't asked then. */
  openStored: (problem: ProblemFile): Opened => open(withMeaningStated(problem)),
  openText,
  contentOf,
  savedOf,
  yamlOf,
  checkedFile: (problem: unknown): ProblemFile => checkProblem(problem).file,
  previewAmendment,
  /** Undefined if the form has no place for something in the text. */
  inMode(content: Content, mode: Content['mode']): Content | undefined {
    const text = yamlOf(content);
    return mode === 'yaml' ? { mode, text } : formOf(text);
  },
};

export type Checker = typeof checker;

expose(checker);
