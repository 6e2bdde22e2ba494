import { isolated } from '../common/bidi';
import { formatNumber, formatQuantity, formatTime } from '../common/format';
import { list, plural } from '../common/wording';
import { proposalName } from '../fgp/proposals/names';
import type { ByGoal } from '../fgp/types';
import { timeIsUp } from '../negotiation/rules/deadline';
import { isObserversMessage, isPartysOwn } from '../negotiation/rules/entry-kinds';
import { failedTry } from '../negotiation/failed-try';
import type { ShownEntry } from '../negotiation/types';
import { type DisplayModel, ownGoals } from './display-model';
import { demandText, quantityOf } from './demands';

/** The round has the rest. */
const MOST_DEMANDS_NAMED = 4;

/** Who did it: the party with its holder, or just the person. */
export function actorOf(entry: ShownEntry, { parties }: DisplayModel): string {
  const { actor, seat } = entry;
  const party = isPartysOwn(entry) && parties.find(({ id }) => id === seat);
  const name = isolated(actor.name);
  if (isObserversMessage(entry)) return `${name} (observer)`;
  return party ? `${party.name} (${actor.automated ? 'automated' : name})` : name;
}

function demandChanges(
  { added, removed, seat }: ShownEntry & { type: 'set-demands' },
  display: DisplayModel,
): string {
  const named = (texts: string[]): string => list(texts, 'and', MOST_DEMANDS_NAMED);
  const asked = added.map((demand) => demandText(demand, display, seat));
  const dropped = removed.flatMap(({ on }) =>
    added.some((demand) => demand.on === on) ? [] : quantityOf(on, display).label,
  );
  const changes = [
    ...(asked.length > 0 ? [`asked for ${named(asked)}`] : []),
    ...(dropped.length > 0
      ? [`dropped their ${plural(dropped.length, 'demand')} on ${named(dropped)}`]
      : []),
  ];
  // Whether they changed a private one, or none at all, must read the same.
  return changes.join(', and ') || 'sent their demands';
}

/** An amendment may have renamed a goal since, so it goes by the entry's own list. */
function weightsText(weights: ByGoal, { goals }: DisplayModel): string {
  const nameOf = (id: string): string =>
    goals.find((goal) => goal.id === id)?.shortName ?? isolated(id);
  return Object.entries(weights)
    .map(([id, weight]) => `${nameOf(id)}\u00a0${formatNumber(weight)}`)
    .join(', ');
}

/** What they did, as the rest of a sentence. */
export function actionOf(entry: ShownEntry, display: DisplayModel): string {
  const { party, parties } = display;
  switch (entry.type) {
    case 'started':
      return 'started the negotiation';
    case 'set-bounds':
      return entry.changes === null
        ? 'changed their private bounds'
        : entry.changes.length > 0
          ? 'changed their bounds'
          : 'sent the same bounds again';
    case 'set-demands':
      return demandChanges(entry, display);
    case 'set-priorities':
      return `set their priorities to ${weightsText(entry.weights, display)}`;
    case 'set-aside':
      return entry.demand
        ? `set aside the demand of ${party(entry.party).name} for ${demandText(entry.demand, display, entry.party)}`
        : `set aside a demand of ${party(entry.party).name}`;
    case 'set-walk-away':
      if (entry.value === undefined) return 'changed their position';
      return entry.value === null
        ? 'removed their walk-away (only this seat sees that)'
        : `set their walk-away to ${formatQuantity(entry.value, ownGoals(display, entry.seat)[0]?.unit, 12)} (only this seat sees that)`;
    case 'propose':
      return entry.takenBack ? 'took their plan back' : 'offered a plan';
    case 'amended':
      return entry.objectiveOf ? 'changed their confidential objective' : 'amended the problem';
    case 'handed-over':
      return `made ${entry.person.name} the facilitator`;
    case 'name-changed':
      return `changed their name from ${isolated(entry.from)}`;
    case 'accept':
      return `accepted ${proposalName(entry.proposal, parties)} in round ${entry.roundNumber}${entry.agreed ? ', which made the agreement' : ''}`;
    case 'object':
      return `objected in round ${entry.roundNumber}`;
    case 'decide':
      return `decided for ${proposalName(entry.proposal, parties)} in round ${entry.roundNumber}, which made the agreement`;
    case 'seal':
      return entry.failed
        ? `gave the last seal, and that used a try. ${failedTry(entry.failed).slice(0, -1)}`
        : 'sealed, and so agreed in advance to a plan that meets their walk-away';
    case 'sealed-agreement':
      return 'gave the last seal, and the sealed settlement made the agreement';
    case 'withdraw':
      if (entry.objection) return `withdrew their objection${entry.seal ? ' and their seal' : ''}`;
      return entry.seal ? 'took back their seal, and any acceptance' : 'withdrew their acceptance';
    case 'message':
      return 'wrote';
    case 'announcement':
      return 'announced';
    case 'seated': {
      if (entry.place === 'observer')
        return entry.person.id === entry.actor.id
          ? 'joined as an observer'
          : `added ${entry.person.name} as an observer`;
      const seat = `the seat of ${party(entry.place).name}`;
      const others = list((entry.beside ?? []).map((id) => party(id).name));
      if (entry.person.id === entry.actor.id)
        return `took ${seat}${others && `, and also speaks for ${others}`}`;
      if (others) return `gave ${seat} to ${entry.person.name}, who also speaks for ${others}`;
      return `gave ${seat} to ${entry.person.automated ? 'an automated counterpart' : entry.person.name}`;
    }
    case 'unseated':
      if (entry.person.id === entry.actor.id && entry.place !== 'observer')
        return `gave up the seat of ${party(entry.place).name}`;
      return `removed ${entry.person.name} ${entry.place === 'observer' ? 'as an observer' : `from the seat of ${party(entry.place).name}`}${entry.tookPlan ? ', and its plan from the table' : ''}`;
    case 'facilitator-left':
      return 'deleted their account, which left the negotiation without a facilitator';
    case 'paused':
      return 'paused the negotiation';
    case 'resumed':
      return 'resumed the negotiation';
    case 'deadline':
      if (!entry.deadline) return 'removed the deadline';
      return `set the deadline to ${formatTime(entry.deadline)}${timeIsUp(entry.deadline, Date.parse(entry.at)) ? ', which had already passed' : ''}`;
    case 'closed':
      return 'closed the negotiation without agreement';
  }
}

/** The actor's own words: a message, an announcement or a reason. */
export function wordsOf(entry: ShownEntry): string | undefined {
  if ('text' in entry) return isolated(entry.text);
  return 'reason' in entry ? entry.reason && isolated(entry.reason) : undefined;
}

/** Their own words are cut short after so many characters. */
export function sentenceOf(
  entry: ShownEntry,
  display: DisplayModel,
  characters = Infinity,
): string {
  const letters = [...(wordsOf(entry) ?? '')];
  const words = letters.slice(0, characters).join('') + (letters.length > characters ? '…' : '');
  return `${actorOf(entry, display)} ${actionOf(entry, display)}${words ? `: “${words}”` : '.'}`;
}
