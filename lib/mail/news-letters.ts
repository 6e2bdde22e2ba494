// Gathers what one person has neither seen nor been told, from all their negotiations, into one mail.
import { nullIfRefused } from '../common/errors';
import { count } from '../common/wording';
import { withStandIns } from '../display/stand-ins';
import type { Bookmarks } from '../negotiation/bookmarks';
import type { EventLog } from '../negotiation/event-log';
import type { Presence } from '../negotiation/presence';
import { viewFor } from '../negotiation/view';
import type { Queries } from '../store/database';
import type { User } from '../store/generated/client';
import type { Letter } from './letter';
import type { MailLinks } from './links';
import { type News, newsOf } from './news-section';
import { type NewsCause, READERS } from './queue';

interface Item extends News {
  negotiationId: string;
  title: string;
  seq: number;
}

export interface NewsLetter {
  letter: Letter;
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
      const reminders = causes.flatMap(
        ({ negotiationId, deadline }) => (negotiationId === id && deadline) || [],
      );
      const item = await this.itemFor(reader, id, reminders);
      if (item) items.push(item);
    }
    if (items.length === 0) return null;
    const token = this.links.tokenFor('stop', reader);
    return {
      letter: {
        subject:
          items.length === 1
            ? `${items[0].title}: ${items[0].gist}`
            : `News from ${count(items.length, 'negotiation')}`,
        sections: items.map(({ negotiationId, title, lines }) => ({
          heading: title,
          lines,
          link: { label: 'Open the room', url: `${this.origin}/n/${negotiationId}` },
        })),
        footer: 'Parley tells you what happens in your negotiations while you are away.',
        stop: {
          page: `${this.origin}/mail/${token}`,
          oneClick: `${this.origin}/api/mail/${token}`,
        },
      },
      noteSent: async () => {
        for (const { negotiationId, seq } of items)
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
    const entries = await this.bookmarks.entriesAfter(
      snapshot,
      reader.id,
      Math.max(bookmark?.seenSeq ?? 0, bookmark?.mailedSeq ?? 0),
    );
    if (entries.length + reminders.length === 0) return null;
    const view = viewFor(snapshot, snapshot.role, reader, []);
    const news = newsOf({ ...view, round: withStandIns(view.round) }, entries, reminders);
    return news && { ...news, negotiationId, title: view.problem.title, seq: view.seq };
  }
}
