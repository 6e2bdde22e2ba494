import type { Query } from '@/app/_shared/page-props';

const KINDS = ['draft', 'problem', 'example', 'from', 'amend'] as const;

/** What the editor opens: a draft in this browser, a library entry, an example, or a negotiation's problem, to start from or to amend. */
export interface Source {
  kind: (typeof KINDS)[number];
  id: string;
}

export function sourceOf(query: Query): Source | undefined {
  return KINDS.flatMap((kind) =>
    typeof query[kind] === 'string' ? { kind, id: query[kind] } : [],
  )[0];
}
