// Which kinds of entry are news for whom. Every member has every entry counted on the home page, and summed up
// under "Since you last looked". This table says under which topic, and who is also sent a mail.
import { own } from '../common/own-keys';
import { OBSERVER, partiesFor } from '../negotiation/model';
import type { ShownEntry, View } from '../negotiation/types';

export type Topic = 'pace' | 'amendments' | 'rounds' | 'answers' | 'messages' | 'people';

type Kind = ShownEntry['type'];

interface NewsKind<Entry> {
  topic: Topic;
  /** Whether it is worth a mail to this reader, as things stand now. */
  mailedIf(reader: View, entry: Entry, untold: ShownEntry[]): boolean;
  /** For that mail's subject. */
  gist: string | ((reader: View, entry: Entry) => string);
}

type AnyNewsKind = NewsKind<ShownEntry>;

const everyone = (): boolean => true;
const isOpen = ({ status }: View): boolean => status === 'open';
const isParty = ({ you }: View): boolean => you.seat !== null && you.seat !== OBSERVER;
const isAbout = ({ you }: View, { person }: { person: { id: string } }): boolean =>
  person.id === you.id;
const seatsOf = ({ you }: View): string[] => partiesFor(you);
const hasYetToSeal = (reader: View): boolean =>
  reader.sealed.length > 0 && seatsOf(reader).some((seat) => !reader.sealed.includes(seat));
const hasYetToAccept = (reader: View): boolean =>
  Object.values(reader.acceptances).some((proposal) =>
    seatsOf(reader).some((seat) => proposal !== own(reader.acceptances, seat)),
  );

/** With more parties or observers than this, arrivals and answers are too many for a mail each. */
const FEW = 6;

export const hasManyParties = ({ seats }: View): boolean => Object.keys(seats).length > FEW;

/** Among many, the first of these answers is news, and then only that everyone else has given theirs. */
function marksATurn(reader: View, answered: string[], untold: ShownEntry[], kind: Kind): boolean {
  if (!hasManyParties(reader)) return true;
  const isUntold = (party: string): boolean =>
    untold.some(({ type, seat }) => type === kind && seat === party);
  const others = Object.keys(reader.seats).filter((party) => !seatsOf(reader).includes(party));
  return answered.every(isUntold) || others.every((party) => answered.includes(party));
}

const areAllSeated = ({ seats }: View): boolean => !Object.values(seats).includes(null);

function isNotableArrival(reader: View, place: string): boolean {
  if (place === OBSERVER) return reader.observers.length <= FEW;
  return !hasManyParties(reader) || areAllSeated(reader) || reader.takenAway.includes(place);
}

const ROUND: NewsKind<unknown> = {
  topic: 'rounds',
  mailedIf: everyone,
  gist: ({ round }) => `round ${round.number}`,
};

/** The weightiest come first, since the first that applies gives a mail its subject. */
const NEWS: { [Each in Kind]: NewsKind<ShownEntry & { type: Each }> } = {
  'sealed-agreement': { topic: 'answers', mailedIf: everyone, gist: 'agreement reached' },
  decide: {
    topic: 'answers',
    mailedIf: everyone,
    gist: ({ agreement, you }) =>
      agreement?.dissent?.some(({ party }) => partiesFor(you).includes(party))
        ? 'decided without your acceptance'
        : 'a plan was decided',
  },
  closed: { topic: 'pace', mailedIf: everyone, gist: 'closed without agreement' },
  'facilitator-left': {
    topic: 'pace',
    mailedIf: ({ facilitatorLeft }) => facilitatorLeft === true,
    gist: 'the facilitator has left',
  },
  paused: { topic: 'pace', mailedIf: ({ paused }) => paused, gist: 'paused' },
  amended: { topic: 'amendments', mailedIf: everyone, gist: 'the problem was amended' },
  accept: {
    topic: 'answers',
    mailedIf: (reader, { agreed }, untold) =>
      agreed ||
      (isOpen(reader) &&
        isParty(reader) &&
        hasYetToAccept(reader) &&
        marksATurn(reader, Object.keys(reader.acceptances), untold, 'accept')),
    gist: (_, { agreed }) => (agreed ? 'agreement reached' : 'an acceptance waits for yours'),
  },
  object: { topic: 'answers', mailedIf: everyone, gist: 'an objection' },
  seal: {
    topic: 'answers',
    mailedIf: (reader, { failed }, untold) =>
      failed !== undefined ||
      (isOpen(reader) &&
        isParty(reader) &&
        hasYetToSeal(reader) &&
        marksATurn(reader, reader.sealed, untold, 'seal')),
    gist: (_, { failed }) => (failed ? 'sealing found no agreement' : 'a seal waits for yours'),
  },
  resumed: { topic: 'pace', mailedIf: ({ paused }) => !paused, gist: 'resumed' },
  deadline: {
    topic: 'pace',
    mailedIf: isOpen,
    gist: ({ deadline }) => (deadline ? 'a deadline was set' : 'the deadline was removed'),
  },
  'handed-over': {
    topic: 'pace',
    mailedIf: (reader, entry) => isOpen(reader) || isAbout(reader, entry),
    gist: ({ you }) => (you.facilitator ? 'you are now the facilitator' : 'a new facilitator'),
  },
  'set-aside': { topic: 'rounds', mailedIf: everyone, gist: 'a demand was set aside' },
  propose: {
    ...ROUND,
    gist: (_, { takenBack }) => (takenBack ? 'a plan was taken back' : 'a plan was offered'),
  },
  'set-bounds': ROUND,
  'set-demands': ROUND,
  'set-priorities': ROUND,
  'set-walk-away': ROUND,
  started: { topic: 'people', mailedIf: everyone, gist: 'a new negotiation' },
  announcement: { topic: 'messages', mailedIf: everyone, gist: 'an announcement' },
  message: {
    topic: 'messages',
    mailedIf: everyone,
    gist: (_, { seat }) => (seat === OBSERVER ? 'a message from an observer' : 'a new message'),
  },
  withdraw: {
    topic: 'answers',
    mailedIf: (reader) => isOpen(reader) && isParty(reader),
    gist: (_, { seal, objection }) =>
      seal ? 'a seal was taken back' : `an ${objection ? 'objection' : 'acceptance'} was withdrawn`,
  },
  // An empty seat stops the other parties, so they hear when it is emptied, and when it is filled again.
  seated: {
    topic: 'people',
    mailedIf: (reader, entry) =>
      (reader.you.facilitator && isNotableArrival(reader, entry.place)) ||
      isAbout(reader, entry) ||
      (isParty(reader) && (entry.beside !== undefined || reader.takenAway.includes(entry.place))),
    gist: (reader, entry) => {
      if (isAbout(reader, entry)) return 'you have a new role';
      if (entry.beside) return 'one person now holds several seats';
      if (entry.place === OBSERVER) return 'an observer has joined';
      return hasManyParties(reader) && areAllSeated(reader)
        ? 'every seat is taken'
        : 'a seat was taken';
    },
  },
  unseated: {
    topic: 'people',
    mailedIf: (reader, entry) =>
      reader.you.facilitator ||
      isAbout(reader, entry) ||
      (isOpen(reader) && isParty(reader) && entry.place !== OBSERVER),
    gist: (_, { place }) => (place === OBSERVER ? 'an observer has left' : 'a seat was emptied'),
  },
  'name-changed': { topic: 'people', mailedIf: () => false, gist: '' },
};

export const topicOf = ({ type }: ShownEntry): Topic => NEWS[type].topic;

/** Undefined if none of these entries is worth a mail to this reader. */
export function gistOf(reader: View, entries: ShownEntry[]): string | undefined {
  for (const [kind, row] of Object.entries(NEWS) as [Kind, AnyNewsKind][]) {
    const entry = entries.findLast(
      (each) => each.type === kind && row.mailedIf(reader, each, entries),
    );
    if (entry) return typeof row.gist === 'string' ? row.gist : row.gist(reader, entry);
  }
  return undefined;
}
