import { ParleyError } from '../common/errors';
import { own } from '../common/own-keys';
import type { ProblemDraft } from './draft';
import { type Fault, faultOf, fieldName } from './faults';
import type { Span } from '../language/text-error';
import { inspectProblem, type Inspection } from './inspect';
import { isTable } from './tables';
import type { Problem, ProblemFile } from './types';
import { quote } from '../common/wording';
import { lineAndColumn, locate, originOf, parseYaml, yamlData } from './yaml';

export interface TextInspection extends Inspection {
  /** Where a fault is in the whole text. */
  place(fault: Fault): Span | undefined;
}

/** Inspects YAML or JSON. Text that doesn't parse gives an empty draft and one fault. */
export function inspectText(text: string, mayLackCells = false): TextInspection {
  try {
    const document = parseYaml(text);
    return {
      ...inspectProblem(yamlData(document), originOf(text), mayLackCells),
      place: (fault) => locate(document, text, fault),
    };
  } catch (error) {
    const draft = { parties: [], variables: [], constraints: [] };
    return {
      draft,
      typed: draft,
      faults: [faultOf(error, [])],
      objectives: [],
      rules: [],
      place: ({ span }) => span,
    };
  }
}

const called = (noun: string, index: number, name: string | undefined): string =>
  `${noun} ${name ? quote(name) : index + 1}`;

/** The entry that a fault is in, as its author would name it: "Constraint “Budget”", "Goal “Margin” of “Office”". */
export function subjectOf(
  { path: [section, index, part, inner] }: Fault,
  draft: ProblemDraft,
): string | undefined {
  if (section === 'sets' && index) return `Set ${quote(String(index))}`;
  if (section === 'parameters' && index) {
    const kind = isTable(own(draft.parameters ?? {}, String(index))) ? 'Table' : 'Parameter';
    return `${kind} ${quote(String(index))}`;
  }
  if (typeof index !== 'number') return undefined;
  if (section === 'variables') return called('Variable', index, draft.variables[index].name);
  if (section === 'measures') return called('Measure', index, draft.measures![index].name);
  if (section === 'constraints') return called('Constraint', index, draft.constraints[index].name);
  const { each, id = each, name = id, goals } = draft.parties[index];
  if (typeof inner !== 'number') return called('Party', index, name);
  const party = name ? quote(name) : `party ${index + 1}`;
  if (part === 'demands') return `Demand ${inner + 1} of ${party}`;
  return `${called('Goal', inner, goals![inner].name ?? goals![inner].id)} of ${party}`;
}

/** `position` says where the fault is in the user's file, if there is one. */
export function refusal(fault: Fault, draft: ProblemDraft, position?: string): ParleyError {
  const field = fieldName(fault.path) || undefined;
  const subject = subjectOf(fault, draft);
  const where =
    position ?? [field, fault.span && `column ${fault.span[0] + 1}`].filter(Boolean).join(', ');
  const place = subject
    ? `${subject} (${where})`
    : position
      ? position[0].toUpperCase() + position.slice(1)
      : where;
  return new ParleyError(fault.code, place ? `${place}: ${fault.message}` : fault.message, field);
}

export function positionIn(text: string, span: Span | undefined): string | undefined {
  if (!span) return undefined;
  const { line, column } = lineAndColumn(text, span[0]);
  return `line ${line}, column ${column}`;
}

/** Throws a ParleyError for the first fault that isn't excused. */
export function checkInput(
  input: unknown,
  isExcused: (fault: Fault, draft: ProblemDraft) => boolean = () => false,
  mayLackCells = false,
): Inspection {
  const isText = typeof input === 'string';
  const inspection = isText
    ? inspectText(input, mayLackCells)
    : { ...inspectProblem(input, 'data', mayLackCells), place: () => undefined };
  const { faults, draft, place } = inspection;
  const fault = faults.find((each) => !isExcused(each, draft));
  if (fault) throw refusal(fault, draft, isText ? positionIn(input, place(fault)) : undefined);
  return inspection;
}

/** From an object, or from YAML or JSON text. Throws a ParleyError for the first fault. */
export function checkProblem(input: unknown): Problem {
  return checkInput(input).problem!;
}

/** For a problem that was accepted before: one that is stored, or in a record. */
export function checkStoredProblem(file: ProblemFile): Problem {
  const { problem, faults, draft } = inspectProblem(file, 'stored');
  if (problem) return problem;
  throw refusal(faults[0], draft);
}
