// The sender of an amendment had a copy that lacked what is hidden from them, so leaving that out doesn't remove it.
// A hidden parameter or measure gives way to the sender's, since a refusal is on no record and would confirm a guess.
import { pickKeys } from '../../common/own-keys';
import { nameKey, nameMaker } from '../../language/names';
import { expanded } from '../../problem/expanded';
import { partiesByEntry } from '../../problem/members-written-out';
import { membersOf } from '../../problem/sets';
import { withNames } from '../../problem/rename';
import type {
  GoalFields,
  MeasureEntry,
  PartyEntry,
  ProblemFile,
  WrittenGoal,
} from '../../problem/types';
import { withoutObjectives } from '../privacy/problem';
import type { Visibility } from '../privacy/visibility';
import { type Comparison, withNewMembers } from './comparison';
import { parametersOf, refuseMissingCells, type Sources } from './hidden-cells';
import { withSuggestedDemands } from './kept-demands';
import { formulasOf, holdersOf, isHeldInPart, namesBehind, namesOf } from './names-in';
import {
  membersApartIn,
  withMembersApart,
  withMembersTogether,
  withPartiesChanged,
} from './shared-entries';
import { goalFieldsOf } from '../../problem/party-places';

interface Sender extends Pick<Sources, 'written' | 'ownParameters'> {
  visibility: Visibility;
}

/** The entries of the parties, and the measures that are private to the hidden ones. */
interface Secrets {
  parties: PartyEntry[];
  measures: MeasureEntry[];
}

/** A hidden party that is sent with no objective and no list of goals keeps its several goals. */
export function withGoalsLeftOut(
  before: ProblemFile,
  sent: ProblemFile,
  hidden: string[],
): ProblemFile {
  if (hidden.length === 0) return sent;
  const shown = withoutObjectives(before, hidden);
  const earlier = new Map(
    expanded(shown).parties.map(({ id, entry }) => [id, shown.parties[entry]]),
  );
  return withPartiesChanged(sent, (party) => {
    const { maximize, minimize, unit, walkAway, ...rest } = party;
    const goals = earlier.get(party.id)?.goals ?? [];
    const isLeftOut = hidden.includes(party.id) && !party.goals && !maximize && !minimize;
    return isLeftOut && goals.length > 1 ? { ...rest, goals } : party;
  });
}

/** `seen` compares the sender's two copies. It gives what the parameters were made from too. */
export function withWhatWasHidden(
  before: ProblemFile,
  sent: ProblemFile,
  seen: Comparison,
  sender: Sender,
): { next: ProblemFile; sources: Sources } {
  const { visibility, ...known } = sender;
  const { hiddenBounds, hiddenObjectives: hidden } = visibility;
  const unused = nameMaker([...namesOf(before), ...namesOf(sent)]);
  const followed = withNames(
    withNewMembers(before, seen.members),
    namesMakingWay(before, seen, sender, unused),
  );
  const theirs = secretsOf(followed, seen.after, hidden, unused);
  const measures = [
    ...(sent.measures ?? []).filter((measure) => !isHeldInPart(hidden, measure, sent)),
    ...theirs.measures,
  ];
  const apart = membersApartIn(before);
  const merged = {
    ...withHiddenRoles(before, theirs.parties, withMembersApart(sent, apart), seen, visibility),
    variables: withHiddenPreferences(before, sent, seen),
    measures: measures.length > 0 ? measures : undefined,
  };

  const sources = { ...known, stored: followed, copy: seen.before, sent };
  const measureKeys = new Set(theirs.measures.map(({ name }) => nameKey(name)));
  const open = Object.keys(seen.after.parameters ?? {});
  /** `suggesting` has the suggested demands whose figures are to stay. */
  function withParameters(problem: ProblemFile, suggesting: ProblemFile): ProblemFile {
    const names = { ...problem, parameters: { ...sent.parameters, ...followed.parameters } };
    const needed = namesBehind(
      { ...names, measures: theirs.measures },
      hiddenAlgebra(problem, suggesting, theirs.measures, visibility),
    );
    const parameters = parametersOf(sources, needed, open);
    return { ...problem, parameters: pickKeys(parameters, (it) => !measureKeys.has(nameKey(it))) };
  }
  const whole = withParameters(merged, followed);
  refuseMissingCells(whole, sources);
  const suggesting = withSuggestedDemands(before, whole, hiddenBounds);
  const next = withParameters(suggesting, suggesting);
  // Whether a hidden formula is the same as those of the other members is a secret too.
  return {
    next: withMembersTogether(
      next,
      apart.filter((id) => hidden.includes(id)),
    ),
    sources,
  };
}

/** Whose entries they are is read from their ids, since a problem can't be expanded until it has its parameters. */
function hiddenAlgebra(
  problem: ProblemFile,
  suggesting: ProblemFile,
  measures: MeasureEntry[],
  { hiddenObjectives, hiddenWalkAways, hiddenBounds }: Visibility,
): string[] {
  const entriesOf = (version: ProblemFile, ids: string[]): PartyEntry[] =>
    version.parties.filter(({ id, each }) =>
      id === undefined
        ? membersOf(version, each!).some((it) => ids.includes(it.id))
        : ids.includes(id),
    );
  const walkAways = entriesOf(problem, hiddenWalkAways)
    .flatMap(goalFieldsOf)
    .flatMap(({ walkAway }) => (typeof walkAway === 'string' ? walkAway : []));
  const suggestions = entriesOf(suggesting, hiddenBounds).flatMap(({ demands = [] }) => demands);
  return [
    ...formulasOf(entriesOf(problem, hiddenObjectives), measures),
    ...walkAways,
    ...(problem.sets ? suggestions.map(({ on }) => on) : []),
  ];
}

/** The sender's renamings, and a new name for each hidden thing whose name the sender has given to something else. */
function namesMakingWay(
  before: ProblemFile,
  { stored: copy, after, newNames }: Comparison,
  { visibility: { hiddenObjectives: hidden }, ownParameters }: Sender,
  unused: (name: string) => string,
): Map<string, string> {
  const keys = (names: string[]): Set<string> => new Set(names.map(nameKey));
  const measures = after.measures?.filter((each) => !isHeldInPart(hidden, each, after));
  const taken = keys(namesOf({ ...after, measures }));
  const parameters = keys(Object.keys(after.parameters ?? {}));
  const renamedTo = keys([...newNames.values()]);
  const wasSeen = (name: string): boolean => Object.hasOwn(copy.parameters ?? {}, name);
  const staysAParameter = (name: string): boolean =>
    parameters.has(nameKey(name)) &&
    (wasSeen(name) || (ownParameters.includes(name) && !renamedTo.has(nameKey(name))));
  const inTheWay = [
    ...Object.keys(before.parameters ?? {}).filter((name) => !staysAParameter(name)),
    ...(before.measures ?? []).flatMap((each) =>
      isHeldInPart(hidden, each, before) ? each.name : [],
    ),
  ].filter((name) => taken.has(nameKey(name)) && !newNames.has(name));
  return new Map([...newNames, ...inTheWay.map((name) => [name, unused(name)] as const)]);
}

/**
 * An open measure that a hidden goal rests on, and that is open no longer, lives on as a private one. The members of an
 * `each` hold such a measure together.
 */
function secretsOf(
  followed: ProblemFile,
  after: ProblemFile,
  hidden: string[],
  unused: (name: string) => string,
): Secrets {
  const { measures = [] } = followed;
  const holderOf = ({ id, each }: PartyEntry): string => each ?? id!;
  const byEntry = partiesByEntry(followed);
  const held = measures.filter((measure) => isHeldInPart(hidden, measure, followed));
  const holderOfMeasure = ({ owner }: MeasureEntry): string => {
    const entry = followed.parties.find((_, i) => byEntry[i].includes(owner!));
    return entry ? holderOf(entry) : owner!;
  };
  const holders = new Set([
    ...followed.parties
      .filter((_, i) => byEntry[i].some((id) => hidden.includes(id)))
      .map(holderOf),
    ...held.map(holderOfMeasure),
  ]);
  const stillOpen = new Set(
    after.measures?.flatMap((each) =>
      holdersOf(each, after).length > 0 ? [] : nameKey(each.name),
    ),
  );
  const isGone = (key: string): boolean => !stillOpen.has(key);

  const secrets: Secrets = { parties: followed.parties, measures: [] };
  for (const holder of holders) {
    const isTheirs = (party: PartyEntry): boolean => holderOf(party) === holder;
    const own = held.filter((measure) => holderOfMeasure(measure) === holder);
    const used = namesBehind(followed, formulasOf(followed.parties.filter(isTheirs), own), isGone);
    const isOrphan = (measure: MeasureEntry): boolean =>
      !held.includes(measure) && used.has(nameKey(measure.name)) && isGone(nameKey(measure.name));
    const newNames = measures.filter(isOrphan).map(({ name }) => [name, unused(name)] as const);
    const renamed = withNames({ ...followed, constraints: [] }, new Map(newNames));
    secrets.parties = secrets.parties.map((party, i) =>
      isTheirs(party) ? renamed.parties[i] : party,
    );
    measures.forEach((measure, i) => {
      if (own.includes(measure)) secrets.measures.push(renamed.measures![i]);
      else if (isOrphan(measure)) secrets.measures.push({ ...renamed.measures![i], owner: holder });
    });
  }
  return secrets;
}

/** `theirs` are the entries of `before`, in the new names. */
function withHiddenRoles(
  before: ProblemFile,
  theirs: PartyEntry[],
  sent: ProblemFile,
  seen: Comparison,
  { hiddenBriefs, hiddenWalkAways, hiddenObjectives }: Visibility,
): ProblemFile {
  const entries = new Map(expanded(before).parties.map(({ id, entry }) => [id, theirs[entry]]));
  const goalIn = (party: PartyEntry, [, , , k]: WrittenGoal['path']): GoalFields =>
    k === undefined ? party : party.goals![k];
  return withPartiesChanged(sent, (given) => {
    const { id } = given;
    const earlier = entries.get(id)!;
    const party = {
      ...(hiddenBriefs.includes(id) && { brief: earlier.brief }),
      ...structuredClone(given),
    };
    for (const [was, is] of seen.goals().filter(([, goal]) => goal.party === id)) {
      const { maximize, minimize, target, worst, walkAway } = goalIn(earlier, was.path);
      const goal = goalIn(party, is.path);
      if (hiddenWalkAways.includes(id)) goal.walkAway ??= walkAway;
      if (hiddenObjectives.includes(id)) Object.assign(goal, { maximize, minimize, target, worst });
      else if (is.confidential && !is.formula) Object.assign(goal, { maximize, minimize });
    }
    return party;
  });
}

function withHiddenPreferences(
  before: ProblemFile,
  sent: ProblemFile,
  seen: Comparison,
): ProblemFile['variables'] {
  const hidden = new Map(
    seen.sameVariables().flatMap(([index, { name, owner }]) => {
      const was = seen.before.variables[index];
      return was.owner === owner && !was.prefer ? [[name, before.variables[index].prefer]] : [];
    }),
  );
  return sent.variables.map((variable) => {
    const prefer = hidden.get(variable.name);
    return prefer ? { prefer, ...variable } : variable;
  });
}
