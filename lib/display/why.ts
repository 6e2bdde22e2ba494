// What holds a figure where it is, in sentences. Each claims only what its verdict proves.
import { formatNumber } from '../common/format';
import { list } from '../common/wording';
import type { Hold, Way, Why } from '../fgp/advice/why/types';
import { holdText, type HoldSetting } from './holds';
import type { PlanFigure } from './plan-figures';

const MOST_LEADING = 2;
const MOST_GOALS_NAMED = 3;
const MOST_DETAILS = 12;
/** Behind a trade-off among many goals stands nearly all that the plan is up against. Only what is this near the figure leads. */
const NEAR = 1;

export interface Setting extends HoldSetting {
  /** Whether the answer was worked out without some goal, or perhaps without some ask. */
  hidden: { goals: boolean; asks: boolean };
}

export interface Explanation {
  sentence: string;
  /** All that holds it, if that is more than the sentence names. */
  details: string[];
  /** Of the details. */
  heading?: string;
}

const plain = (sentence: string): Explanation => ({ sentence, details: [] });

const isPartial = ({ hidden }: Setting): boolean => hidden.goals || hidden.asks;

/** One for each direction that is worth a word, with what can't move first. */
export function explain(answer: Why, figure: PlanFigure, given: Setting): Explanation[] {
  const { value, higher, lower } = answer;
  if (value === null) return [plain('It has no value in this plan, since it divides by 0.')];
  const decision = figure.kind === 'quantity' ? figure.decision : undefined;
  const setting = { ...given, about: decision?.name };
  const named = new Set<string>();
  const explained = (way: Way, word: string): Explanation => {
    if (way.withSameWholes) return withSameWholes(explained(way.withSameWholes, word));
    if (way.verdict === 'blocked') return blocked(way, word, setting);
    if (way.verdict === 'costly') return costly(way, word, setting, named);
    const other = way.to === undefined ? word : figure.text(way.to);
    return plain(unheld(way, word, other === figure.text(value) ? word : other, setting));
  };

  if (figure.kind === 'goal') return [explained((higher ?? lower)!, 'better')];
  if (decision?.type === 'binary')
    return [explained((value === 0 ? higher : lower)!, figure.text(1 - value))];
  if (higher!.verdict === 'free' && lower!.verdict === 'free')
    return [plain(freeBothWays([lower!, higher!], figure, setting))];
  const both = [explained(higher!, 'higher'), explained(lower!, 'lower')];
  return lower!.verdict === 'blocked' && higher!.verdict !== 'blocked' ? both.reverse() : both;
}

function withSameWholes({ sentence, ...rest }: Explanation): Explanation {
  const claim = sentence[0].toLowerCase() + sentence.slice(1);
  const doubt = 'Parley couldn’t tell what changing them would allow.';
  return { ...rest, sentence: `With the whole-number decisions as they are, ${claim} ${doubt}` };
}

function freeBothWays(ways: Way[], figure: PlanFigure, setting: Setting): string {
  if (isPartial(setting))
    return 'Nothing that you can see holds it here, but something private may.';
  const [low, high] = ways.map(({ to }) => (to === undefined ? '' : figure.text(to)));
  const others = low && high && low !== high ? `${low} or ${high}` : 'a little less or more';
  return `Nothing holds it here: it could be ${others} with no goal losing.`;
}

/** `other` is a value that it could take, or else `word` again. */
function unheld({ verdict }: Way, word: string, other: string, setting: Setting): string {
  if (verdict === 'unknown') return `Parley couldn’t tell whether it can be ${word}.`;
  if (verdict === 'possible') {
    const limits = setting.hidden.asks ? 'What you can see leaves' : 'There is';
    return `${limits} room for it to be ${word}, but Parley couldn’t tell whether anyone would lose.`;
  }
  if (isPartial(setting))
    return `Nothing that you can see keeps it from being ${word}, but something private may.`;
  return `It could be ${other === word ? word : `${word}, such as ${other},`} with no goal losing.`;
}

const isAsk = ({ kind }: Hold): boolean => kind === 'bound' || kind === 'demand';
const isEquation = ({ side }: Hold): boolean => side === undefined;

/** An ask is always among them, since that is what can be talked about. */
function leading(holds: Hold[]): Hold[] {
  const first = holds.slice(0, MOST_LEADING);
  const ask = holds.find(isAsk);
  return ask && !first.some(isAsk) ? [...first.slice(0, -1), ask] : first;
}

const clauses = (holds: Hold[], setting: Setting): string =>
  holds.map((hold) => holdText(hold, setting)).join(', and ');

/** Names are left as their authors wrote them. */
const capitalised = (clause: string): string =>
  clause.replace(/^(you|its|constraint) /, (word) => word[0].toUpperCase() + word.slice(1));

function detailsOf(holds: Hold[], setting: Setting): string[] {
  const listed = holds.slice(0, MOST_DETAILS).map((hold) => capitalised(holdText(hold, setting)));
  const more = holds.length - listed.length;
  return more > 0 ? [...listed, `And ${formatNumber(more)} more, further off`] : listed;
}

function blocked({ holds }: Way, word: string, setting: Setting): Explanation {
  if (holds.length === 0) return plain(`It can’t be ${word} in any plan.`);
  // Equations only carry an effect along, unless they are all there is.
  const telling = holds.every(isEquation) ? holds : holds.filter((hold) => !isEquation(hold));
  const lead = leading(telling);
  const more = telling.length > lead.length ? ', among other things' : '';
  return {
    sentence: `It can’t be ${word}: ${clauses(lead, setting)}${more}.`,
    heading: `What keeps it from being ${word}`,
    details: holds.length > lead.length ? detailsOf(holds, setting) : [],
  };
}

/** `named` has the clauses that were said of the other direction, which a long sentence doesn't repeat. */
function costly(
  { holds, goals, firstToLose = [] }: Way,
  word: string,
  setting: Setting,
  named: Set<string>,
): Explanation {
  const areFew = goals.length <= MOST_GOALS_NAMED;
  const lead = leading(
    holds.filter(
      (hold) =>
        !isEquation(hold) &&
        hold.kind !== 'limit' &&
        hold.reached &&
        (areFew || hold.distance <= NEAR),
    ),
  ).filter((hold) => areFew || !named.has(holdText(hold, setting)));
  for (const hold of lead) named.add(holdText(hold, setting));
  // A private ask may stop it altogether.
  const opening = setting.hidden.asks ? `If it can be ${word}, it is` : `It could be ${word}, but`;
  const given = lead.length > 0 ? `, given that ${clauses(lead, setting)}` : '';
  const heading = `Why ${word} has a cost`;
  const payers = (most?: number): string => list(goalNames(goals, setting), 'or', most);
  if (areFew)
    return {
      sentence: `${opening} only at the expense of ${payers()}${given}.`,
      heading,
      details: holds.length > lead.length ? detailsOf(holds, setting) : [],
    };
  const losers = list(goalNames(firstToLose, setting), 'and', MOST_GOALS_NAMED);
  const simplest = losers && ` The simplest way would be worse for ${losers}.`;
  return {
    sentence: `${opening} only at someone’s expense${given}.${simplest}`,
    heading,
    details: [`One of these would lose: ${payers()}`, ...detailsOf(holds, setting)],
  };
}

function goalNames(ids: string[], { display, me }: Setting): string[] {
  return ids.map((id) => {
    const { party, shortName } = display.goals.find((goal) => goal.id === id)!;
    if (party.goals.length === 1) return party.id === me ? 'your own goal' : party.name;
    return `${party.id === me ? 'your' : `${party.name}’s`} ${shortName}`;
  });
}
