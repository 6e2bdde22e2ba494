import { formatTime } from '@/lib/common/format';
import { PROPOSAL_NAMES } from '@/lib/fgp/names';
import type { HistoryEntry, Round } from '@/lib/negotiation/types';
import { suggestedIn } from '@/lib/fgp/suggested';
import type { DisplayModel } from './display-model';
import { satisfactionText } from './figures';

/** Who did it: the party with its holder, or just the person. */
export function actorOf({ actor, seat, type }: HistoryEntry, { parties }: DisplayModel): string {
  const party =
    ['set-bounds', 'accept', 'withdraw', 'message'].includes(type) &&
    parties.find(({ id }) => id === seat);
  return party ? `${party.name} (${actor.automated ? 'automated' : actor.name})` : actor.name;
}

/** What they did, as the rest of a sentence. */
export function actionOf(entry: HistoryEntry, { party }: DisplayModel): string {
  switch (entry.type) {
    case 'started':
      return 'started the negotiation';
    case 'set-bounds':
      return entry.changes === null
        ? 'changed their private bounds'
        : entry.changes.length > 0
          ? 'changed their bounds'
          : 'sent the same bounds again';
    case 'accept':
      return `accepted ${PROPOSAL_NAMES[entry.proposal]} in round ${entry.roundNumber}${entry.agreed ? ', which made the agreement' : ''}`;
    case 'withdraw':
      return 'withdrew their acceptance';
    case 'message':
      return 'wrote';
    case 'announcement':
      return 'announced';
    case 'seated': {
      if (entry.place === 'observer') return 'joined as an observer';
      const seat = `the seat of ${party(entry.place).name}`;
      if (entry.person.id === entry.actor.id) return `took ${seat}`;
      return `gave ${seat} to ${entry.person.automated ? 'an automated counterpart' : entry.person.name}`;
    }
    case 'unseated':
      return `removed ${entry.person.name} ${entry.place === 'observer' ? 'as an observer' : `from the seat of ${party(entry.place).name}`}`;
    case 'paused':
      return 'paused the negotiation';
    case 'resumed':
      return 'resumed the negotiation';
    case 'deadline':
      return entry.deadline
        ? `set the deadline to ${formatTime(entry.deadline)}`
        : 'removed the deadline';
    case 'closed':
      return 'closed the negotiation without agreement';
  }
}

/** The actor's own words: a message, an announcement or a reason. */
export function wordsOf(entry: HistoryEntry): string | undefined {
  if ('text' in entry) return entry.text;
  return 'reason' in entry ? entry.reason : undefined;
}

export function sentenceOf(entry: HistoryEntry, display: DisplayModel): string {
  const words = wordsOf(entry);
  return `${actorOf(entry, display)} ${actionOf(entry, display)}${words ? `: “${words}”` : '.'}`;
}

export function effectOf(round: Round, { parties }: DisplayModel): string {
  const suggested = suggestedIn(round);
  if (!suggested) return `Round ${round.number} is a deadlock.`;
  const each = parties.map((party) => `${party.name} ${satisfactionText(party, suggested.values)}`);
  return `Satisfaction in round ${round.number}: ${each.join(', ')}.`;
}
