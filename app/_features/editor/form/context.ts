import { createContext, use } from 'react';
import type { ProblemDraft } from '@/lib/problem/draft';
import type { Fault, Path } from '@/lib/problem/faults';
import type { Review } from '@/app/_shared/problem/review';

export interface Form {
  draft: ProblemDraft;
  /** Of the draft as it was at the last pause in typing. */
  review: Review;
  /** The field to bring into view; a new object each time. */
  target?: { path: Path };
  faultAt(...path: Path): Fault | undefined;
  /** `removed` names what the change takes away, to offer an undo. */
  change(draft: ProblemDraft, options?: { removed?: string; focus?: Path }): void;
}

export const FormContext = createContext<Form | null>(null);

export const useForm = (): Form => use(FormContext)!;

export const fieldId = (path: Path): string => `field-${path.join('-')}`;
