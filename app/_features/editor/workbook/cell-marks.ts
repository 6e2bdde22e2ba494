import { type Marks, partyName } from '@/lib/formats/workbook/marks';
import { holds, keyOf, type Place } from '@/lib/spreadsheet/areas';
import type { Relation } from '@/lib/language/tokens';

export interface CellMark {
  kind: 'decision' | 'outcome' | 'rule';
  party?: number;
  /** In words, for screen readers and the formula bar. */
  meaning: string;
}

export const RELATION_WORDS: Record<Relation, string> = {
  '<=': 'at most',
  '=': 'equal to',
  '>=': 'at least',
};

/** Looks up what a cell has been marked as. */
export function markFinder({
  decisions,
  parties,
  rules,
}: Marks): (place: Place) => CellMark | undefined {
  const names = parties.map(partyName);
  const byKey = new Map<number, CellMark>();
  parties.forEach(({ outcome }, party) => {
    if (outcome)
      byKey.set(keyOf(outcome), { kind: 'outcome', party, meaning: `outcome of ${names[party]}` });
  });
  for (const decision of decisions) {
    const { party } = decision;
    const meaning =
      party === undefined ? 'decision with no owner yet' : `decision of ${names[party]}`;
    byKey.set(keyOf(decision), { kind: 'decision', party, meaning });
  }
  return (place) => {
    const mark = byKey.get(keyOf(place));
    const rule = mark ? undefined : rules.find(({ cells }) => holds(cells, place));
    return rule
      ? { kind: 'rule', meaning: `${RELATION_WORDS[rule.relation]} ${rule.limit}` }
      : mark;
  };
}
