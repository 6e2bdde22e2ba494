// Starting negotiations: one alone, or a workshop's tables.
import { z } from 'zod';
import { newId } from '../auth/tokens';
import { requireAccount, type User } from '../auth/user';
import { nullIfRefused } from '../common/errors';
import { parseInput } from '../common/input';
import type { ProblemFile } from '../problem/types';
import type { Database, Queries } from '../store/database';
import { eventRow } from './storage/event-queries';
import type { Invitations } from './invitations';
import { readSeenInDeleted } from './storage/deleted-copies';
import { isAuthor, mergedPeople, peopleIn, translated } from './privacy/knowledge';
import { headingOf, type Knowledge, type Negotiation, OBSERVER, type Study } from './model';
import { procedureFor, procedureSchema, storedProcedure } from './rules/procedure';
import { opening } from './rules/rounds';
import { asPerson } from './service';
import type { Analysed, Watch } from './solver';
import type { AnalysisStore } from './storage/analysis-store';
import type { Invitation, Person, Procedure } from './types';
import type { EventLog } from './storage/event-log';
import {
  type Earlier,
  readEarlier,
  type Returner,
  returnersFrom,
  titleApartFrom,
  withRolesAsTheyWere,
} from './negotiate-again';
import type { Relatives } from './privacy/relatives';
import { newCounterpart, seat } from './rules/seating';

export const newNegotiationSchema = procedureSchema.extend({
  problem: z.unknown().optional(),
  privateBounds: z.boolean().nullish(),
  after: z.string().nullish(),
});

/** What a negotiation has from the one that it follows. */
interface Heritage {
  earlierId: string;
  knowledge?: Knowledge;
}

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

/** Only the first is linked to an earlier one. */
export async function insertNegotiations(
  db: Queries,
  negotiations: Negotiation[],
  { openingRound }: Pick<Analysed, 'openingRound'>,
  procedure: Procedure,
  { earlierId, knowledge }: Partial<Heritage> = {},
): Promise<void> {
  await db.negotiation.createMany({
    data: negotiations.map(
      ({ id, study, heading, facilitator, privateBounds, workshop, createdAt }, index) => ({
        id,
        studyId: study.id,
        heading: JSON.stringify(heading),
        facilitatorId: facilitator.id,
        privateBounds,
        workshopId: workshop?.id,
        tableNumber: workshop?.table,
        earlierId: index === 0 ? earlierId : undefined,
        createdAt,
      }),
    ),
  });
  await db.event.createMany({
    data: negotiations.map((negotiation) => {
      const { payload, storedState, round } = opening(
        negotiation,
        openingRound,
        storedProcedure(procedure),
      );
      const latest = {
        seq: 0,
        at: negotiation.createdAt,
        actor: negotiation.facilitator,
        seat: null,
        ...payload,
      };
      return eventRow(negotiation.id, {
        latest,
        storedState: { ...storedState, ...(knowledge && { knowledge }) },
        round,
      });
    }),
  });
}

export class NegotiationCreator {
  constructor(
    private readonly database: Database,
    private readonly analysisStore: AnalysisStore,
    private readonly invitations: Invitations,
    private readonly eventLog: EventLog,
    private readonly relatives: Relatives,
  ) {}

  async start(
    user: User,
    input: unknown,
    origin: string,
    watch: Watch,
  ): Promise<{ id: string; invitations: Invitation[] }> {
    requireAccount(user);
    const { problem, after, ...asked } = parseInput(newNegotiationSchema, input);
    const earlier = after == null ? null : await readEarlier(this.eventLog, user, after);
    const privateBounds = asked.privateBounds ?? earlier?.negotiation.privateBounds ?? false;
    const analysed = await this.analysisStore.analyse(user.id, problem, watch);
    const procedure = procedureFor(analysed.problem, asked, earlier?.storedState);
    const sequel = earlier && (await this.sequelTo(earlier, analysed, privateBounds));
    const returners = sequel?.returners ?? [];
    const whole = { ...analysed, problem: sequel?.problem ?? analysed.problem };
    const study = await this.analysisStore.store(user.id, whole, 1);
    const negotiation = newNegotiation(study, user, privateBounds, null);
    const { id, heading } = negotiation;
    const emptySeats = heading.parties
      .map((party) => party.id)
      .filter((party) => !returners.some(({ place }) => place === party));
    const inserted = this.database.prisma.$transaction(async (db) => {
      await insertNegotiations(db, [negotiation], analysed, procedure, sequel ?? undefined);
      return this.invitations.insert(db, id, [...emptySeats, OBSERVER], origin);
    });
    const invitations = await this.analysisStore.takeUp(study, inserted);
    for (const { person, place } of returners) {
      // Whoever held several seats gets them all. The seat of someone whose account has just been deleted stays free.
      await this.eventLog
        .append(id, {
          actor: asPerson(user),
          decide: (snapshot, at) =>
            seat(
              snapshot,
              person.automated ? newCounterpart(snapshot, person.automated) : person,
              place,
              at,
              true,
            ),
        })
        .catch(nullIfRefused);
    }
    return { id, invitations };
  }

  private async sequelTo(
    earlier: Earlier,
    analysed: Analysed,
    privateBounds: boolean,
  ): Promise<Heritage & { problem: ProblemFile; returners: Returner[] }> {
    const { id, facilitator, heading: earlierHeading } = earlier.negotiation;
    const heading = headingOf(analysed.problem);
    const seenInDeleted = await readSeenInDeleted(this.database.prisma, id);
    const copies = [earlier, ...(await this.relatives.copiesOf(earlier.negotiation))];
    const returners = await returnersFrom(this.database.prisma, earlier, analysed.problem);
    const titles = copies.map(({ negotiation }) => negotiation.heading.title);
    return {
      earlierId: id,
      returners,
      problem: {
        ...withRolesAsTheyWere(analysed, earlier, returners, privateBounds),
        title: titleApartFrom(titles, analysed.problem.title),
      },
      knowledge: {
        people: mergedPeople(
          peopleIn(copies, heading),
          translated(seenInDeleted, earlierHeading, heading),
        ),
        ...(!isAuthor(earlier, facilitator.id) && { secondHand: true }),
      },
    };
  }
}
