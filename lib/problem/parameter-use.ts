// Which parameters each part of a problem uses: the part that everyone sees, and each kind of secret of each party.
import { nameKey } from '../language/names';
import { namesIn } from '../language/tokens';
import type { Cell } from '../language/cells';
import { expanded } from './expanded';
import type { GoalFields, PartyEntry, ProblemFile, SingleParty } from './types';

/** `objectives` are a confidential party's goals, with their stated levels, and its private measures. */
export type Secret = 'objectives' | 'walkAways' | 'suggestions';

/** A piece of algebra, and where it is read. With no `at`, that is everywhere. */
interface Piece {
  text: string;
  kind: 'expression' | 'rule' | 'figure';
  at?: Cell;
}

export interface Use {
  /** The keys of the names in it, and in the parameters that those are worked out from. */
  names: Set<string>;
}

const piecesOf = (kind: Piece['kind'], fields: unknown[], at?: Cell): Piece[] =>
  fields.flatMap((text) => (typeof text === 'string' && text ? { text, kind, at } : []));

const goalFieldsOf = (party: PartyEntry): GoalFields[] => party.goals ?? [party];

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
      const { weight, goals = [] } = file.parties[party.entry];
      return [
        ...piecesOf('figure', [weight, ...goals.map((goal) => goal.weight)], party.at),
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
        typeof value === 'string' ? [[nameKey(name), namesIn([value])] as const] : [],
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
    if (!this.known.has(part)) this.known.set(part, this.useIn(pieces()));
    return this.known.get(part)!;
  }

  private useIn(pieces: Piece[]): Use {
    const names = namesIn([...new Set(pieces.map(({ text }) => text))]);
    for (const name of names) for (const source of this.sources.get(name) ?? []) names.add(source);
    return { names };
  }
}

const uses = new WeakMap<ProblemFile, ParameterUse>();

/** For a file that has been checked, and is not changed afterwards. */
export function parameterUseIn(file: ProblemFile): ParameterUse {
  if (!uses.has(file)) uses.set(file, new ParameterUse(file));
  return uses.get(file)!;
}
