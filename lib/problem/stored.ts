// A problem that was accepted once keeps its meaning. Writing that out lets it be edited and sent as new input.
import { readDraft, type ProblemDraft } from './draft';
import { TextError } from '../language/text-error';
import { inspectProblem } from './inspect';
import { withZeroWhereAsked } from './minimums';
import { nameKey } from '../language/names';
import { isRelation, tokensIn } from '../language/tokens';
import { groupsWithPoints, respelled } from './spelling';
import { writeYaml } from './write-yaml';
import { parseYaml, yamlData } from './yaml';

/** A rule about one variable may name a few more, in terms that vanish. */
const FEW_VARIABLES = 4;

/** Whether a rule could let a variable be negative. Most long rules can't, and so needn't be multiplied out. */
function mayAllowNegatives(rule: string, variables: Set<string>): boolean {
  const tokens = [...tokensIn(rule)];
  const names = tokens.filter(({ kind, text }) => kind === 'name' && variables.has(nameKey(text)));
  if (new Set(names.map(({ text }) => text)).size <= FEW_VARIABLES) return true;
  const isFromZeroOrMore = tokens[0].kind === 'number' && tokens[1].kind === '<=';
  return !isFromZeroOrMore && tokens.filter(({ kind }) => isRelation(kind)).length > 1;
}

/** With `min: 0` wherever new input would be asked for a min. It is the same draft if there is no such place. */
function withMinimumsStated<Draft extends ProblemDraft>(draft: Draft): Draft {
  const { sets, parameters, variables, measures, constraints } = draft;
  const names = new Set(variables.map(({ name = '' }) => nameKey(name)));
  const { faults } = inspectProblem({
    sets,
    parameters,
    variables,
    measures,
    constraints: constraints.filter(({ rule = '' }) => mayAllowNegatives(rule, names)),
  });
  return withZeroWhereAsked(draft, faults);
}

export function withMeaningStated<Draft extends ProblemDraft>(stored: Draft): Draft {
  return withMinimumsStated(respelled(stored, 'stored'));
}

/** An object or YAML text, finished or not, with the text that holds its author's comments. */
interface Saved {
  problem: string | object;
  yaml?: string;
}

/** It stays as it was saved, unless it would now be asked something. */
export function savedWithMeaningStated(saved: Saved): Saved {
  const { problem, yaml } = saved;
  try {
    const isText = typeof problem === 'string';
    const { draft, faults } = readDraft(isText ? yamlData(parseYaml(problem)) : problem);
    const spelled = respelled(draft, 'stored');
    const stated = withMinimumsStated(spelled);
    if (faults.length > 0 || (stated === spelled && !groupsWithPoints(draft))) return saved;
    const tidy = readDraft(stated).draft;
    return {
      problem: isText ? writeYaml(tidy, problem) : tidy,
      yaml: yaml && writeYaml(tidy, yaml),
    };
  } catch (error) {
    // Text that can't be read had no meaning to keep.
    if (error instanceof TextError) return saved;
    throw error;
  }
}
