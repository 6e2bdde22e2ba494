// Makes the next version of a problem from what was sent. It runs in a worker, since it reads algebra.
import { isParleyError, ParleyError } from '../../common/errors';
import { own, pickKeys } from '../../common/own-keys';
import { quote } from '../../common/wording';
import type { Analysis, ByParty } from '../../fgp/types';
import { checkInput, checkStoredProblem } from '../../problem/check';
import type { ProblemDraft } from '../../problem/draft';
import { exposureIn } from '../../problem/exposure';
import type { Fault } from '../../problem/faults';
import { minAskedBy } from '../../problem/minimums';
import { nameKey } from '../../language/names';
import { namesIn } from '../../language/tokens';
import { settled } from '../../problem/spelling';
import { withMeaningStated } from '../../problem/stored';
import type { PartyEntry, Problem, ProblemFile } from '../../problem/types';
import { hiddenParameters, withoutObjectives } from '../privacy/confidential';
import type { Negotiation, Role } from '../model';
import type { Action } from '../types';
import { type Visibility, visibilityFor } from '../privacy/visibility';
import { refuseDoubtfulNumbers } from './doubtful-numbers';
import { isSameMeasure, isSameUnit } from './same-measure';

type Objective = Pick<PartyEntry, 'maximize' | 'minimize'>;

export type AmendmentRequest = { visibility: Visibility } & (
  | { party: string; objective: Objective }
  /** `written` has the objectives that the negotiation was started with, which a facilitator may still have in a file. */
  | { problem: unknown; written: ByParty<Objective> }
);

export interface AmendedStudy {
  problem: ProblemFile;
  analysis: Analysis;
}

const objectiveOf = ({ maximize, minimize }: Objective): Objective => ({ maximize, minimize });

const nameOf = ({ id, name }: PartyEntry): string => quote(name ?? id);

export function amendmentRequest(
  { study, versions, privateBounds }: Negotiation,
  role: Role,
  action: Action & { type: 'amend' | 'set-objective' },
): AmendmentRequest {
  const visibility = visibilityFor({ problem: study.problem, privateBounds }, role);
  if (action.type === 'set-objective')
    return { visibility, party: role.seat!, objective: objectiveOf(action) };
  const first = settled(versions[0].problem, 'stored');
  const written = first.parties.map((party) => [party.id, objectiveOf(party)]);
  return { visibility, problem: action.problem, written: Object.fromEntries(written) };
}

export function revised(stored: ProblemFile, request: AmendmentRequest): Problem {
  const { visibility } = request;
  const before = withMeaningStated(stored);
  if ('party' in request) {
    const { party, objective } = request;
    refuseUnseenParameters(before, visibility, objective);
    const parties = before.parties.map((entry) =>
      entry.id === party ? { ...entry, ...objectiveOf(objective) } : entry,
    );
    const typed = { ...before, parties };
    const problem = checkStoredProblem(typed);
    refuseDoubtfulNumbers(before, typed, problem.file);
    return { ...problem, file: withoutStaleWalkAways(before, problem.file) };
  }
  const inspection = checkInput(request.problem, isAnsweredIn(stored, before));
  // Only against the objectives that were sent. A refusal would otherwise confirm a guess at a hidden one.
  const exposure = exposureIn(inspection);
  if (exposure) throw exposure;
  const { file, typed } = inspection;
  const sent = withSameParties(before, file!);
  refuseDoubtfulNumbers(withoutObjectives(stored, visibility.hiddenObjectives), typed, file!);
  refuseOthersObjectives(before, sent, visibility, request.written);
  try {
    const whole = withWhatWasHidden(before, sent, visibility);
    return checkStoredProblem(withoutStaleWalkAways(before, whole));
  } catch (error) {
    if (!isParleyError(error) || error.code !== 'invalid') throw error;
    // The checker's own message would quote the objective.
    throw new ParleyError(
      'invalid',
      'A confidential objective uses a name that this amendment removes, or gives to something else. Ask its holder to change it first.',
      'problem',
    );
  }
}

/** A problem that was started before a missing min was asked about isn't asked when it is sent again. */
function isAnsweredIn(
  stored: ProblemFile,
  stated: ProblemFile,
): (fault: Fault, draft: ProblemDraft) => boolean {
  const names = new Set<string | undefined>(
    stored.variables.flatMap(({ name, min }, i) =>
      min === undefined && stated.variables[i].min === 0 ? name : [],
    ),
  );
  return (fault, { variables }) => {
    const index = minAskedBy(fault);
    return index !== undefined && names.has(variables[index].name);
  };
}

/** Otherwise a holder could read another party's figure by putting it into its own objective. */
function refuseUnseenParameters(
  problem: ProblemFile,
  { hiddenObjectives }: Visibility,
  { maximize, minimize }: Objective,
): void {
  const used = namesIn([maximize, minimize]);
  const unseen = hiddenParameters(problem, hiddenObjectives).find((name) =>
    used.has(nameKey(name)),
  );
  if (unseen)
    throw new ParleyError(
      'invalid',
      `${quote(unseen)} is not a variable. Add it to the variables, or check the spelling.`,
    );
}

/** In their old order. */
function withSameParties(before: ProblemFile, sent: ProblemFile): ProblemFile {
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

function refuseOthersObjectives(
  before: ProblemFile,
  sent: ProblemFile,
  { hiddenObjectives }: Visibility,
  written: ByParty<Objective>,
): void {
  // It is never compared with what the holder entered, which would let that be guessed.
  const changed = sent.parties.find(({ id, maximize, minimize }) => {
    const first = own(written, id);
    return (
      hiddenObjectives.includes(id) &&
      (maximize ?? minimize) &&
      (maximize !== first?.maximize || minimize !== first?.minimize)
    );
  });
  if (changed)
    throw new ParleyError(
      'forbidden',
      `The objective of ${nameOf(changed)} is confidential, so only its holder can change it. Leave it out, and it stays as it is.`,
      'parties',
    );
  const parameter = confidentialParameters(before, hiddenObjectives).find(
    (name) =>
      (own(sent.parameters ?? {}, name) ?? before.parameters![name]) !== before.parameters![name],
  );
  if (parameter)
    throw new ParleyError(
      'forbidden',
      `${quote(parameter)} is part of a confidential objective, so only its holder can change that.`,
      'parameters',
    );
}

function usedByHidden({ parties, parameters = {} }: ProblemFile, hidden: string[]): string[] {
  const used = namesIn(
    parties.flatMap(({ id, maximize, minimize }) =>
      hidden.includes(id) ? [maximize, minimize] : [],
    ),
  );
  return Object.keys(parameters).filter((name) => used.has(nameKey(name)));
}

function confidentialParameters(problem: ProblemFile, hidden: string[]): string[] {
  const used = usedByHidden(problem, hidden);
  return hiddenParameters(problem, hidden).filter((name) => used.includes(name));
}

/** The sender's copy lacked what is hidden from them, so leaving that out doesn't remove it. */
function withWhatWasHidden(
  before: ProblemFile,
  sent: ProblemFile,
  visibility: Visibility,
): ProblemFile {
  const { hiddenBounds, hiddenBriefs, hiddenWalkAways, hiddenObjectives } = visibility;
  const parties = sent.parties.map((party) => {
    const { id } = party;
    const earlier = before.parties.find((other) => other.id === id);
    const keepsObjective =
      party.confidential &&
      earlier?.confidential &&
      (hiddenObjectives.includes(id) || !(party.maximize ?? party.minimize));
    return {
      ...(hiddenBriefs.includes(id) && { brief: earlier?.brief }),
      ...(hiddenWalkAways.includes(id) && { walkAway: earlier?.walkAway }),
      ...party,
      ...(keepsObjective && objectiveOf(earlier)),
    };
  });
  const earlierVariables = new Map(before.variables.map((variable) => [variable.name, variable]));
  const variables = sent.variables.map((variable) => {
    const earlier = earlierVariables.get(variable.name);
    const wasHidden = earlier?.owner === variable.owner && hiddenBounds.includes(variable.owner);
    return wasHidden && isSameUnit(earlier, variable)
      ? { prefer: earlier.prefer, ...variable }
      : variable;
  });
  const needed = usedByHidden(before, hiddenObjectives);
  const parameters = {
    ...pickKeys(before.parameters ?? {}, (name) => needed.includes(name)),
    ...sent.parameters,
  };
  return { ...sent, parameters, parties, variables };
}

/** A role's walk-away that was left as it stood is a figure of the old objective. */
function withoutStaleWalkAways(before: ProblemFile, after: ProblemFile): ProblemFile {
  const parties = after.parties.map((party, i) => {
    const { walkAway, ...rest } = party;
    const earlier = before.parties[i];
    // With no objective so far, it was written for the one that its holder enters.
    const isAlike = (earlier.maximize ?? earlier.minimize) ? isSameMeasure : isSameUnit;
    return walkAway === earlier.walkAway && !isAlike(earlier, party) ? rest : party;
  });
  return { ...after, parties };
}
