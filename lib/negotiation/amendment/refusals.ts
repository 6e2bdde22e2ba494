// What an amendment may not do: change the parties, or write another party's secrets.
import { ParleyError } from '../../common/errors';
import { own } from '../../common/own-keys';
import { quote } from '../../common/wording';
import { nameKey } from '../../language/names';
import { goalAt } from '../../problem/draft-parts';
import { expanded } from '../../problem/expanded';
import { fullIdOf, goalsIn } from '../../problem/goals';
import { hiddenParameters } from '../../problem/hidden-parameters';
import { isTable } from '../../problem/tables';
import type {
  GoalFields,
  PartyEntry,
  ProblemFile,
  SingleParty,
  WrittenGoal,
} from '../../problem/types';
import type { Comparison } from './comparison';
import { formulasOf, isHeldInPart, namesBehind } from './names-in';
import { setSuccessors } from './set-renamings';
import { entryFor } from './shared-entries';

/** What the negotiation was started with, which a facilitator may still have in a file. */
export interface Original extends Pick<
  ProblemFile,
  'sets' | 'parameters' | 'parties' | 'measures'
> {
  /** Whether the sender wrote it. A single figure is easily guessed, so nobody else's is compared with it. */
  isSenders: boolean;
}

const nameOf = ({ id, name }: SingleParty): string => quote(name ?? id);
const setOf = ({ at = {} }: Pick<SingleParty, 'at'>): string | undefined => Object.keys(at)[0];

function refuseOtherParties(cause: string, set?: string): never {
  const wayOn = set
    ? `Each member of ${quote(set)} has a seat, so keep their ids and their order, and change only their labels. For other members, close this negotiation and choose “Negotiate this again”, which keeps the people.`
    : 'For other parties, start a new negotiation.';
  throw new ParleyError(
    'invalid',
    `The parties must stay the same, but ${cause}. ${wayOn}`,
    'parties',
  );
}

/** In their old order. */
export function withSameParties(before: ProblemFile, sent: ProblemFile): ProblemFile {
  const [were, are] = [before, sent].map((problem) => expanded(problem).parties);
  const places = new Map(were.map(({ id }, place) => [id, place]));
  const newcomer = are.find(({ id }) => !places.has(id));
  if (newcomer) refuseOtherParties(`${nameOf(newcomer)} is new`, setOf(newcomer));
  const sets = setSuccessors(before, sent);
  for (const party of were) {
    const set = setOf(party);
    const same =
      are.find(({ id }) => id === party.id) ??
      refuseOtherParties(`${nameOf(party)} is missing`, set);
    if (same.level !== party.level) refuseOtherParties(`${nameOf(party)} is at another level`);
    if (setOf(same) !== (set && (sets.get(set) ?? set)))
      refuseOtherParties(
        `${nameOf(party)} ${set ? `is no longer one of ${quote(set)}` : 'has become one of a set'}`,
      );
    if (same.confidential !== party.confidential)
      throw new ParleyError(
        'forbidden',
        `Whether the objective of ${nameOf(party)} is confidential can’t be changed.`,
        'parties',
      );
  }

  // An entry for a set stands where its first member does, and members that are written out go last.
  const placeOf = ({ id, each }: PartyEntry): number => {
    const first = each ? are.find((party) => setOf(party) === each)!.id : id!;
    const isApart = each && id && sent.parties.some((it) => it.each === each && !it.id);
    return isApart ? were.length + places.get(id)! : places.get(id ?? first)!;
  };
  const ordered = { ...sent, parties: sent.parties.toSorted((a, b) => placeOf(a) - placeOf(b)) };
  const moved = expanded(ordered).parties.find(({ id }, place) => places.get(id) !== place);
  if (moved) refuseOtherParties('they are in another order', setOf(moved));
  return ordered;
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
  const { sets, parties, measures } = original;
  const first = { ...seen.stored, sets, parties, measures };
  const known = [first, seen.inNewNames(first)];
  const earlierIds = new Map(seen.goals().map(([was, is]) => [is.id, was.id]));
  function wasWritten(goal: WrittenGoal, isAlike: (written: GoalFields) => boolean): boolean {
    const ids = [goal.id, earlierIds.get(goal.id)];
    const written = known.flatMap((version): GoalFields[] => {
      const entry = entryFor(version.parties, goal.party, setOf(goal));
      if (!entry?.goals) return entry && ids.includes(goal.party) ? [entry] : [];
      return entry.goals.filter(({ id }) => ids.includes(fullIdOf(goal.party, id)));
    });
    return earlierIds.has(goal.id) && written.some(isAlike);
  }

  for (const goal of goalsIn(sent).filter(({ party }) => hidden.includes(party))) {
    const { name, formula, sense } = goal;
    const { target, worst } = goalAt<GoalFields>(sent, goal.path);
    if (formula && !wasWritten(goal, (each) => each[sense] === formula))
      throw new ParleyError(
        'forbidden',
        `The objective of ${quote(name)} is confidential, so only its holder can change it. Leave it out, and it stays as it is.`,
        'parties',
      );
    const hasSameLevels = (each: GoalFields): boolean =>
      original.isSenders && each.target === target && each.worst === worst;
    if (worst !== undefined && !wasWritten(goal, hasSameLevels))
      throw new ParleyError(
        'forbidden',
        `The target and the worst of ${quote(name)} are confidential, so you can’t set them. Leave them out, and they stay as they are.`,
        'parties',
      );
  }

  const knownMeasures = new Set(
    // One that the members of a set hold together is in the copy of each.
    [...known, seen.before].flatMap(({ measures = [] }) =>
      measures.map((m) => `${m.owner} ${m.name} ${m.formula}`),
    ),
  );
  const measure = sent.measures?.find(
    (each) =>
      isHeldInPart(hidden, each, sent) &&
      !knownMeasures.has(`${each.owner} ${each.name} ${each.formula}`),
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
    // A table is compared cell by cell, as its cells are put back.
    if (isTable(value)) return false;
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
  const { parties, measures = [], parameters = {} } = original;
  const entries = expanded(before).parties.flatMap((party) =>
    hidden.includes(party.id) ? (entryFor(parties, party.id, setOf(party)) ?? []) : [],
  );
  const used = namesBehind(
    { ...before, measures },
    formulasOf(
      [...new Set(entries)],
      measures.filter((measure) => isHeldInPart(hidden, measure, before)),
    ),
  );
  return hiddenParameters(before, hidden).filter(
    (name) => used.has(nameKey(name)) && Object.hasOwn(parameters, name),
  );
}
