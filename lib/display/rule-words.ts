// A rule for deciding, in the words that the pages share. lib/negotiation/rules/deciding.ts states the rule itself.
import { formatCount, formatPercent } from '../common/format';
import {
  KEPT_ACCEPTANCES,
  meetsQuorum,
  quorumText,
  ruleText,
  shareMeant,
} from '../negotiation/rules/deciding';
import type { DecisionRule, LateChange, Procedure } from '../negotiation/types';

const MOST_DECIMALS = 6;

/** Whether the upper party may come to decide for a plan that not all have accepted. */
export const upperMayDecide = ({ type }: DecisionRule): boolean => type !== 'unanimous';

/** The share that a plan has and the one that it needs. They look the same only if it has enough. */
function sharesApart(share: number, needed: number): string[] {
  const texts = (decimals: number): string[] =>
    [share, shareMeant(needed)].map((each) => formatPercent(each, decimals));
  const isShort = !meetsQuorum(share, 1, needed);
  let decimals = 0;
  while (isShort && decimals < MOST_DECIMALS && new Set(texts(decimals)).size === 1) decimals++;
  return texts(decimals);
}

/** "58% of the votes". */
export function votesText(share: number, rule: DecisionRule): string {
  const text = rule.type === 'quorum' ? sharesApart(share, rule.share)[0] : formatPercent(share);
  return `${text} of the votes`;
}

/** "58% of the votes, 67% needed". */
export function quorumProgress(share: number, needed: number): string {
  const [has, needs] = sharesApart(share, needed);
  return `${has} of the votes, ${needs} needed`;
}

/** For a badge or a list of facts. */
export function ruleName(rule: DecisionRule): string {
  if (rule.type === 'quorum') return `Quorum of ${quorumText(rule.share)}`;
  return rule.type === 'consult' ? 'Consult, then decide' : 'Everyone must accept';
}

/** "under a quorum of two thirds". */
export function underRule(rule: DecisionRule): string {
  if (rule.type === 'quorum') return `under a quorum of ${quorumText(rule.share)}`;
  return `under the rule “${ruleName(rule).toLowerCase()}”`;
}

/** All that was fixed at the start. `upper` is the upper party's name. */
export function procedureText({ rule, keepAcceptances }: Procedure, upper: string): string {
  return [
    ruleText(rule, upper),
    upperMayDecide(rule) &&
      'It may do so over an objection, which stays on the record. A plan that all accept is agreed at once.',
    keepAcceptances && KEPT_ACCEPTANCES,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What a new round does to the acceptances, to follow its subject. */
export function clearing({ keepAcceptances }: Procedure): string {
  return keepAcceptances
    ? 'clears the acceptances of any plan that changes'
    : 'clears every acceptance';
}

const LATE: Record<LateChange['change'], string> = {
  'deadline-set': 'The deadline was set',
  'deadline-moved': 'The deadline was moved',
  votes: 'The votes were amended',
};

function gapText(ms: number): string {
  const minutes = Math.floor(ms / 60_000);
  if (minutes < 1) return 'less than a minute';
  return minutes < 120
    ? formatCount(minutes, 'minute')
    : formatCount(Math.floor(minutes / 60), 'hour');
}

/** "The deadline was moved 12 minutes before." */
export function lateChangesText(changes: LateChange[], decidedAt: string): string {
  return changes
    .map(
      ({ change, at }) =>
        `${LATE[change]} ${gapText(Date.parse(decidedAt) - Date.parse(at))} before.`,
    )
    .join(' ');
}
