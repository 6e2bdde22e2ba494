// Puts each fault in a problem's algebra down to the field that it is in: once, however many cells or formulas meet it.
import { own } from '../common/own-keys';
import { didYouMean, quote } from '../common/wording';
import { nameKey } from '../language/names';
import { type Scope, SET_THE_TYPE } from '../language/scope';
import { separated } from '../language/separators';
import { CellError, MeasureError } from '../language/text-error';
import { namesUsedIn } from '../language/words';
import type { ProblemDraft } from './draft';
import { type Fault, faultOf, fieldName, type Path } from './faults';
import { cellCount } from './sets';
import { spanAsTyped } from './spelling';
import { isTable } from './tables';
import type { ProblemFile } from './types';
import { declarationIn } from './whole-numbers';

const MOST_FAULTS = 100;
const FORMULA_KEYS = ['maximize', 'minimize', 'rule', 'formula'];

function textAt(problem: ProblemDraft, path: Path): string {
  const found = path.reduce<unknown>(
    (part, step) =>
      part instanceof Object ? own(part as Record<string, unknown>, String(step)) : undefined,
    problem,
  );
  return typeof found === 'string' ? found : '';
}

/** The keys of the tables and variables whose sets are wrong or empty, and of all that is defined with them. */
function unsoundNames(file: ProblemFile, faults: Fault[], names: Scope): Set<string> {
  const faulty = new Set(
    faults.flatMap(({ path }) => (path[2] === 'over' ? fieldName(path.slice(0, 2)) : [])),
  );
  const isUnsound = (path: Path, over: string[] = []): boolean =>
    faulty.has(fieldName(path)) || cellCount(file, over) === 0;
  const unsound = new Set(
    [
      ...Object.entries(file.parameters ?? {}).flatMap(([name, value]) =>
        isTable(value) && isUnsound(['parameters', name], value.over) ? name : [],
      ),
      ...file.variables.flatMap(({ name, over }, i) =>
        isUnsound(['variables', i], over) ? name : [],
      ),
    ].map(nameKey),
  );
  if (unsound.size === 0) return unsound;
  const users = new Map<string, string[]>();
  for (const [key, { formula }] of names.defined)
    for (const used of namesUsedIn([formula], names))
      if (!users.get(used)?.push(key)) users.set(used, [key]);
  // A set's loop reaches what is added during it.
  for (const key of unsound) for (const user of users.get(key) ?? []) unsound.add(user);
  return unsound;
}

export class AlgebraFaults {
  private readonly blamed = new Set<string>();
  private readonly unsound: Set<string>;
  private readonly hasFaultyTable: boolean;
  private faultsLeft = MOST_FAULTS;

  /** `typed` is the draft that `file` was made from. `faults` has those of its entries, and is added to. */
  constructor(
    private readonly file: ProblemFile,
    private readonly typed: ProblemDraft,
    private readonly names: Scope,
    readonly faults: Fault[],
  ) {
    this.unsound = faults.length > 0 ? unsoundNames(file, faults, names) : new Set();
    this.hasFaultyTable = faults.some(
      ({ path: [section, name] }) =>
        section === 'parameters' && isTable(own(file.parameters ?? {}, String(name))),
    );
  }

  get isFull(): boolean {
    return this.faultsLeft === 0;
  }

  /** Whether a fault in this formula would only follow from one that has been told. */
  restsOnFault(text: string): boolean {
    return (
      this.unsound.size > 0 &&
      [...namesUsedIn([text], this.names)].some((key) => this.unsound.has(key))
    );
  }

  /** Undefined for a field that has a fault, and for all once there are too many. */
  readonly attempt = <Result>(path: Path, read: () => Result): Result | undefined => {
    if (this.isFull || (this.blamed.size > 0 && this.blamed.has(fieldName(path)))) return undefined;
    try {
      return read();
    } catch (error) {
      this.blame(error, path);
      return undefined;
    }
  };

  private blame(error: unknown, path: Path): void {
    const fault = faultOf(error, path);
    if (this.blamed.has(fieldName(path))) return;
    if (error instanceof MeasureError) {
      this.blame(error.fault, this.pathOf(error));
      this.blamed.add(fieldName(path));
      return;
    }
    this.blamed.add(fieldName(path));
    const text = textAt(this.file, path);
    const isOfKnownGap =
      this.hasFaultyTable && error instanceof CellError && error.cause === 'missing';
    const variable = path[0] === 'variables' ? this.file.variables[Number(path[1])].name : '';
    if (!text || isOfKnownGap || [text, variable].some((each) => this.restsOnFault(each))) return;
    this.faults.push(this.asTyped(fault, text));
    this.faultsLeft = fault.code === 'too-large' ? 0 : this.faultsLeft - 1;
  }

  private pathOf({ measure, isParameter }: MeasureError): Path {
    if (isParameter) return ['parameters', measure];
    return [
      'measures',
      this.file.measures!.findLastIndex(({ name }) => name === measure),
      'formula',
    ];
  }

  private asTyped(fault: Fault, text: string): Fault {
    const { names } = this;
    const { path, unknownName, ...rest } = fault;
    const typed = textAt(this.typed, path) || text;
    const span = fault.span && spanAsTyped(separated(typed, names), text, fault.span, names);
    const isFormula = path[0] !== 'parameters' && FORMULA_KEYS.includes(String(path.at(-1)));
    if (!isFormula && unknownName !== undefined && !names.sets.has(nameKey(unknownName))) {
      const advice = didYouMean(
        unknownName,
        names.parameters.keys(),
        'Only numbers and parameters can be used here.',
      );
      return { ...rest, path, span, message: `${quote(unknownName)} is not a parameter.${advice}` };
    }
    const declaration =
      isFormula && declarationIn(typed, (name) => names.indexByKey.has(nameKey(name)));
    return declaration
      ? { code: 'invalid', message: SET_THE_TYPE, path, declaration }
      : { ...fault, span };
  }
}
