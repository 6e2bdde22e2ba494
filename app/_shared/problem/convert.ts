// Between the form, YAML and what the library holds. It runs in the worker: YAML is slow to read.
// Numbers are settled on the way into the form and out of it, since each side reads 1.500 in its own way.
import { type DraftParty, type ProblemDraft, readDraft } from '@/lib/problem/draft';
import { misplacedKeysOf } from '@/lib/problem/party-entries';
import { isMemberId } from '@/lib/language/names';
import { membersOf } from '@/lib/problem/sets';
import { hasHabit, respelled } from '@/lib/problem/spelling';
import { writeYaml } from '@/lib/problem/write-yaml';
import { originOf, parseYaml, yamlData } from '@/lib/problem/yaml';
import { commentsIn } from './comments';
import { type Content, placesIn, type Saved } from './content';
import { dataTableOf, tablesIn } from './data-table';

const areDistinct = (names: string[]): boolean => new Set(names).size === names.length;

/** A grid has a cell for each combination of members, and no place for any other figure. */
function fitsTheGrids(draft: ProblemDraft): boolean {
  const idsBySet = Object.keys(draft.sets ?? {}).map((set) =>
    membersOf(draft, set).map(({ id }) => id),
  );
  return (
    idsBySet.every((ids) => areDistinct(ids) && ids.every(isMemberId)) &&
    tablesIn(draft).every(
      ([name, table]) => areDistinct(table.over) && dataTableOf(draft, name, table).isWhole,
    )
  );
}

/** The form has one box for a goal's formula, and shows a party's own only if it has no `goals`. */
function fitsTheForm(draft: ProblemDraft): boolean {
  const hasOneFormulaAGoal = (party: DraftParty): boolean =>
    !(party.goals ?? [party]).some(({ maximize, minimize }) => maximize && minimize);
  return (
    draft.parties.every(
      (party) => hasOneFormulaAGoal(party) && misplacedKeysOf(party).length === 0,
    ) && fitsTheGrids(draft)
  );
}

/** The form for a YAML text, or undefined if the text holds something that a form has no place for. */
export function formOf(text: string): Content | undefined {
  try {
    const { draft, faults } = readDraft(yamlData(parseYaml(text)));
    if (faults.length > 0 || !fitsTheForm(draft)) return undefined;
    // Text in which one number decides another is written anew before it can be edited.
    const yaml = {
      text,
      current: !hasHabit(draft),
      places: placesIn(draft),
      comments: commentsIn(text),
    };
    return { mode: 'form', draft: respelled(draft, originOf(text)), yaml };
  } catch {
    return undefined;
  }
}

export function yamlOf(content: Content): string {
  if (content.mode === 'yaml') return content.text;
  const { yaml } = content;
  if (yaml?.current) return yaml.text;
  const draft = respelled(content.draft, 'form');
  // Keys go in their usual order, unless tidying would drop something typed.
  const tidy = readDraft(draft);
  return writeYaml(tidy.faults.length === 0 ? tidy.draft : draft, yaml?.text, yaml?.places);
}

/** From a problem as the API gives it: an object or YAML text, finished or not. */
export function contentOf(problem: unknown): Content {
  if (typeof problem === 'string') return formOf(problem) ?? { mode: 'yaml', text: problem };
  const { draft, faults } = readDraft(problem);
  return faults.length === 0 && fitsTheForm(draft)
    ? { mode: 'form', draft: respelled(draft, 'data') }
    : { mode: 'yaml', text: JSON.stringify(problem, null, 2) };
}

export function savedOf(content: Content): Saved {
  if (content.mode === 'form')
    return { problem: respelled(content.draft, 'form'), yaml: content.yaml && yamlOf(content) };
  const form = formOf(content.text);
  return form ? savedOf(form) : { problem: content.text };
}
