// JSON.parse sorts the keys that are whole numbers, but the order of a set's members is part of a problem's meaning.
import { mapValues } from '@/lib/common/own-keys';
import { keyword } from '@/lib/language/names';
import { isRecord } from '@/lib/problem/draft-sets';

/** In valid JSON, only a key can look like this. */
const NUMBER_KEY = /"(\d+"\s*:)/g;
/** No id starts with a space. */
const WITH_SPACE = '" $1';

const hasNumberKeys = (members: unknown): members is Record<string, unknown> =>
  isRecord(members) && Object.keys(members).some((id) => /^\d+$/.test(id));

/** `body` was parsed from `text`. Each set of its `problem` that was sorted becomes a list, in the order of the text. */
export function withSetsInOrder(
  body: Record<string, unknown>,
  text: string,
): Record<string, unknown> {
  const { problem } = body;
  if (!isRecord(problem)) return body;
  const key = Object.keys(problem).find((each) => keyword(each) === 'sets') ?? 'sets';
  const sets = problem[key];
  if (!isRecord(sets) || !Object.values(sets).some(hasNumberKeys)) return body;
  const unsorted = JSON.parse(text.replace(NUMBER_KEY, WITH_SPACE)).problem[key];
  const inOrder = mapValues(sets, (members, set) =>
    hasNumberKeys(members) && isRecord(unsorted[set])
      ? Object.entries(unsorted[set]).map(([id, label]) => ({ id: id.trim(), label }))
      : members,
  );
  return { ...body, problem: { ...problem, [key]: inOrder } };
}
