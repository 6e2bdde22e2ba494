// What a private trial may be solved with. Every party's worst, and so every scale, comes from the others' ideals, so
// it isn't enough to strike a hidden goal out of the answer: the problem is analysed afresh without it.
import { LRUCache } from 'lru-cache';
import { hashToken } from '../../auth/tokens';
import { pickKeys } from '../../common/own-keys';
import type { Outcomes, Proposal } from '../../fgp/types';
import type { KnownStudy, Negotiation, Study } from '../model';
import type { People, Solver } from '../solver';
import type { LeftOut } from '../types';
import { visibilityIn } from './view';
import type { Viewer } from './visibility';

const CACHED_CHARACTERS = 40_000_000;

export class Trials {
  /** By study and the parties left out. */
  private readonly partial = new LRUCache<string, Promise<KnownStudy>>({
    max: 200,
    maxSize: CACHED_CHARACTERS,
  });

  constructor(private readonly solver: Pick<Solver, 'analyseWithout'>) {}

  /** The problem and its analysis as this viewer may know them. With no `version`, the present one. */
  async studyFor(
    negotiation: Negotiation,
    viewer: Viewer,
    people: People,
    version = negotiation.versions.length - 1,
  ): Promise<KnownStudy> {
    const study = negotiation.versions[version];
    const leftOut = visibilityIn(negotiation, viewer).hiddenObjectives;
    if (leftOut.length === 0) return { ...study, leftOut };

    const key = JSON.stringify([study.id, leftOut]);
    let known = this.partial.get(key);
    if (!known) {
      known = this.without(study, leftOut, people);
      this.partial.set(key, known, { size: Math.min(study.characters, CACHED_CHARACTERS) });
      known.catch(() => this.partial.delete(key));
    }
    return known;
  }

  private async without(study: Study, leftOut: string[], people: People): Promise<KnownStudy> {
    const { problem, analysis } = await this.solver.analyseWithout(study, leftOut, people);
    const text = JSON.stringify([problem, analysis]);
    return {
      id: hashToken(text),
      problem,
      analysis,
      stackelberg: null,
      owners: study.owners,
      characters: text.length,
      leftOut,
    };
  }
}

/**
 * A trial's figures for one plan. Where a goal was left out, only outcomes in their own units are true of the
 * negotiation. The scores are on the trial's own scale, so they go, and the room works satisfaction out from outcomes.
 */
export function trialFigures<Figures extends Outcomes>(
  { leftOut }: KnownStudy,
  figures: Figures,
): Figures {
  if (leftOut.length === 0) return figures;
  const { values, memberships, linearMemberships, l2, achievement, gap, ...rest } =
    figures as Outcomes & Partial<Proposal>;
  return {
    ...rest,
    values: pickKeys(values, (id) => !leftOut.includes(id)),
    ...(memberships && { memberships: {} }),
    ...(linearMemberships && { linearMemberships: {} }),
  } as Figures;
}

/** Goes into every answer. */
export function saying({ leftOut }: KnownStudy): LeftOut {
  return leftOut.length > 0 ? { leftOut } : {};
}
