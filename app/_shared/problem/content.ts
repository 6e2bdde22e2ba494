import type { ProblemDraft } from '@/lib/problem/draft';
import type { EarlierPlaces } from '@/lib/problem/write-yaml';

/** What explains a set or a parameter, by its field name. */
export type Comments = Partial<Record<string, string>>;

/** What is being edited. A form keeps the YAML it came from, so that going back loses no comment. */
export type Content =
  | {
      mode: 'form';
      draft: ProblemDraft;
      yaml?: { text: string; current: boolean; places?: EarlierPlaces; comments?: Comments };
    }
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

const LISTS = ['parties', 'variables', 'measures', 'constraints'] as const;

/** Of a draft that has just been read from its YAML. */
export function placesIn(draft: ProblemDraft): EarlierPlaces {
  return Object.fromEntries(
    LISTS.map((list) => [list, (draft[list] ?? []).map((_, index) => index)]),
  );
}

/** An edit leaves the entries that it doesn't change as the same objects, and so does undoing it. */
const knownPlaces = new WeakMap<object, number | null>();

/** One edit adds or removes entries of a list, or else changes them where they stand. */
function placesAfter(
  places: EarlierPlaces,
  before: ProblemDraft,
  after: ProblemDraft,
): EarlierPlaces {
  const follow = (list: (typeof LISTS)[number]): (number | null)[] => {
    const earlier = places[list] ?? [];
    const [was, is] = [before[list] ?? [], after[list] ?? []];
    if (was.length === is.length) return earlier;
    was.forEach((entry, index) => knownPlaces.set(entry, earlier[index]));
    return is.map((entry) => knownPlaces.get(entry) ?? null);
  };
  return Object.fromEntries(LISTS.map((list) => [list, follow(list)]));
}

export function withDraft(content: Content, draft: ProblemDraft): Content {
  if (content.mode === 'yaml' || !content.yaml) return { mode: 'form', draft };
  const { places } = content.yaml;
  return {
    mode: 'form',
    draft,
    yaml: {
      ...content.yaml,
      current: false,
      places: places && placesAfter(places, content.draft, draft),
    },
  };
}
