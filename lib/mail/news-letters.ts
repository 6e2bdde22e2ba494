// Gathers what one person has neither seen nor been told, from all their negotiations, into one mail.
import { nullIfRefused } from '../common/errors';
import { count } from '../common/wording';
import { removalLine } from '../display/news';
import type { Bookmarks } from '../negotiation/bookmarks';
import type { EventLog } from '../negotiation/storage/event-log';
import { OBSERVER } from '../negotiation/model';
import type { Presence } from '../negotiation/presence';
import { isObserversMessage, makesAgreement } from '../negotiation/rules/entry-kinds';
import { removalsOf } from '../negotiation/storage/removals';
import { viewFor } from '../negotiation/privacy/view';
import type { Queries } from '../store/database';
import type { User } from '../store/generated/client';
import type { Letter, Link } from './letter';
import type { MailLinks } from './links';
import { type News, newsOf } from './news-section';
import { type NewsCause, READERS } from './queue';

interface Item extends News {
  title: string;
  link: Link;
  tellsTheEnd?: boolean;
  /** How far it tells the history, for someone who is a member. */
  upTo?: { negotiationId: string; seq: number };
  /** Without observers' messages, it wouldn't be worth a mail. */
  isForObserversAlone?: boolean;
}

export interface NewsLetter {
  letter: Letter;
  /** A negotiation ends only once, so such a letter needn't wait for the day's limit. */
  tellsAnEnd: boolean;
  /** Letters that only observers cause are counted apart, so that they never hold up other news. */
  allowance: 'newsToOne' | 'observersNewsToOne';
  /** Call it once the letter is sent, so that the next doesn't repeat it. */
  noteSent(): Promise<void>;
}

export class NewsLetters {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly bookmarks: Bookmarks,
    private readonly presence: Presence,
    private readonly links: MailLinks,
    private readonly origin: string,
  ) {}

  /** Null if the address is to get no news. */
  readerAt(address: string): Promise<User | null> {
    return this.db.user.findFirst({ where: { ...READERS, email: address } });
  }

  hasRoomOpen({ id }: User, negotiationId: string): boolean {
    return this.presence.online(negotiationId).includes(id);
  }

  async write(reader: User, causes: NewsCause[]): Promise<NewsLetter | null> {
    const items: Item[] = [];
    for (const id of new Set(causes.map(({ negotiationId }) => negotiationId))) {
      const about = causes.filter(({ negotiationId }) => negotiationId === id);
      const reminders = about.flatMap(({ deadline }) => deadline ?? []);
      const removal = about.some(({ removed }) => removed) && (await this.removalItem(reader, id));
      const item = removal || (await this.itemFor(reader, id, reminders));
      if (item) items.push(item);
    }
    if (items.length === 0) return null;
    return {
      letter: {
        subject:
          items.length === 1
            ? `${items[0].title}: ${items[0].gist}`
            : `News from ${count(items.length, 'negotiation')}`,
        sections: items.map(({ title, lines, link }) => ({ heading: title, lines, link })),
        footer: 'Parley tells you what happens in your negotiations while you are away.',
        stop: this.links.stopFor(reader, this.origin),
      },
      tellsAnEnd: items.some(({ tellsTheEnd }) => tellsTheEnd),
      allowance: items.every((item) => item.isForObserversAlone)
        ? 'observersNewsToOne'
        : 'newsToOne',
      noteSent: async () => {
        for (const { negotiationId, seq } of items.flatMap(({ upTo }) => upTo ?? []))
          await this.bookmarks.advance(reader.id, negotiationId, 'mailedSeq', seq);
      },
    };
  }

  /** Membership is judged now, and not as it was when the news was queued. */
  private async itemFor(
    reader: User,
    negotiationId: string,
    reminders: string[],
  ): Promise<Item | null> {
    const snapshot = await this.eventLog.readAs(reader.id, negotiationId).catch(nullIfRefused);
    const bookmark = await this.db.bookmark.findUnique({
      where: { userId_negotiationId: { userId: reader.id, negotiationId } },
    });
    if (!snapshot || bookmark?.archived) return null;
    // Mail travels in the open, so it tells no private demand, even to someone who may see it in the room.
    const entries = await this.bookmarks.entriesAfter(
      { ...snapshot, role: { seat: OBSERVER, facilitator: false } },
      reader.id,
      Math.max(bookmark?.seenSeq ?? 0, bookmark?.mailedSeq ?? 0),
    );
    if (entries.length + reminders.length === 0) return null;
    const view = viewFor(snapshot, snapshot.role, reader, []);
    const news = newsOf(view, entries, reminders);
    const link = { label: 'Open the room', url: `${this.origin}/n/${negotiationId}` };
    const upTo = { negotiationId, seq: view.seq };
    const tellsTheEnd = entries.some((entry) => makesAgreement(entry) || entry.type === 'closed');
    const others = entries.filter((entry) => !isObserversMessage(entry));
    const isForObserversAlone = others.length < entries.length && !newsOf(view, others, reminders);
    return (
      news && { ...news, title: view.problem.title, link, upTo, tellsTheEnd, isForObserversAlone }
    );
  }

  /** Null if they have since dismissed it, or come back. */
  private async removalItem(reader: User, negotiationId: string): Promise<Item | null> {
    const removals = await removalsOf(this.db, reader.id);
    const removal = removals.find((each) => each.negotiationId === negotiationId);
    if (!removal) return null;
    return {
      title: removal.title,
      gist: removal.cause === 'deleted' ? 'deleted' : 'you were removed',
      lines: [removalLine(removal)],
      link: { label: 'Go to my negotiations', url: `${this.origin}/` },
    };
  }
}
