// Named numbers: checking them, where they are used, and the limits that are written with them.
import { readExpression } from '../language/read';
import { scopeOf } from '../language/scope';
import type { ProblemDraft } from './draft';
import type { Report } from './faults';
import { isVariableName, nameKey, namesInAlgebra, toVariableName } from '../language/names';
import { readNumber } from '../language/numbers';
import type { ProblemFile, VariableEntry } from './types';
import { plainNumber } from '../common/format';
import { quote } from '../common/wording';

export type Parameters = NonNullable<ProblemFile['parameters']>;

/** A variable whose limits have been worked out. */
export type NumericEntry = VariableEntry & { min?: number | null; max?: number | null };

export function parameterValues(
  { parameters = {}, variables }: ProblemDraft,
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
    const reading = typeof written === 'string' ? readNumber(written) : { value: written };
    if ('value' in reading && Number.isFinite(reading.value)) return [name, reading.value];
    report(
      path,
      'error' in reading ? reading.error : `The parameter ${quote(name)} needs a number.`,
      'error' in reading ? { choices: reading.choices } : {},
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
    values.has(nameKey(word)) ? `(${plainNumber(values.get(nameKey(word))!)})` : word,
  );
}

/** Works out limits that are written with parameters. */
export class LimitReader {
  private readonly scope;

  constructor(parameters: Parameters = {}) {
    this.scope = scopeOf([], parameters);
  }

  usesParameters(text: string): boolean {
    return [...namesUsedIn([text])].some((key) => this.scope.parameters.has(key));
  }

  /** Throws TextError. */
  valueOf(text: string): number {
    return readExpression(text, { ...this.scope }).constant;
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
