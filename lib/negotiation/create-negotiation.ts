// Starting negotiations: one alone, or a workshop's tables.
import { z } from 'zod';
import { newId } from '../auth/tokens';
import { requireAccount, type User } from '../auth/user';
import { nullIfRefused } from '../common/errors';
import { parseInput } from '../common/input';
import type { Database, Queries } from '../store/database';
import { eventRow } from './event-queries';
import type { Invitations } from './invitations';
import { headingOf, type Negotiation, OBSERVER, type Study } from './model';
import { opening } from './rounds';
import { asPerson } from './service';
import type { Analysed, Watch } from './solver';
import type { AnalysisStore } from './analysis-store';
import type { Invitation, Person } from './types';
import type { EventLog } from './event-log';
import { readEarlier, returnersFrom, withHiddenBriefs } from './negotiate-again';
import { newCounterpart, seat } from './seating';

export const newNegotiationSchema = z.object({
  problem: z.unknown().optional(),
  privateBounds: z.boolean().nullish().transform(Boolean),
});

const startSchema = newNegotiationSchema.extend({
  privateBounds: z.boolean().nullish(),
  after: z.string().nullish(),
});

export function newNegotiation(
  study: Study,
  facilitator: Person,
  privateBounds: boolean,
  workshop: Negotiation['workshop'],
): Negotiation {
  return {
    id: newId(),
    study,
    versions: [study],
    versionSeqs: [0],
    heading: headingOf(study.problem),
    facilitator: asPerson(facilitator),
    privateBounds,
    workshop,
    createdAt: new Date().toISOString(),
  };
}

export async function insertNegotiations(
  db: Queries,
  negotiations: Negotiation[],
  { openingRound }: Pick<Analysed, 'openingRound'>,
): Promise<void> {
  await db.negotiation.createMany({
    data: negotiations.map(
      ({ id, study, heading, facilitator, privateBounds, workshop, createdAt }) => ({
        id,
        studyId: study.id,
        heading: JSON.stringify(heading),
        facilitatorId: facilitator.id,
        privateBounds,
        workshopId: workshop?.id,
        tableNumber: workshop?.table,
        createdAt,
      }),
    ),
  });
  await db.event.createMany({
    data: negotiations.map((negotiation) => {
      const { payload, storedState, round } = opening(negotiation, openingRound);
      const latest = {
        seq: 0,
        at: negotiation.createdAt,
        actor: negotiation.facilitator,
        seat: null,
        ...payload,
      };
      return eventRow(negotiation.id, { latest, storedState, round });
    }),
  });
}

export class NegotiationCreator {
  constructor(
    private readonly database: Database,
    private readonly analysisStore: AnalysisStore,
    private readonly invitations: Invitations,
    private readonly eventLog: EventLog,
  ) {}

  async start(
    user: User,
    input: unknown,
    origin: string,
    watch: Watch,
  ): Promise<{ id: string; invitations: Invitation[] }> {
    requireAccount(user);
    const { problem, privateBounds, after } = parseInput(startSchema, input);
    const earlier = after == null ? null : await readEarlier(this.eventLog, user, after);
    const analysed = await this.analysisStore.analyse(user.id, problem, watch);
    const returners = earlier
      ? await returnersFrom(this.database.prisma, earlier, analysed.problem)
      : [];
    const whole = earlier
      ? { ...analysed, problem: withHiddenBriefs(analysed.problem, earlier, returners) }
      : analysed;
    const study = await this.analysisStore.store(user.id, whole, 1);
    const negotiation = newNegotiation(
      study,
      user,
      privateBounds ?? earlier?.negotiation.privateBounds ?? false,
      null,
    );
    const { id, heading } = negotiation;
    const emptySeats = heading.parties
      .map((party) => party.id)
      .filter((party) => !returners.some(({ place }) => place === party));
    const inserted = this.database.prisma.$transaction(async (db) => {
      await insertNegotiations(db, [negotiation], analysed);
      if (earlier)
        await db.negotiation.updateMany({
          where: { id },
          data: { earlierId: earlier.negotiation.id },
        });
      return this.invitations.insert(db, id, [...emptySeats, OBSERVER], origin);
    });
    const invitations = await this.analysisStore.takeUp(study, inserted);
    for (const { person, place } of returners) {
      // The seat of someone whose account has just been deleted stays free.
      await this.eventLog
        .append(id, {
          actor: asPerson(user),
          decide: (snapshot, at) =>
            seat(
              snapshot,
              person.automated ? newCounterpart(snapshot, person.automated) : person,
              place,
              at,
            ),
        })
        .catch(nullIfRefused);
    }
    return { id, invitations };
  }
}
