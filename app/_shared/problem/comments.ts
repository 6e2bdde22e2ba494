import { isMap, isScalar, type Pair } from 'yaml';
import { fieldName } from '@/lib/problem/faults';
import { handToFirstEntry } from '@/lib/problem/write-yaml';
import { parseYaml } from '@/lib/problem/yaml';

type Commented = { comment?: string | null; commentBefore?: string | null } | null;

/** What a YAML text says above or beside each set and parameter, by field name. They have no label of their own. */
export function commentsIn(text: string): Record<string, string> {
  const { contents } = parseYaml(text);
  const sections: Pair[] = isMap(contents) ? contents.items : [];
  const comments = sections.flatMap((section) => {
    const kind = String(section.key);
    if ((kind !== 'sets' && kind !== 'parameters') || !isMap(section.value)) return [];
    handToFirstEntry(section, text);
    return section.value.items.flatMap(({ key, value }) => {
      if (!isScalar(key)) return [];
      const { comment, commentBefore } = (value as Commented) ?? {};
      const said = [key.commentBefore, commentBefore, comment]
        .join(' ')
        .replace(/\s+/g, ' ')
        .trim();
      return said ? [[fieldName([kind, String(key)]), said]] : [];
    });
  });
  return Object.fromEntries(comments);
}
