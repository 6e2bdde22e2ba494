// Makes the next version of a problem from what was sent. It runs in a worker, since it reads algebra.
import { isParleyError, ParleyError } from '../../common/errors';
import { own, pickKeys } from '../../common/own-keys';
import { quote } from '../../common/wording';
import type { Analysis, ByParty } from '../../fgp/types';
import { checkInput, checkStoredProblem } from '../../problem/check';
import type { ProblemDraft } from '../../problem/draft';
import { exposureIn } from '../../problem/exposure';
import { type Fault, fieldName } from '../../problem/faults';
import { inspectProblem } from '../../problem/inspect';
import { withNames } from '../../problem/rename';
import { minAskedBy } from '../../problem/minimums';
import { nameKey } from '../../language/names';
import { namesIn } from '../../language/tokens';
import { respelled } from '../../problem/spelling';
import { withMeaningStated } from '../../problem/stored';
import type { PartyEntry, Problem, ProblemFile } from '../../problem/types';
import { hiddenParameters } from '../../problem/hidden-parameters';
import { withoutObjectives } from '../privacy/problem';
import type { Negotiation, Role } from '../model';
import type { Action } from '../types';
import { type Visibility, visibilityFor } from '../privacy/visibility';
import { refuseDoubtfulNumbers } from './doubtful-numbers';
import { Comparison } from './comparison';
import { type Effects, effectsOf } from './effects';
import { isSameUnit } from './units';

type Objective = Pick<PartyEntry, 'maximize' | 'minimize'>;

interface OwnObjective {
  visibility: Visibility;
  party: string;
  objective: Objective;
}

interface WholeProblem {
  visibility: Visibility;
  /** The sender's. */
  seat: string | null;
  problem: unknown;
  /** The objectives that the negotiation was started with, which a facilitator may still have in a file. */
  written: ByParty<Objective>;
}

export type AmendmentRequest = OwnObjective | WholeProblem;

export interface AmendedStudy {
  problem: ProblemFile;
  analysis: Analysis;
}

export type Revision = AmendedStudy & { effects: Effects };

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
  const first = respelled(versions[0].problem, 'stored');
  const written = first.parties.map((party) => [party.id, objectiveOf(party)]);
  return {
    visibility,
    seat: role.seat,
    problem: action.problem,
    written: Object.fromEntries(written),
  };
}

export function revised(
  stored: ProblemFile,
  request: AmendmentRequest,
): { problem: Problem; effects: Effects } {
  const before = withMeaningStated(stored);
  const checked =
    'party' in request ? withObjective(before, request) : withProblem(stored, before, request);
  const file = withoutStaleWalkAways(before, checked.file);
  const effects = effectsOf(before, file, 'party' in request ? null : request.seat);
  return { problem: { ...checked, file }, effects };
}

function withObjective(
  before: ProblemFile,
  { party, objective, visibility }: OwnObjective,
): Problem {
  const entered = (problem: ProblemFile): ProblemFile => ({
    ...problem,
    parties: problem.parties.map((entry) =>
      entry.id === party ? { ...entry, ...objectiveOf(objective) } : entry,
    ),
  });
  // First with only what its holder sees, who could otherwise use another's parameter, or be hinted its name.
  const seen = entered(withoutObjectives(before, visibility.hiddenObjectives));
  const [fault] = inspectProblem(seen, 'stored').faults;
  if (fault) {
    const { code, message, span, path } = fault;
    const place = span ? `At character ${span[0] + 1} of your objective: ` : '';
    throw new ParleyError(code, place + message, fieldName(path) || undefined);
  }
  const typed = entered(before);
  const problem = checkStoredProblem(typed);
  refuseDoubtfulNumbers(before, typed, problem.file);
  return problem;
}

function withProblem(stored: ProblemFile, before: ProblemFile, request: WholeProblem): Problem {
  const { visibility } = request;
  const hidden = visibility.hiddenObjectives;
  const inspection = checkInput(request.problem, isAnsweredIn(stored, before));
  // Only against the objectives that were sent. A refusal would otherwise confirm a guess at a hidden one.
  const exposure = exposureIn(inspection);
  if (exposure) throw exposure;
  const { file, typed } = inspection;
  const sent = withSameParties(before, file!);
  const newNames = renamingsIn(before, sent, hidden);
  refuseDoubtfulNumbers(withNames(withoutObjectives(stored, hidden), newNames), typed, file!);
  const first = {
    ...before,
    parties: before.parties.map((party) => ({ ...party, ...own(request.written, party.id) })),
  };
  const followed = withNames(before, newNames);
  refuseOthersObjectives(followed, sent, hidden, [first, withNames(first, newNames)]);
  try {
    return checkStoredProblem(withWhatWasHidden(followed, sent, visibility));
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

/** As the sender's two copies show them. Nothing is renamed to a parameter that a hidden objective already has. */
function renamingsIn(
  before: ProblemFile,
  sent: ProblemFile,
  hidden: string[],
): Map<string, string> {
  const { newNames } = new Comparison(
    withoutObjectives(before, hidden),
    withoutObjectives(sent, hidden),
  );
  const taken = confidentialParameters(before, hidden).map(nameKey);
  return new Map([...newNames].filter(([, name]) => !taken.includes(nameKey(name))));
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

/** `known` are problems with the objectives that the sender may have from the start. */
function refuseOthersObjectives(
  before: ProblemFile,
  sent: ProblemFile,
  hidden: string[],
  known: ProblemFile[],
): void {
  // It is never compared with what the holder entered, which would let that be guessed.
  const changed = sent.parties.find(
    ({ id, maximize, minimize }, i) =>
      hidden.includes(id) &&
      (maximize ?? minimize) &&
      !known.some(
        ({ parties }) => maximize === parties[i].maximize && minimize === parties[i].minimize,
      ),
  );
  if (changed)
    throw new ParleyError(
      'forbidden',
      `The objective of ${nameOf(changed)} is confidential, so only its holder can change it. Leave it out, and it stays as it is.`,
      'parties',
    );
  const parameter = confidentialParameters(before, hidden).find(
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
  if (after.parties.every(({ walkAway }) => walkAway === undefined)) return after;
  const alike = new Comparison(before, after).measuredAlike();
  const parties = after.parties.map((party, i) => {
    const { walkAway, ...rest } = party;
    const earlier = before.parties[i];
    // With no objective so far, it was written for the one that its holder enters.
    const isAlike =
      earlier.maximize || earlier.minimize ? alike.includes(party.id) : isSameUnit(earlier, party);
    return walkAway === earlier.walkAway && !isAlike ? rest : party;
  });
  return { ...after, parties };
}
