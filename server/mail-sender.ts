import { AccountLetters } from '@/lib/mail/account-letters';
import { Courier } from '@/lib/mail/courier';
import { NewsLetters } from '@/lib/mail/news-letters';
import { ReminderLetters } from '@/lib/mail/reminder-letters';
import { MailSender } from '@/lib/mail/sender';
import { Smtp } from '@/lib/mail/smtp';
import type { Services } from './services';

/** Undefined with no mail. */
export function createMailSender(services: Services): MailSender | undefined {
  const { settings, database, secret, invitations, eventLog, bookmarks, mailLinks, log } = services;
  if (!settings.mail) return undefined;
  const { origin } = settings.mail;
  const courier = new Courier(
    database.prisma,
    new Smtp(settings.mail),
    new AccountLetters(database.prisma, invitations, mailLinks, secret, origin),
    new NewsLetters(database.prisma, eventLog, bookmarks, services.presence, mailLinks, origin),
    new ReminderLetters(database.prisma, eventLog, invitations, mailLinks, origin),
    services.throttle,
    log,
  );
  return new MailSender(database, courier, log);
}
