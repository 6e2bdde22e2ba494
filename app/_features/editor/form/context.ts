import { createContext, use } from 'react';
import type { ProblemDraft } from '@/lib/problem/draft';
import type { Fault, Path } from '@/lib/problem/faults';
import type { Comments } from '@/app/_shared/problem/content';
import type { Review } from '@/app/_shared/problem/review';

export interface Form {
  draft: ProblemDraft;
  /** Of the draft as it was at the last pause in typing. */
  review: Review;
  /** The field to bring into view; a new object each time. */
  target?: { path: Path };
  comments: Comments;
  /** In a negotiation's problem, seats and bounds go by members' ids, so these don't follow their labels. */
  keepsIds: boolean;
  /** Those of a negotiation's tables whose cells I can't all see. */
  secretTables: string[];
  faultAt(...path: Path): Fault | undefined;
  faultsWithin(path: Path): Fault[];
  /** To offer an undo, `removed` names what the change takes away, or `did` says what else it does. */
  change(draft: ProblemDraft, options?: { removed?: string; did?: string; focus?: Path }): void;
}

export const FormContext = createContext<Form | null>(null);

export const useForm = (): Form => use(FormContext)!;

export const isWithin = (path: Path, outer: Path): boolean =>
  outer.every((step, i) => path[i] === step);

export const fieldId = (path: Path): string => `field-${path.join('-')}`;
