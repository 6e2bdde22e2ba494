// The sender of an amendment had a copy that lacked what is hidden from them, so leaving that out doesn't remove it.
// A hidden parameter or measure gives way to the sender's, since a refusal is on no record and would confirm a guess.
import { pickKeys } from '../../common/own-keys';
import { nameKey, nameMaker } from '../../language/names';
import { goalAt, isPrivateMeasure } from '../../problem/draft-parts';
import { goalsIn } from '../../problem/goals';
import { hiddenParameters, isHeldBy } from '../../problem/hidden-parameters';
import { withNames } from '../../problem/rename';
import type { GoalFields, MeasureEntry, PartyEntry, ProblemFile } from '../../problem/types';
import { withoutObjectives } from '../privacy/problem';
import type { Visibility } from '../privacy/visibility';
import type { Comparison } from './comparison';
import { withSuggestedDemands } from './kept-demands';
import { namesBehind, namesOf } from './names-in';
import { isSameUnit } from './units';

interface Sender {
  visibility: Visibility;
  /** The secret parameters that the sender wrote, and so may bring into the open. */
  ownParameters: string[];
}

/** A confidential party's entry, and its private measures. */
interface Secrets {
  party: PartyEntry;
  measures: MeasureEntry[];
}

/** A hidden party that is sent with no objective and no list of goals keeps its several goals. */
export function withGoalsLeftOut(
  before: ProblemFile,
  sent: ProblemFile,
  hidden: string[],
): ProblemFile {
  const shown = withoutObjectives(before, hidden);
  const parties = sent.parties.map((party) => {
    const { maximize, minimize, unit, walkAway, ...rest } = party;
    const goals = shown.parties.find(({ id }) => id === party.id)?.goals ?? [];
    const isLeftOut = hidden.includes(party.id) && !party.goals && !maximize && !minimize;
    return isLeftOut && goals.length > 1 ? { ...rest, goals } : party;
  });
  return { ...sent, parties };
}

/** `seen` compares the sender's two copies. The parties are in the same order in `before` and `sent`. */
export function withWhatWasHidden(
  before: ProblemFile,
  sent: ProblemFile,
  seen: Comparison,
  sender: Sender,
): ProblemFile {
  const { hiddenBounds, hiddenObjectives: hidden } = sender.visibility;
  const unused = nameMaker([...namesOf(before), ...namesOf(sent)]);
  const followed = withNames(before, namesMakingWay(before, seen, sender, unused));
  const secrets = followed.parties.map((party) =>
    hidden.includes(party.id)
      ? secretsOf(party, followed, seen.after, unused)
      : { party, measures: [] },
  );
  const theirs = {
    ...followed,
    parties: secrets.map(({ party }) => party),
    measures: secrets.flatMap(({ measures }) => measures),
  };
  const measures = [
    ...(sent.measures ?? []).filter((measure) => !isHeldBy(hidden, measure)),
    ...theirs.measures,
  ];
  const merged = {
    ...sent,
    parameters: parametersOf(theirs, sent, seen.after, hiddenParameters(before, hidden), hidden),
    parties: withHiddenRoles(theirs, sent, seen, sender.visibility),
    variables: withHiddenPreferences(followed, sent, hiddenBounds),
    measures: measures.length > 0 ? measures : undefined,
  };
  return withSuggestedDemands(before, merged, hiddenBounds);
}

/** The sender's renamings, and a new name for each hidden thing whose name the sender has given to something else. */
function namesMakingWay(
  before: ProblemFile,
  { after, newNames }: Comparison,
  { visibility: { hiddenObjectives: hidden }, ownParameters }: Sender,
  unused: (name: string) => string,
): Map<string, string> {
  const keys = (names: string[]): Set<string> => new Set(names.map(nameKey));
  const taken = keys(namesOf(after));
  const parameters = keys(Object.keys(after.parameters ?? {}));
  const renamedTo = keys([...newNames.values()]);
  const secret = new Set(hiddenParameters(before, hidden));
  const staysAParameter = (name: string): boolean =>
    parameters.has(nameKey(name)) &&
    (!secret.has(name) || (ownParameters.includes(name) && !renamedTo.has(nameKey(name))));
  const inTheWay = [
    ...Object.keys(before.parameters ?? {}).filter((name) => !staysAParameter(name)),
    ...(before.measures ?? []).flatMap((each) => (isHeldBy(hidden, each) ? each.name : [])),
  ].filter((name) => taken.has(nameKey(name)) && !newNames.has(name));
  return new Map([...newNames, ...inTheWay.map((name) => [name, unused(name)] as const)]);
}

/** An open measure that its goals rest on, and that is open no longer, lives on as a private one. */
function secretsOf(
  party: PartyEntry,
  followed: ProblemFile,
  after: ProblemFile,
  unused: (name: string) => string,
): Secrets {
  const { measures = [] } = followed;
  const stillOpen = new Set(
    after.measures?.flatMap((each) => (isPrivateMeasure(each, after) ? [] : nameKey(each.name))),
  );
  const isOwn = (measure: MeasureEntry): boolean => measure.owner === party.id;
  const isGone = (key: string): boolean => !stillOpen.has(key);
  const used = namesBehind(followed, formulasOf([party], measures.filter(isOwn)), isGone);
  const isOrphan = (measure: MeasureEntry): boolean =>
    !isOwn(measure) && used.has(nameKey(measure.name)) && isGone(nameKey(measure.name));
  const newNames = measures.filter(isOrphan).map(({ name }) => [name, unused(name)] as const);
  const renamed = withNames({ ...followed, parties: [party], constraints: [] }, new Map(newNames));
  return {
    party: renamed.parties[0],
    measures: measures.flatMap((measure, i) =>
      isOwn(measure) || isOrphan(measure) ? { ...renamed.measures![i], owner: party.id } : [],
    ),
  };
}

export function formulasOf(parties: PartyEntry[], measures: MeasureEntry[]): string[] {
  return [...goalsIn({ parties }), ...measures].map(({ formula }) => formula);
}

/** One that was secret stays as it is, even if the sender has an unused one of that name. */
function parametersOf(
  theirs: ProblemFile,
  sent: ProblemFile,
  open: ProblemFile,
  secret: string[],
  hidden: string[],
): ProblemFile['parameters'] {
  const parties = theirs.parties.filter(({ id }) => hidden.includes(id));
  const needed = namesBehind(theirs, formulasOf(parties, theirs.measures!));
  const kept = pickKeys(theirs.parameters ?? {}, (name) => needed.has(nameKey(name)));
  const isTaken = new Set(
    [
      ...secret.filter((name) => Object.hasOwn(kept, name)),
      ...theirs.measures!.map((m) => m.name),
    ].map(nameKey),
  );
  return {
    ...kept,
    ...pickKeys(sent.parameters ?? {}, (name) => !isTaken.has(nameKey(name))),
    ...open.parameters,
  };
}

function withHiddenRoles(
  theirs: ProblemFile,
  sent: ProblemFile,
  seen: Comparison,
  { hiddenBriefs, hiddenWalkAways, hiddenObjectives }: Visibility,
): PartyEntry[] {
  const parties = structuredClone(sent.parties).map((party, i) => ({
    ...(hiddenBriefs.includes(party.id) && { brief: theirs.parties[i].brief }),
    ...party,
  }));
  for (const [was, is] of seen.goals()) {
    const { maximize, minimize, target, worst, walkAway } = goalAt<GoalFields>(theirs, was.path);
    const goal = goalAt<GoalFields>({ parties }, is.path);
    if (hiddenWalkAways.includes(is.party)) goal.walkAway ??= walkAway;
    if (hiddenObjectives.includes(is.party))
      Object.assign(goal, { maximize, minimize, target, worst });
    else if (is.confidential && !is.formula) Object.assign(goal, { maximize, minimize });
  }
  return parties;
}

function withHiddenPreferences(
  followed: ProblemFile,
  sent: ProblemFile,
  hiddenBounds: string[],
): ProblemFile['variables'] {
  const earlierVariables = new Map(followed.variables.map((variable) => [variable.name, variable]));
  return sent.variables.map((variable) => {
    const earlier = earlierVariables.get(variable.name);
    const wasHidden = earlier?.owner === variable.owner && hiddenBounds.includes(variable.owner);
    return wasHidden && isSameUnit(earlier, variable)
      ? { prefer: earlier.prefer, ...variable }
      : variable;
  });
}
