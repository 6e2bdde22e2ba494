// Which parameters and cells each part of a problem uses: the part that everyone sees, and each kind of secret of each party.
import type { Cell } from '../language/cells';
import type { Kind } from '../language/formulas';
import { nameKey } from '../language/names';
import { Reads } from '../language/reads';
import { afresh } from '../language/scope';
import { TextError } from '../language/text-error';
import { namesUsedIn } from '../language/words';
import { expanded } from './expanded';
import { sharedScopeOf } from './scopes';
import type { ProblemFile, SingleParty } from './types';
import { goalFieldsOf } from './party-places';

/** `objectives` are a confidential party's goals, with their stated levels, and its private measures. */
export type Secret = 'objectives' | 'walkAways' | 'suggestions';

/** A piece of algebra, and where it is read. With no `at`, that is everywhere. */
export interface Piece {
  text: string;
  kind: Kind;
  at?: Cell;
}

/** What some algebra uses, directly or through the parameters that are worked out from others. */
export class Use {
  /** The keys of the names. */
  readonly names: Set<string>;
  private reads?: Reads;

  constructor(
    private readonly file: ProblemFile,
    private readonly pieces: Piece[],
    sources: Map<string, Set<string>>,
  ) {
    const names = namesUsedBy(file, [...new Set(pieces.map(({ text }) => text))]);
    for (const name of names) for (const source of sources.get(name) ?? []) names.add(source);
    this.names = names;
  }

  /** Each is its members' ids, joined by commas. */
  cellsOf(table: string): ReadonlySet<string> {
    this.reads ??= readsOf(this.file, this.pieces);
    return this.reads.parameters.get(nameKey(table)) ?? new Set();
  }
}

export const namesUsedBy = (file: ProblemFile, texts: string[]): Set<string> =>
  namesUsedIn(texts, sharedScopeOf(file));

/** Algebra that has a fault reads nothing. */
export function readsOf(file: ProblemFile, pieces: Piece[]): Reads {
  const reads = new Reads(afresh(sharedScopeOf(file)));
  for (const { text, kind, at } of pieces) {
    try {
      reads.add(text, kind, at);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
    }
  }
  return reads;
}

const piecesOf = (kind: Kind, fields: unknown[], at?: Cell): Piece[] =>
  fields.flatMap((text) => (typeof text === 'string' && text ? { text, kind, at } : []));

function goalPieces(file: ProblemFile, { entry, at }: SingleParty): Piece[] {
  return goalFieldsOf(file.parties[entry]).flatMap(({ maximize, minimize, target, worst }) => [
    ...piecesOf('expression', [maximize, minimize], at),
    ...piecesOf('figure', [target, worst], at),
  ]);
}

function openPieces(file: ProblemFile): Piece[] {
  const { parties, variables, measures, constraints } = expanded(file);
  const holders = new Set(parties.flatMap(({ id, confidential }) => (confidential ? id : [])));
  const wheres = [...file.variables, ...file.constraints].map(({ where }) => where);
  return [
    ...piecesOf('figure', wheres),
    ...parties.flatMap((party) => {
      const { weight, votes, goals = [] } = file.parties[party.entry];
      return [
        ...piecesOf('figure', [weight, votes, ...goals.map((goal) => goal.weight)], party.at),
        ...(party.confidential ? [] : goalPieces(file, party)),
      ];
    }),
    ...variables.flatMap(({ entry, at }) => {
      const { min, max, current } = file.variables[entry];
      return piecesOf('figure', [min, max, current], at);
    }),
    ...measures.flatMap(({ formula, owner, at }) =>
      owner !== undefined && holders.has(owner) ? [] : piecesOf('expression', [formula], at),
    ),
    ...constraints.flatMap(({ rule, at }) => piecesOf('rule', [rule], at)),
  ];
}

function secretPieces(file: ProblemFile, party: SingleParty, secret: Secret): Piece[] {
  const written = file.parties[party.entry];
  if (secret === 'walkAways') {
    const walkAways = goalFieldsOf(written).map(({ walkAway }) => walkAway);
    return piecesOf('figure', walkAways, party.at);
  }
  if (secret === 'suggestions') {
    const quantities = (written.demands ?? []).map(({ on }) => on);
    return piecesOf('expression', quantities, party.at);
  }
  if (!party.confidential) return [];
  return [
    ...goalPieces(file, party),
    ...expanded(file).measures.flatMap(({ formula, owner, at }) =>
      owner === party.id ? piecesOf('expression', [formula], at) : [],
    ),
  ];
}

/** Each part is worked out when it is first asked for. */
class ParameterUse {
  /** For each parameter that is algebra, by its key: the keys of the names in it. */
  readonly sources: Map<string, Set<string>>;
  private readonly known = new Map<string, Use>();

  constructor(private readonly file: ProblemFile) {
    this.sources = new Map(
      Object.entries(file.parameters ?? {}).flatMap(([name, value]) =>
        typeof value === 'string' ? [[nameKey(name), namesUsedBy(file, [value])] as const] : [],
      ),
    );
  }

  get open(): Use {
    return this.remembered('', () => openPieces(this.file));
  }

  of(party: SingleParty, secret: Secret): Use {
    return this.remembered(`${secret} ${party.id}`, () => secretPieces(this.file, party, secret));
  }

  private remembered(part: string, pieces: () => Piece[]): Use {
    if (!this.known.has(part)) this.known.set(part, new Use(this.file, pieces(), this.sources));
    return this.known.get(part)!;
  }
}

const uses = new WeakMap<ProblemFile, ParameterUse>();

/** For a file that has been checked, and is not changed afterwards. */
export function parameterUseIn(file: ProblemFile): ParameterUse {
  if (!uses.has(file)) uses.set(file, new ParameterUse(file));
  return uses.get(file)!;
}
