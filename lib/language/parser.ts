// From text to a syntax tree. It never throws: a mistake is a node of the tree.
import { LIMITS } from '../common/limits';
import { quote } from '../common/wording';
import { functionNamed } from './calls';
import { choicesAt } from './picks';
import type {
  Expression,
  Factor,
  Formula,
  Mistake,
  Name,
  Numeral,
  Product,
  Sum,
  Term,
} from './syntax';
import { type Span, spanOf, TextError } from './text-error';
import { isRelation, type Relation, type Token, tokenAt } from './tokens';

const CLOSERS: Record<string, string> = { '(': ')）', '（': ')）', '[': ']', '{': '}' };

/** Square brackets pick from what has sets. After anything else they multiply, as in `2[x + y]`. */
export type HasSetsTest = (operand: Factor) => boolean;

const PICK_ADVICE =
  'Square brackets after something with sets pick its members, as in x[a, b]. To multiply, use round brackets.';

export function parseExpression(text: string, hasSets?: HasSetsTest): Expression {
  const parser = new Parser(text, hasSets);
  return parser.last(
    parser.sum(),
    'This must be a single expression. Only a constraint has =, <= or >=.',
  );
}

export function parseRule(text: string, hasSets?: HasSetsTest): Formula {
  return new Parser(text, hasSets).formula('A constraint needs <=, >= or =.');
}

/** A rule or an expression, whichever it is. */
export function parseFormula(text: string, hasSets?: HasSetsTest): Formula {
  return new Parser(text, hasSets).formula();
}

/**
 * Recursive descent, in which only brackets recurse.
 *
 *     rule    = sum relation sum [ relation sum ]
 *     sum     = product { ("+" | "-") product }
 *     product = signed { ("*" | "/") signed | power }
 *     signed  = { "+" | "-" } power
 *     power   = ( call | atom ) { pick } [ "^" { "+" | "-" } atom { pick } | superscript ]
 *     call    = function "(" sum { ("," | ";") sum } ")"
 *     pick    = "[" [ set "=" ] member { ("," | ";") [ set "=" ] member } "]"
 *     atom    = number | name | "(" sum ")"
 */
class Parser {
  private token: Token;
  /** The end of the last token that was taken. */
  private end = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly hasSets?: HasSetsTest,
  ) {
    this.token = tokenAt(text, 0);
  }

  formula(ifNoRelation?: string): Formula {
    const sides: Expression[] = [];
    const relations: Relation[] = [];
    let side = this.sum();
    while (relations.length < 2 && isRelation(this.token.kind)) {
      const relation = this.token.kind;
      const span = spanOf(this.advance());
      if (relations.length === 1 && (relation !== relations[0] || relation === '=')) {
        const advice =
          'A range points one way, as in 1 <= x <= 5. Otherwise write two constraints.';
        side = this.mistake(advice, [side], span);
        break;
      }
      sides.push(side);
      relations.push(relation);
      side = this.sum();
    }
    side = this.last(
      side,
      'A constraint compares three things at most. Write this as two constraints.',
    );
    if (relations.length === 0 && ifNoRelation) side = this.mistake(ifNoRelation, [side]);
    return { sides: [...sides, side], relations };
  }

  /** An expression that must end the text. */
  last(expression: Expression, otherwise: string): Expression {
    if (this.at('end')) return expression;
    return this.mistake(this.at(')') ? 'This bracket was never opened.' : otherwise, [expression]);
  }

  sum(): Expression {
    const first = this.product();
    if (!this.atSign()) return first;
    const terms = [first];
    const signs: Sum['signs'] = ['+'];
    while (this.atSign()) {
      signs.push(this.advance().kind === '-' ? '-' : '+');
      terms.push(this.product());
    }
    return { kind: 'sum', terms, signs, start: first.start, end: this.end };
  }

  private product(): Term {
    const { start } = this.token;
    const factors = [this.signed(() => this.power())];
    const operators: Product['operators'] = [''];
    while (this.at('*', '/', '(', 'name', 'number', 'fraction')) {
      const { kind } = this.token;
      const operator = kind === '*' || kind === '/' ? kind : '';
      if (operator) this.advance();
      operators.push(operator);
      const lacksSign = kind === 'number' || kind === 'fraction';
      factors.push(lacksSign ? this.missingSign(start) : this.signed(() => this.power()));
    }
    if (factors.length === 1) return factors[0];
    // Copies, since an array that has been pushed to keeps room for 16 more.
    return {
      kind: 'product',
      factors: factors.slice(),
      operators: operators.slice(),
      start,
      end: this.end,
    };
  }

  private missingSign(start: number): Mistake {
    const span: Span = [start, this.token.end];
    const advice = 'Put + − * or ^ before the last number, or take out the space.';
    return this.mistake(
      `A sign is missing in ${quote(this.text.slice(...span))}. ${advice}`,
      [],
      span,
    );
  }

  private signed(operand: () => Factor): Factor {
    if (!this.atSign()) return operand();
    const { start } = this.token;
    let isNegative = false;
    while (this.atSign()) if (this.advance().kind === '-') isNegative = !isNegative;
    return { kind: 'signed', isNegative, operand: operand(), start, end: this.end };
  }

  private power(): Factor {
    const atom = this.atom();
    const isCall = atom.kind === 'name' && this.at('(') && functionNamed(atom.text);
    const base = this.picked(isCall && !this.atPickFrom(atom) ? this.brackets(atom) : atom);
    if (!this.at('^', 'superscript')) return base;
    const raise = this.advance();
    const exponent =
      raise.kind === '^' ? this.signed(() => this.picked(this.atom())) : (raise as Numeral);
    if (this.at('^', 'superscript')) {
      const advice = 'A power of a power is ambiguous. Add brackets: (a^b)^c or a^(b^c).';
      return this.mistake(advice, [base, exponent]);
    }
    return { kind: 'power', base, exponent, start: base.start, end: this.end };
  }

  private atPickFrom(operand: Factor): boolean {
    return this.token.text === '[' && this.hasSets !== undefined && this.hasSets(operand);
  }

  private picked(operand: Factor): Factor {
    let of = operand;
    for (let picks = 1; this.atPickFrom(of); picks++) {
      const opener = this.token;
      const { choices, next, isCutShort } = choicesAt(this.text, opener.end);
      if (picks > LIMITS.over) {
        const message = `Picks in a row are over the limit of ${LIMITS.over}. Put them in one, as in x[a, b].`;
        return this.mistake(message, [], spanOf(opener), 'too-large');
      }
      if (isCutShort || next.text !== ']') return this.faultyPick(of, opener, next);
      this.token = next;
      of = { kind: 'pick', of, choices, start: of.start, end: this.advance().end };
    }
    return of;
  }

  private faultyPick(of: Factor, opener: Token, next: Token): Mistake {
    // What stands in the brackets is no algebra, and mustn't be blamed as such.
    this.end = this.text.length;
    if (next.kind === 'end') return this.mistake('This “[” is never closed.', [of], spanOf(opener));
    const message = next.text === ']' ? 'A member is missing before “]”.' : PICK_ADVICE;
    return this.mistake(message, [of], spanOf(next));
  }

  private atom(): Factor {
    if (this.at('name', 'number', 'fraction')) return this.advance() as Name | Numeral;
    if (this.at('(')) return this.brackets();
    const place = this.at('end') ? 'at the end' : `before ${quote(this.token.text)}`;
    return this.mistake(`A number or a variable is missing ${place}.`);
  }

  /** With a `name`, they are that function's. */
  private brackets(name?: Name): Factor {
    const opener = this.advance();
    if (++this.depth > LIMITS.bracketDepth) {
      const message = `Brackets are over the limit of ${LIMITS.bracketDepth} deep.`;
      return this.mistake(message, [], spanOf(opener), 'too-large');
    }
    const operands = [this.sum()];
    const separator = this.token.kind;
    while (name && this.at(',', ';')) {
      if (!this.at(separator))
        return this.mistake('Separate these with commas or with semicolons, not both.', operands);
      this.advance();
      operands.push(this.sum());
    }
    this.depth--;
    if (!this.at(')') || !CLOSERS[opener.text].includes(this.token.text))
      return this.mistake(`This ${quote(opener.text)} is never closed.`, operands, spanOf(opener));
    const { end } = this.advance();
    return name
      ? { kind: 'call', name, opensAt: opener.start, operands, start: name.start, end }
      : { kind: 'brackets', inside: operands[0], start: opener.start, end };
  }

  /** Nothing after a mistake is read. */
  private mistake(
    message: string,
    before: Expression[] = [],
    span = spanOf(this.token),
    code?: TextError['code'],
  ): Mistake {
    const error = new TextError(message, span, code);
    this.token = tokenAt(this.text, this.text.length);
    return { kind: 'mistake', error, before, start: before[0]?.start ?? this.end, end: this.end };
  }

  private advance(): Token {
    const { token } = this;
    this.end = token.end;
    this.token = tokenAt(this.text, token.end);
    return token;
  }

  private at(...kinds: Token['kind'][]): boolean {
    return kinds.includes(this.token.kind);
  }

  private atSign(): boolean {
    return this.at('+', '-');
  }
}
