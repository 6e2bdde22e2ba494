// Named numbers: checking them, where they are used, and the limits that are written with them.
import { readExpression } from './algebra/read';
import { scopeOf } from './algebra/scope';
import type { ProblemDraft } from './draft';
import type { Report } from './faults';
import { isVariableName, nameKey, namesInAlgebra, toVariableName } from './names';
import { type Convention, PLAIN, readNumber, typedConvention } from './numbers';
import type { ProblemFile, VariableEntry } from './types';
import { quote } from '../common/wording';

export type Parameters = NonNullable<ProblemFile['parameters']>;

/** A variable whose limits have been worked out. */
export type NumericEntry = VariableEntry & { min?: number | null; max?: number | null };

export function parameterValues(
  { parameters = {}, variables }: ProblemDraft,
  convention: Convention,
  report: Report,
): Parameters {
  const taken = new Set(variables.map(({ name = '' }) => nameKey(name)));
  const values = Object.entries(parameters).map(([name, written]) => {
    const path = ['parameters', name];
    if (!isVariableName(name))
      report(
        path,
        `A name is a letter followed by letters, digits or _. Try ${quote(toVariableName(name))}.`,
      );
    else if (taken.has(nameKey(name)))
      report(path, `A variable or another parameter is called ${quote(name)} too. Rename one.`);
    taken.add(nameKey(name));
    const reading =
      typeof written === 'string' ? readNumber(written, convention) : { value: written };
    if ('value' in reading && Number.isFinite(reading.value)) return [name, reading.value];
    report(
      path,
      'error' in reading ? reading.error : `The parameter ${quote(name)} needs a number.`,
    );
    // Anything but 0, which would bring faults of its own where it divides.
    return [name, 1];
  });
  return Object.fromEntries(values);
}

/** The keys of the names in some algebra. */
export function namesUsedIn(texts: unknown[]): Set<string> {
  const words = texts.flatMap((text) =>
    typeof text === 'string' ? (text.match(namesInAlgebra()) ?? []) : [],
  );
  return new Set(words.map(nameKey));
}

/** The algebra, with these parameters' values in place of their names. */
export function withValuesOf(parameters: Parameters, text: string): string {
  const values = new Map(Object.entries(parameters).map(([name, value]) => [nameKey(name), value]));
  return text.replace(namesInAlgebra(), (word) =>
    values.has(nameKey(word)) ? `(${values.get(nameKey(word))})` : word,
  );
}

/** Works out limits that are written with parameters. Each is read by itself, so it means the same in any copy of the problem. */
export class LimitReader {
  private readonly scope;

  constructor(parameters: Parameters = {}) {
    this.scope = scopeOf([], PLAIN, parameters);
  }

  usesParameters(text: string): boolean {
    return [...namesUsedIn([text])].some((key) => this.scope.parameters.has(key));
  }

  /** Throws TextError. */
  valueOf(text: string): number {
    return readExpression(text, { ...this.scope, convention: typedConvention([text]) }).constant;
  }

  numeric(entry: VariableEntry): NumericEntry {
    const worked = (['min', 'max'] as const).flatMap((side) => {
      const limit = entry[side];
      return typeof limit === 'string' ? [[side, this.valueOf(limit)]] : [];
    });
    return { ...entry, ...Object.fromEntries(worked) };
  }
}

/** For a file that has been checked. */
export function numericVariables({ parameters, variables }: ProblemFile): NumericEntry[] {
  if (!parameters) return variables as NumericEntry[];
  const reader = new LimitReader(parameters);
  return variables.map((entry) => reader.numeric(entry));
}
