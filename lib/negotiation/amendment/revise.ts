// Makes the next version of a problem from what was sent. It runs in a worker, since it reads algebra.
import { isParleyError, ParleyError } from '../../common/errors';
import type { Analysis } from '../../fgp/types';
import { checkInput, checkStoredProblem } from '../../problem/check';
import type { ProblemDraft } from '../../problem/draft';
import { exposureIn } from '../../problem/exposure';
import { type Fault, fieldName } from '../../problem/faults';
import { fullIdOf, goalsIn, withGoalChanged } from '../../problem/goals';
import { inspectProblem } from '../../problem/inspect';
import { isForWholeSet } from '../../problem/party-places';
import { minAskedBy } from '../../problem/minimums';
import { respelled } from '../../problem/spelling';
import { withMeaningStated } from '../../problem/stored';
import type { GoalFields, Problem, ProblemFile, WrittenGoal } from '../../problem/types';
import { isAuthor } from '../privacy/knowledge';
import { shownProblem, withoutObjectives } from '../privacy/problem';
import type { Role, Snapshot } from '../model';
import { requireObjectiveShare } from '../rules/allowances';
import { goalCalled } from '../rules/guards';
import type { Action } from '../types';
import { type Visibility, visibilityFor } from '../privacy/visibility';
import { refuseDoubtfulNumbers } from './doubtful-numbers';
import { Comparison } from './comparison';
import { type Effects, effectsOf } from './effects';
import { refuseUncovering, withoutUncovered } from './hidden-cells';
import { withWhatWasHidden } from './hidden-parts';
import { type Original, parametersKnown, refuseOthersSecrets } from './refusals';
import { sentAgainst } from './sent-version';
import {
  membersApartIn,
  withMembersApart,
  withMembersTogether,
  withPartiesChanged,
} from './shared-entries';
import { isSameUnit } from './units';

interface OwnObjective {
  visibility: Visibility;
  party: string;
  goal: string;
  objective: Pick<GoalFields, 'maximize' | 'minimize'>;
}

interface WholeProblem {
  visibility: Visibility;
  /** The sender's. */
  seat: string | null;
  privateBounds: boolean;
  problem: unknown;
  original: Original;
}

export type AmendmentRequest = OwnObjective | WholeProblem;

export interface AmendedStudy {
  problem: ProblemFile;
  analysis: Analysis;
}

export type Revision = AmendedStudy & { effects: Effects };

export function amendmentRequest(
  snapshot: Snapshot,
  role: Role,
  action: Action & { type: 'amend' | 'set-objective' },
): AmendmentRequest {
  const { study, versions, privateBounds, facilitator } = snapshot.negotiation;
  const visibility = visibilityFor({ problem: study.problem, privateBounds }, role);
  if (action.type === 'set-objective') {
    const { party, id } = goalCalled(study.problem, role.seat!, action.goal);
    const { maximize, minimize } = action;
    return { visibility, party, goal: id, objective: { maximize, minimize } };
  }
  const { sets, parameters, parties, measures } = respelled(versions[0].problem, 'stored');
  const isSenders = isAuthor(snapshot, facilitator.id);
  return {
    visibility,
    seat: role.seat,
    privateBounds,
    problem: action.problem,
    original: { sets, parameters, parties, measures, isSenders },
  };
}

export async function revised(
  stored: ProblemFile,
  request: AmendmentRequest,
  analyse: (problem: Problem) => Promise<Analysis>,
): Promise<Revision> {
  const before = withMeaningStated(stored);
  const checked =
    'party' in request ? withObjective(before, request) : withProblem(stored, before, request);
  if ('party' in request) requireObjectiveShare(checked, request.party);
  const file = withoutStaleFigures(before, checked.file, request);
  const study = await analysed({ ...checked, file }, request, analyse);
  const setting =
    'party' in request ? {} : { sender: request.seat, privateBounds: request.privateBounds };
  return { ...study, effects: effectsOf(before, study.problem, setting) };
}

const withoutLevels = ({ target, worst, ...rest }: GoalFields): GoalFields => rest;

async function analysed(
  problem: Problem,
  request: AmendmentRequest,
  analyse: (problem: Problem) => Promise<Analysis>,
): Promise<AmendedStudy> {
  const { file } = problem;
  const { hiddenObjectives: hidden } = request.visibility;
  try {
    return { problem: file, analysis: await analyse(problem) };
  } catch (error) {
    if (!isParleyError(error)) throw error;
    // The sender can't change such a worst, and refusals would let a hidden one be narrowed down.
    const unreachable = goalsIn(file).find(
      ({ party, path }) =>
        ('party' in request || hidden.includes(party)) &&
        error.field === fieldName([...path, 'worst']),
    );
    if (unreachable && isForWholeSet(file.parties[unreachable.path[1]])) {
      // Its place doesn't say which member's it is, until they are written out.
      const apart = withMembersApart(
        file,
        problem.parties.map(({ id }) => id),
      );
      const study = await analysed({ ...problem, file: apart }, request, analyse);
      return { ...study, problem: withMembersTogether(study.problem, membersApartIn(file)) };
    }
    if (unreachable) {
      const without = withGoalChanged(file, unreachable, withoutLevels);
      return analysed({ ...problem, file: without }, request, analyse);
    }
    if (hidden.length === 0) throw error;
    // Nobody sees a refused amendment, and its cause would say which way a hidden goal pulls.
    await analyse(checkStoredProblem(withoutObjectives(file, hidden)));
    throw new ParleyError(
      'invalid',
      'After this amendment, a confidential objective would have no best, or could divide by 0. Check the limits on the decisions, or ask its holder.',
      'problem',
    );
  }
}

/** Whether a goal's stated levels were written for an objective that goes the other way. */
function levelsPointAway(goal: WrittenGoal, { maximize }: OwnObjective['objective']): boolean {
  const { target, worst, formula, sense } = goal;
  if (target !== undefined) return maximize ? target <= worst! : target >= worst!;
  return formula !== '' && sense !== (maximize ? 'maximize' : 'minimize');
}

function withObjective(before: ProblemFile, request: OwnObjective): Problem {
  const { objective, visibility } = request;
  const goal = goalCalled(before, request.party, request.goal);
  const entered = (problem: ProblemFile): ProblemFile =>
    withGoalChanged(problem, goal, (fields) => ({
      ...(levelsPointAway(goal, objective) ? withoutLevels(fields) : fields),
      maximize: objective.maximize,
      minimize: objective.minimize,
    }));
  // First with only what its holder sees, who could otherwise use another's parameter, or be hinted its name.
  const seen = entered(shownProblem(before, visibility));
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
  const { visibility, original, privateBounds } = request;
  const hidden = visibility.hiddenObjectives;
  const copy = shownProblem(before, visibility);
  // Tables are checked for missing cells once the hidden ones are back.
  const mayLackCells = copy.parameters !== before.parameters;
  const inspection = checkInput(request.problem, isAnsweredIn(stored, before), mayLackCells);
  // Only against the objectives that were sent. A refusal would otherwise confirm a guess at a hidden one.
  const exposure = exposureIn(inspection);
  if (exposure) throw exposure;
  const { file, typed } = inspection;
  const { sent, seen } = sentAgainst(copy, file!, hidden);
  refuseDoubtfulNumbers(seen.inNewNames(shownProblem(stored, visibility)), typed, file!);
  refuseOthersSecrets(before, sent, seen, hidden, original);
  const { next, sources } = withWhatWasHidden(before, sent, seen, {
    visibility,
    ownParameters: parametersKnown(before, hidden, original),
    written: original.isSenders ? original : {},
  });
  const problem = checkedWithSecrets(next);
  refuseUncovering(problem.file, sources, visibility, privateBounds);
  return problem;
}

function checkedWithSecrets(next: ProblemFile): Problem {
  try {
    return checkStoredProblem(next);
  } catch (error) {
    if (!isParleyError(error) || error.code !== 'invalid') throw error;
    // The checker's own message would quote the objective.
    throw new ParleyError(
      'invalid',
      'A confidential objective uses a name that this amendment removes, or changes so that the objective can no longer be read. Ask its holder to change it first.',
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

/**
 * A role's walk-away that was left as it stood is a figure of the old objective. So are the stated levels of one that
 * its holder replaces, who could otherwise shift it until its best was just past the worst, and count many times over.
 */
function withoutStaleFigures(
  before: ProblemFile,
  after: ProblemFile,
  request: AmendmentRequest,
): ProblemFile {
  const isReplaced = (id: string): boolean => 'party' in request && request.goal === id;
  const hasFigures = ({ id, walkAway, worst }: WrittenGoal): boolean =>
    walkAway !== undefined || (worst !== undefined && isReplaced(id));
  if (!goalsIn(after).some(hasFigures)) return after;
  const versions = new Comparison(before, after);
  const alike = versions.measuredAlike();
  const stale = versions.goals().flatMap(([was, is]) => {
    // With no objective so far, it was written for the one that its holder enters.
    const isAlike = was.formula ? alike.includes(is.id) : isSameUnit(was, is);
    return isAlike || is.walkAway !== was.walkAway ? [] : is.id;
  });
  function without<Goal extends GoalFields>(id: string, goal: Goal): Goal {
    const { walkAway, ...rest } = goal;
    if (!stale.includes(id)) return goal;
    return (isReplaced(id) ? withoutLevels(rest) : rest) as Goal;
  }
  const changed = withPartiesChanged(after, (party) =>
    party.goals
      ? { ...party, goals: party.goals.map((goal) => without(fullIdOf(party.id, goal.id), goal)) }
      : without(party.id, party),
  );
  return withoutUncovered(after, changed);
}
