// The rule for deciding while it is being chosen, and what it would mean for a problem's parties.
import { formatNumber } from '@/lib/common/format';
import { readNumberField } from '@/lib/language/numbers';
import {
  meetsQuorum,
  quorumText,
  upperAmong,
  type Voter,
  votesOf,
} from '@/lib/negotiation/rules/deciding';
import type { DecisionRule, Procedure } from '@/lib/negotiation/types';

/** Those that `quorumText` gives in words. */
const NAMED_SHARES = [1 / 6, 1 / 3, 2 / 3, 5 / 6];
const HOW_TO_WRITE = 'Give a percentage above 0 and up to 100, such as 60%, or write two thirds.';

/** A percentage, a fraction or "two thirds". */
function readShare(text: string): { share: number } | { error: string } {
  const typed = text.trim().toLowerCase();
  const words = typed.replace(/[\s-]+/g, ' ').replace(/^one /, 'a ');
  const named = NAMED_SHARES.find((share) => quorumText(share) === words);
  if (named !== undefined) return { share: named };
  const figure = typed.replace(/\s*%$/, '');
  const reading = readNumberField(figure);
  if ('error' in reading && reading.choices) return { error: reading.error };
  if ('error' in reading || reading.value === null) return { error: HOW_TO_WRITE };
  const { value } = reading;
  const isBare = figure === typed;
  const isFraction = isBare && figure.includes('/');
  // Dividing by 100 would leave a trail of digits on a share such as 66.7%.
  const share = isFraction ? value : Number((value / 100).toPrecision(15));
  if (share <= 0 || share > 1) return { error: HOW_TO_WRITE };
  if (isBare && !isFraction && value < 1)
    return {
      error: `For that share of the votes, write ${formatNumber(100 * value)}%. For less than 1%, add the % sign.`,
    };
  return { share };
}

/** "That takes any 33 of the 49, with Office among them." */
export function quorumMeaning(share: number, voters: Voter[]): string {
  const upper = upperAmong(voters);
  const allVotes = votesOf(voters);
  if (allVotes === 0) return 'No party has any votes, so no quorum can be met.';
  const isEnough = (some: Voter[]): boolean => meetsQuorum(votesOf(some), allVotes, share);
  if (isEnough([upper]))
    return `${upper.name} alone has this many, and so needs nobody’s acceptance.`;
  const rising = voters.filter((voter) => voter !== upper).sort((a, b) => a.votes - b.votes);
  const [fewest, most] = [rising.toReversed(), rising].map((others) => {
    const inTurn = [upper, ...others];
    return 1 + inTurn.findIndex((_, last) => isEnough(inTurn.slice(0, last + 1)));
  });
  const all = voters.length;
  if (fewest === all)
    return `That takes ${all === 2 ? 'both' : `all ${all}`} parties, as if everyone must accept.`;
  const count =
    fewest === most
      ? `any ${most} of the ${all}`
      : `${fewest} to ${most} of the ${all}, depending on their votes`;
  return `That takes ${count}, with ${upper.name} among them.`;
}

/** The form's fields. The share stays as it was typed while another rule is chosen. */
export interface RuleChoice {
  type: DecisionRule['type'];
  share: string;
  keepAcceptances: boolean;
}

export function choiceFrom({ rule, keepAcceptances = false }: Partial<Procedure> = {}): RuleChoice {
  return {
    type: rule?.type ?? 'unanimous',
    share: quorumText(rule?.type === 'quorum' ? rule.share : 2 / 3),
    keepAcceptances,
  };
}

/** An earlier share that was left as it stood keeps all its digits. */
export function ruleOf(
  { type, share }: RuleChoice,
  earlier: Partial<Procedure> = {},
): { rule: DecisionRule } | { error: string } {
  if (type !== 'quorum') return { rule: { type } };
  if (earlier.rule?.type === 'quorum' && share === choiceFrom(earlier).share)
    return { rule: earlier.rule };
  const reading = readShare(share);
  return 'error' in reading ? reading : { rule: { type, share: reading.share } };
}
