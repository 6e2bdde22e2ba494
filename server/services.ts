// Builds every service once. Pages and routes reach them through services-accessor.ts.
import type { Logger } from 'pino';
import { Accounts } from '@/lib/auth/accounts';
import { signInIdFrom } from '@/lib/auth/cookies';
import { PasswordResets } from '@/lib/auth/password-resets';
import { SignIns } from '@/lib/auth/sign-ins';
import { SingleSignOn } from '@/lib/auth/single-sign-on';
import { Throttle } from '@/lib/auth/throttle';
import type { User } from '@/lib/auth/user';
import { KeyedQueue } from '@/lib/common/keyed-queue';
import { SavedProblems } from '@/lib/saved-problems/saved-problems';
import { Advice } from '@/lib/negotiation/advice';
import { NegotiationCreator } from '@/lib/negotiation/create-negotiation';
import { History } from '@/lib/negotiation/history';
import { Invitations } from '@/lib/negotiation/invitations';
import { EventLog } from '@/lib/negotiation/storage/event-log';
import { listNegotiations } from '@/lib/negotiation/listing';
import { Presence } from '@/lib/negotiation/presence';
import { Relatives } from '@/lib/negotiation/privacy/relatives';
import { Negotiations } from '@/lib/negotiation/service';
import { AnalysisStore } from '@/lib/negotiation/storage/analysis-store';
import type { LinkedNegotiations, NegotiationList } from '@/lib/negotiation/types';
import { Bookmarks } from '@/lib/negotiation/bookmarks';
import { linkedTo } from '@/lib/negotiation/negotiate-again';
import { AddressChanges } from '@/lib/mail/address-changes';
import { InvitationLists } from '@/lib/mail/invitation-lists';
import { MailLinks } from '@/lib/mail/links';
import { Reminders } from '@/lib/mail/reminders';
import { MailRequests } from '@/lib/mail/requests';
import { AccountDeletion } from '@/lib/lifecycle/account-deletion';
import { AccountExport } from '@/lib/lifecycle/account-export';
import { AccountRenaming } from '@/lib/lifecycle/account-renaming';
import { Administration } from '@/lib/lifecycle/administration';
import { Deletion } from '@/lib/lifecycle/deletion';
import { Records } from '@/lib/records/records';
import type { Database } from '@/lib/store/database';
import { Debriefs } from '@/lib/workshop/debrief';
import { WorkshopJoining } from '@/lib/workshop/joining';
import { WorkshopSeats } from '@/lib/workshop/seats';
import { Facilitation } from '@/lib/workshop/facilitation';
import { Workshops } from '@/lib/workshop/workshops';
import { type Example, readExamples } from './examples';
import type { Settings } from './settings';
import type { WorkerSolver } from './workers/solver';

export interface Foundations {
  settings: Settings;
  secret: string;
  log: Logger;
  database: Database;
  solver: WorkerSolver;
}

export interface Services extends Foundations {
  throttle: Throttle;
  signIns: SignIns;
  accounts: Accounts;
  passwordResets: PasswordResets;
  singleSignOn: SingleSignOn;
  examples: Example[];
  savedProblems: SavedProblems;
  analysisStore: AnalysisStore;
  eventLog: EventLog;
  presence: Presence;
  negotiationCreator: NegotiationCreator;
  invitations: Invitations;
  negotiations: Negotiations;
  history: History;
  advice: Advice;
  records: Records;
  workshops: Workshops;
  workshopJoining: WorkshopJoining;
  workshopSeats: WorkshopSeats;
  facilitation: Facilitation;
  debriefs: Debriefs;
  bookmarks: Bookmarks;
  mailRequests: MailRequests;
  invitationLists: InvitationLists;
  reminders: Reminders;
  mailLinks: MailLinks;
  addressChanges: AddressChanges;
  accountRenaming: AccountRenaming;
  deletion: Deletion;
  accountDeletion: AccountDeletion;
  accountExport: AccountExport;
  administration: Administration;
  authenticate(cookieHeader: string | null | undefined, origin: string): Promise<User | null>;
  negotiationsOf(user: User, archived: boolean): Promise<NegotiationList>;
  linkedTo(user: User, negotiationId: unknown): Promise<LinkedNegotiations>;
}

export function createServices(foundations: Foundations): Services {
  const { settings, secret, log, database, solver } = foundations;
  const { prisma } = database;
  const throttle = new Throttle(settings.rateLimits, database.pool);
  const signIns = new SignIns(prisma);
  const accounts = new Accounts(database, signIns, throttle, settings.signUp);
  const analysisStore = new AnalysisStore(database, solver, throttle, log);
  const eventLog = new EventLog(database, analysisStore, settings.mail?.newsDelayMs);
  const presence = new Presence();
  const relatives = new Relatives(prisma, eventLog);
  const invitations = new Invitations(database, eventLog, secret, relatives);
  const negotiations = new Negotiations(
    eventLog,
    analysisStore,
    solver,
    presence,
    throttle,
    relatives,
  );
  const history = new History(prisma, eventLog);
  const advice = new Advice(eventLog, history, solver);
  // By workshop. Arrivals and the facilitator take turns, so that no newcomer gets a seat in the middle of a swap.
  const seatingTurns = new KeyedQueue();
  const workshopSeats = new WorkshopSeats(prisma, eventLog, invitations, relatives, seatingTurns);
  const savedProblems = new SavedProblems(prisma);
  const records = new Records(prisma, eventLog, advice, solver, throttle);
  const workshops = new Workshops(database, analysisStore, presence);
  const facilitation = new Facilitation(
    database,
    eventLog,
    negotiations,
    signIns,
    seatingTurns,
    throttle,
  );
  const deletion = new Deletion(database, eventLog, signIns);
  const debriefs = new Debriefs(prisma, eventLog, advice, solver);
  const canMail = settings.mail !== undefined;
  const mailRequests = new MailRequests(database, invitations, throttle, canMail);
  const mailLinks = new MailLinks(prisma, secret);
  return {
    ...foundations,
    throttle,
    signIns,
    accounts,
    passwordResets: new PasswordResets(database, signIns, throttle),
    singleSignOn: new SingleSignOn(database, accounts, signIns),
    examples: readExamples(),
    savedProblems,
    analysisStore,
    eventLog,
    presence,
    negotiationCreator: new NegotiationCreator(
      database,
      analysisStore,
      invitations,
      eventLog,
      relatives,
    ),
    invitations,
    negotiations,
    history,
    advice,
    records,
    workshops,
    workshopJoining: new WorkshopJoining(prisma, workshopSeats, throttle),
    workshopSeats,
    facilitation,
    debriefs,
    bookmarks: new Bookmarks(prisma, eventLog),
    mailRequests,
    invitationLists: new InvitationLists(database, eventLog, invitations, throttle, canMail),
    reminders: new Reminders(database, eventLog, invitations, throttle, canMail),
    mailLinks,
    addressChanges: new AddressChanges(database, accounts, mailRequests, mailLinks),
    accountRenaming: new AccountRenaming(prisma, eventLog, throttle),
    deletion,
    accountDeletion: new AccountDeletion(
      database,
      accounts,
      signIns,
      eventLog,
      facilitation,
      deletion,
    ),
    accountExport: new AccountExport(prisma, savedProblems, workshops, records, eventLog, debriefs),
    administration: new Administration(prisma, signIns, eventLog, deletion, relatives),
    async authenticate(cookieHeader, origin) {
      const signInId = await signInIdFrom(cookieHeader, origin, secret);
      return signInId === null ? null : signIns.userOf(signInId);
    },
    negotiationsOf: (user, archived) => listNegotiations(prisma, eventLog, user.id, archived),
    linkedTo: (user, negotiationId) => linkedTo(prisma, user, negotiationId),
  };
}
