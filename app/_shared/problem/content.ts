import type { ProblemDraft } from '@/lib/problem/draft';

/** What is being edited. A form keeps the YAML it came from, so that going back loses no comment. */
export type Content =
  | { mode: 'form'; draft: ProblemDraft; yaml?: { text: string; current: boolean } }
  | { mode: 'yaml'; text: string };

export const BLANK: ProblemDraft = {
  parties: [
    { id: 'upper', name: 'Upper level', level: 'upper' },
    { id: 'lower', name: 'Lower level', level: 'lower' },
  ],
  variables: [{ owner: 'upper' }, { owner: 'lower' }],
  constraints: [{}],
};

/** A problem as the library holds it: with its YAML, where there may be comments to keep. */
export interface Saved {
  problem: unknown;
  yaml?: string;
}

export function withDraft(content: Content, draft: ProblemDraft): Content {
  return {
    mode: 'form',
    draft,
    yaml: content.mode === 'form' ? content.yaml && { ...content.yaml, current: false } : undefined,
  };
}
