// From marked cells to a draft problem.
import { ParleyError } from '../../common/errors';
import { count, list } from '../../common/wording';
import {
  addressList,
  addressOf,
  areaText,
  cellCount,
  keyOf,
  onSheet,
  type Place,
  placesIn,
} from '../../spreadsheet/areas';
import type { Workbook } from '../../spreadsheet/workbook';
import { leadingVariables, type Polynomial, toQuadratic } from '../../language/polynomial';
import { type Notation, plainNotation, writeQuadratic, writeRule } from '../../language/print';
import type { DraftConstraint, DraftParty, DraftVariable } from '../../problem/draft';
import { stricter } from '../../problem/exposure';
import { refuseOverLimit } from '../../problem/faults';
import type { Found } from '../finish-import';
import { nameMaker, toVariableName } from '../../language/names';
import type { Quadratic } from '../../common/quadratic';
import type { Relation } from '../../language/tokens';
import { asPolynomial } from './formulas/arithmetic';
import { Calculator } from './formulas/calculator';
import { headingsAt, labelsOf } from './headings';
import { type MarkedRule, type Marks, partyName } from './marks';
import {
  askAboutShownOutcome,
  askDirection,
  askEmptyLimit,
  askSign,
  askWholeNumbers,
} from './questions';
import { toSheetDigits } from './formulas/text-values';
import { amountOf, isError, isReference, type Scalar, varies } from './formulas/values';

interface Row {
  place: Place;
  relation: Relation;
  /** The cell less its limit. */
  excess: Quadratic;
}

/** One side of a rule, and the cell that it is in, if any. */
interface Side {
  place?: Place;
  amount: Polynomial;
}

/** A rule with no decision in it holds within this, as in Solver. */
const PRECISION = 1e-6;
const MOST_RULE_CELLS = 100_000;

/** Throws `Unanswered` for what the marks leave open. */
export function draftFromMarks(workbook: Workbook, marks: Marks): Found {
  return new DraftMaker(workbook, marks).make();
}

class DraftMaker {
  private readonly calculator: Calculator;
  private readonly variables: DraftVariable[];
  private readonly indices: Map<number, number>;
  private readonly notation: Notation;
  private readonly ids: string[];
  private readonly rows: Row[] = [];
  private readonly alwaysTrue: Place[] = [];
  private readonly warnings: string[] = [];
  /** Solver takes only a rule with the decision on its left to lift the lower limit of 0. */
  private readonly ownMinimum = new Set<number>();
  /** By party, from the rules on its confidential outcome. */
  private readonly walkAways = new Map<number, number>();

  constructor(
    private readonly workbook: Workbook,
    private readonly marks: Marks,
  ) {
    const { decisions, parties } = marks;
    refuseOverLimit('variables', decisions.length);
    this.calculator = new Calculator(workbook, decisions);
    this.indices = new Map(decisions.map((place, index) => [keyOf(place), index]));
    const makeId = nameMaker(['observer']);
    this.ids = parties.map((party, i) =>
      makeId(toVariableName(partyName(party, i).toLowerCase()).replace(/_level$/, '')),
    );
    const makeName = nameMaker([]);
    this.variables = labelsOf(workbook, decisions).map(({ text, unit }, j) => {
      const { party, type, sheet } = decisions[j];
      return {
        name: makeName(toVariableName(text.toLowerCase())),
        owner: party === undefined ? undefined : this.ids[party],
        label: text,
        unit,
        type,
        current: marks.savedAsToday ? Number(workbook.cellAt(decisions[j])?.value) || 0 : undefined,
        cell: onSheet(workbook.sheets[sheet].name, addressOf(decisions[j])),
      };
    });
    const plain = plainNotation(this.variables.map(({ name }) => name!));
    this.notation = { ...plain, number: (value) => plain.number(toSheetDigits(value)) };
  }

  make(): Found {
    const { marks, workbook, rows } = this;
    const parties = marks.parties.map((_, index) => this.partyAt(index));
    marks.rules.forEach((rule, index) => this.addRule(rule, index));
    for (const [party, walkAway] of this.walkAways) {
      parties[party].walkAway = walkAway;
      this.warnings.push(
        `The rule on the outcome of ${parties[party].name} is read as its private walk-away.`,
      );
    }
    this.askWhatIsOpen();
    this.variables.forEach((variable, j) => {
      const isAtLeastZero = marks.nonNegative && !this.ownMinimum.has(j);
      const min = isAtLeastZero ? Math.max(0, Number(variable.min ?? 0)) : (variable.min ?? null);
      variable.min = min === 0 || (min === null && variable.type === 'binary') ? undefined : min;
    });
    const places = {
      variables: marks.decisions,
      constraints: rows.map(({ place }) => place),
      parties: marks.parties.map(({ outcome }) => outcome),
    };
    return {
      draft: { parties, variables: this.variables, constraints: this.constraints() },
      notes: [...marks.notes, ...this.notes()],
      position([section, index]) {
        const place = places[section as keyof typeof places]?.[index as number];
        return place && workbook.describe(place);
      },
    };
  }

  private askWhatIsOpen(): void {
    const { marks } = this;
    const typed = marks.decisions.filter(({ type }) => type);
    if (marks.ignoresTypes && typed.length > 0) throw askWholeNumbers(marks, addressList(typed));
    const unsigned = marks.decisions.filter(({ type }, j) => {
      const isAtLeastZero = Number(this.variables[j].min) >= 0;
      return type !== 'binary' && !this.ownMinimum.has(j) && !isAtLeastZero;
    });
    if (marks.nonNegative === undefined && unsigned.length > 0)
      throw askSign(marks, addressList(unsigned));
  }

  private amountIn(value: Scalar, what: string): Polynomial {
    const amount = this.calculator.refusing(what, () => amountOf(value));
    if (!isError(amount)) return asPolynomial(amount);
    throw new ParleyError(
      'invalid',
      `${what} ${isError(value) ? `gives the error ${value.error}` : 'holds text'}, where a number is needed.`,
    );
  }

  private amountAt(place: Place): Polynomial {
    const what = this.workbook.describe(place);
    return this.amountIn(this.calculator.valueAt(place), what);
  }

  private partyAt(index: number): DraftParty {
    const { sense, outcome, confidential } = this.marks.parties[index];
    const party = {
      id: this.ids[index],
      name: partyName(this.marks.parties[index], index),
      level: index === 0 ? 'upper' : 'lower',
    };
    if (!outcome) return party;
    const objective = this.amountAt(outcome);
    if (!sense) throw askDirection(this.marks, index, this.workbook.describe(outcome));
    if (leadingVariables(objective).length === 0)
      this.warnings.push(
        `${this.workbook.describe(outcome)} doesn’t change with any decision, so every plan is equally good for ${party.name}.`,
      );
    const { row, column } = headingsAt(this.workbook, outcome);
    return {
      ...party,
      confidential,
      [sense]: writeQuadratic(toQuadratic(objective), this.notation),
      unit: (row ?? column)?.unit,
    };
  }

  private addRule({ cells, relation, limit, sheet, emptyMeans }: MarkedRule, index: number): void {
    const { calculator, workbook } = this;
    const what = `The limit on ${onSheet(workbook.sheets[cells.sheet].name, areaText(cells))}`;
    if (cellCount(cells) > MOST_RULE_CELLS) refuseOverLimit('constraints', cellCount(cells));
    const { value, matrix } = calculator.evaluate(limit, sheet, what);
    const limits = matrix().flat();
    const limitCells = isReference(value) ? value.areas.flatMap((area) => [...placesIn(area)]) : [];
    if (limits.length !== 1 && limits.length !== cellCount(cells))
      throw new ParleyError(
        'invalid',
        `${what} has ${count(limits.length, 'cell')}. It needs one, or ${cellCount(cells)}.`,
      );

    const limited = [...placesIn(cells)]
      .map((place, k) => ({ place, at: limits.length === 1 ? 0 : k }))
      .filter(({ place }) => !workbook.isCovered(place));
    const isEmpty = (at: number): boolean => limits[at] === null && limitCells[at] !== undefined;
    // An empty row within a rule's cells limits nothing, whatever its own limit means.
    const empty = limited.filter(({ place, at }) => isEmpty(at) && !this.isBlank(place));
    if (empty.length > 0 && !emptyMeans) {
      const places = [...new Set(empty.map(({ at }) => limitCells[at]))];
      throw askEmptyLimit(this.marks, index, what, addressList(places));
    }

    limited.forEach(({ place, at }) => {
      if (isEmpty(at) && emptyMeans === 'no limit') return;
      const left = this.amountAt(place);
      const right = this.amountIn(
        limits[at],
        limitCells[at] ? workbook.describe(limitCells[at]) : what,
      );
      if (
        this.tookAsWalkAway({ place, amount: left }, relation, {
          place: limitCells[at],
          amount: right,
        })
      )
        return;
      const difference = calculator.refusing(what, () =>
        calculator.arithmetic.apply('-', left, right),
      );
      const row = { place, relation, excess: toQuadratic(this.amountIn(difference, what)) };
      const decision =
        this.indices.get(keyOf(place)) ??
        (limitCells[at] && this.indices.get(keyOf(limitCells[at])));
      if (row.excess.products.length > 0)
        throw new ParleyError(
          'invalid',
          `${workbook.describe(place)} has a rule that is curved (quadratic): it multiplies decisions. Constraints must be linear.`,
        );
      if (!varies(difference)) this.addFixedRow(row);
      else if (row.excess.linear.length === 1 && row.excess.linear[0].variable === decision)
        this.addLimit(row);
      else refuseOverLimit('constraints', this.rows.push(row));
    });
  }

  /** A rule on a confidential outcome would show its formula, so it becomes a walk-away or is asked about. */
  private tookAsWalkAway(left: Side, relation: Relation, right: Side): boolean {
    const { marks } = this;
    const holds = ({ place }: Side, outcome: Place): boolean =>
      place !== undefined && keyOf(place) === keyOf(outcome) && !this.indices.has(keyOf(place));
    const party = marks.parties.findIndex(
      ({ confidential, outcome }) =>
        confidential && outcome && (holds(left, outcome) || holds(right, outcome)),
    );
    if (party < 0) return false;
    const { sense, outcome, ruleAsWalkAway } = marks.parties[party];
    const isOnLeft = holds(left, outcome!);
    const limit = (isOnLeft ? right : left).amount;
    const setsWorst =
      relation === (isOnLeft === (sense === 'maximize') ? '>=' : '<=') &&
      leadingVariables(limit).length === 0;
    if (!setsWorst || !ruleAsWalkAway)
      throw askAboutShownOutcome(marks, party, this.workbook.describe(outcome!), setsWorst);
    const worst = toSheetDigits(toQuadratic(limit).constant);
    this.walkAways.set(party, stricter(sense!, worst, this.walkAways.get(party)));
    return true;
  }

  private isBlank(place: Place): boolean {
    return !this.workbook.cellAt(place) && !this.indices.has(keyOf(place));
  }

  private addFixedRow({ place, relation, excess: { constant } }: Row): void {
    const holds =
      (relation === '>=' || constant <= PRECISION) && (relation === '<=' || constant >= -PRECISION);
    if (!holds)
      throw new ParleyError(
        'invalid',
        `${this.workbook.describe(place)} breaks its rule, and no decision can change that.`,
      );
    this.alwaysTrue.push(place);
  }

  private addLimit({ place, relation, excess }: Row): void {
    const [{ variable: j, coefficient }] = excess.linear;
    const variable = this.variables[j];
    const value = toSheetDigits(-excess.constant / coefficient);
    const isAtMost = (relation === '<=') === coefficient > 0;
    if (relation === '=' || isAtMost)
      variable.max = Math.min(value, Number(variable.max ?? Infinity));
    if (relation !== '=' && isAtMost) return;
    variable.min = Math.max(value, Number(variable.min ?? -Infinity));
    if (this.indices.get(keyOf(place)) === j) this.ownMinimum.add(j);
  }

  private constraints(): DraftConstraint[] {
    const labels = labelsOf(
      this.workbook,
      this.rows.map(({ place }) => place),
    );
    const makeName = nameMaker([], ' ');
    return this.rows.map(({ relation, excess: { linear, constant } }, k) => ({
      name: makeName(labels[k].text),
      rule: writeRule(
        {
          terms: linear,
          lower: relation === '<=' ? -Infinity : -constant,
          upper: relation === '>=' ? Infinity : -constant,
        },
        this.notation,
      ),
    }));
  }

  private notes(): string[] {
    const { alwaysTrue, calculator } = this;
    const notes = [...calculator.notes(), ...this.warnings];
    if (alwaysTrue.length > 0)
      notes.push(
        `These cells meet their rules whatever is decided, so those were left out: ${list(alwaysTrue.map(addressOf))}.`,
      );
    return notes;
  }
}
