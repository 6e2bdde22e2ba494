// Finds the seat that someone means by what they wrote.
import { groupBy } from '../../common/group-by';
import { plainLetters } from '../../common/plain-letters';
import { nearest } from '../../common/wording';
import { type Heading, OBSERVER } from '../model';

const OBSERVERS = [OBSERVER, 'observers'];

const folded = (text: string): string =>
  plainLetters(text)
    .replace(/[\s_\p{Pd},:;]+/gu, ' ')
    .trim();

interface Spelling {
  text: string;
  seat: string;
  name: string;
}

export class UnitNames {
  private readonly exact: Map<string, Spelling[]>;
  private readonly loose: Map<string, Spelling[]>;

  constructor({ parties }: Heading) {
    const spellings = [
      ...parties.flatMap(({ id, name }) => [name, id].map((text) => ({ text, seat: id, name }))),
      ...OBSERVERS.map((text) => ({ text, seat: OBSERVER, name: 'Observer' })),
    ];
    this.exact = groupBy(spellings, ({ text }) => text);
    this.loose = groupBy(spellings, ({ text }) => folded(text));
    this.loose.delete('');
  }

  /** More than one, where the text is ambiguous. */
  seatsCalled(text: string): string[] {
    const found = this.exact.get(text) ?? this.loose.get(folded(text)) ?? [];
    return [...new Set(found.map(({ seat }) => seat))];
  }

  /** The name that the text is most likely a slip for, or a longer or shorter form of. */
  nearestTo(text: string): string | undefined {
    const typed = folded(text);
    const known = [...this.loose.keys()];
    const holds = (whole: string, part: string): boolean => ` ${whole} `.includes(` ${part} `);
    const found =
      nearest(typed, known) ?? known.find((key) => holds(key, typed) || holds(typed, key));
    return found && this.loose.get(found)![0].name;
  }
}
