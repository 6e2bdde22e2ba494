// Which member a label means. Tables match by name, and never by position.
import { ParleyError } from '../../common/errors';
import { plainLetters } from '../../common/plain-letters';
import { count, list, quote } from '../../common/wording';
import { nameMaker } from '../../language/names';
import { LONGEST_OTHER } from '../../problem/draft';
import { memberIdFor } from '../../problem/sets';
import {
  type DateOrder,
  fallsIn,
  monthName,
  type Period,
  periodNumbered,
  readPeriod,
} from './months';
import type { Dialogue } from './questions';
import { idsOf, labelsOf, type Member, type MemberSet } from './table';
import { groupBy } from '../../common/group-by';

/** A text of the data, and where it stands. */
export interface Label {
  text: string;
  /** Such as "Cell B4". */
  place: () => string;
}

const ORDERS: DateOrder[] = ['day first', 'month first'];

/** The same for "St. Étienne", "st-etienne" and "ST_ETIENNE", and for 007 and 7. A+ and A-, or 1.5 and 15, differ. */
export function labelKey(text: string): string {
  return plainLetters(text)
    .replace(/\p{Pd}/gu, '-')
    .replace(/[\s_]+/g, ' ')
    .replace(/(?<=\p{L})(?:[.']| ?- ?(?=[\p{L}\d]))|(?<!\d) | (?!\d)/gu, '')
    .replace(/^0+(?=\d+$)/, '');
}

/** Whether a heading is this name, in the singular or the plural, with or without a unit in brackets. */
export function isCalled(heading: string | undefined, name: string): boolean {
  if (heading === undefined || heading.length > name.length + 40) return false;
  const key = labelKey(heading.replace(/[([].*|:$/, ''));
  const wanted = labelKey(name);
  return key === wanted || key === `${wanted}s` || `${key}s` === wanted;
}

/** A date that heads a whole month is written as that month. */
function newLabel(text: string, isMonthly: boolean, order: DateOrder): string {
  const { month = 0, year, day } = (isMonthly && readPeriod(text, order)) || {};
  return day && year ? `${monthName(month, 'short')} ${year}` : text.replace(/[\s\p{Cc}]+/gu, ' ');
}

export class MemberFinder {
  private readonly exact: Map<string, Member[]>[];
  private readonly loose: Map<string, Member[]>[];
  /** Of each member, if all are months or days. */
  private readonly periods?: Period[];
  /** The members' places, for each month of the year. */
  private readonly byMonth: number[][] = [];
  private readonly known = new Map<string, Member[]>();

  constructor(readonly set: MemberSet) {
    const { members } = set;
    const keys = ['label', 'id'] as const;
    this.exact = keys.map((key) => groupBy(members, (member) => member[key]));
    this.loose = keys.map((key) => groupBy(members, (member) => labelKey(member[key])));
    const periods = members.map(({ id, label }) => readPeriod(label) ?? readPeriod(id));
    if (members.length > 0 && periods.every((period) => period !== undefined))
      this.periods = periods;
    this.periods?.forEach(({ month }, place) => (this.byMonth[month] ??= []).push(place));
  }

  /** Whether the text may mean a member. */
  has(text: string): boolean {
    return (
      this.named(text).length > 0 || ORDERS.some((order) => this.dated(text, order).length > 0)
    );
  }

  /** A member for each label. Labels that mean none get new members, with ids that are not yet taken. */
  resolve(labels: Label[], dialogue: Dialogue): Member[] {
    const distinct = [...new Map(labels.toReversed().map((each) => [each.text, each])).values()];
    const unnamed = distinct.filter(({ text }) => this.named(text).length === 0);
    const order = this.orderOf(unnamed, dialogue);
    const dates = unnamed.map(({ text }) => readPeriod(text, order));
    const isMonthly = dates.every((date) => (date?.day ?? 1) === 1);
    const byDate = this.repeatsInOtherYears(dates) ? undefined : order;
    const makeId = nameMaker(idsOf(this.set.members));
    const added = new Map<string, Member>();

    return labels.map(({ text, place }) => {
      const named = this.named(text);
      const [member, ...others] =
        named.length > 0 || !byDate ? named : this.dated(text, byDate, true);
      if (others.length > 0) {
        const both = list(labelsOf([member, ...others]).map(quote), 'or');
        throw new ParleyError(
          'invalid',
          `${place()}: ${quote(text)} could be ${both}. Write it in full, or use its id.`,
        );
      }
      if (member) return member;
      if (text.length > LONGEST_OTHER)
        throw new ParleyError(
          'too-large',
          `${place()} is over the limit of ${count(LONGEST_OTHER, 'character')} for a member.`,
        );
      const key = labelKey(text);
      if (!added.has(key)) {
        const label = newLabel(text, isMonthly, order);
        added.set(key, { id: makeId(memberIdFor(plainLetters(label).normalize())), label });
      }
      return added.get(key)!;
    });
  }

  private named(text: string): Member[] {
    if (!this.known.has(text)) {
      const key = labelKey(text);
      const matches = [
        ...this.exact.map((index) => index.get(text)),
        ...this.loose.map((index) => index.get(key)),
      ];
      this.known.set(text, matches.find(Boolean) ?? []);
    }
    return this.known.get(text)!;
  }

  /** A bare 3 is March only `byNumber`, once it is known to stand for a member of this set. */
  private dated(text: string, order: DateOrder, byNumber = false): Member[] {
    const { periods } = this;
    if (!periods) return [];
    const date = (byNumber && periodNumbered(text)) || readPeriod(text, order);
    return date
      ? (this.byMonth[date.month] ?? []).flatMap((k) =>
          fallsIn(date, periods[k]) ? this.set.members[k] : [],
        )
      : [];
  }

  /** January of two years can't both be a member that is just called January. */
  private repeatsInOtherYears(dates: (Period | undefined)[]): boolean {
    if (!this.periods || this.periods.some(({ year }) => year !== undefined)) return false;
    const dated = dates.filter((date) => date?.year !== undefined) as Period[];
    const months = new Set(dated.map(({ month }) => month));
    return new Set(dated.map(({ month, year }) => `${month} ${year}`)).size > months.size;
  }

  /** 01/02/2027 is settled by the dates beside it, or else asked about. */
  private orderOf(labels: Label[], dialogue: Dialogue): DateOrder {
    const monthsBy = (order: DateOrder): (number | undefined)[] =>
      labels.map(({ text }) => readPeriod(text, order)?.month);
    const [dayFirst, monthFirst] = ORDERS.map(monthsBy);
    const doubtful = labels.find((_, k) => dayFirst[k] !== monthFirst[k]);
    if (!doubtful || !this.periods) return 'day first';
    const possible = [dayFirst, monthFirst].map((months) =>
      months.every((month, k) => month !== undefined || dayFirst[k] === monthFirst[k]),
    );
    if (possible[0] !== possible[1]) return ORDERS[possible.indexOf(true)];
    // Dates that stand for months are not all in one month.
    const spread = [dayFirst, monthFirst].map((months) => new Set(months).size > 1);
    if (spread[0] !== spread[1] && this.periods.every(({ day }) => day === undefined)) {
      const order = ORDERS[spread.indexOf(true)];
      dialogue.notes.add(`Dates such as ${quote(doubtful.text)} were read with the ${order}.`);
      return order;
    }
    return dialogue.ask(
      `dates ${this.set.name}`,
      `${doubtful.place()} holds the date ${quote(doubtful.text)}, which can be read in two ways.`,
      [
        ['The day comes first', 'day first'],
        ['The month comes first', 'month first'],
      ],
    );
  }
}
