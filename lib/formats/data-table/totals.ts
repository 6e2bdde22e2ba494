// The rows and columns that add others up, and are no members.
import { labelKey } from './members';
import type { Strip } from './frame';

const WORD = String.raw`(?:(?:grand|sub|overall|year|annual|yearly|row|column) ?-?)?(?:totals?|sum|totale|totaal|totaux|summe|gesamt(?:ergebnis|summe)?|ergebnis)(?: g[eé]n[eé]ral)?`;
const TOTAL = new RegExp(String.raw`^(?:${WORD}|all|average|mean|Σ)(?: \d{4}| ?\(.*\))?:?$`, 'i');
const TOTAL_OF = new RegExp(String.raw`^(?:${WORD}(?: of| for|:)? (.+)|(.+) ${WORD})$`, 'i');
const LONGEST_TOTAL = 200;

/** "Lille Total" is a total where Lille is one of `names`. "Total Energies" may well be a member. */
export function totalFinder(strips: Strip[], names: string[]): (text: string) => boolean {
  const texts = new Set(
    strips.flatMap(({ labels }) => labels.flatMap((label) => label?.text ?? [])),
  );
  const known = new Set([...texts, ...names, ...names.map((name) => `${name}s`)].map(labelKey));
  const isTotal = (text: string): boolean => {
    const [, after, before] = TOTAL_OF.exec(text) ?? [];
    return TOTAL.test(text) || known.has(labelKey(after ?? before ?? '\0'));
  };
  const totals = new Set(
    [...texts].filter((text) => text.length <= LONGEST_TOTAL && isTotal(text)),
  );
  return (text) => totals.has(text);
}
