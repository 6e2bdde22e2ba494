// What an amendment may not do: change the parties, or write another party's secrets.
import { ParleyError } from '../../common/errors';
import { own } from '../../common/own-keys';
import { quote } from '../../common/wording';
import { nameKey } from '../../language/names';
import { goalsIn } from '../../problem/goals';
import { hiddenParameters, isHeldBy } from '../../problem/hidden-parameters';
import { withNames } from '../../problem/rename';
import type { PartyEntry, ProblemFile, WrittenGoal } from '../../problem/types';
import type { Comparison } from './comparison';
import { formulasOf } from './hidden-parts';
import { namesBehind } from './names-in';

/** What the negotiation was started with, which a facilitator may still have in a file. */
export interface Original extends Pick<ProblemFile, 'parties' | 'measures'> {
  /** The names of its parameters. */
  parameters: string[];
  /** Whether the sender wrote it. A single figure is easily guessed, so nobody else's is compared with it. */
  isSenders: boolean;
}

const nameOf = ({ id, name }: PartyEntry): string => quote(name ?? id);

/** In their old order. */
export function withSameParties(before: ProblemFile, sent: ProblemFile): ProblemFile {
  const refuse = (cause: string): never => {
    throw new ParleyError(
      'invalid',
      `The parties must stay the same, but ${cause}. For other parties, start a new negotiation.`,
      'parties',
    );
  };
  const newcomer = sent.parties.find(({ id }) => !before.parties.some((party) => party.id === id));
  if (newcomer) refuse(`${nameOf(newcomer)} is new`);
  const parties = before.parties.map((party) => {
    const same =
      sent.parties.find(({ id }) => id === party.id) ?? refuse(`${nameOf(party)} is missing`);
    if (same.level !== party.level) refuse(`${nameOf(party)} is at another level`);
    if (same.confidential === party.confidential) return same;
    throw new ParleyError(
      'forbidden',
      `Whether the objective of ${nameOf(party)} is confidential can’t be changed.`,
      'parties',
    );
  });
  return { ...sent, parties };
}

/**
 * Whatever is sent of a hidden party's secrets must be as in the original, and is then ignored. It is never compared
 * with what the holder entered, which would let that be guessed. `seen` compares the sender's two copies.
 */
export function refuseOthersSecrets(
  before: ProblemFile,
  sent: ProblemFile,
  seen: Comparison,
  hidden: string[],
  original: Original,
): void {
  const first = { ...seen.stored, parties: original.parties, measures: original.measures };
  const known = [first, withNames(first, seen.newNames)];
  const knownGoals = known.flatMap(goalsIn);
  const earlierIds = new Map(seen.goals().map(([was, is]) => [is.id, was.id]));
  const wasWritten = (goal: WrittenGoal, isAlike: (written: WrittenGoal) => boolean): boolean =>
    earlierIds.has(goal.id) &&
    knownGoals.some(
      (each) => [goal.id, earlierIds.get(goal.id)].includes(each.id) && isAlike(each),
    );

  for (const goal of goalsIn(sent).filter(({ party }) => hidden.includes(party))) {
    const { name, formula, sense, target, worst } = goal;
    if (formula && !wasWritten(goal, (each) => each.formula === formula && each.sense === sense))
      throw new ParleyError(
        'forbidden',
        `The objective of ${quote(name)} is confidential, so only its holder can change it. Leave it out, and it stays as it is.`,
        'parties',
      );
    const hasSameLevels = (each: WrittenGoal): boolean =>
      original.isSenders && each.target === target && each.worst === worst;
    if (worst !== undefined && !wasWritten(goal, hasSameLevels))
      throw new ParleyError(
        'forbidden',
        `The target and the worst of ${quote(name)} are confidential, so you can’t set them. Leave them out, and they stay as they are.`,
        'parties',
      );
  }

  const knownMeasures = new Set(
    known.flatMap(({ measures = [] }) => measures.map((m) => `${m.owner} ${m.name} ${m.formula}`)),
  );
  const measure = sent.measures?.find(
    (each) =>
      isHeldBy(hidden, each) && !knownMeasures.has(`${each.owner} ${each.name} ${each.formula}`),
  );
  if (measure)
    throw new ParleyError(
      'forbidden',
      `The measure ${quote(measure.name)} would be private to a confidential party, so you can’t add or change it. Leave that party’s measures out, and they stay as they are.`,
      'measures',
    );

  const renamedTo = new Set(seen.newNames.values());
  const parameter = parametersKnown(before, hidden, original).find((name) => {
    const value = before.parameters![name];
    return !renamedTo.has(name) && (own(sent.parameters ?? {}, name) ?? value) !== value;
  });
  if (parameter)
    throw new ParleyError(
      'forbidden',
      `${quote(parameter)} is part of a confidential objective, so only its holder can change that.`,
      'parameters',
    );
}

/** The hidden parameters that the sender wrote into hidden goals and measures, whether or not those still use them. */
export function parametersKnown(
  before: ProblemFile,
  hidden: string[],
  original: Original,
): string[] {
  if (!original.isSenders) return [];
  const { parties, measures } = original;
  const used = namesBehind(
    { ...before, measures },
    formulasOf(
      parties.filter(({ id }) => hidden.includes(id)),
      (measures ?? []).filter((measure) => isHeldBy(hidden, measure)),
    ),
  );
  return hiddenParameters(before, hidden).filter(
    (name) => used.has(nameKey(name)) && original.parameters.includes(name),
  );
}
